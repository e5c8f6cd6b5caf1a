#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace cauchy {

/// One `Filter:` line of an EQ curve, with the meaning that Equalizer APO or REW gives it.
struct EqFilter {
    enum class Type {
        peak,
        lowShelf,
        highShelf,
        lowPass,
        highPass,
        bandPass,
        notch,
        allPass,
        firstOrderLowPass,
        firstOrderHighPass,
        firstOrderAllPass,
        linkwitzTransform,
        coefficients,
    };

    Type type = Type::peak;
    double hz = 0; ///< the centre, also for a shelf that the text gave by its corner
    double gainDb = 0;
    double q = 0;
    double octaves = 0; ///< if not 0, the bandwidth that stands in for `q`

    /// Of a Linkwitz transform.
    double targetHz = 0;
    double targetQ = 0;

    /// Of an IIR filter: b0 to bN, then a0 to aN.
    std::vector<double> coefficients;
    [[nodiscard]] std::span<const double> numerator() const {
        return std::span(coefficients).first(coefficients.size() / 2);
    }
    [[nodiscard]] std::span<const double> denominator() const {
        return std::span(coefficients).last(coefficients.size() / 2);
    }

    bool operator==(const EqFilter&) const = default;
};

/// Reads what follows "ON", such as "PK Fc 105 Hz Gain -3.1 dB Q 0.70". An unused slot gives nothing. Throws
/// Error.
[[nodiscard]] std::optional<EqFilter> parseEqFilter(std::string_view parameters);

/// Whether a filter that is given by its coefficients dies away.
[[nodiscard]] bool isStable(const EqFilter& filter);

/// Reads a level such as "-6.2 dB". Throws Error.
[[nodiscard]] double parseEqGainDb(std::string_view level);

} // namespace cauchy
