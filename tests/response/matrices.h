#pragma once

// IRs with a different delay and gain on each path, and what they should make of a sound.

#include "dsp/core/audio.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"
#include "tests/support/streaming.h"

namespace cauchy::test {

/// Channel n is a short burst of its own that begins at frame 3n.
inline Audio distinctTaps(std::size_t channels, double tapsRateHz = 48000) {
    Audio audio{tapsRateHz, {}};
    for (std::size_t channel = 0; channel < channels; ++channel) {
        Channel taps = decayingNoise(40, static_cast<unsigned>(channel) + 1);
        taps.insert(taps.begin(), 3 * channel, 0);
        audio.channels.push_back(padded(taps, 3 * channels + 40));
    }
    return audio;
}

/// Noise of its own on each channel, and then silence.
inline Signals distinctNoise(std::size_t channels, std::size_t frames, std::size_t silentFrames = 0) {
    Signals signals;
    for (std::size_t channel = 0; channel < channels; ++channel)
        signals.push_back(
            padded(noise(frames, static_cast<unsigned>(channel) + 9000), frames + silentFrames));
    return signals;
}

/// An input through one channel of an IR.
struct Term {
    std::size_t input;
    std::size_t channel;
    double gain = 1;
};

/// The terms of each output.
using Sums = std::vector<std::vector<Term>>;

inline Sums matrixSums(std::size_t inputs, std::size_t outputs) {
    Sums sums(outputs);
    for (std::size_t channel = 0; channel < inputs * outputs; ++channel)
        sums[channel % outputs].push_back({channel / outputs, channel});
    return sums;
}

inline Sums eachSums(std::size_t channels) {
    Sums sums;
    for (std::size_t channel = 0; channel < channels; ++channel)
        sums.push_back({{channel, channel}});
    return sums;
}

/// Holds each output to its sum in double precision. One with no terms must be silent.
inline void checkSums(const Signals& output, const Sums& sums, const Signals& input, const Audio& taps) {
    REQUIRE(output.size() == sums.size());
    for (std::size_t place = 0; place < sums.size(); ++place) {
        CAPTURE(place);
        std::vector<double> expected(input.front().size() + taps.frames() - 1);
        for (const Term& term : sums[place]) {
            const std::vector<double> part =
                referenceConvolution(input[term.input], taps.channels[term.channel]);
            for (std::size_t i = 0; i < part.size(); ++i)
                expected[i] += term.gain * part[i];
        }
        CHECK((sums[place].empty() ? peakDb(output[place]) : errorDb(output[place], expected)) < -120);
    }
}

} // namespace cauchy::test
