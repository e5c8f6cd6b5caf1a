#pragma once

// The first step in reading coefficient text: parting the numbers from what is said about them.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// What comments and headings tell.
struct Remarks {
    std::optional<double> rateHz;
    std::optional<double> length; ///< the count of taps that REW states
    double scale = 1;             ///< undoes REW's normalization
    bool isRew = false;
    std::optional<std::size_t> frequencyColumn;
    bool namesAxisColumn = false; ///< an index or a time
    bool namesRightFirst = false;
    bool namesKilohertz = false;
    bool namesDecibels = false;           ///< as the unit of the numbers
    bool namesMeasurement = false;        ///< of a frequency response
    bool namesMicrophone = false;         ///< as its makers head a calibration
    std::vector<std::string> columnNames; ///< of a frequency response: their letters alone

    /// How the channels lie, where Audacity's heading says that they are not in columns.
    enum class Order { unstated, alternateLines, leftThenRight, rows };
    Order order = Order::unstated;

    /// Takes in a comment or a heading.
    void learnFrom(std::string_view remark);
    void learnColumns(std::string_view heading);
};

/// Overwrites the comments and REW's header with spaces, so that every line keeps its number.
[[nodiscard]] Remarks blankOutComments(std::string_view name, std::string& text);

} // namespace cauchy
