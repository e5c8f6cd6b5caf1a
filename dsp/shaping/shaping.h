#pragma once

#include "dsp/core/audio.h"

#include <cmath>

namespace cauchy {

/// What the user does to an IR. The defaults do nothing, and a value out of range counts as the nearest
/// one within it.
struct Shaping {
    /// The part that is kept, in percent of the original's length. A cut edge gets a short fade.
    /// If the start is at or past the end, a millisecond from the start is kept.
    double startPercent = 0;
    double endPercent = 100;
    /// Fades at the two ends of the part that is kept, before any stretch or reversal.
    double fadeInMs = 0;
    double fadeOutMs = 0;
    /// Drops what comes before the first sound within 60 dB of the peak.
    bool trimSilence = false;
    /// The new decay time, 25 to 200 % of the old. A longer decay does not raise the noise floor.
    double decayPercent = 100;
    /// 50 to 200 %. Like a change of tape speed, it moves the resonances too.
    double stretchPercent = 100;
    bool reverse = false;
    /// Keeps each path's magnitude, and moves its energy as early as it can be.
    bool minimumPhase = false;
    /// As decayPercent, and on top of it, below and above the two crossovers.
    double lowDecayPercent = 100;
    double highDecayPercent = 100;
    double lowCrossoverHz = 250;
    double highCrossoverHz = 4000;

    bool operator==(const Shaping&) const = default;
};

/// Pre-Delay, Low Cut, High Cut and Width. They work on the wet sound as it plays, and so need no new taps.
/// The defaults do nothing, and the values are within their parameters' ranges.
struct ToneControls {
    static constexpr double maxPreDelayMs = 1000;

    double preDelayMs = 0;
    /// Butterworth filters of 12 dB per octave. 0 is off.
    double lowCutHz = 0;
    double highCutHz = 0;
    /// The side level of each left and right pair of outputs, 0 to 200 %.
    double widthPercent = 100;

    [[nodiscard]] std::size_t preDelayFrames(double rateHz) const noexcept {
        return static_cast<std::size_t>(std::llround(preDelayMs / 1000 * rateHz));
    }

    bool operator==(const ToneControls&) const = default;
};

} // namespace cauchy
