#pragma once

#include "dsp/core/audio.h"

#include <optional>

namespace cauchy {

/// The part of the decay that was measured: from -5 dB to -25 dB, or to -35 dB.
enum class DecayBasis { t20, t30 };

struct DecayTime {
    /// The time that a fall of 60 dB would take.
    double seconds = 0;
    DecayBasis basis = DecayBasis::t30;
};

/// The decay time of all channels together, by backward integration from where the decay meets the noise.
/// It is T30 if the IR has 45 dB of range for it, T20 with 35 dB, and otherwise none. Only what can be
/// heard counts: up to 20 kHz.
[[nodiscard]] std::optional<DecayTime> decayTime(const Audio& ir);

struct OctaveDecay {
    /// The band's customary name: 63, 125, 250 and so on, up to 8000.
    double centreHz = 0;
    /// None also where the decay is too quick to tell from that of the band's own filter.
    std::optional<DecayTime> time;
};

/// The decay time in each octave that the IR's rate holds.
[[nodiscard]] std::vector<OctaveDecay> octaveDecayTimes(const Audio& ir);

/// Where a decay sinks into the noise of its recording. With no noise, that is near its end.
struct NoiseFloor {
    std::size_t frame = 0;
    /// How fast the level falls just before that: a positive number.
    double fallDbPerSecond = 0;
};

/// None for an IR that does not decay, or is only a few taps long.
[[nodiscard]] std::optional<NoiseFloor> findNoiseFloor(const Audio& ir);

} // namespace cauchy
