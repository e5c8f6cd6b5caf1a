#pragma once

// Taps without a sound file's header, for other convolvers and for firmware.

#include "dsp/io/sound_reader.h"

namespace cauchy {

/// | extension | holds |
/// |---|---|
/// | txt | one channel, a tap on each line and nothing else |
/// | csv | a column for each channel, below a comment with the rate |
/// | h | an array of C, with a row for each channel |
/// | raw, pcm | one channel, little-endian; 24 bits are packed in three bytes |
/// | dbl | one channel of little-endian 64-bit floats |
[[nodiscard]] bool isTapFile(const std::filesystem::path& path);
[[nodiscard]] bool holdsOneChannel(const std::filesystem::path& tapFile);

/// Such as "raw 32-bit floats". Throws Error if this kind of file has no such samples.
[[nodiscard]] std::string describeTapFile(const std::filesystem::path& path, SampleFormat format);

/// Floats read back bit for bit. Integers are rounded without dither, and the count of those that clipped is
/// returned. The file appears whole or not at all. Throws Error.
std::uint64_t writeTaps(const std::filesystem::path& path, const Audio& taps, SampleFormat format);

/// The same for a file for each channel. All of them appear, or none.
std::vector<std::uint64_t> writeEachChannel(const std::vector<std::filesystem::path>& paths,
                                            const Audio& taps, SampleFormat format);

} // namespace cauchy
