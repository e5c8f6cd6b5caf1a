#pragma once

#include "dsp/correct/seat.h"

#include <memory>

namespace cauchy {

struct Loudspeaker {
    bool isSubwoofer = false;
    std::vector<Seat> seats; ///< the first is the main one, at which levels and delays are matched

    [[nodiscard]] bool hasPhase() const;
};

/// In the order of the outputs that drive them.
using Loudspeakers = std::vector<Loudspeaker>;

/// Level up to 50 Hz, and then falling by 0.7 dB an octave, as a good loudspeaker does in a room.
[[nodiscard]] CurveDb roomTarget();
[[nodiscard]] CurveDb flatCurve();

struct CorrectionSettings {
    static constexpr double greatestBoostDb = 24;
    static constexpr Band crossoverRange{40, 250};

    CurveDb target = roomTarget();    ///< only its shape counts
    CurveDb microphone = flatCurve(); ///< its own response
    Band range{20, 20000};
    double maxBoostDb = 6;
    double crossoverHz = 0; ///< 0 leaves it to the speakers' roll-off
    bool isMixedPhase = false;

    /// For a comparison, a plain gain of equal loudness takes the place of the equalization. The crossover
    /// and the delays stay.
    bool isOn = true;
};

/// Measurements, and what is wanted of them. It can be designed at any rate.
struct Correction {
    std::string name;
    std::shared_ptr<const Loudspeakers> speakers;
    CorrectionSettings settings;
};

/// Throws Error, with the names of the files, unless a filter can be designed.
void checkCorrection(const Correction& correction);

/// Whether it has no treble.
[[nodiscard]] bool soundsLikeSubwoofer(const Loudspeaker& speaker);

/// "Left", "Speaker 3", "Subwoofer 2".
[[nodiscard]] std::string nameOfSpeaker(const Loudspeakers& speakers, std::size_t index);

} // namespace cauchy
