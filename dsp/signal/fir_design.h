#pragma once

#include "dsp/core/audio.h"

#include <functional>

namespace cauchy {

enum class Phase { minimum, linear };

/// A filter whose magnitude follows `gain`, a factor for each frequency from 0 to half the rate.
///
/// It is about as short as it can be while it stays within `toleranceDb` of the curve from 20 Hz to 20 kHz
/// (or 95 % of half the rate), wherever the curve is within 60 dB of its top in that band. Where the curve
/// is lower, it is followed to 80 dB below the top. A linear-phase filter has an odd length, is
/// symmetric, and peaks at its centre.
///
/// Throws Error for a curve that is silent or not finite, or too sharp for a filter of a few seconds.
[[nodiscard]] Channel designFir(const std::function<double(double hz)>& gain, double rateHz, Phase phase,
                                double toleranceDb);

struct ClosestFir {
    /// The greatest error, where the curve is within 60 dB of its top. 0 if the tolerance is kept.
    struct Miss {
        double db = 0;
        double hz = 0;
    };

    Channel taps;
    Miss miss;
};

/// As designFir(), but a curve that is too sharp gets a filter of two seconds.
[[nodiscard]] ClosestFir designClosestFir(const std::function<double(double hz)>& gain, double rateHz,
                                          Phase phase, double toleranceDb);

} // namespace cauchy
