#pragma once

#include "dsp/readers/ir_file.h"
#include "dsp/readers/number_table.h"

#include <cstddef>
#include <string_view>

namespace cauchy {

inline constexpr std::size_t maxTextBytes = std::size_t{64} << 20;

/// Reads numbers in text of any encoding: a table, an array in source code, or miniDSP's "b0 = 1," lines.
/// They are taps, or a curve if the first column is a frequency. Throws an Error that names the line at
/// fault, and refuses biquads and measurements.
[[nodiscard]] std::unique_ptr<IrSource> parseNumberText(std::string_view name, std::string_view bytes);

struct NumberText {
    NumberTable table;
    Remarks remarks;
    std::optional<std::size_t> frequencyColumn; ///< if it is a frequency response
};

/// The first half of that, which does not yet ask what the numbers are for.
[[nodiscard]] NumberText readNumbers(std::string_view name, std::string_view bytes);

/// The rate is left at 0 unless the text tells it.
[[nodiscard]] Recording tapsIn(NumberTable& table, Remarks remarks);

} // namespace cauchy
