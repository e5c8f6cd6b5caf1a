#pragma once

// The second step in reading coefficient text: finding the numbers, and the rows that they stand in.

#include "dsp/core/note.h"
#include "dsp/readers/text_comments.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// Rows of numbers, all equally long. Errors name the file and the line.
class NumberTable {
public:
    explicit NumberTable(std::string_view fileName) : name_(fileName) {}

    /// Adds to the current row. A number may end in the f of C.
    void add(std::string_view word, std::size_t lineNumber);
    void endRow(std::size_t lineNumber);

    /// Whether the first row is 0, 1, ... or 1, 2, ..., and unlike the rows below it.
    [[nodiscard]] bool firstRowMayNumberColumns() const;
    void dropFirstRow();

    /// Of a table whose rows are those of a left and a right channel, in turn or in halves, makes one with a
    /// row for each frame. The last column holds the samples.
    void pairRows(bool alternate);

    /// Throws if numbers such as "29,490" and "512" may all be whole ones with their thousands marked off.
    void checkMarksAreDecimal() const;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::size_t rows() const { return lineNumbers_.size(); }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    [[nodiscard]] double at(std::size_t row, std::size_t column) const {
        return values_[row * columns_ + column];
    }
    [[nodiscard]] std::size_t lineOf(std::size_t row) const { return lineNumbers_[row]; }

    /// Notes what was assumed. The file's name is the first fact.
    template <typename... Facts>
    void note(Note::Kind kind, const Facts&... facts) {
        notes.emplace_back(kind, name_, facts...);
    }

    Notes notes;

private:
    void noteMark(std::string_view word, double value, std::size_t lineNumber);

    std::string name_;
    std::vector<double> values_;
    std::vector<std::size_t> lineNumbers_;
    std::size_t columns_ = 0;

    std::size_t wholeNumbers_ = 0; ///< written without a mark or an exponent
    std::string firstMarked_;
    std::size_t firstMarkedLine_ = 0;
    bool anySureDecimal_ = false;
    bool anyLarge_ = false;
};

/// Whether a line starts like a number, or like a missing one, and so cannot be a title or a heading.
[[nodiscard]] bool looksLikeData(std::string_view line);

/// Each reads one form of text whose comments are blanked out, and adds what its headings tell to `remarks`.
/// The first two return false if the text is not of their form.
[[nodiscard]] bool readAssignments(std::string_view source, NumberTable& table, Remarks& remarks); // b0 = 1,
[[nodiscard]] bool readArray(std::string_view source, NumberTable& table, Remarks& remarks);       // {1, 2}
void readDelimited(std::string_view source, NumberTable& table, Remarks& remarks);                 // 1;2

} // namespace cauchy
