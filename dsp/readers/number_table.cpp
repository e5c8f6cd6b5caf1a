#include "dsp/readers/number_table.h"

#include "dsp/core/audio.h"
#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace cauchy {

namespace {

bool isNotFinite(std::string_view word) {
    return isOneOf(lowerCase(trim(word, "+-")), "nan", "nan(ind)", "inf", "infinity", "∞");
}

} // namespace

void NumberTable::add(std::string_view word, std::size_t lineNumber) {
    const bool hasSuffix = word.ends_with('f') || word.ends_with('F');
    const std::optional<double> value = parseNumber(word.substr(0, word.size() - (hasSuffix ? 1 : 0)));
    if (value ? std::abs(*value) > std::numeric_limits<float>::max() : isNotFinite(word))
        failAtLine(name_, lineNumber, excerpt(word) + " is not finite. Design or export the filter again.");
    if (!value)
        failAtLine(name_, lineNumber,
                   excerpt(word) +
                       " is not a number. Correct the line, or put # before it if it is a comment.");
    if (values_.size() - rows() * columns_ >= maxIrFrames || rows() >= maxIrFrames)
        failAtLine(name_, lineNumber,
                   text("the filter is too long: the limit is ", maxIrFrames, " frames. Shorten it."));
    values_.push_back(*value);
    wholeNumbers_ += std::ranges::all_of(word, [](char c) { return isDigit(c) || c == '-'; }) ? 1U : 0U;
    if (!anySureDecimal_)
        noteMark(word, *value, lineNumber);
}

void NumberTable::noteMark(std::string_view word, double value, std::size_t lineNumber) {
    anyLarge_ = anyLarge_ || std::abs(value) >= 10;
    const std::size_t mark = word.find_first_of(".,");
    if (mark == std::string_view::npos)
        return;
    anySureDecimal_ =
        mark + 4 != word.size() || !isDigit(word.back()) || std::abs(value) < 1 || std::abs(value) >= 1000;
    if (firstMarked_.empty()) {
        firstMarked_ = word;
        firstMarkedLine_ = lineNumber;
    }
}

void NumberTable::checkMarksAreDecimal() const {
    if (!firstMarked_.empty() && !anySureDecimal_ && anyLarge_)
        failAtLine(name_, firstMarkedLine_,
                   excerpt(firstMarked_) + " may have decimals or thousands. Write whole numbers without "
                                           "a mark, or give decimals a fourth digit.");
}

void NumberTable::endRow(std::size_t lineNumber) {
    const std::size_t count = values_.size() - rows() * columns_;
    if (count == 0)
        return;
    if (rows() > 0 && count != columns_)
        failAtLine(name_, lineNumber,
                   text("this row has ", count, count == 1 ? " number" : " numbers", ", and the one on line ",
                        lineOf(0), " has ", columns_, ". Give every row one number for each channel."));
    columns_ = count;
    lineNumbers_.push_back(lineNumber);
}

bool NumberTable::firstRowMayNumberColumns() const {
    if (rows() < 2 || columns_ < 2 || (values_[0] != 0 && values_[0] != 1))
        return false;
    for (std::size_t column = 1; column < columns_; ++column)
        if (values_[column] != values_[column - 1] + 1)
            return false;
    // pandas gives every float a point, so there the heading alone has none.
    const auto isSmall = [](double value) { return std::abs(value) <= 1; };
    return wholeNumbers_ == columns_ ||
           (values_[columns_ - 1] > 1 && std::ranges::all_of(std::span(values_).subspan(columns_), isSmall));
}

void NumberTable::dropFirstRow() {
    values_.erase(values_.begin(), values_.begin() + static_cast<std::ptrdiff_t>(columns_));
    lineNumbers_.erase(lineNumbers_.begin());
}

void NumberTable::pairRows(bool alternate) {
    if (rows() % 2 != 0)
        failAtLine(name_, lineNumbers_.back(),
                   "the right channel is not as long as the left. Export it again.");
    std::vector<double> values;
    std::vector<std::size_t> lineNumbers;
    for (std::size_t frame = 0; frame < rows() / 2; ++frame) {
        const std::size_t left = alternate ? 2 * frame : frame, right = left + (alternate ? 1 : rows() / 2);
        for (std::size_t column = 0; column < columns_; ++column)
            values.push_back(at(left, column));
        values.push_back(at(right, columns_ - 1));
        lineNumbers.push_back(lineOf(left));
    }
    values_ = std::move(values);
    lineNumbers_ = std::move(lineNumbers);
    ++columns_;
}

bool looksLikeData(std::string_view line) {
    const std::vector<std::string_view> words = split(line.substr(0, 200), " \t,;|\"");
    if (words.empty())
        return false;
    const std::string_view first = words.front();
    if (isNotFinite(first) || first.starts_with('#') ||
        isOneOf(lowerCase(first), "na", "n/a", "null", "none"))
        return true;

    const std::string_view cells = trim(line, " \t,;|\"");
    if (parseNumber(trim(cells.substr(0, cells.find_first_of("\t,;|")), " \"")))
        return true;

    // "1024 taps" and "48kHz low-pass" are titles. "0.5x" and "0.5 oops" are damaged taps.
    const auto isTextual = [](char c) { return isLetter(c) || (c & 0x80) != 0; };
    const bool hasWord = std::search_n(line.begin(), line.end(), 3, true,
                                       [&](char c, bool) { return isTextual(c); }) != line.end();
    const std::string_view digits = first.substr(0, first.find_first_not_of("+-.0123456789"));
    if (std::any_of(digits.begin(), digits.end(), isDigit))
        return !hasWord || trim(digits, "+-").starts_with("0.") ||
               std::any_of(words.begin(), words.end(), isNotFinite);
    const auto isFraction = [](std::string_view word) { return contains(word, ".") && isDigit(word.back()); };
    return !hasWord && std::any_of(words.begin(), words.end(), isFraction);
}

} // namespace cauchy
