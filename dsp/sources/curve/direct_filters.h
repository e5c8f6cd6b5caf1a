#pragma once

// The filters that magnitudes cannot describe: those whose phase matters, and notches, whose null is too
// sharp. The taps are run through them instead.

#include "dsp/core/audio.h"
#include "dsp/signal/biquad.h"
#include "dsp/sources/curve/eq_curve.h"

namespace cauchy {

/// The filter must be of the second order at most, and lie below half the rate.
[[nodiscard]] Biquad biquadOf(const EqFilter& filter, double rateHz);

[[nodiscard]] bool isAppliedDirectly(const EqFilter& filter, double rateHz);

/// Keeps as much of their ringing as stays within `toleranceDb`. Throws Error if that is too long.
void applyDirectFilters(const EqChannel& channel, double rateHz, double toleranceDb, Channel& taps);

/// The same for any filters that lie below half the rate. The ringing that is cut off changes no frequency by
/// more than `tolerance` times the peak.
void runThrough(std::span<const EqFilter> filters, double rateHz, double tolerance, Channel& taps);

} // namespace cauchy
