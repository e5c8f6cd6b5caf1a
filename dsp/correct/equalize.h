#pragma once

// The half of a correction that is only levels. It is quick enough to follow the mouse.

#include "dsp/correct/correction.h"

namespace cauchy {

/// The curves are shifted so that the target lies on them.
struct Equalization {
    std::vector<CurveDb> seats; ///< smoothed and levelled, without the microphone
    CurveDb mean;
    CurveDb gain;       ///< 0 dB where nothing is corrected
    double shiftDb = 0; ///< what was added to the main seat's measurement

    Band ownRange{};   ///< between the speaker's own roll-offs
    double trimDb = 0; ///< on top of the gain, so that the speakers are equally loud
};

/// One for each speaker of a correction that has passed checkCorrection().
[[nodiscard]] std::vector<Equalization> equalize(const Correction& correction);

/// The one of the settings, or else 80 Hz or what the speakers can reach. 0 without a subwoofer.
[[nodiscard]] double crossoverFor(const Correction& correction, std::span<const Equalization> equalizations);

enum class Place { allSeats, mainSeat };

/// What a speaker will sound like, together with the subwoofers if they add in phase.
[[nodiscard]] CurveDb predictedFor(const Correction& correction, std::span<const Equalization> equalizations,
                                   std::size_t speaker, Place place = Place::allSeats);

/// A seat's levels as an Equalization shows them, but for the shift.
[[nodiscard]] CurveDb smoothedForCorrection(const CurveDb& levels);

} // namespace cauchy
