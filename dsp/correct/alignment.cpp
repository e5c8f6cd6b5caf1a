#include "dsp/correct/alignment.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/signal/magnitudes.h"

#include <algorithm>
#include <numbers>
#include <valarray>

namespace cauchy {
namespace {

using std::size_t;

/// Sound goes 17 m in that time.
constexpr double greatestDelaySeconds = 0.05;

void alignSpeakers(const Loudspeakers& speakers, Alignment& alignment) {
    double first = std::numeric_limits<double>::max(), last = -first;
    for (const Loudspeaker& speaker : speakers)
        if (!speaker.isSubwoofer) {
            first = std::min(first, speaker.seats.front().arrivalSeconds());
            last = std::max(last, speaker.seats.front().arrivalSeconds());
        }
    if (last - first > greatestDelaySeconds) {
        alignment.warnings.push_back(text("The speakers' sounds arrive ", fixed(1000 * (last - first), 0),
                                          " ms apart, so their measurements share no time origin. Their "
                                          "delays are left as they are."));
        return;
    }
    for (size_t index = 0; index < speakers.size(); ++index)
        if (!speakers[index].isSubwoofer)
            alignment.outputs[index].delaySeconds = last - speakers[index].seats.front().arrivalSeconds();
}

/// What each speaker gives round the crossover, through its filter.
class CrossoverRegion {
public:
    CrossoverRegion(const Loudspeakers& speakers, const Audio& filters, double crossoverHz)
        : speakers_(speakers) {
        constexpr int stepsPerOctave = 24;
        for (int step = -stepsPerOctave; step <= stepsPerOctave; ++step)
            hz_.push_back(crossoverHz * std::exp2(static_cast<double>(step) / stepsPerOctave));
        for (size_t index = 0; index < speakers.size(); ++index) {
            const Spectrum filter = spectrumOf(filters.channels[index], filters.rateHz);
            std::vector<Spectrum>& seats = spectra_.emplace_back();
            for (const Seat& seat : speakers[index].seats)
                seats.emplace_back(filter * spectrumOf(seat.ir.channels.front(), seat.ir.rateHz) *
                                   shiftBy({seat.startSeconds}));
        }
    }

    /// The delay and the polarity with which one subwoofer adds the most power to the speakers, and to the
    /// subwoofers that have been `placed`.
    [[nodiscard]] Alignment::Output bestFor(size_t subwoofer, std::span<const Alignment::Output> outputs,
                                            size_t placed) const {
        Spectrum cross(hz_.size());
        for (size_t seat = 0; seat < spectra_.front().size(); ++seat)
            for (size_t other = 0; other < speakers_.size(); ++other)
                if (other != subwoofer && (!speakers_[other].isSubwoofer || other < placed))
                    cross += spectra_[subwoofer][seat] * weightOf(other, seat) *
                             Spectrum(spectra_[other][seat] * shiftBy(outputs[other])).apply(conjugate);

        constexpr int steps = 1000;
        Alignment::Output best;
        double most = 0;
        for (int step = -steps; step <= steps; ++step) {
            const double delaySeconds = greatestDelaySeconds * step / steps;
            if (const double gain = Spectrum(cross * shiftBy({delaySeconds})).sum().real();
                std::abs(gain) > most) {
                most = std::abs(gain);
                best = {delaySeconds, gain < 0};
            }
        }
        return best;
    }

    [[nodiscard]] double lossDb(std::span<const Alignment::Output> outputs) const {
        Spectrum bass(hz_.size());
        for (size_t index = 0; index < speakers_.size(); ++index)
            if (speakers_[index].isSubwoofer)
                bass += spectra_[index].front() * shiftBy(outputs[index]);
        double sumDb = 0, count = 0;
        for (size_t index = 0; index < speakers_.size(); ++index) {
            const Spectrum rest = spectra_[index].front() * shiftBy(outputs[index]);
            for (size_t k = 0; !speakers_[index].isSubwoofer && k < hz_.size(); ++k, ++count)
                sumDb +=
                    gainToDb(std::abs(bass[k]) + std::abs(rest[k])) - gainToDb(std::abs(bass[k] + rest[k]));
        }
        return sumDb / count;
    }

private:
    using Spectrum = std::valarray<std::complex<double>>;

    static std::complex<double> conjugate(std::complex<double> value) { return std::conj(value); }

    /// The main seat counts as much as all the others together, and a subwoofer meets each speaker's sound.
    [[nodiscard]] std::complex<double> weightOf(size_t speaker, size_t seat) const {
        const auto others = static_cast<double>(spectra_.front().size() - 1);
        const auto mains =
            static_cast<double>(std::ranges::count(speakers_, false, &Loudspeaker::isSubwoofer));
        return (seat == 0 ? 1 : 1 / others) * (speakers_[speaker].isSubwoofer ? mains : 1);
    }

    [[nodiscard]] Spectrum spectrumOf(const Channel& taps, double rateHz) const {
        return {responsesAt(taps, hz_, rateHz).data(), hz_.size()};
    }

    [[nodiscard]] Spectrum shiftBy(Alignment::Output output) const {
        Spectrum shift(hz_.size());
        for (size_t k = 0; k < hz_.size(); ++k)
            shift[k] = std::polar(1.0, std::numbers::pi *
                                           ((output.isInverted ? 1 : 0) - 2 * hz_[k] * output.delaySeconds));
        return shift;
    }

    const Loudspeakers& speakers_;
    std::vector<double> hz_;
    std::vector<std::vector<Spectrum>> spectra_; ///< for each speaker and seat
};

void alignSubwoofers(const Loudspeakers& speakers, const Audio& filters, double crossoverHz,
                     Alignment& alignment) {
    const CrossoverRegion region(speakers, filters, crossoverHz);
    const auto rounds = std::ranges::count(speakers, true, &Loudspeaker::isSubwoofer) > 1 ? 3 : 1;
    for (int round = 0; round < rounds; ++round)
        for (size_t index = 0; index < speakers.size(); ++index)
            if (speakers[index].isSubwoofer)
                alignment.outputs[index] =
                    region.bestFor(index, alignment.outputs, round == 0 ? index : speakers.size());
    alignment.crossoverLossDb = region.lossDb(alignment.outputs);
}

} // namespace

Alignment align(const Loudspeakers& speakers, const Audio& filters, double crossoverHz) {
    Alignment alignment{std::vector<Alignment::Output>(speakers.size())};
    if (speakers.size() < 2)
        return alignment;
    for (const Loudspeaker& speaker : speakers)
        if (const auto seat = std::ranges::find(speaker.seats, false, &Seat::hasPhase);
            seat != speaker.seats.end()) {
            alignment.warnings.push_back(
                text('"', seat->name, "\" has no phase, so no delay or polarity is corrected."));
            return alignment;
        }
    alignSpeakers(speakers, alignment);
    if (std::ranges::any_of(speakers, &Loudspeaker::isSubwoofer))
        alignSubwoofers(speakers, filters, crossoverHz, alignment);
    const double least =
        std::ranges::min(alignment.outputs, {}, &Alignment::Output::delaySeconds).delaySeconds;
    for (Alignment::Output& output : alignment.outputs)
        output.delaySeconds -= least;
    return alignment;
}

} // namespace cauchy
