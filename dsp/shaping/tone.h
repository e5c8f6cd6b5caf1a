#pragma once

#include "dsp/shaping/shaping.h"

namespace cauchy {

/// A Butterworth filter of the second order, which can be faded in.
struct Cut {
    double warp = 0;   ///< tan(π f / rate) at its corner
    double amount = 0; ///< 0 is off, and 1 on

    bool operator==(const Cut&) const = default;
};

/// The cuts and the width of a ToneControls at one rate, in terms that can glide.
struct Tone {
    Cut low;
    Cut high;
    double width = 1;

    bool operator==(const Tone&) const = default;
};

/// A cut that is off has its corner at the end of its range.
[[nodiscard]] Tone toneOf(const ToneControls& controls, double rateHz) noexcept;

} // namespace cauchy
