#include "standalone/audio/limiter.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace cauchy {

constexpr double holdSeconds = 0.05;
constexpr double releaseDbPerSecond = 30;

/// The samples of a steady tone miss its true peak by a varying amount. So near a peak renews the hold.
constexpr double nearPeak = 0.99;

Limiter::Limiter(std::size_t channels, double rateHz, double ceiling)
    : channels_(channels), ceiling_(ceiling), holdFrames_(static_cast<std::size_t>(holdSeconds * rateHz)),
      releasePerFrame_(dbToGain(-releaseDbPerSecond / rateHz)) {}

bool Limiter::process(float* const* channels, std::size_t frames) noexcept {
    bool hasLimited = false;
    for (std::size_t i = 0; i < frames; ++i) {
        double peak = 0;
        for (const float* samples : std::span(channels, channels_))
            peak = std::max<double>(peak, std::abs(samples[i]));
        peak /= ceiling_;
        if (level_ == 1 && peak <= 1)
            continue;
        if (peak > 1 && peak > nearPeak * level_)
            framesToHold_ = holdFrames_;
        else if (framesToHold_ > 0)
            --framesToHold_;
        else
            level_ *= releasePerFrame_;
        level_ = std::max({level_, peak, 1.0});
        for (float* samples : std::span(channels, channels_))
            samples[i] = static_cast<float>(samples[i] / level_);
        hasLimited = true;
    }
    return hasLimited;
}

} // namespace cauchy
