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

/// An output filter with this correction in front, in the place of any that it had. Its gain and all its
/// other controls stay. Both throw Error if it has no slot left, or is shaped.
[[nodiscard]] Preset withCorrection(Correction correction, const std::optional<Preset>& filter);
void checkTakesCorrection(const std::optional<Preset>& filter);

} // namespace cauchy
