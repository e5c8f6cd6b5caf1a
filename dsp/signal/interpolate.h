#pragma once

#include "dsp/core/audio.h"

#include <span>

namespace cauchy {

/// How far to each side of a place between two samples its value is drawn from.
inline constexpr int interpolationFrames = 32;

/// The band-limited values at `first`, `first + 1` and so on, with silence round the samples. They are within
/// 0.01 dB up to 0.45 of the rate, and exact if `first` is whole.
[[nodiscard]] Channel interpolate(std::span<const float> samples, double first, std::size_t count);

} // namespace cauchy
