#include "dsp/analysis/spectrogram.h"

#include "dsp/analysis/columns.h"
#include "dsp/analysis/windowed_spectrum.h"
#include "dsp/core/decibels.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

/// Fills `part` with the taps round `centre`, times `gain`, and with zeros beyond the IR's ends.
void copyAround(const Channel& taps, std::size_t centre, double gain, std::span<float> part) {
    const std::size_t half = part.size() / 2;
    for (std::size_t i = 0; i < part.size(); ++i) {
        const bool inside = centre + i >= half && centre + i - half < taps.size();
        part[i] = inside ? static_cast<float>(taps[centre + i - half] * gain) : 0;
    }
}

} // namespace

std::vector<std::vector<float>> spectrogramOf(const Audio& ir, std::size_t slices,
                                              const FrequencyAxis& frequencies) {
    const std::size_t longestWindow = framesIn(2048 / 48000.0, ir.rateHz);
    WindowedSpectrum spectrum(std::max<std::size_t>(64, std::min(ir.frames() / 8, longestWindow)));
    const float peak = findPeak(ir).magnitude;
    const double gain = peak > 0 ? 1 / double{peak} : 0;
    const double sliceFrames = static_cast<double>(ir.frames()) / static_cast<double>(slices);

    std::vector<std::vector<float>> picture;
    std::vector<float> part(spectrum.windowFrames());
    float loudest = 0;
    for (std::size_t slice = 0; slice < slices; ++slice) {
        // A long slice takes several windows, a third of their length apart, so that no echo is missed.
        const auto windows = static_cast<int>(std::ceil(3 * sliceFrames / static_cast<double>(part.size())));
        std::vector<float> power(spectrum.bins());
        for (int window = 0; window < windows; ++window) {
            const double centre = (static_cast<double>(slice) + (window + 0.5) / windows) * sliceFrames;
            for (const Channel& taps : ir.channels) {
                copyAround(taps, static_cast<std::size_t>(centre), gain, part);
                spectrum.addTo(power, part, 1);
            }
        }
        for (const float cell : picture.emplace_back(meanPerColumn({power, ir.rateHz}, frequencies)))
            loudest = std::max(loudest, cell);
    }
    for (std::vector<float>& slice : picture)
        for (float& cell : slice)
            cell = static_cast<float>(cell > 0 ? powerToDb(cell / loudest) : silenceDb);
    return picture;
}

} // namespace cauchy
