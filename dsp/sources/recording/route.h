#pragma once

#include "dsp/sources/recording/layout.h"

namespace cauchy {

/// What a file's channels are on this bus. HeSuVi gives the loudspeakers that the input has, and B-format is
/// decoded to stereo unless there are more outputs than that.
///
/// Throws what checkRouting() does, and Error if the result is all zero or too large.
[[nodiscard]] Response route(const Audio& audio, const Routing& routing, const Bus& bus = {});

} // namespace cauchy
