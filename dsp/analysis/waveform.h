#pragma once

#include "dsp/core/audio.h"
#include "dsp/core/decibels.h"

#include <span>

namespace cauchy {

struct WaveformColumn {
    float lowest = 0;
    float highest = 0;
    /// The RMS level in dBFS, in which a tail stays visible long after the waveform is a flat line.
    float envelopeDb = static_cast<float>(silenceDb);
};

/// Equally long channels, all taken together, in columns of equal time. Every sample counts in some column,
/// and where there are fewer frames than columns, each fills several.
[[nodiscard]] std::vector<WaveformColumn> waveformOf(std::span<const Channel> channels, std::size_t columns);

} // namespace cauchy
