#pragma once

#include "dsp/shaping/prepare.h"

namespace cauchy {

/// How much longer the sound goes on: the pre-delay, and the time that the cuts take to ring down by 120 dB.
[[nodiscard]] std::size_t tailFramesOf(const ToneControls& controls, double rateHz);

/// Taps that sound as the IR does through these controls, for a file or a picture. Width makes a stereo
/// IR true stereo. Throws Error if they would pass a limit or the range of a float.
[[nodiscard]] PreparedIr withBakedTone(PreparedIr ir, const ToneControls& controls);

} // namespace cauchy
