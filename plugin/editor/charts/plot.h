#pragma once

#include "dsp/correct/correction.h"
#include "dsp/response/response.h"

#include <filesystem>
#include <string>

namespace cauchy {

/// Draws an IR's waveform, frequency response, spectrogram and any matrix to a PNG file, atomically. It
/// needs no display. Call it from the main thread. Throws Error.
void writePlot(const Response& ir, const std::string& title, const std::filesystem::path& png);

/// The same for a correction: each speaker's seats, their mean, the target and the prediction.
void writePlot(const Correction& correction, const std::filesystem::path& png);

} // namespace cauchy
