#pragma once

#include "dsp/measure/find_sweep.h"

namespace cauchy {

/// The frames of a recording that hold one sweep and its tail.
struct Take {
    std::size_t first = 0;
    std::size_t end = 0;
};

/// In order, and at least one. A sweep whose response peaks 40 dB under another's is not noticed.
[[nodiscard]] std::vector<Take> takesIn(const FoundSweep& sweep, const Audio& recording);

} // namespace cauchy
