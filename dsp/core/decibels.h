#pragma once

#include <algorithm>
#include <cmath>

namespace cauchy {

/// What silence reads, so that a level is always a finite number.
inline constexpr double silenceDb = -300;

[[nodiscard]] inline double dbToGain(double db) noexcept {
    return std::pow(10.0, db / 20);
}

[[nodiscard]] inline double powerToDb(double power) noexcept {
    return power > 0 ? std::max(10 * std::log10(power), silenceDb) : silenceDb;
}

[[nodiscard]] inline double gainToDb(double gain) noexcept {
    return powerToDb(gain * gain);
}

} // namespace cauchy
