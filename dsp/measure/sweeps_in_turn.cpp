#include "dsp/measure/sweeps_in_turn.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/fourier/convolution.h"
#include "dsp/measure/raw_response.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/interpolate.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

/// It rises and falls again, so that a drift, which also changes its pitch, does not seem to shift it.
Channel makeChirp(double rateHz, double amplitude) {
    const double lowHz = 500, highHz = std::min(6000.0, 0.4 * rateHz);
    Channel chirp(framesIn(0.2, rateHz));
    double turns = 0;
    for (std::size_t frame = 0; frame < chirp.size(); ++frame) {
        const double fromMiddle =
            std::abs(2 * static_cast<double>(frame) / static_cast<double>(chirp.size()) - 1);
        turns += std::lerp(highHz, lowHz, fromMiddle) / rateHz;
        chirp[frame] = static_cast<float>(amplitude * std::sin(2 * std::numbers::pi * turns));
    }
    fadeIn(chirp, chirp.size() / 20);
    fadeOut(chirp, chirp.size() / 20);
    return chirp;
}

/// Its element `kernel.size() - 1 + lag` tells how alike the two are with `samples` so much later.
Channel correlationOf(std::span<const float> samples, std::span<const float> kernel) {
    return fourier::linearConvolution(samples, Channel(kernel.rbegin(), kernel.rend()));
}

} // namespace

SweepsInTurn::SweepsInTurn(const SweepSettings& sweep, double tailSeconds, std::size_t speakers)
    : sweep_(makeSweep(sweep)),
      chirp_(makeChirp(sweep.rateHz, dbToGain(sweep.levelDb) / static_cast<double>(speakers))),
      tailFrames_(framesIn(tailSeconds, sweep.rateHz)), slackFrames_(framesIn(1, sweep.rateHz)),
      speakers_(speakers) {}

std::size_t SweepsInTurn::startOf(std::size_t speaker) const {
    return firstChirpFrame() + chirp_.size() + slackFrames_ + speaker * (sweep_.frames() + tailFrames_);
}

std::vector<Cue> SweepsInTurn::cues() const {
    std::vector<Cue> cues;
    for (std::size_t speaker = 0; speaker < speakers_; ++speaker) {
        cues.push_back({speaker, firstChirpFrame(), &chirp_});
        cues.push_back({speaker, startOf(speaker), &sweep_.channels.front()});
        cues.push_back({speaker, startOf(speakers_), &chirp_});
    }
    return cues;
}

std::optional<double> SweepsInTurn::driftPpmIn(const Channel& recording) const {
    const auto heardFrom = [&](std::size_t frame) {
        return correlationOf(between(recording, frame, frame + chirp_.size() + slackFrames_), chirp_);
    };
    const Channel first = heardFrom(firstChirpFrame()), second = heardFrom(startOf(speakers_));
    const Channel likeness = correlationOf(second, first);
    const auto best = std::ranges::max_element(likeness);
    const auto energyIn = [](const Channel& each) {
        return std::inner_product(each.begin(), each.end(), each.begin(), 0.0);
    };
    if (!(*best > 0.5 * std::sqrt(energyIn(first) * energyIn(second))))
        return std::nullopt;

    const auto valueAt = [&](double position) { return double{interpolate(likeness, position, 1).front()}; };
    auto position = static_cast<double>(best - likeness.begin());
    for (const double step : {1.0, 0.25}) {
        const double left = valueAt(position - step), right = valueAt(position + step);
        position += step * (right - left) / (2 * (2 * valueAt(position) - left - right));
    }
    const double lagFrames = position - static_cast<double>(first.size() - 1);
    return 1e6 * lagFrames / static_cast<double>(startOf(speakers_) - firstChirpFrame());
}

std::vector<Measurement> SweepsInTurn::measure(const Audio& recording) const {
    const std::optional<double> driftPpm = driftPpmIn(recording.channels.front());
    std::vector<Measurement> measurements;
    for (std::size_t speaker = 0; speaker < speakers_; ++speaker) {
        const auto turn = between(recording.channels.front(), startOf(speaker), startOf(speaker + 1));
        try {
            measurements.push_back(
                deconvolve(sweep_, {recording.rateHz, {{turn.begin(), turn.end()}}}, driftPpm.value_or(0)));
        } catch (const Error& error) {
            throw Error(text("Speaker ", speaker + 1, ": ", error.what()));
        }
        measurements.back().delaySeconds -=
            1e-6 * driftPpm.value_or(0) * static_cast<double>(startOf(speaker)) / recording.rateHz;
    }

    // No two real clocks are so far apart.
    constexpr double impossiblePpm = 500;
    if (!driftPpm || !(std::abs(*driftPpm) < impossiblePpm))
        throw Error(
            driftPpm
                ? "Some of the sound was lost between the sweeps, so the speakers' delays would be wrong. "
                  "Use a larger audio buffer, close other programs, and measure again."
                : "The two chirps that keep time were not heard alike. Keep the room quiet and the "
                  "microphone still, and measure again.");
    const double originSeconds =
        std::ranges::min(measurements, {}, &Measurement::delaySeconds).delaySeconds - 0.002;
    for (Measurement& each : measurements)
        each.startAt(originSeconds);
    return measurements;
}

} // namespace cauchy
