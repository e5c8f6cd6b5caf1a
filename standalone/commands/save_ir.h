#pragma once

// Writing an impulse response, as a sound file or as taps for other convolvers.

#include "dsp/response/response.h"
#include "standalone/commands/output.h"

namespace cauchy {

/// OUT and --format.
[[nodiscard]] Options irOutputOptions(OutputOptions& target, std::string_view what);

/// Says what it wrote, and how to load it again.
void saveIr(const OutputOptions& output, Response ir);

} // namespace cauchy
