#pragma once

#include "dsp/readers/number_table.h"
#include "dsp/sources/curve/eq_curve.h"

namespace cauchy {

/// Makes a GraphicEQ line of a table with a column of frequencies, where that is plainly a correction:
/// AutoEq's column "equalization", or a lone column of gains about 0 dB. Throws Error for a measurement.
[[nodiscard]] EqCurve curveIn(const NumberTable& table, std::size_t hzColumn, const Remarks& remarks);

} // namespace cauchy
