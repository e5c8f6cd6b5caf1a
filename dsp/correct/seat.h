#pragma once

#include "dsp/correct/curve_db.h"

#include <string>

namespace cauchy {

/// One loudspeaker as it was measured at one place.
struct Seat {
    std::string name; ///< of its file
    CurveDb levels;

    /// Mono, and at most a second round its peak. It is empty if only the levels were measured.
    Audio ir;
    double startSeconds = 0; ///< of its first tap, from the time origin that the speakers at this seat share

    [[nodiscard]] bool hasPhase() const { return ir.frames() > 0; }

    /// The frame at which the direct sound peaks, though a reflection may be stronger.
    [[nodiscard]] std::size_t arrivalFrame() const;
    [[nodiscard]] double arrivalSeconds() const;
};

/// Throws an Error that names it if it is empty, clipped or mostly noise. Less noise gets a warning.
[[nodiscard]] Seat seatOf(std::string name, std::span<const float> taps, double rateHz,
                          std::vector<std::string>& warnings);

/// From a frequency response, whose points rise. Throws Error if it is too short to be a measurement.
[[nodiscard]] Seat seatOf(std::string name, std::span<const ResponsePoint> points, bool hasPhase);

} // namespace cauchy
