#pragma once

// What the commands that have no sound to play share: `export` and `info`.

#include "dsp/response/response.h"
#include "standalone/commands/command.h"

namespace cauchy {

/// --input-channels: the sound that an IR is meant for, which decides how many loudspeakers a SOFA file
/// plays.
[[nodiscard]] Option inputChannelsOption(Speakers& target);

/// "L" or "3" for a filter on each channel, "LR" in true stereo, and else such as "L-3". Empty for mono.
[[nodiscard]] std::string nameOfPath(const Wiring& wiring, std::size_t path);

} // namespace cauchy
