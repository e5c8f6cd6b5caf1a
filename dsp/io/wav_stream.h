#pragma once

// WAV in a pipe, where nobody can go back to the header. openWavStream() in decoder.h reads it.

#include "dsp/io/sound_reader.h"

#include <optional>

namespace cauchy {

/// What precedes the samples. Without a length, or with one that WAV cannot state, it says "to the end".
/// With any speakers, it is the extensible header that states them.
[[nodiscard]] std::string wavStreamHeader(double rateHz, std::size_t channels, SampleFormat format,
                                          std::optional<std::uint64_t> frames, const Speakers& speakers);

} // namespace cauchy
