// REW's filters as a table, under the heading "Number Enabled Control Type Frequency(Hz) Gain(dB) Q". Each
// row becomes the Filter line of the same number, so that a preset keeps one kind of text.

#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"

#include <algorithm>
#include <utility>

namespace cauchy {

namespace {

constexpr std::string_view padding = " \t,;\"";

bool isHeading(std::string_view line) {
    const std::string lower = lowerCase(trim(line.substr(0, 200), padding));
    return contains(lower, "enabled") && contains(lower, "type") && !contains(lower, ":") &&
           (contains(lower, "number") || contains(lower, "frequency"));
}

class Columns {
public:
    explicit Columns(std::string_view heading) {
        if (const std::size_t at = heading.find_first_of("\t;,"); at != std::string_view::npos)
            separator_ = heading[at];
        for (const std::string_view name : cellsOf(heading))
            names_.push_back(lowerCase(name.substr(0, name.find_first_of(" ("))));
    }

    /// Empty if the row has no such cell.
    [[nodiscard]] std::string cell(std::string_view row, std::string_view name) const {
        const std::vector<std::string_view> cells = cellsOf(row);
        const auto index = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
        return std::string(index < std::min(cells.size(), names_.size()) ? cells[index] : "");
    }

private:
    [[nodiscard]] std::vector<std::string_view> cellsOf(std::string_view row) const {
        return separator_ == ' ' ? split(row, " ") : splitCells(row, separator_);
    }

    char separator_ = ' ';
    std::vector<std::string> names_;
};

std::string filterLineOf(std::string_view row, const Columns& columns) {
    const std::string enabled = lowerCase(columns.cell(row, "enabled"));
    std::string type = columns.cell(row, "type");
    std::ranges::replace(type, '_', ' ');
    std::string line = text("Filter: ",
                            enabled == "true"    ? "ON"
                            : enabled == "false" ? "OFF"
                                                 : enabled,
                            ' ', type);
    const auto add = [&](std::string_view label, std::string_view column, std::string_view unit) {
        if (const std::string value = columns.cell(row, column); !value.empty())
            line += text(' ', label, ' ', value, unit);
    };
    add("Fc", "frequency", " Hz");
    add("Gain", "gain", " dB");
    // The column can keep a Q that a type of fixed shape does not use.
    if (!isOneOf(lowerCase(type), "ls", "hs", "ls 6db", "hs 6db", "ls 12db", "hs 12db", "lp", "hp", "lp1",
                 "hp1"))
        add("Q", "q", "");
    return line;
}

bool recognize(IrFile& file) {
    LineReader lines(file.text().substr(0, 4096));
    while (const auto line = lines.next())
        if (isHeading(line->text))
            return true;
    return false;
}

std::unique_ptr<IrSource> read(IrFile& file) {
    std::string list;
    std::size_t lineNumber = 1;
    std::optional<Columns> columns;
    LineReader lines(file.text());
    while (const auto line = lines.next()) {
        list.append(line->number - std::exchange(lineNumber, line->number), '\n');
        const std::string_view words = trim(line->text, padding);
        const bool isRow =
            columns && !words.empty() && (isDigit(words.front()) || contains(lowerCase(words), "true"));
        if (isHeading(words))
            columns.emplace(line->text);
        if (isRow)
            list += filterLineOf(line->text, *columns);
        else
            list.append(isEqCurve(words) ? "" : "# ").append(words);
    }
    return makeSource(parseEqCurve(file.name(), list));
}

} // namespace

const Format formats::filterTable{recognize, read};

} // namespace cauchy
