#pragma once

#include "dsp/core/audio.h"

namespace cauchy {

struct BandDecay {
    double crossoverHz;
    double factor;
};

/// changeDecay() for what lies below one crossover and for what lies above a higher one. Each octave is
/// measured by itself, since a room's octaves do not fall alike. With both factors at 1, no bit changes.
void changeDecayByBand(Audio& ir, BandDecay low, BandDecay high);

} // namespace cauchy
