#pragma once

// What `capture` and `deconvolve` do with a measurement.

#include "dsp/measure/deconvolve.h"
#include "standalone/commands/output.h"

namespace cauchy {

struct MeasurementOutput {
    OutputOptions output;
    std::filesystem::path microphone;
    bool keepsDelay = false;
};

[[nodiscard]] Option microphoneOption(std::filesystem::path& target);

/// Several go to files that have a number after OUT's name. All appear, or none.
void saveMeasurements(const MeasurementOutput& options, std::vector<Measurement> measurements);

} // namespace cauchy
