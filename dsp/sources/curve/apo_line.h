#pragma once

// The lines of Equalizer APO's language, which EQ curves and whole setups share.

#include "dsp/sources/curve/eq_curve.h"

namespace cauchy {

/// The first line of REW's export. Free text follows it, up to the first command.
inline constexpr std::string_view rewTitle = "Filter Settings file";

/// A line of the form "Name 3: parameters".
struct ApoLine {
    explicit ApoLine(std::string_view line);

    std::string name; ///< the first word, in lower case
    bool hasColon = false;
    bool isBare = false;         ///< only a number, if that, stands between the name and the colon
    std::string_view parameters; ///< up to a comment

    [[nodiscard]] std::string firstParameter() const; ///< in lower case
    [[nodiscard]] bool belongsToApo() const;
};

[[nodiscard]] bool isEqCommand(std::string_view name);

/// What a Preamp, Filter or GraphicEQ line does. Throws Error.
[[nodiscard]] EqChannel parseEqCommand(const ApoLine& line);

/// Throws Error beyond maxEqFilters.
void append(EqChannel& channel, const EqChannel& more);

} // namespace cauchy
