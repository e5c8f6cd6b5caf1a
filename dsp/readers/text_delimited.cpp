// Taps written as a table, with spaces, tabs, commas or semicolons between the columns.

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/number_table.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

namespace {

constexpr std::string_view cellBreaks = " \t\n;|\"";
constexpr std::string_view emptyCell = "\"\""; // as a CSV of one column spells it

/// The text from its first row of numbers on.
struct Body {
    std::string_view text;
    std::size_t firstLine = 0;
    std::size_t headings = 0;
    Line lastHeading;

    [[nodiscard]] LineReader lines() const { return LineReader(text, firstLine); }
};

/// pandas heads its index with nothing and its columns with numbers: ",0,1", and then "0,...".
bool isPandasHeading(std::string_view line, LineReader following) {
    const std::optional<Line> next = following.next();
    return (line == ",0" || line.starts_with(",0,1")) && next && isDigit(next->text.front());
}

Body skipHeadings(std::string_view source, NumberTable& table, Remarks& remarks) {
    Body body;
    LineReader lines(source);
    while (const auto line = lines.next()) {
        if ((looksLikeData(line->text) || line->text == emptyCell) && !isPandasHeading(line->text, lines)) {
            body.text = source.substr(static_cast<std::size_t>(line->text.data() - source.data()));
            body.firstLine = line->number;
            break;
        }
        if (trim(line->text, " \t,;|\"").empty())
            continue;
        const bool knewRate = remarks.rateHz.has_value();
        remarks.learnFrom(line->text);
        body.lastHeading = remarks.rateHz.has_value() == knewRate ? *line : Line{};
        if (++body.headings == 1)
            table.note(Note::Kind::heading, line->number, excerpt(line->text));
    }
    return body;
}

/// "h = 0.25," and "taps: 0.25 0.5" start a list that goes on below.
bool startsList(const Body& body) {
    const std::string_view heading = body.lastHeading.text;
    const std::vector<std::string_view> words =
        split(heading.substr(heading.find_last_of(":=") + 1), " \t,;\"");
    const bool areNumbers =
        std::ranges::all_of(words, [](std::string_view word) { return parseNumber(word).has_value(); });
    const bool goesOn = heading.ends_with(',') && body.lines().next()->text.ends_with(',');
    return areNumbers && (goesOn ? !words.empty() : words.size() > 1 && contains(words[0], "."));
}

/// "about 0.9" above the taps is more likely the first of them than a title.
void checkHeadingIsNoRow(const Body& body, bool decimalCommas, const NumberTable& table) {
    constexpr double highestLabel = 99; // as in "Filter 2"
    const std::string_view heading = trim(body.lastHeading.text, " \t,;|\"");
    const bool isLabelled = heading.find_first_of(":=") != notFound;
    if (body.lastHeading.text.starts_with(",0"))
        return;
    const std::string_view last =
        heading.substr(heading.find_last_of(decimalCommas ? cellBreaks : " \t;|\",") + 1);
    const std::optional<double> value = parseNumber(last);
    const bool tapsAreWhole = !decimalCommas && !contains(body.text, ".");
    const bool endsInTap = value && (tapsAreWhole ? *value < 0 || *value > highestLabel
                                                  : last.find_first_of(".,") != notFound && *value <= 1);
    const auto fractions = std::ranges::count_if(split(heading, " \t,;|\""), [](std::string_view word) {
        return contains(word, ".") && parseNumber(word);
    });
    if (isLabelled ? startsList(body) : endsInTap || fractions >= 3)
        failAtLine(table.name(), body.lastHeading.number,
                   excerpt(heading) + " may be a heading or a damaged row. Correct the line, or put # "
                                      "before it if it is a comment.");
}

/// Calls `visit` with each run of characters between separators.
template <typename Visit>
void forEachCell(std::string_view line, std::string_view separators, const Visit& visit) {
    for (std::size_t at = line.find_first_not_of(separators); at != notFound;) {
        const std::size_t end = line.find_first_of(separators, at);
        visit(line.substr(at, end - at));
        at = line.find_first_not_of(separators, end);
    }
}

/// Whether the commas could all be decimal marks: there are no points, and one comma at most inside a number.
bool commasMayBeDecimal(std::string_view body) {
    if (contains(body, ".") || !contains(body, ","))
        return false;
    bool possible = true;
    forEachCell(body, cellBreaks, [&](std::string_view cell) {
        const std::size_t comma = cell.find(',');
        if (comma != notFound && !trim(cell, ",").empty())
            possible = possible && comma == cell.rfind(',') && comma > 0 && comma + 1 < cell.size() &&
                       isDigit(cell[comma + 1]);
    });
    return possible;
}

/// Lines such as "1,0" are as likely two whole numbers as one decimal. Most files show which.
void checkCommasAreDecimal(const Body& body, NumberTable& table) {
    bool onlyZerosAndOnes = true, wholePartsAreZero = true, countsUp = true;
    double largestWholePart = 0, previous = 0;
    std::size_t rows = 0;
    LineReader lines = body.lines();
    while (const auto line = lines.next()) {
        const std::string_view row = line->text;
        const std::size_t comma = row.find(',');
        if (comma == notFound || row.find_first_of(cellBreaks) != notFound)
            return;
        const std::string_view fraction = row.substr(comma + 1);
        if (row.starts_with("-0,") || (fraction.size() > 1 && fraction.front() == '0') ||
            fraction.find_first_of("eE") != notFound)
            return;
        const double whole = parseNumber(row.substr(0, comma)).value_or(0);
        onlyZerosAndOnes = onlyZerosAndOnes && isOneOf(fraction, "0", "1");
        wholePartsAreZero = wholePartsAreZero && whole == 0;
        countsUp = countsUp && (rows == 0 || whole == previous + 1);
        largestWholePart = std::max(largestWholePart, std::abs(whole));
        previous = whole;
        ++rows;
    }
    if (!wholePartsAreZero && (onlyZerosAndOnes || largestWholePart >= 10 || (countsUp && rows > 2)))
        failAtLine(table.name(), body.firstLine,
                   excerpt(body.lines().next()->text) +
                       " may be one number with a decimal comma, or two "
                       "numbers. Write decimals with a point, or part the columns with semicolons.");
    table.note(Note::Kind::decimalCommas);
}

/// The inside of a C array, wrapped over lines that end in commas, is one list and not a table.
bool isWrappedList(const Body& body, const NumberTable& table) {
    const auto countOf = [](std::string_view line) {
        std::size_t count = 0;
        forEachCell(line, " \t,", [&](std::string_view) { ++count; });
        return count;
    };
    LineReader lines = body.lines();
    const std::string_view first = lines.next()->text;
    std::string_view last = first;
    std::size_t rows = 1;
    while (const auto line = lines.next()) {
        if (countOf(line->text) == 0)
            continue;
        if (!last.ends_with(',') || last.ends_with(",,"))
            return false;
        last = line->text;
        ++rows;
    }
    if (rows == 1 || countOf(first) == 1)
        return false;
    if (!last.ends_with(',') || countOf(last) < countOf(first))
        return true;
    if (body.headings == 0)
        failAtLine(table.name(), body.firstLine,
                   "every line ends in a comma, so this may be one list or a table of channels. "
                   "Put { and } around a list, or remove the last comma from each row of a table.");
    return false;
}

[[noreturn]] void failAtEmptyCell(const NumberTable& table, std::size_t lineNumber) {
    failAtLine(table.name(), lineNumber, "a cell is empty. Give every row one number for each channel.");
}

/// A table may stand anywhere on its sheet, but then all its rows start with as many empty cells.
void checkRowsAlign(const Body& body, const NumberTable& table) {
    std::optional<std::ptrdiff_t> indent;
    std::size_t rows = 0, emptyCellLine = 0;
    LineReader lines = body.lines();
    while (const auto line = lines.next()) {
        const std::size_t start = line->text.find_first_not_of(" \t,;|\"");
        if (line->text == emptyCell && emptyCellLine == 0)
            emptyCellLine = line->number;
        if (start == notFound)
            continue;
        const std::ptrdiff_t breaks =
            std::ranges::count_if(line->text.substr(0, start), [](char c) { return c == ',' || c == ';'; });
        if (emptyCellLine != 0)
            failAtEmptyCell(table, emptyCellLine);
        if (breaks != indent.value_or(breaks))
            failAtEmptyCell(table, breaks > *indent ? line->number : body.firstLine);
        indent = breaks;
        ++rows;
    }
    if (rows == 1 && indent > 0)
        failAtEmptyCell(table, body.firstLine);
}

void readRow(const Line& line, bool decimalCommas, NumberTable& table) {
    const bool mayBeSpacedDecimals = contains(line.text, ", ") && !contains(line.text, ".");
    bool quoted = false;
    bool afterNumber = false;
    int breaks = 0;
    for (std::size_t at = 0; at < line.text.size(); ++at) {
        const char c = line.text[at];
        if (c == '"') {
            quoted = !quoted;
        } else if (c == ';' || c == '|' || c == ',') {
            ++breaks;
        } else if (c != ' ' && c != '\t') {
            if (afterNumber && breaks > 1)
                failAtEmptyCell(table, line.number);
            const std::size_t end =
                line.text.find_first_of(decimalCommas || quoted ? cellBreaks : " \t;|\",", at);
            const std::string_view word = line.text.substr(at, end - at);
            // "0,05,0,25" and "0,5, 0,25" would otherwise pass for four whole numbers.
            if (afterNumber && breaks == 1 && line.text[at - 1] == ',' &&
                std::ranges::all_of(word, isDigit) &&
                (mayBeSpacedDecimals || (word.size() > 1 && word.front() == '0')))
                failAtLine(
                    table.name(), line.number,
                    "commas serve both as decimal marks and as column breaks. Write decimals with a point.");
            table.add(word, line.number);
            at += word.size() - 1;
            afterNumber = true;
            breaks = 0;
        }
    }
}

} // namespace

