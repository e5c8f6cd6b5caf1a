#include "dsp/analysis/crossover.h"

#include "dsp/analysis/windowed_spectrum.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

using std::size_t;

/// An output's gain in each half of an octave from 20 Hz up, in decibels from its strongest.
using Bands = std::vector<double>;

/// None for an output that is silent.
Bands bandsOf(const Response& ir, size_t output, WindowedSpectrum& transform, float scale) {
    const size_t window = transform.windowFrames(), hop = window / 2;
    std::vector<float> power(transform.bins());
    for (size_t path = 0; path < ir.wiring.paths.size(); ++path) {
        if (ir.wiring.paths[path].output != output)
            continue;
        Channel padded(hop + ir.taps.frames() + window);
        std::ranges::transform(ir.taps.channels[path], &padded[hop],
                               [scale](float tap) { return tap * scale; });
        for (size_t start = 0; start + window < padded.size(); start += hop)
            transform.addTo(power, std::span(padded).subspan(start, window), 1);
    }

    Bands bands;
    const auto binAt = [&](double hz) { return framesIn(hz / ir.taps.rateHz, static_cast<double>(window)); };
    for (int band = 0; band < 20; ++band) {
        const double lowHz = 20 * std::exp2(band / 2.0);
        const size_t first = binAt(lowHz), end = std::max(first + 1, binAt(std::numbers::sqrt2 * lowHz));
        if (end < power.size())
            bands.push_back(std::reduce(&power[first], &power[end], 0.0) / static_cast<double>(end - first));
    }
    const double strongest = std::ranges::max(bands);
    if (strongest == 0)
        return {};
    for (double& band : bands)
        band = 10 * std::log10(band / strongest + 1e-12);
    return bands;
}

/// How far `other` falls, at most, in a band where `one` is strong.
double lackDb(const Bands& one, const Bands& other) {
    constexpr double strongDb = -6;
    double lack = 0;
    for (size_t band = 0; band < one.size(); ++band)
        if (one[band] > strongDb)
            lack = std::max(lack, -other[band]);
    return lack;
}

} // namespace

bool isCrossover(const Response& ir) {
    const float peak = findPeak(ir.taps).magnitude;
    if (ir.wiring.outputsInUse() < 2 || !std::isnormal(peak))
        return false;
    WindowedSpectrum transform(std::bit_ceil(framesIn(0.15, std::max(ir.taps.rateHz, minRateHz))), 1);
    std::vector<Bands> outputs;
    for (size_t output = 0; output < ir.wiring.outputs.size(); ++output)
        if (Bands bands = bandsOf(ir, output, transform, 1 / peak); !bands.empty())
            outputs.push_back(std::move(bands));

    // A subwoofer's partner loses less, since the spectrum ends two octaves under their crossover.
    for (const Bands& one : outputs)
        for (const Bands& other : outputs)
            if (lackDb(one, other) > 25 && lackDb(other, one) > 15)
                return true;
    return false;
}

} // namespace cauchy
