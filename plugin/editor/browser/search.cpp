#include "plugin/editor/browser/search.h"

#include "dsp/io/plain_text.h"

#include <algorithm>

namespace cauchy::ui {
namespace {

/// The plain letter in each of U+00C0 to U+017F, or a dot.
constexpr unsigned firstAccented = 0xC0;
constexpr std::string_view plainLetters = "aaaaaa.ceeeeiiiidnooooo.ouuuuy..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y"
                                          "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkk.lllllll"
                                          "lllnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

/// For the characters that take two bytes. Zero for an accent that stands by itself, as macOS stores them.
unsigned folded(unsigned letter) {
    const auto isIn = [letter](unsigned first, unsigned last) { return letter >= first && letter <= last; };
    if (isIn(firstAccented, 0x17F) && plainLetters[letter - firstAccented] != '.')
        return static_cast<unsigned char>(plainLetters[letter - firstAccented]);
    if (isIn(0x300, 0x36F))
        return 0;
    if (isIn(0xC0, 0xDE) || isIn(0x391, 0x3AB) || isIn(0x410, 0x42F))
        return letter + 0x20;
    if (isIn(0x400, 0x40F))
        return letter + 0x50;
    return letter == 0x3C2 ? 0x3C3 : letter; // a final sigma
}

bool hasWord(std::string_view text, std::string_view word) {
    for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1))
        if (at == 0 || !isDigit(word.front()) || !isDigit(text[at - 1]))
            return true;
    return false;
}

} // namespace

std::string searchable(std::string_view name) {
    std::string bytes = lowerCase(name);
    std::ranges::replace(bytes, '_', ' ');
    std::string plain;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        const unsigned first = static_cast<unsigned char>(bytes[at]);
        const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
        if ((first & 0xE0U) != 0xC0 || (second & 0xC0U) != 0x80) {
            plain += bytes[at];
            continue;
        }
        ++at;
        const unsigned letter = folded((first & 0x1FU) << 6U | (second & 0x3FU));
        if (letter >= 0x80)
            plain += {static_cast<char>(0xC0U | letter >> 6U), static_cast<char>(0x80U | (letter & 0x3FU))};
        else if (letter != 0)
            plain += static_cast<char>(letter);
    }
    return plain;
}

Search::Search(std::string_view typed) {
    const std::string plain = searchable(typed);
    for (const std::string_view word : split(plain, " ")) {
        if (!words_.empty())
            pairs_.push_back(std::string(words_.back()).append(" ").append(word));
        words_.emplace_back(word);
    }
}

bool Search::finds(std::string_view text) const {
    return std::ranges::all_of(words_, [text](const std::string& word) { return hasWord(text, word); });
}

std::ptrdiff_t Search::closeness(std::string_view text) const {
    return std::ranges::count_if(pairs_, [text](const std::string& pair) { return hasWord(text, pair); });
}

} // namespace cauchy::ui
