#include "dsp/signal/fir_design.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/magnitudes.h"
#include "dsp/signal/minimum_phase.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

namespace cauchy {
namespace {

/// The endless filter that follows a curve exactly, known on a grid of `size` frequencies, and the finite
/// ones that can be cut from it. A filter's *reach* is its count of taps from the main one on.
class IdealFilter {
public:
    IdealFilter(const std::function<double(double)>& gain, double rateHz, Phase phase, double toleranceDb,
                std::size_t size)
        : rateHz_(rateHz), phase_(phase), toleranceDb_(toleranceDb), wanted_(size / 2 + 1) {
        const double binHz = rateHz / static_cast<double>(size);
        firstBin_ = static_cast<std::size_t>(20 / binHz);
        binCount_ = static_cast<std::size_t>(std::min(20000.0, 0.475 * rateHz) / binHz) + 2 - firstBin_;
        for (std::size_t k = 0; k < wanted_.size(); ++k) {
            const double hz = static_cast<double>(k) * binHz;
            wanted_[k] = std::abs(gain(hz));
            if (!std::isfinite(static_cast<float>(wanted_[k])))
                throw Error(text("The curve has no finite gain at ", fixed(hz, 0), " Hz. Check its values."));
        }
        // A curve is drawn by octaves, so in the bass a corner can hide between two bins.
        constexpr double stepsPerOctave = 96;
        for (int step = 0; step < 3 * stepsPerOctave; ++step) {
            bassHz_.push_back(20 * std::exp2(step / stepsPerOctave));
            wantedBass_.push_back(std::abs(gain(bassHz_.back())));
        }
        top_ = *std::ranges::max_element(band(wanted_));
        if (top_ < 1e-30)
            throw Error("The curve lets nothing through between 20 Hz and 20 kHz. Check its gains.");
        taps_ =
            phase == Phase::minimum
                ? minimumPhaseTaps(wanted_, top_ * dbToGain(-60) * std::min(0.05, std::sqrt(toleranceDb) / 5))
                : fourier::inverseRealFft(std::vector<std::complex<double>>(wanted_.begin(), wanted_.end()),
                                          size);
    }

    /// The shortest filter, to within an eighth, that is good enough, if this grid is fine enough to tell.
    [[nodiscard]] std::optional<Channel> shortest() const {
        std::size_t enough = taps_.size() / (phase_ == Phase::minimum ? 4 : 8);
        if (!suffices(enough))
            return std::nullopt;
        std::size_t tooShort = 0;
        while (enough - tooShort > std::max<std::size_t>(1, enough / 8)) {
            const std::size_t trial = tooShort == 0 ? (enough + 7) / 8 : (tooShort + enough) / 2;
            (suffices(trial) ? enough : tooShort) = trial;
        }
        return cut(enough);
    }

    /// The filter of so many taps, which are at most a quarter of the grid's size.
    [[nodiscard]] ClosestFir closest(std::size_t frames, const std::function<double(double)>& gain) const {
        ClosestFir fir{cut(phase_ == Phase::minimum ? frames : frames / 2)};
        const auto compare = [&](double hz, double got, double want) {
            if (const double db = std::abs(gainToDb(got) - gainToDb(want));
                db > fir.miss.db && want >= top_ * dbToGain(-60) && hz >= 20)
                fir.miss = {db, hz};
        };
        const double binHz = rateHz_ / static_cast<double>(taps_.size());
        const std::vector<double> magnitudes = magnitudesOf(fir.taps, taps_.size());
        for (std::size_t k = firstBin_; k < firstBin_ + binCount_; ++k)
            compare(static_cast<double>(k) * binHz, magnitudes[k], wanted_[k]);

        // The worst place is a corner, which lies between two bins.
        std::vector<double> nearHz;
        for (int step = -32; step <= 32; ++step)
            nearHz.push_back(std::max(20.0, fir.miss.hz + step * binHz / 32));
        const std::vector<double> nearby = magnitudesAt(fir.taps, nearHz, rateHz_);
        for (std::size_t index = 0; index < nearHz.size(); ++index)
            compare(nearHz[index], nearby[index], std::abs(gain(nearHz[index])));
        return fir;
    }

private:
    [[nodiscard]] std::span<const double> band(const std::vector<double>& magnitudes) const {
        return std::span(magnitudes).subspan(firstBin_, binCount_);
    }

    [[nodiscard]] Channel cut(std::size_t reach) const {
        Channel side(reach);
        for (std::size_t n = 0; n < reach; ++n)
            side[n] = static_cast<float>(taps_[n]);
        fadeOut(side, reach / 2);
        if (phase_ == Phase::minimum)
            return side;
        Channel both(side.rbegin(), side.rend() - 1);
        both.insert(both.end(), side.begin(), side.end());
        return both;
    }

    [[nodiscard]] bool suffices(std::size_t reach) const {
        // The margin is for what happens between the frequencies that are checked.
        const double limitDb = 0.7 * toleranceDb_;
        const Channel taps = cut(reach);
        return magnitudesAgree(band(magnitudesOf(taps, taps_.size())), band(wanted_), top_, limitDb) &&
               magnitudesAgree(magnitudesAt(taps, bassHz_, rateHz_), wantedBass_, top_, limitDb);
    }

    double rateHz_;
    Phase phase_;
    double toleranceDb_;
    std::vector<double> wanted_;
    std::vector<double> bassHz_;
    std::vector<double> wantedBass_;
    double top_ = 0;
    std::vector<double> taps_;
    std::size_t firstBin_ = 0;
    std::size_t binCount_ = 0;
};

std::optional<Channel> designWithin(const std::function<double(double hz)>& gain, double rateHz, Phase phase,
                                    double toleranceDb) {
    constexpr double coarsestGridHz = 2;
    constexpr double finestGridHz = 0.03;
    for (std::size_t size = std::bit_ceil(framesIn(1 / coarsestGridHz, rateHz));
         size <= framesIn(1 / finestGridHz, rateHz); size *= 2)
        if (std::optional<Channel> taps = IdealFilter(gain, rateHz, phase, toleranceDb, size).shortest())
            return taps;
    return std::nullopt;
}

} // namespace

ClosestFir designClosestFir(const std::function<double(double hz)>& gain, double rateHz, Phase phase,
                            double toleranceDb) {
    if (std::optional<Channel> taps = designWithin(gain, rateHz, phase, toleranceDb))
        return {std::move(*taps)};
    const std::size_t frames = framesIn(2, rateHz);
    return IdealFilter(gain, rateHz, phase, toleranceDb, std::bit_ceil(4 * frames)).closest(frames, gain);
}

Channel designFir(const std::function<double(double hz)>& gain, double rateHz, Phase phase,
                  double toleranceDb) {
    if (std::optional<Channel> taps = designWithin(gain, rateHz, phase, toleranceDb))
        return std::move(*taps);
    throw Error(text("The curve is too sharp to be followed within ", toleranceDb,
                     " dB by a filter of a few seconds. Widen its narrowest peak or notch",
                     phase == Phase::linear ? ", or use minimum phase." : "."));
}

} // namespace cauchy
