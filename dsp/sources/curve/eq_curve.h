#pragma once

#include "dsp/sources/curve/eq_filter.h"
#include "dsp/sources/ir_source.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

inline constexpr std::size_t maxEqBytes = std::size_t{1} << 20;
inline constexpr std::size_t maxEqFilters = 256; ///< on one channel; a GraphicEQ line counts as one

struct EqPoint {
    double hz = 0;
    double gainDb = 0;

    bool operator==(const EqPoint&) const = default;
};

/// All that a curve does to one channel. The parts multiply.
struct EqChannel {
    double preampDb = 0;
    std::vector<EqFilter> filters;
    std::vector<std::vector<EqPoint>> graphs; ///< one for each GraphicEQ line, in rising frequency

    bool operator==(const EqChannel&) const = default;
};

/// An equalizer setting in the text form of Equalizer APO, AutoEq and REW. designEq() makes it a filter.
struct EqCurve {
    std::string name;
    std::string text;                ///< the source in UTF-8: what a preset keeps
    std::vector<EqChannel> channels; ///< one, or left and right if they differ
    Notes notes;

    bool operator==(const EqCurve&) const = default;
};

/// Whether decoded text is meant as an EQ curve, right or wrong.
[[nodiscard]] bool isEqCurve(std::string_view text);

/// Takes text in any encoding. Throws an Error that names the first line that is wrong or not supported.
[[nodiscard]] EqCurve parseEqCurve(std::string_view name, std::string_view bytes);

/// One curve from a curve for each side.
[[nodiscard]] EqCurve joinEqCurves(std::string_view name, const EqCurve& left, const EqCurve& right);

extern const SourceKind curveKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(EqCurve curve);

} // namespace cauchy
