#include "dsp/shaping/change_decay.h"

#include "dsp/analysis/decay.h"
#include "dsp/core/decibels.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace cauchy {
namespace {

void tilt(Audio& ir, std::size_t firstFrame, double dbPerFrame) {
    const double step = dbToGain(dbPerFrame);
    for (Channel& taps : ir.channels) {
        double gain = 1;
        for (float& tap : std::span(taps).subspan(firstFrame)) {
            tap = static_cast<float>(tap * gain);
            gain *= step;
        }
    }
}

/// Lengthens an IR to `frames` with overlapping grains from its last `sourceFrames`, falling evenly.
void continueTail(Audio& ir, std::size_t sourceFrames, std::size_t frames, double fallDbPerFrame) {
    const std::size_t hop = std::min(sourceFrames / 6, framesIn(0.04, ir.rateHz));
    const std::size_t oldFrames = ir.frames();
    std::vector<double> window(2 * hop);
    for (std::size_t i = 0; i < window.size(); ++i)
        window[i] =
            std::sin(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(2 * hop));

    for (Channel& taps : ir.channels) {
        const std::size_t sourceStart = oldFrames - sourceFrames;
        const Channel source(taps.begin() + static_cast<std::ptrdiff_t>(sourceStart), taps.end());
        for (std::size_t i = 0; i < hop; ++i)
            taps[oldFrames - hop + i] *= static_cast<float>(window[hop + i]);
        taps.resize(frames + window.size());

        // Every channel draws the same grains, which keeps the stereo image.
        std::minstd_rand random;
        for (std::size_t start = oldFrames - hop; start < frames; start += hop) {
            const std::size_t offset = random() % (sourceFrames - window.size());
            const double gain = dbToGain(-fallDbPerFrame * static_cast<double>(start - sourceStart - offset));
            for (std::size_t i = 0; i < window.size(); ++i)
                taps[start + i] += static_cast<float>(source[offset + i] * window[i] * gain);
        }
        taps.resize(frames);
        fadeOut(taps, (frames - oldFrames) / 4);
    }
}

void shorten(Audio& ir, std::size_t onset, double extraDbPerFrame) {
    constexpr double inaudibleDb = 120;
    const double audibleFrames =
        std::min(inaudibleDb / extraDbPerFrame + 1, static_cast<double>(ir.frames() - onset));
    keepFrames(ir, 0, onset + static_cast<std::size_t>(audibleFrames));
    tilt(ir, onset, -extraDbPerFrame);
}

void lengthen(Audio& ir, std::size_t onset, double framesToNoise, double fallDbPerFrame, double factor) {
    constexpr double marginOverNoiseDb = 10;
    // Further down, recordings are often faded out by hand.
    constexpr double deepestTrustedDb = 45;
    constexpr double deepestContinuedDb = 90;
    const auto cleanFrames = static_cast<std::size_t>(
        std::min(std::max(framesToNoise - marginOverNoiseDb / fallDbPerFrame, framesToNoise / 2),
                 deepestTrustedDb / fallDbPerFrame));
    if (cleanFrames < 64)
        return;
    const double frames =
        static_cast<double>(onset) + factor * std::min(framesToNoise, deepestContinuedDb / fallDbPerFrame);
    checkIrLength(frames, ir.rateHz);
    keepFrames(ir, 0, onset + cleanFrames);
    removeUltrasound(ir);
    tilt(ir, onset, fallDbPerFrame * (1 - 1 / factor));
    continueTail(ir, cleanFrames / 3, static_cast<std::size_t>(frames), fallDbPerFrame / factor);
}

} // namespace

void changeDecay(Audio& ir, double factor) {
    if (factor == 1)
        return;
    const std::size_t onset = findOnset(ir, -20);
    const std::optional<NoiseFloor> noise = findNoiseFloor(ir);
    // With nothing to measure, the IR is taken to fall by 60 dB over its length.
    double fallDbPerFrame = 60 / static_cast<double>(ir.frames() - onset);
    if (const std::optional<DecayTime> time = decayTime(ir))
        fallDbPerFrame = 60 / time->seconds / ir.rateHz;
    else if (noise)
        fallDbPerFrame = noise->fallDbPerSecond / ir.rateHz;

    if (factor < 1)
        shorten(ir, onset, fallDbPerFrame * (1 / factor - 1));
    else if (noise && noise->frame > onset)
        lengthen(ir, onset, static_cast<double>(noise->frame - onset), fallDbPerFrame, factor);
}

} // namespace cauchy
