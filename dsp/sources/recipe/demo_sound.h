#pragma once

#include "dsp/core/audio.h"

namespace cauchy {

/// Eight seconds of synthesized plucked notes and percussion, with gaps in which a reverb is heard.
/// It is dry and mono, peaks at -9 dBFS, and loops without a seam.
[[nodiscard]] Audio demoSound(double rateHz);

} // namespace cauchy
