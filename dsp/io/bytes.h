#pragma once

// Whole numbers as headers hold them.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cauchy {

/// The number in up to eight bytes at `offset`. Those beyond the end are left out.
[[nodiscard]] constexpr std::uint64_t numberAt(std::string_view bytes, std::size_t offset, std::size_t count,
                                               bool bigEndian = false) {
    bytes = bytes.substr(std::min(offset, bytes.size()), count);
    std::uint64_t value = 0;
    for (std::size_t byte = 0; byte < bytes.size(); ++byte)
        value |= std::uint64_t{static_cast<unsigned char>(bytes[byte])}
                 << 8 * (bigEndian ? count - 1 - byte : byte);
    return value;
}

[[nodiscard]] inline std::string bytesOf(std::uint64_t value, std::size_t count, bool bigEndian = false) {
    std::string bytes;
    for (std::size_t byte = 0; byte < count; ++byte)
        bytes += static_cast<char>(value >> 8 * (bigEndian ? count - 1 - byte : byte));
    return bytes;
}

} // namespace cauchy
