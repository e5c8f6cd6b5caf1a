// The coefficient file of FPGA tools: "Radix = 16; Coefficient_Width = 12; CoefData = 01F, FE1;". What
// follows a semicolon on its line is a comment, unless it is another statement.

#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/readers/number_table.h"
#include "dsp/readers/text_taps.h"

#include <charconv>
#include <cmath>
#include <utility>

namespace cauchy {

namespace {

constexpr auto none = std::string_view::npos;

/// Where the value of the first statement with one of these names starts.
std::size_t findValue(std::string_view source, std::initializer_list<std::string_view> names) {
    LineReader lines(source.substr(0, 1 << 14));
    while (const auto line = lines.next())
        for (const std::string_view statement : split(line->text, ";"))
            for (const std::string_view name : names)
                if (const std::size_t equals = statement.find('=');
                    !line->text.starts_with(';') && equals != none &&
                    lettersOf(statement.substr(0, equals)) == name)
                    return static_cast<std::size_t>(statement.data() - source.data()) + equals + 1;
    return none;
}

std::optional<double> findNumber(std::string_view source, std::initializer_list<std::string_view> names) {
    const std::size_t at = findValue(source, names);
    return at == none ? std::nullopt
                      : parseNumber(trim(source.substr(at, source.find_first_of(";\n", at) - at)));
}

std::size_t findTaps(IrFile& file) {
    return findValue(file.text(), {"coefdata", "coeffdata", "memoryinitializationvector"});
}

bool recognize(IrFile& file) {
    const std::size_t at = findTaps(file);
    return at != none && trim(file.text().substr(at)).find_first_of("[{") != 0;
}

/// Two's complement, as wide as stated or else as the digits are.
std::string inDecimal(std::string_view word, int radix, std::optional<double> bits) {
    std::uint32_t value = 0;
    const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), value, radix);
    const double range = std::exp2(bits.value_or(static_cast<double>(word.size()) * std::log2(radix)));
    if (failure != std::errc() || end != word.data() + word.size() || value >= range)
        return text(word, " in radix ", radix); // which is then refused as no number
    return fixed(value < range / 2 ? value : value - range, 0);
}

std::unique_ptr<IrSource> read(IrFile& file) {
    const std::string_view source = file.text();
    const double radix = findNumber(source, {"radix", "memoryinitializationradix"}).value_or(10);
    const std::optional<double> bits = findNumber(source, {"coefficientwidth"});
    if (radix != 2 && radix != 10 && radix != 16)
        file.refuse("has a radix that is not 2, 10 or 16. Export it in decimal.");

    const std::size_t start = findTaps(file), end = source.find(';', start);
    NumberTable table(file.name());
    LineReader lines(source.substr(start, end - start), lineNumberAt(source, start));
    const std::size_t digitsOfAFloat = radix == 16 ? 8 : 32;
    std::size_t digits = 0;
    while (const auto line = lines.next())
        for (const std::string_view word : split(line->text, ", \t")) {
            const bool widthChanges = word.size() != std::exchange(digits, word.size()) && table.rows() > 0;
            if (radix != 10 && !bits && (widthChanges || word.size() == digitsOfAFloat))
                failAtLine(file.name(), line->number,
                           "the width or the kind of the numbers is not clear. If they are whole numbers, "
                           "state Coefficient_Width. Export floats in decimal.");
            table.add(radix == 10 ? std::string(word) : inDecimal(word, static_cast<int>(radix), bits),
                      line->number);
            table.endRow(line->number);
        }
    if (end != none && looksLikeData(trim(source.substr(end + 1, 200))))
        failAtLine(file.name(), lineNumberAt(source, end),
                   "the list ends here, but more numbers follow. Correct the line.");
    Recording recording = tapsIn(table, {});
    recording.format = "COE text";
    return makeSource(std::move(recording));
}

} // namespace

const Format formats::coe{recognize, read};

} // namespace cauchy
