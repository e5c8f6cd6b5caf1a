#include "dsp/sources/recipe/filters.h"

#include "dsp/analysis/loudness.h"
#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/fir_design.h"
#include "dsp/sources/recipe/random.h"

#include <bit>
#include <cmath>
#include <complex>
#include <numbers>

namespace cauchy {
namespace {

/// Curves are drawn with biquads at this rate, so high that they are those of analogue filters.
constexpr double curveHz = 4 * maxRateHz;
constexpr double designToleranceDb = 0.1;

Audio fromCurve(const std::vector<Biquad>& sections, double rateHz) {
    const auto gain = [&sections](double hz) {
        double product = 1;
        for (const Biquad& section : sections)
            product *= section.magnitudeAt(hz, curveHz);
        return product;
    };
    Audio ir{rateHz, {designFir(gain, rateHz, Phase::minimum, designToleranceDb)}};
    scale(ir, normalizingGain(plainResponse(ir)));
    return ir;
}

} // namespace

Audio synthesizeCabinet(double resonanceHz, double presenceDb, double highCutHz, std::uint32_t seed,
                        double rateHz) {
    std::vector<Biquad> sections = butterworthLowPass(highCutHz, 6, curveHz);
    sections.push_back(Biquad::highPass(resonanceHz, 1.3, curveHz));
    sections.push_back(Biquad::peak(450, 0.8, -3.5, curveHz));
    sections.push_back(Biquad::peak(1450, 3, -5, curveHz));
    sections.push_back(Biquad::peak(2600, 1.1, presenceDb, curveHz));

    // Above the piston range the cone breaks up into modes, ever stronger and narrower.
    Random random(seed);
    for (int mode = 0; mode < 12; ++mode) {
        const double hz = 800 * std::exp2((mode + 0.4 * random.noise()) / 3.5);
        const double gainDb = (mode % 2 == 0 ? 1 : -1.3) * (1.5 + 0.4 * mode) * random.between(0.5, 1);
        sections.push_back(Biquad::peak(hz, 5 + 0.6 * mode, gainDb, curveHz));
    }
    return fromCurve(sections, rateHz);
}

Audio synthesizeTelephone(double lowCutHz, double highCutHz, double rateHz) {
    std::vector<Biquad> sections = butterworthLowPass(highCutHz, 10, curveHz);
    for (const Biquad& section : butterworthHighPass(lowCutHz, 4, curveHz))
        sections.push_back(section);
    // The earpiece's diaphragm and the cavity before it.
    sections.push_back(Biquad::peak(1100, 2, 4, curveHz));
    sections.push_back(Biquad::peak(2300, 2.5, 5, curveHz));
    return fromCurve(sections, rateHz);
}

Audio synthesizeCrossfeed(double delayMs, double levelDb, double cutoffHz, double rateHz) {
    // If the far ear hears X times what the near one does, and the two add up to 1, it hears X/(1 + X).
    const std::size_t frames = framesIn(0.015, rateHz);
    const std::size_t size = std::bit_ceil(4 * frames);
    std::vector<std::complex<double>> bins(size / 2 + 1);
    for (std::size_t k = 0; k < bins.size(); ++k) {
        const double hz = static_cast<double>(k) * rateHz / static_cast<double>(size);
        const std::complex<double> ratio =
            std::polar(dbToGain(levelDb), -2 * std::numbers::pi * hz * delayMs / 1000) /
            std::complex<double>(1, hz / cutoffHz);
        bins[k] = ratio / (1.0 + ratio);
    }
    const std::vector<double> taps = fourier::inverseRealFft(bins, size);
    Channel across(frames);
    for (std::size_t i = 0; i < frames; ++i)
        across[i] = static_cast<float>(taps[i]);
    fadeOut(across, frames / 2);
    Channel straight = across;
    scale(straight, -1);
    straight[0] += 1;
    return {rateHz, {straight, across, across, straight}};
}

Audio synthesizePass(Pass pass, double cutoffHz, double transitionOctaves, double rateHz) {
    if (pass == Pass::high && cutoffHz >= 0.475 * rateHz)
        throw Error(text("A high-pass at ", cutoffHz, " Hz lets nothing through at a rate of ", rateHz,
                         " Hz. Lower its cutoff, or use a higher rate."));
    // A step shaped like the error function rings least. At 3 it is 99 dB down.
    const double steepness = (pass == Pass::low ? 3 : -3) / (transitionOctaves / 2);
    const auto gain = [&](double hz) { return std::erfc(steepness * std::log2((hz + 1e-9) / cutoffHz)) / 2; };
    return {rateHz, {designFir(gain, rateHz, Phase::linear, designToleranceDb)}};
}

} // namespace cauchy
