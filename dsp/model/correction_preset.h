#pragma once

#include "dsp/correct/correction.h"
#include "dsp/model/preset.h"

namespace cauchy {

/// A preset that plays a correction as it was designed: all wet, at its own level, and with the delay of
/// mixed phase reported to the host.
[[nodiscard]] Preset presetOf(Correction correction);

/// The correction that an output filter or a preset begins with, if it does.
[[nodiscard]] const Correction* correctionIn(const Preset& preset);

/// An output filter without that correction: what is left, such as a crossover, or nothing.
[[nodiscard]] std::optional<Preset> withoutCorrection(std::optional<Preset> filter);

/// The correction, played into such a rest. Throws Error if the rest has no slot left, or is shaped.
[[nodiscard]] Preset withCorrection(Correction correction, const std::optional<Preset>& rest);
void checkTakesCorrection(const std::optional<Preset>& rest);

} // namespace cauchy
