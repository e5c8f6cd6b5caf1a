#pragma once

// Loudspeakers in a rectangular room, by the method of images, and a yardstick for how flat they sound. It
// shares no code with the product.

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace cauchy::test {

inline constexpr double roomRateHz = 48000;

using Position = std::array<double, 3>; ///< in metres, within 5.3 by 4.1 by 2.6

inline constexpr Position leftSpeaker{0.7, 1.1, 1.1}, rightSpeaker{0.9, 3.0, 1.1},
    cornerSubwoofer{0.4, 0.5, 0.3};

/// Nine places on a sofa. The first is its middle.
[[nodiscard]] Position seatOnSofa(std::size_t seat);

struct SimulatedSpeaker {
    Position position = leftSpeaker;
    double rollOffHz = 50;     ///< Butterworth, of the fourth order
    double crossoverHz = 2000; ///< Linkwitz-Riley, of the fourth order; 0 for none
    double topHz = 0;          ///< for a subwoofer
    double colourDb = 5;       ///< of a bump at 700 Hz, and a dip at 3 kHz
    double reflection = 0.7;   ///< of each wall

    /// Half a second, from the moment at which the speaker is driven.
    [[nodiscard]] std::vector<float> heardAt(const Position& seat) const;
};

/// A peak or a dip of the analogue kind, by the bilinear transform.
void applyBell(std::span<float> samples, double hz, double q, double gainDb);

[[nodiscard]] std::vector<float> convolved(std::span<const float> a, std::span<const float> b);

/// The mean power over so much of an octave round each twenty-fourth of an octave from `lowHz` to `highHz`.
[[nodiscard]] std::vector<double> bandLevelsDb(std::span<const float> taps, double lowHz, double highHz,
                                               double octaves = 1.0 / 6, double rateHz = roomRateHz);

[[nodiscard]] double meanOf(std::span<const double> values);

/// The RMS distance from their own mean.
[[nodiscard]] double spreadOf(std::span<const double> values);

/// How far from flat each of the `judged` seats is through the plain inverse of the `designed` seats'
/// levelled mean power, which boosts by at most 6 dB. All are bandLevelsDb().
[[nodiscard]] std::vector<double> spreadsAfterPlainInverse(std::span<const std::vector<double>> designed,
                                                           std::span<const std::vector<double>> judged);

} // namespace cauchy::test
