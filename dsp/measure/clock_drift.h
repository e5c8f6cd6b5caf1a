#pragma once

#include "dsp/measure/raw_response.h"

namespace cauchy {

inline constexpr double maxDriftPpm = 250;

/// How much faster the recorder's clock ran than the player's, from a single sweep, or 0 if that cannot be
/// told.
///
/// Drift smears a response in a way that a loudspeaker could too. So this takes the direct sound to be of
/// minimum phase but for a crossover, and reports a drift only if that explains most of what is left.
[[nodiscard]] double estimateDriftPpm(const RawResponse& response, const InverseSweep& inverse,
                                      double rateHz);

} // namespace cauchy
