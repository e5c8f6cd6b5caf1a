#include "dsp/signal/edit.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/biquad.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cauchy {
namespace {

float risingGain(std::size_t frame, std::size_t frames) {
    const double position = static_cast<double>(frame + 1) / static_cast<double>(frames + 1);
    return static_cast<float>(0.5 - 0.5 * std::cos(std::numbers::pi * position));
}

} // namespace

std::size_t framesIn(double seconds, double rateHz) {
    return static_cast<std::size_t>(std::llround(seconds * rateHz));
}

void checkIrLength(double frames, double rateHz) {
    const auto limit = static_cast<double>(maxIrFrames);
    if (frames > limit)
        throw Error(text("The impulse response would last ", fixed(frames / rateHz, 1), " s, and at ",
                         fixed(rateHz, 0), " Hz the limit is ", fixed(limit / rateHz, 1),
                         " s. Use a shorter one, less stretch or pre-delay, or a lower sample rate."));
}

std::size_t findOnset(const Audio& audio, double levelDb) {
    const Peak peak = findPeak(audio);
    const double threshold = peak.magnitude * dbToGain(levelDb);
    for (std::size_t frame = 0; frame < peak.frame; ++frame)
        for (const Channel& channel : audio.channels)
            if (std::abs(channel[frame]) >= threshold)
                return frame;
    return peak.frame;
}

std::size_t framesBeforeSilence(const Audio& audio) {
    for (std::size_t frames = audio.frames(); frames > 0; --frames)
        for (const Channel& channel : audio.channels)
            if (channel[frames - 1] != 0)
                return frames;
    return 0;
}

void keepFrames(Audio& audio, std::size_t first, std::size_t end) {
    for (Channel& channel : audio.channels) {
        channel.resize(end);
        channel.erase(channel.begin(), channel.begin() + static_cast<std::ptrdiff_t>(first));
    }
}

void fadeIn(std::span<float> samples, std::size_t frames) {
    frames = std::min(frames, samples.size());
    for (std::size_t i = 0; i < frames; ++i)
        samples[i] *= risingGain(i, frames);
}

void fadeOut(std::span<float> samples, std::size_t frames) {
    frames = std::min(frames, samples.size());
    for (std::size_t i = 0; i < frames; ++i)
        samples[samples.size() - 1 - i] *= risingGain(i, frames);
}

void removeUltrasound(Audio& audio) {
    constexpr double edgeHz = 20000;
    if (edgeHz >= 0.49 * audio.rateHz)
        return;
    for (Channel& channel : audio.channels)
        applyBiquads(butterworthLowPass(edgeHz, 6, audio.rateHz), channel);
}

void scale(std::span<float> samples, double gain) {
    for (float& sample : samples)
        sample = static_cast<float>(sample * gain);
}

void scale(Audio& audio, double gain) {
    for (Channel& channel : audio.channels)
        scale(channel, gain);
}

} // namespace cauchy
