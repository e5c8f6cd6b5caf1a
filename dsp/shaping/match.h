#pragma once

#include "dsp/response/response.h"

namespace cauchy {

/// What lines one IR up with another.
struct Match {
    double delayFrames = 0; ///< negative to bring it forward
    bool isInverted = false;
};

/// Where the first 20 ms of the two agree best, to a hundredth of a frame. Both have one rate, and the same
/// inputs and outputs. With no path in common, their onsets are lined up.
[[nodiscard]] Match match(const Response& moved, const Response& reference);

} // namespace cauchy
