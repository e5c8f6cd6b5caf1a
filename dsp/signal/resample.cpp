#include "dsp/signal/resample.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/magnitudes.h"

#include <soxr.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>
#include <span>

namespace cauchy {
namespace {

/// How far soxr's filter rings to each side of a tap, in frames of the lower rate.
constexpr double ringFrames = 100;
constexpr double maxLeadInSeconds = 0.001;
/// Taps this far below the peak count as silence before the IR.
constexpr double onsetDb = -60;

void checkRate(double rateHz) {
    if (!std::isfinite(rateHz) || rateHz <= 0)
        throw Error(text("The sample rate of ", rateHz, " Hz is not possible. Choose one such as 48000 Hz."));
}

Channel convert(const Channel& input, double fromHz, double toHz, double gain) {
    Channel output(static_cast<std::size_t>(std::llround(static_cast<double>(input.size()) * toHz / fromHz)));
    if (output.empty())
        return output;
    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_ROLLOFF_NONE);
    const soxr_runtime_spec_t oneThread = soxr_runtime_spec(1);

    // soxr shares tables between its instances, and guards them only when it is built with OpenMP.
    static std::mutex tables;
    const std::lock_guard lock(tables);
    if (const soxr_error_t failure =
            soxr_oneshot(fromHz, toHz, 1, input.data(), input.size(), nullptr, output.data(), output.size(),
                         nullptr, nullptr, &quality, &oneThread))
        throw Error(text("Resampling from ", fromHz, " to ", toHz, " Hz failed (", failure,
                         "). Use a file at the rate of the session."));
    scale(output, gain);
    return output;
}

/// A length of at least `minFrames` that is a whole number of frames at both rates, or as nearly so as
/// can be had, so that padding with it does not move the IR by part of a frame.
std::size_t wholePadding(std::size_t minFrames, double ratio) {
    const auto fraction = [ratio](std::size_t frames) {
        return std::abs(std::remainder(static_cast<double>(frames) * ratio, 1.0));
    };
    std::size_t best = minFrames;
    for (std::size_t frames = minFrames; frames < minFrames + 4096 && fraction(best) > 1e-9; ++frames)
        if (fraction(frames) < fraction(best))
            best = frames;
    return best;
}

/// How a resampled IR begins: so long before the original's first tap, and with so long a fade.
struct Opening {
    std::size_t leadInFrames = 0;
    std::size_t fadeFrames = 0;
};

/// Finds how much of the ringing before an IR's first tap, at frame `origin`, its response depends on.
class OpeningFinder {
public:
    OpeningFinder(const Audio& ringing, std::size_t origin, double topHz)
        : ringing_(ringing), origin_(origin) {
        constexpr int probes = 96;
        for (int probe = 1; probe <= probes; ++probe)
            probesHz_.push_back(topHz * probe / probes);

        // The taps near the peak stand for the whole: a reverb's tail only adds to the power.
        const std::size_t peak = findPeak(ringing).frame;
        const std::size_t reach = framesIn(0.05, ringing.rateHz);
        const std::size_t first = peak - std::min(peak, reach);
        const std::size_t count = std::min(ringing.frames(), peak + reach) - first;
        for (const Channel& taps : ringing.channels) {
            response_.push_back(
                magnitudesAt(std::span(taps).subspan(first, count), probesHz_, ringing.rateHz));
            floor_ = std::max(floor_, dbToGain(-60) * *std::ranges::max_element(response_.back()));
        }
    }

    /// The shortest that keeps the response within 0.01 dB, or else the best there is. The IR's own
    /// `silentFrames` are as good a run-up to its first sound as a lead-in is.
    [[nodiscard]] Opening find(std::size_t silentFrames, std::size_t maxRunUpFrames) const {
        const std::size_t longest = maxRunUpFrames - silentFrames;
        Opening best;
        double leastError = std::numeric_limits<double>::infinity();
        for (std::size_t leadIn = 0;; leadIn = std::min(longest, leadIn + 1 + maxRunUpFrames / 24)) {
            for (const Opening opening : {Opening{leadIn, leadIn}, Opening{leadIn, leadIn + silentFrames}}) {
                if (const double error = errorOf(opening); error < leastError) {
                    leastError = error;
                    best = opening;
                }
            }
            if (leadIn == longest || gainToDb(1 + leastError) < 0.01)
                return best;
        }
    }

private:
    /// The most that is lost at any frequency, as a part of the response there.
    [[nodiscard]] double errorOf(Opening opening) const {
        double worst = 0;
        for (std::size_t path = 0; path < response_.size(); ++path) {
            Channel lost(origin_ - opening.leadInFrames + opening.fadeFrames);
            std::copy_n(ringing_.channels[path].begin(), lost.size(), lost.begin());
            fadeOut(lost, opening.fadeFrames);
            const std::vector<double> lostResponse = magnitudesAt(lost, probesHz_, ringing_.rateHz);
            for (std::size_t i = 0; i < lostResponse.size(); ++i)
                worst = std::max(worst, lostResponse[i] / std::max(response_[path][i], floor_));
        }
        return worst;
    }

    const Audio& ringing_;
    std::size_t origin_;
    std::vector<double> probesHz_;
    std::vector<std::vector<double>> response_;
    double floor_ = std::numeric_limits<double>::min();
};

} // namespace

std::size_t maxLeadInFrames(double rateHz) {
    return static_cast<std::size_t>(maxLeadInSeconds * rateHz);
}

Audio resampleSound(const Audio& sound, double rateHz) {
    checkRate(sound.rateHz);
    checkRate(rateHz);
    if (sound.rateHz == rateHz)
        return sound;
    Audio result{rateHz, {}};
    for (const Channel& channel : sound.channels)
        result.channels.push_back(convert(channel, sound.rateHz, rateHz, 1));
    return result;
}

Resampled resampleIr(const Audio& ir, double rateHz) {
    checkRate(ir.rateHz);
    checkRate(rateHz);
    if (ir.rateHz == rateHz || ir.frames() == 0)
        return {{rateHz, ir.channels}, 0};

    const double ratio = rateHz / ir.rateHz;
    const double lowerRateHz = std::min(rateHz, ir.rateHz);
    const std::size_t after = framesIn(ringFrames / lowerRateHz, ir.rateHz);
    const std::size_t before = wholePadding(after, ratio);
    checkIrLength(static_cast<double>(ir.frames() + after) * ratio + maxLeadInSeconds * rateHz, rateHz);

    Audio ringing{rateHz, {}};
    for (const Channel& taps : ir.channels) {
        Channel padded(before + taps.size() + after);
        std::ranges::copy(taps, std::span(padded).subspan(before).begin());
        // More taps to the second must each be smaller, to add up to the same response.
        ringing.channels.push_back(convert(padded, ir.rateHz, rateHz, 1 / ratio));
    }

    const std::size_t origin = framesIn(static_cast<double>(before) / ir.rateHz, rateHz);
    const std::size_t maxRunUp = std::min(origin, maxLeadInFrames(rateHz));
    const std::size_t silence =
        std::min(maxRunUp, static_cast<std::size_t>(static_cast<double>(findOnset(ir, onsetDb)) * ratio));
    const Opening opening =
        OpeningFinder(ringing, origin, std::min(18000.0, 0.41 * lowerRateHz)).find(silence, maxRunUp);

    keepFrames(ringing, origin - opening.leadInFrames, ringing.frames());
    for (Channel& taps : ringing.channels)
        fadeIn(taps, opening.fadeFrames);
    return {std::move(ringing), opening.leadInFrames};
}

} // namespace cauchy
