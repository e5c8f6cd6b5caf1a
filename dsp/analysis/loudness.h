#pragma once

#include "dsp/response/response.h"

namespace cauchy {

/// What an IR makes of a twelfth of an octave of pink noise. The powers of all bands add up to its gain.
struct PinkBand {
    double warp = 0;      ///< tan(π f / rate) where its power lies, which is how a bilinear filter sees it
    double sidePower = 0; ///< of the differences in the left and right pairs of outputs
    double otherPower = 0;

    bool operator==(const PinkBand&) const = default;
};

/// Only those that pass something. The noise is as below.
[[nodiscard]] std::vector<PinkBand> pinkBands(const Response& ir);

/// The one factor for all paths of an IR that gives pink noise the same power out as in.
///
/// The noise spans 20 Hz to 20 kHz, or as much of that as the rate holds. Each input has noise of its
/// own, and the outputs' powers are averaged. An IR that passes none of it gets 1.
[[nodiscard]] double normalizingGain(const Response& ir);

} // namespace cauchy
