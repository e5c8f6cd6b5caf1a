#pragma once

#include <filesystem>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

namespace cauchy {

/// Joins words and numbers into a message, spelled the same in every locale.
template <typename... Parts>
[[nodiscard]] std::string text(const Parts&... parts) {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    (stream << ... << parts);
    return stream.str();
}

/// A number with a fixed count of decimals, and no minus sign on one that rounds to zero.
[[nodiscard]] inline std::string fixed(double value, int decimals) {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    stream.precision(decimals);
    stream << std::fixed << value;
    const std::string digits = stream.str();
    return digits.front() == '-' && digits.find_first_not_of("-0.") == std::string::npos ? digits.substr(1)
                                                                                         : digits;
}

/// All text in Cauchy is UTF-8, whatever the platform keeps in its paths.
[[nodiscard]] inline std::string toUtf8(const std::filesystem::path& path) {
    const std::u8string bytes = path.u8string();
    return {bytes.begin(), bytes.end()};
}

[[nodiscard]] inline std::filesystem::path pathFromUtf8(std::string_view name) {
    return std::u8string(name.begin(), name.end());
}

} // namespace cauchy
