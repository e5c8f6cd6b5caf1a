#pragma once

#include "dsp/analysis/axes.h"
#include "dsp/core/audio.h"

namespace cauchy {

/// How an IR's spectrum changes, in `slices` of equal time. Each slice has a level for each column of
/// `frequencies`, in decibels relative to the loudest of all. Silence reads silenceDb.
///
/// The channels' powers are added. The window is 43 ms long, or less for a short IR.
[[nodiscard]] std::vector<std::vector<float>> spectrogramOf(const Audio& ir, std::size_t slices,
                                                            const FrequencyAxis& frequencies);

} // namespace cauchy
