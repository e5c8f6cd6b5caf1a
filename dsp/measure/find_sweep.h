#pragma once

#include "dsp/core/audio.h"

#include <cstddef>
#include <optional>

namespace cauchy {

/// The sweep in a file that may also hold silence, and the chirps or beeps by which other programs keep time.
struct FoundSweep {
    /// The whole of its channel, with those markers silenced.
    Channel samples;
    std::size_t first = 0;
    std::size_t end = 0;
    /// From its end to the next marker on any channel, if there is one.
    std::optional<std::size_t> framesToMarker;
};

/// The longest unbroken sound on any channel. Throws Error unless it rises in pitch.
[[nodiscard]] FoundSweep findSweep(const Audio& file);

} // namespace cauchy
