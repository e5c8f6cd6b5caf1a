#pragma once

#include "dsp/readers/read_ir.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace cauchy::test {

using Channels = std::vector<Channel>;

inline Recording readRecording(const std::vector<std::filesystem::path>& files,
                               const ReadOptions& options = {}) {
    return *readIr({files, options})->as<Recording>();
}

inline std::string notesOf(const Recording& recording) {
    std::string notes;
    for (const Note& note : recording.notes)
        notes += note.words() + '\n';
    return notes;
}

/// Little-endian samples. For an integer encoding they must be below full scale.
inline std::string rawBytes(const Channel& taps, RawEncoding encoding) {
    using enum RawEncoding;
    const int bits = encoding == f64 ? 64 : encoding == s16 ? 16 : encoding == s24 ? 24 : 32;
    std::string bytes;
    for (const float tap : taps) {
        const std::uint64_t word = encoding == f32 ? std::bit_cast<std::uint32_t>(tap)
                                   : encoding == f64
                                       ? std::bit_cast<std::uint64_t>(double{tap})
                                       : static_cast<std::uint64_t>(std::llround(std::ldexp(tap, bits - 1)));
        for (int shift = 0; shift < bits; shift += 8)
            bytes += static_cast<char>(word >> shift);
    }
    return bytes;
}

inline constexpr RawEncoding allEncodings[]{RawEncoding::f32, RawEncoding::f64, RawEncoding::s16,
                                            RawEncoding::s24, RawEncoding::s32};

} // namespace cauchy::test
