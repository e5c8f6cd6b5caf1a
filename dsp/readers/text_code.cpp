// Taps written as source code: an array, or an assignment for each tap.

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/number_table.h"

#include <algorithm>

namespace cauchy {

namespace {

/// "b12 = 0.5," or "h[12] = 0.5;".
struct Assignment {
    std::string_view array;
    double index = 0;
    std::string_view value;
};

std::optional<Assignment> parseAssignment(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == notFound)
        return std::nullopt;
    const std::string_view target = trim(line.substr(0, equals), " \t\")]");
    const std::size_t indexAt = target.find_last_not_of("0123456789") + 1;
    const std::string_view array = trim(target.substr(0, indexAt), " ([");
    const std::string_view value = trim(line.substr(equals + 1), " \t,;\"");
    const std::optional<double> index = parseNumber(target.substr(indexAt));
    if (!index || array.empty() || contains(array, " ") || value.empty() ||
        value.find_first_of("[{(") != notFound)
        return std::nullopt;
    return Assignment{array, *index, value};
}

/// The bracket that opens a list of numbers, unlike those in "h[64]" or "Time [s]".
std::size_t findArray(std::string_view source) {
    if (const std::string_view all = trim(source); all.starts_with('[') && all.ends_with(']'))
        return source.find('[');
    for (std::size_t at = source.find_first_of("[{"); at != notFound;
         at = source.find_first_of("[{", at + 1)) {
        const std::size_t before = at == 0 ? notFound : source.find_last_not_of(" \t", at - 1);
        const std::size_t after = source.find_first_not_of(" \t\n", at + 1);
        if ((source[at] == '{' || before == notFound || contains("=(\n", source.substr(before, 1))) &&
            after != notFound && contains("[{+-.0123456789", source.substr(after, 1)))
            return at;
    }
    return notFound;
}

void readCodeAround(std::string_view code, std::size_t firstLine, const NumberTable& table,
                    Remarks& remarks) {
    LineReader lines(code, firstLine);
    while (const auto line = lines.next()) {
        if (!isLetter(line->text.front()) && looksLikeData(line->text))
            failAtLine(table.name(), line->number,
                       excerpt(line->text) + " stands outside the brackets. Move it inside, or remove it.");
        remarks.learnFrom(line->text);
    }
}

/// In MATLAB's "h = [" a line break starts a row. In C, Python and JSON it means nothing.
bool linesAreRows(std::string_view before, std::string_view array) {
    if (!trim(before).ends_with('=') || !array.starts_with('[') || array.find('[', 1) != notFound)
        return false;
    LineReader lines(array.substr(0, array.find(']')));
    while (const auto line = lines.next())
        if (line->text.ends_with(',') || line->text.ends_with("..."))
            return false;
    return true;
}

/// Reads from an opening bracket to its partner, and returns the length of that. Inner brackets hold rows.
std::size_t readBrackets(std::string_view array, std::size_t firstLine, bool breaksEndRows,
                         NumberTable& table) {
    std::size_t lineNumber = firstLine;
    int depth = 0;
    char previous = ' ';
    for (std::size_t at = 0; at < array.size(); ++at) {
        const char c = array[at];
        if (c == '[' || c == '{') {
            if (++depth > 2)
                failAtLine(table.name(), lineNumber,
                           "the brackets nest too deeply. Give one list for each channel.");
        } else if (c == ']' || c == '}') {
            table.endRow(lineNumber);
            if (--depth == 0)
                return at + 1;
        } else if (c == ';' || (c == '\n' && breaksEndRows)) {
            table.endRow(lineNumber);
        } else if (c == ',' && previous == ',') {
            failAtLine(table.name(), lineNumber, "a number is missing between two commas. Correct the line.");
        } else if (!contains(", \t\n", array.substr(at, 1))) {
            std::string_view word = array.substr(at, array.find_first_of("[]{},; \t\n", at) - at);
            at += word.size() - 1;
            // Dots continue a line of MATLAB. Anywhere else, NumPy has left taps out.
            const std::size_t next = array.find_first_not_of(" \t", at + 1);
            if (word.ends_with("...") && next != notFound && array[next] == '\n')
                word.remove_suffix(3);
            if (!word.empty())
                table.add(word, lineNumber);
        }
        lineNumber += c == '\n' ? 1 : 0;
        if (c != ' ' && c != '\t' && c != '\n')
            previous = c;
    }
    failAtLine(table.name(), firstLine,
               "the bracket here is never closed, so the file seems cut short. Copy it again.");
}

} // namespace

bool readAssignments(std::string_view source, NumberTable& table, Remarks& remarks) {
    std::optional<Assignment> previous;
    LineReader lines(source);
    while (const auto line = lines.next()) {
        if (trim(line->text, ",;").empty())
            continue;
        const std::optional<Assignment> assignment = parseAssignment(line->text);
        if (!previous && !assignment) {
            if (looksLikeData(line->text))
                return false;
            remarks.learnFrom(line->text);
            continue;
        }
        if (!assignment)
            failAtLine(table.name(), line->number,
                       excerpt(line->text) + " is not a tap such as \"b0 = 0.5,\". Correct the line.");
        if (previous &&
            (lowerCase(assignment->array) != lowerCase(previous->array) || assignment->index == 0))
            failAtLine(table.name(), line->number,
                       "these are biquad (IIR) coefficients, not the taps of an FIR filter. Export the "
                       "filter as an impulse response, or its settings as text.");
        const bool countsFromOne = !previous && assignment->index == 1 && contains(line->text, "(");
        if (const double expected = previous ? previous->index + 1 : 0;
            assignment->index != expected && !countsFromOne)
            failAtLine(table.name(), line->number,
                       text("tap ", assignment->index, " stands where tap ", expected,
                            " belongs. List every tap, in rising order."));
        table.add(assignment->value, line->number);
        table.endRow(line->number);
        previous = assignment;
    }
    return previous.has_value();
}

bool readArray(std::string_view source, NumberTable& table, Remarks& remarks) {
    const std::size_t start = findArray(source);
    if (start == notFound)
        return false;
    const std::string_view before = source.substr(0, start), array = source.substr(start);
    readCodeAround(before, 1, table, remarks);
    const std::size_t end =
        start + readBrackets(array, lineNumberAt(source, start), linesAreRows(before, array), table);

    const std::string_view after = source.substr(end);
    if (const std::size_t second = findArray(after); second != notFound)
        failAtLine(table.name(), lineNumberAt(source, end + second),
                   "a second array starts here. Keep only the one that holds "
                   "the taps. An IIR filter, which has two, must be exported as an impulse response.");
    if (after.substr(0, after.find('\n')).find_first_of("*/") != notFound)
        failAtLine(table.name(), lineNumberAt(source, end),
                   "the array is scaled by a formula. Export the values that result.");
    readCodeAround(after, lineNumberAt(source, end), table, remarks);
    return true;
}

} // namespace cauchy
