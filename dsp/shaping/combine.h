#pragma once

#include "dsp/core/note.h"
#include "dsp/response/response.h"

namespace cauchy {

enum class Combine { blend, chain };

/// How two IRs become one. All but the first member are for a blend.
struct Combining {
    Combine combine = Combine::blend;
    double blendPercent = 50; ///< the second's share
    bool match = false;
    double delayMs = 0; ///< of the second, after any match; a negative one delays the first
    bool invert = false;
    double firstPanPercent = 0; ///< -100 leaves only the left, and 100 only the right
    double secondPanPercent = 0;

    bool operator==(const Combining&) const = default;
};

/// An IR that has yet to be shaped.
struct Original {
    Response response;

    /// The delay that it took to keep the response through resampling, or a move by a part of a frame.
    std::size_t leadInFrames = 0;
};

/// One matrix for both. If their rates differ, it has `rateHz`. What a match did goes to `notes`. Throws
/// Error.
[[nodiscard]] Original combine(Response first, Response second, const Combining& how, double rateHz,
                               Notes& notes);

} // namespace cauchy
