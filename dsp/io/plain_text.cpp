#include "dsp/io/plain_text.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/platform.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace cauchy {

namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::size_t unitBytes = 1;
    bool bigEndian = false;
};

Encoding encodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return {4, bytes.front() == '\0'};
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return {2, bytes.front() == '\xFE'};

    // Without a byte-order mark, UTF-16 shows in the zero that follows or precedes each ASCII character.
    const std::string_view head = bytes.substr(0, 4096);
    std::size_t zeros[2] = {};
    for (std::size_t at = 0; at < head.size(); ++at)
        zeros[at % 2] += head[at] == '\0' ? 1U : 0U;
    if (std::max(zeros[0], zeros[1]) * 8 > head.size() * 3)
        return {2, zeros[0] > zeros[1]};
    return {};
}

bool isContinuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

/// Takes one character off the front. A byte that does not start a UTF-8 sequence stands for itself.
char32_t takeUtf8(std::string_view& bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (length == 1 || length > bytes.size() ||
        !std::all_of(&bytes[1], bytes.data() + length, isContinuation)) {
        bytes.remove_prefix(1);
        return lead;
    }
    char32_t character = lead & (0x7FU >> length);
    for (const char byte : bytes.substr(1, length - 1))
        character = character << 6 | static_cast<char32_t>(byte & 0x3F);
    bytes.remove_prefix(length);
    return character;
}

char32_t takeUnit(std::string_view& bytes, Encoding encoding) {
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < encoding.unitBytes; ++byte)
        unit = unit << 8 |
               static_cast<unsigned char>(bytes[encoding.bigEndian ? byte : encoding.unitBytes - 1 - byte]);
    bytes.remove_prefix(encoding.unitBytes);
    return unit;
}

char32_t takeCharacter(std::string_view& bytes, Encoding encoding) {
    if (encoding.unitBytes == 1)
        return takeUtf8(bytes);
    const char32_t unit = takeUnit(bytes, encoding);
    if (unit >= 0xD800 && unit < 0xDC00 && !bytes.empty())
        if (std::string_view rest = bytes; takeUnit(rest, encoding) >> 10 == 0xDC00 >> 10)
            return 0x10000 + ((unit & 0x3FF) << 10 | (takeUnit(bytes, encoding) & 0x3FF));
    return unit;
}

char32_t plainKinOf(char32_t character) {
    const auto isAnyOf = [=](std::u32string_view set) {
        return set.find(character) != std::u32string_view::npos;
    };
    if (isAnyOf(U"\r\f\v\u2028\u2029"))
        return '\n';
    if (isAnyOf(U"\u00A0\u2007\u2009\u202F\u3000"))
        return ' ';
    if (isAnyOf(U"\u2010\u2011\u2013\u2212"))
        return '-';
    if (isAnyOf(U"\u201C\u201D"))
        return '"';
    if (character >= 0xFF01 && character <= 0xFF5E) // the full-width forms of East Asian keyboards
        return character - 0xFF01 + '!';
    const bool valid = character < 0xD800 || (character >= 0xE000 && character <= 0x10FFFF);
    return valid ? character : U'\uFFFD';
}

void appendUtf8(std::string& text, char32_t character) {
    const int continuations = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    const char32_t lead = continuations == 0 ? 0 : 0xFF80U >> continuations;
    text += static_cast<char>(lead | character >> (6 * continuations));
    for (int left = continuations - 1; left >= 0; --left)
        text += static_cast<char>(0x80 | (character >> (6 * left) & 0x3F));
}

} // namespace

std::optional<std::string> decodeText(std::string_view bytes) {
    constexpr char32_t byteOrderMark = 0xFEFF, zeroWidthSpace = 0x200B, dosEndOfFile = 0x1A;
    const Encoding encoding = encodingOf(bytes);
    if (bytes.size() % encoding.unitBytes != 0)
        return std::nullopt;

    std::string text;
    text.reserve(bytes.size() / encoding.unitBytes);
    char32_t previous = 0;
    while (!bytes.empty()) {
        const char32_t character = takeCharacter(bytes, encoding);
        const bool ignored = character == byteOrderMark || character == zeroWidthSpace ||
                             (previous == '\r' && character == '\n') ||
                             (character == dosEndOfFile && bytes.empty());
        previous = character;
        if (character >= ' ' && character <= '~') {
            text += static_cast<char>(character);
        } else if (!ignored) {
            const char32_t plain = plainKinOf(character);
            if (plain < ' ' && plain != '\n' && plain != '\t')
                return std::nullopt;
            appendUtf8(text, plain);
        }
    }
    return text;
}

std::optional<Line> LineReader::next() {
    while (!rest_.empty()) {
        const std::string_view whole = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(whole.size() + 1, rest_.size()));
        if (const Line line{trim(whole), number_++}; !line.text.empty())
            return line;
    }
    return std::nullopt;
}

std::size_t lineNumberAt(std::string_view text, std::size_t offset) {
    return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

void failAtLine(std::string_view name, std::size_t lineNumber, std::string_view problem) {
    throw Error(text('"', name, "\", line ", lineNumber, ": ", problem));
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t bytesBefore = text.size();
        const char32_t character = takeUtf8(text);
        const bool isStrayByte = character >= 0x80 && text.size() + 1 == bytesBefore;
        const bool turnsTextRound =
            (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
        if (isStrayByte)
            appendUtf8(shown, U'\uFFFD');
        else if (character == '\n')
            shown += "\\n";
        else if (character < ' ' || (character >= 0x7F && character < 0xA0) || turnsTextRound)
            shown += cauchy::text("\\u", std::hex, std::setfill('0'), std::setw(4), std::uint32_t{character});
        else
            appendUtf8(shown, character);
    }
    return shown;
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 40);
    while (length < text.size() && isContinuation(text[length]))
        ++length;
    return cauchy::text('"', text.substr(0, length), length < text.size() ? "...\"" : "\"");
}

std::optional<double> parseNumber(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-"))
        word.remove_prefix(1);
    std::string withPoint;
    if (const std::size_t comma = word.find(','); comma != std::string_view::npos) {
        withPoint = word;
        withPoint[comma] = '.';
        word = withPoint;
    }
    const std::optional<double> value = platform::toDouble(word);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (text = trim(text, separators); !text.empty();
         text = trim(text.substr(pieces.back().size()), separators))
        pieces.push_back(text.substr(0, text.find_first_of(separators)));
    return pieces;
}

std::vector<std::string_view> splitCells(std::string_view row, char separator) {
    std::vector<std::string_view> cells;
    bool isQuoted = false;
    for (std::size_t start = 0, at = 0; at <= row.size(); ++at) {
        if (at == row.size() || (row[at] == separator && !isQuoted)) {
            cells.push_back(trim(row.substr(start, at - start), " \t\""));
            start = at + 1;
        } else if (row[at] == '"') {
            isQuoted = !isQuoted;
        }
    }
    return cells;
}

std::string_view trim(std::string_view text, std::string_view characters) {
    text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
    return text.substr(0, text.find_last_not_of(characters) + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    return lower;
}

std::string lettersOf(std::string_view text) {
    std::string letters = lowerCase(text);
    std::erase_if(letters, [](char c) { return !isLetter(c); });
    return letters;
}

} // namespace cauchy
