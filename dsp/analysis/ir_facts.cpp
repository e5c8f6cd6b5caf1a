#include "dsp/analysis/ir_facts.h"

#include "dsp/analysis/loudness.h"
#include "dsp/core/decibels.h"
#include "dsp/kernels/power_spectrum.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace cauchy {

GreatestGain greatestGainOf(const Response& ir) {
    const float peak = findPeak(ir.taps).magnitude;
    if (peak == 0)
        return {silenceDb, 0};
    // With eight bins to a tap, a top between two bins is missed by less than 0.1 dB. A long IR gets fewer,
    // since it has died away long before its end.
    const std::size_t whole = std::bit_ceil(ir.taps.frames());
    const std::size_t leastSize = ir.wiring.paths.size() <= 64 ? 1 << 16 : 1 << 12;
    const std::size_t size = std::max(whole, std::clamp<std::size_t>(8 * whole, leastSize, 1 << 20));
    PowerSpectrum transform(size);
    std::vector<float> padded(size), power(size / 2 + 1), gains;

    GreatestGain greatest{silenceDb, 0};
    for (std::size_t output = 0; output < ir.wiring.outputs.size(); ++output) {
        gains.assign(power.size(), 0);
        for (std::size_t path = 0; path < ir.wiring.paths.size(); ++path) {
            if (ir.wiring.paths[path].output != output)
                continue;
            // A peak of 1 keeps the powers within the range of a float.
            std::ranges::transform(ir.taps.channels[path], padded.begin(),
                                   [=](float tap) { return tap / peak; });
            transform.compute(padded, power);
            for (std::size_t bin = 0; bin < power.size(); ++bin)
                gains[bin] += std::sqrt(power[bin]);
        }
        const auto top = std::ranges::max_element(gains);
        if (const double db = gainToDb(double{*top} * peak); db > greatest.db)
            greatest = {db, static_cast<double>(top - gains.begin()) * ir.taps.rateHz /
                                static_cast<double>(size)};
    }
    return greatest;
}

IrFacts factsOf(const Response& ir) {
    const Peak peak = findPeak(ir.taps);
    return {.lengthSeconds = ir.taps.seconds(),
            .peakFrame = peak.frame,
            .peakDelaySeconds = static_cast<double>(peak.frame) / ir.taps.rateHz,
            .peakDb = gainToDb(peak.magnitude),
            .gainDb = peak.magnitude > 0 ? gainToDb(1 / normalizingGain(ir)) : silenceDb,
            .greatestGain = greatestGainOf(ir),
            .decay = decayTime(ir.taps)};
}

} // namespace cauchy
