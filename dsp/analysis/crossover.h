#pragma once

#include "dsp/response/response.h"

namespace cauchy {

/// Whether the IR divides the spectrum among its outputs: whether there are two, of which each all but lacks
/// a band in which the other is strong. Such outputs drive loudspeakers that full-range sound can destroy.
[[nodiscard]] bool isCrossover(const Response& ir);

} // namespace cauchy
