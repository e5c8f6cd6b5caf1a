#pragma once

// Synthesized filters. docs/recipes.md explains the values.
// Presets hold only these values, so a change to how they sound changes people's saved work.

#include "dsp/core/audio.h"

#include <cstdint>

namespace cauchy {

/// Mono and minimum-phase, as loud out as in.
[[nodiscard]] Audio synthesizeCabinet(double resonanceHz, double presenceDb, double highCutHz,
                                      std::uint32_t seed, double rateHz);
[[nodiscard]] Audio synthesizeTelephone(double lowCutHz, double highCutHz, double rateHz);

/// True stereo. A centred sound passes unchanged.
[[nodiscard]] Audio synthesizeCrossfeed(double delayMs, double levelDb, double cutoffHz, double rateHz);

enum class Pass { low, high };

/// Mono and linear-phase.
[[nodiscard]] Audio synthesizePass(Pass pass, double cutoffHz, double transitionOctaves, double rateHz);

} // namespace cauchy
