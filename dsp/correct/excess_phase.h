#pragma once

#include "dsp/correct/equalize.h"

namespace cauchy {

/// How long before its main tap a mixed-phase filter begins, and so the most that it can ring ahead.
inline constexpr double mixedPhaseSeconds = 0.019;

/// For each speaker, the all-pass filter that undoes the excess group delay which its seats share, such as
/// that of its crossover. All are delayed by mixedPhaseSeconds, and a subwoofer's does nothing else.
[[nodiscard]] std::vector<Channel>
excessPhaseFilters(const Correction& correction, std::span<const Equalization> equalizations, double rateHz);

} // namespace cauchy
