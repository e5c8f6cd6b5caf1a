#pragma once

// Synthesized reverbs, with no direct sound and as loud out as in. docs/recipes.md explains the values.
// Presets hold only these values, so a change to how they sound changes people's saved work.

#include "dsp/core/audio.h"

#include <cstdint>

namespace cauchy {

struct Reverb {
    double decaySeconds;
    double bassDecayPercent;
    double trebleDecayPercent;
    double highCutHz;
    std::uint32_t seed;
};

/// True stereo.
[[nodiscard]] Audio synthesizeRoom(const Reverb& reverb, double sizeMetres, double earlyLevelDb,
                                   double rateHz);

/// True stereo.
[[nodiscard]] Audio synthesizePlate(const Reverb& reverb, double rateHz);

/// Stereo.
[[nodiscard]] Audio synthesizeSpring(const Reverb& reverb, double echoMs, double dispersionPercent,
                                     double rateHz);

} // namespace cauchy