void readDelimited(std::string_view source, NumberTable& table, Remarks& remarks) {
    constexpr std::size_t usualHeadings = 8;
    const Body body = skipHeadings(source, table, remarks);
    if (body.text.empty())
        return;

    // Where semicolons part the columns, a comma is never a separator too.
    const std::string_view firstRow = trim(body.lines().next()->text, ";");
    const bool headingShowsCommas = remarks.frequencyColumn && contains(body.lastHeading.text, ",") &&
                                    firstRow.find_first_of(cellBreaks) == notFound;
    const bool decimalCommas =
        contains(firstRow, ";") || (!headingShowsCommas && commasMayBeDecimal(body.text));
    checkHeadingIsNoRow(body, decimalCommas, table);
    checkRowsAlign(body, table);
    if (decimalCommas)
        checkCommasAreDecimal(body, table);
    const bool oneList = !decimalCommas && isWrappedList(body, table);
    if (oneList)
        table.note(Note::Kind::oneList);

    LineReader lines = body.lines();
    while (const auto line = lines.next()) {
        readRow(*line, decimalCommas, table);
        if (!oneList)
            table.endRow(line->number);
    }
    table.endRow(body.firstLine);
    table.checkMarksAreDecimal();
    if (body.headings > usualHeadings && body.headings > table.rows() * table.columns())
        throw Error(text('"', table.name(),
                         "\" is mostly words, not taps. Choose another file, or put # before each comment."));
}

} // namespace cauchy
