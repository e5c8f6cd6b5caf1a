#pragma once

// A simulated loudspeaker, room and microphone, and the yardsticks for what is recovered from them.

#include "dsp/core/audio.h"
#include "dsp/signal/resample.h"
#include "tests/support/signals.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

namespace cauchy::test {

inline constexpr double rigRateHz = 48000;

inline std::size_t rigFrames(double seconds) {
    return static_cast<std::size_t>(std::lround(seconds * rigRateHz));
}

/// A direct sound and then, after 5 ms, a reverb that falls by 60 dB in `decaySeconds`.
inline Channel synthesizedRoom(double decaySeconds, unsigned seed) {
    Channel taps = noise(rigFrames(1.5 * decaySeconds), seed);
    const double decayPerFrame = std::log(1000.0) / (decaySeconds * rigRateHz);
    for (std::size_t n = 0; n < taps.size(); ++n) {
        const double envelope =
            std::sqrt(1.5 * decayPerFrame) * std::exp(-decayPerFrame * static_cast<double>(n));
        taps[n] *= n < rigFrames(0.005) ? 0 : static_cast<float>(envelope);
    }
    taps[0] = 0.2F;
    return taps;
}

/// 40 ms of three damped resonances, which roll off in the bass and the treble.
inline Channel synthesizedCabinet() {
    Channel taps(rigFrames(0.04));
    for (std::size_t n = 0; n < taps.size(); ++n) {
        const double t = static_cast<double>(n) / rigRateHz;
        const double turn = 2 * std::numbers::pi * t;
        taps[n] = static_cast<float>(0.006 * std::exp(-200 * t) * std::cos(100 * turn) +
                                     0.1 * std::exp(-4000 * t) * std::sin(1500 * turn) +
                                     0.1 * std::exp(-3000 * t) * std::sin(3500 * turn));
    }
    return taps;
}

/// A sweep as another program might write it: 20 Hz to 20 kHz, unfaded.
inline Channel plainSweep(double seconds, bool linear, double rateHz = rigRateHz) {
    Channel samples(static_cast<std::size_t>(seconds * rateHz));
    const double growth = seconds / std::log(1000.0);
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const double t = static_cast<double>(n) / rateHz;
        const double cycles =
            linear ? 20 * t + 19980 * t * t / (2 * seconds) : 20 * growth * std::expm1(t / growth);
        samples[n] = static_cast<float>(0.25 * std::sin(2 * std::numbers::pi * cycles));
    }
    return samples;
}

struct Rig {
    Channel taps{1};
    /// The amplitude of all harmonics together, relative to the fundamental: a second and a weaker third.
    double distortion = 0.03;
    /// Relative to the RMS of what the microphone hears during the sweep.
    double noiseDb = -60;
    std::size_t delayFrames = 1234;
    double tailSeconds = 0.5;
    unsigned seed = 1;
    /// At 1, harmonics above half the rate fold back, as in a crude plugin. A loudspeaker's do not.
    double oversampling = 3;

    [[nodiscard]] Channel harmonicsOf(const Channel& sweep) const {
        const double amplitude = std::pow(10, peakDb(sweep) / 20);
        Audio harmonics = resampleSound({rigRateHz, {sweep}}, oversampling * rigRateHz);
        for (float& sample : harmonics.channels.front()) {
            // Chebyshev's polynomials, the second with the offset that a real square law has.
            const double x = sample / amplitude;
            sample =
                static_cast<float>(amplitude * distortion * (0.9 * 2 * x * x + 0.44 * (4 * x * x - 3) * x));
        }
        return resampleSound(harmonics, rigRateHz).channels.front();
    }

    [[nodiscard]] Channel record(Channel sweep) const {
        std::ranges::transform(sweep, harmonicsOf(sweep), sweep.begin(), std::plus<>());
        const auto heard = referenceConvolution(sweep, taps);
        Channel recording(delayFrames + sweep.size() + rigFrames(tailSeconds));
        for (std::size_t n = 0; n < heard.size() && delayFrames + n < recording.size(); ++n)
            recording[delayFrames + n] = static_cast<float>(heard[n]);

        const double levelDb = rmsDb(std::span(recording).subspan(delayFrames, sweep.size())) + noiseDb;
        const auto gain = static_cast<float>(std::sqrt(3) * std::pow(10, levelDb / 20));
        const Channel hiss = noise(recording.size(), 1000 + seed);
        for (std::size_t n = 0; n < recording.size(); ++n)
            recording[n] += gain * hiss[n];
        return recording;
    }
};

/// The greatest difference in power over the thirds of an octave from 40 Hz to 16 kHz.
inline double worstThirdDb(const Channel& actual, const Channel& expected) {
    constexpr int probes = 12;
    double worstDb = 0;
    for (int third = -14; third <= 12; ++third) {
        double actualPower = 0;
        double expectedPower = 0;
        for (int probe = 0; probe < probes; ++probe) {
            const double hz = 1000 * std::exp2((third - 0.5 + (probe + 0.5) / probes) / 3);
            actualPower += std::norm(responseAt(actual, hz, rigRateHz));
            expectedPower += std::norm(responseAt(expected, hz, rigRateHz));
        }
        const double errorDb = std::abs(10 * std::log10(actualPower / expectedPower));
        worstDb = errorDb <= worstDb ? worstDb : errorDb;
    }
    return worstDb;
}

/// Without what lies below 20 Hz, where some files drift and no sweep reaches.
inline Channel audiblePart(Channel taps) {
    for (int pole = 0; pole < 4; ++pole) {
        double drift = 0;
        for (float& tap : taps) {
            drift += (tap - drift) * 2 * std::numbers::pi * 20 / rigRateHz;
            tap -= static_cast<float>(drift);
        }
    }
    return taps;
}

/// Schroeder's plain T30, with no allowance for noise: a line fitted from -5 to -35 dB.
inline double decaySeconds(const Channel& taps) {
    double total = 0;
    for (const double tap : taps)
        total += tap * tap;
    std::vector<double> curveDb;
    double remaining = total;
    for (const double tap : taps) {
        if (const double db = 10 * std::log10(remaining / total); db <= -5 && db >= -35)
            curveDb.push_back(db);
        remaining -= tap * tap;
    }
    const auto count = static_cast<double>(curveDb.size());
    double moment = 0;
    for (std::size_t n = 0; n < curveDb.size(); ++n)
        moment += curveDb[n] * ((count - 1) / 2 - static_cast<double>(n));
    return 60 * count * (count * count - 1) / (12 * moment * rigRateHz);
}

} // namespace cauchy::test
