#pragma once

#include "dsp/core/audio.h"

namespace cauchy {

inline constexpr double minSweepSeconds = 1;
inline constexpr double maxSweepSeconds = 60;
inline constexpr double minSweepLevelDb = -60;

struct SweepSettings {
    double rateHz = 48000;
    double seconds = 10;
    /// The peak, relative to full scale.
    double levelDb = -18;
};

/// A mono exponential sine sweep from 10 Hz to 24 kHz or half the rate, faded at both ends. It has no
/// silence round it: record on after it for as long as the sound takes to die away.
/// Throws Error for a setting that is out of range.
[[nodiscard]] Audio makeSweep(const SweepSettings& settings);

} // namespace cauchy
