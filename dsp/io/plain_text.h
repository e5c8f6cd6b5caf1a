#pragma once

// Text as people's programs save it. Nothing here depends on the locale.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

inline constexpr auto notFound = std::string_view::npos;

/// Turns UTF-8, UTF-16, UTF-32 or an 8-bit code page (taken as Latin-1) into valid UTF-8 in which lines end
/// in '\n', and full-width forms and typographic spaces, minus signs and quotation marks are their ASCII kin.
/// Gives nothing for bytes that are not text.
[[nodiscard]] std::optional<std::string> decodeText(std::string_view bytes);

struct Line {
    std::string_view text; ///< without the spaces around it
    std::size_t number = 0;
};

/// Steps through the lines that are not blank: `while (const auto line = lines.next())`.
class LineReader {
public:
    explicit LineReader(std::string_view text, std::size_t firstNumber = 1)
        : rest_(text), number_(firstNumber) {}
    [[nodiscard]] std::optional<Line> next();

private:
    std::string_view rest_;
    std::size_t number_;
};

[[nodiscard]] std::size_t lineNumberAt(std::string_view text, std::size_t offset);

/// Throws the Error `"name", line 7: problem`.
[[noreturn]] void failAtLine(std::string_view name, std::size_t lineNumber, std::string_view problem);

/// The start of some text between quotation marks, short enough for a message.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The text with all that a terminal would obey spelled as JSON does, such as \n and \u001b. A byte that is
/// not UTF-8 becomes U+FFFD.
[[nodiscard]] std::string printable(std::string_view text);

/// A finite decimal number, all of `word`, with a point or a comma as its decimal mark.
[[nodiscard]] std::optional<double> parseNumber(std::string_view word);

/// The pieces between any of the separators, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The cells of a row, the empty ones too, without their quotation marks. A quoted cell may hold the
/// separator.
[[nodiscard]] std::vector<std::string_view> splitCells(std::string_view row, char separator);

[[nodiscard]] std::string_view trim(std::string_view text, std::string_view characters = " \t\n");

/// These know only ASCII.
[[nodiscard]] std::string lowerCase(std::string_view text);
[[nodiscard]] std::string
lettersOf(std::string_view text); ///< in lower case: "Sample_Rate" gives "samplerate"
[[nodiscard]] constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
[[nodiscard]] constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

[[nodiscard]] constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

template <typename... Words>
[[nodiscard]] constexpr bool isOneOf(std::string_view word, const Words&... words) {
    return ((word == words) || ...);
}

} // namespace cauchy
