#pragma once

#include "dsp/core/audio.h"

#include <complex>
#include <span>

namespace cauchy {

/// The N taps of the minimum-phase filter that has these N/2 + 1 magnitudes, from 0 Hz to half the rate.
/// No such filter has true zeros, so `floor`, a positive magnitude, is added to each in power.
[[nodiscard]] std::vector<double> minimumPhaseTaps(std::span<const double> magnitudes, double floor);

/// What is left of a spectrum's phase once that of minimum phase is taken out, as N/2 + 1 bins of
/// magnitude 1. `magnitudes` are those of the bins, or a version of them that is more to be trusted.
[[nodiscard]] std::vector<std::complex<double>> excessPhaseOf(std::vector<std::complex<double>> bins,
                                                              std::span<const double> magnitudes);

/// The minimum-phase filter of the same length and polarity. For a filter or a cabinet, its magnitude is
/// within 0.1 dB of the original's down to 60 dB below the top.
[[nodiscard]] Channel toMinimumPhase(const Channel& taps);

} // namespace cauchy
