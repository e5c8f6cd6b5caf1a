#pragma once

// Measuring a filter's magnitude, to see whether a change to its taps has kept it.

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace cauchy {

/// The magnitudes at size/2 + 1 even steps from 0 Hz to half the rate. There may be up to `size` taps.
[[nodiscard]] std::vector<double> magnitudesOf(std::span<const float> taps, std::size_t size);

/// The response, or only its magnitude, at a few frequencies of any kind.
[[nodiscard]] std::vector<std::complex<double>> responsesAt(std::span<const float> taps,
                                                            std::span<const double> hz, double rateHz);
[[nodiscard]] std::vector<double> magnitudesAt(std::span<const float> taps, std::span<const double> hz,
                                               double rateHz);

/// Whether `actual` is within `toleranceDb` of `wanted` wherever that is within 60 dB of `top`, and differs
/// by less than 80 dB below `top` elsewhere.
[[nodiscard]] bool magnitudesAgree(std::span<const double> actual, std::span<const double> wanted, double top,
                                   double toleranceDb);

} // namespace cauchy
