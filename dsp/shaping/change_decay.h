#pragma once

#include "dsp/core/audio.h"

namespace cauchy {

/// Multiplies an IR's decay time by `factor`, keeping its pitch and the timing of its reflections.
///
/// A longer decay would lift the noise and run into the end of the recording, so the tail is dropped before
/// it meets either and is continued with grains of its last clean part. Ultrasound, which may be all noise,
/// is removed too. What does not decay cannot be made to decay more slowly, and is left as it is.
void changeDecay(Audio& ir, double factor);

} // namespace cauchy
