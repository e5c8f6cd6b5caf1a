#pragma once

#include "dsp/shaping/normalizer.h"

namespace cauchy {

struct PreparedIr {
    Response response;
    /// The delay that resampling added, at most 1 ms, and what is left of the original's.
    std::size_t leadInFrames = 0;
    /// As applied, so 0 if none was.
    double normalizingGainDb = 0;
    Normalizer normalizer;

    bool operator==(const PreparedIr&) const = default;
};

/// The taps that the engine runs: an IR shaped, resampled and normalized. What is left at its
/// default costs nothing and changes no bit. The result is finite and at least one frame long.
/// Throws Error if the IR is empty, or would pass a limit or the range of a float.
[[nodiscard]] PreparedIr prepareIr(const Response& original, double rateHz, const Shaping& shaping,
                                   Normalize normalize, std::size_t leadInFrames = 0);

/// Throws Error if taps have passed the range of a float.
void checkFinite(const Audio& ir);

} // namespace cauchy
