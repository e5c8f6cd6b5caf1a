#pragma once

#include "dsp/core/audio.h"
#include "dsp/signal/fir_design.h"
#include "dsp/sources/curve/eq_curve.h"

namespace cauchy {

/// The taps of a mono or stereo IR, within 0.1 dB of the curve over the range that designFir() holds, and
/// about as short as that allows. A curve that is too sharp for that gets the closest filter of two seconds,
/// and a note of its greatest error. Linear-phase channels peak at the same frame; their notches, all-passes
/// and IIR filters keep their own phase, and ring on after it. Throws Error.
[[nodiscard]] Audio designEq(const EqCurve& curve, double rateHz, Phase phase, Notes* notes = nullptr);

} // namespace cauchy
