#include "dsp/shaping/prepare.h"

#include "dsp/core/decibels.h"
#include "dsp/error.h"
#include "dsp/shaping/band_decay.h"
#include "dsp/shaping/change_decay.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/minimum_phase.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

Shaping withinRange(Shaping shaping) {
    const auto limit = [&shaping](double Shaping::*member, double lowest, double highest) {
        const double value = shaping.*member;
        shaping.*member = std::isnan(value) ? Shaping{}.*member : std::clamp(value, lowest, highest);
    };
    constexpr double longerThanAnyIrMs = 1e7;
    limit(&Shaping::startPercent, 0, 100);
    limit(&Shaping::endPercent, 0, 100);
    limit(&Shaping::fadeInMs, 0, longerThanAnyIrMs);
    limit(&Shaping::fadeOutMs, 0, longerThanAnyIrMs);
    limit(&Shaping::decayPercent, 25, 200);
    limit(&Shaping::stretchPercent, 50, 200);
    limit(&Shaping::lowDecayPercent, 25, 200);
    limit(&Shaping::highDecayPercent, 25, 200);
    limit(&Shaping::lowCrossoverHz, 20, 20000);
    limit(&Shaping::highCrossoverHz, shaping.lowCrossoverHz, 20000);
    return shaping;
}

/// Which edges of a trimmed IR were cut through sound.
struct CutEdges {
    bool atStart;
    bool atEnd;
    std::size_t framesDropped; ///< at the start
};

CutEdges trim(Audio& ir, const Shaping& shaping) {
    const std::size_t frames = ir.frames();
    const auto frameAt = [frames](double percent) {
        return static_cast<std::size_t>(std::llround(static_cast<double>(frames) * percent / 100));
    };
    const std::size_t shortest = std::clamp<std::size_t>(framesIn(0.001, ir.rateHz), 1, frames);
    std::size_t first = frameAt(shaping.startPercent);
    std::size_t end = frameAt(shaping.endPercent);
    if (first >= end) {
        first = std::min(first, frames - shortest);
        end = first + shortest;
    }
    keepFrames(ir, first, end);
    const std::size_t silence = shaping.trimSilence ? findOnset(ir, -60) : 0;
    keepFrames(ir, silence, ir.frames());
    return {first > 0 && silence == 0, end < frames, first + silence};
}

void fade(Audio& ir, const Shaping& shaping, CutEdges cuts) {
    const auto length = [&ir](double askedMs, double cutMs) {
        return std::max(framesIn(askedMs / 1000, ir.rateHz),
                        std::min(framesIn(cutMs / 1000, ir.rateHz), ir.frames() / 4));
    };
    for (Channel& taps : ir.channels) {
        fadeIn(taps, length(shaping.fadeInMs, cuts.atStart ? 0.5 : 0));
        fadeOut(taps, length(shaping.fadeOutMs, cuts.atEnd ? 10 : 0));
    }
}

} // namespace

void checkFinite(const Audio& ir) {
    for (const Channel& taps : ir.channels)
        if (!std::ranges::all_of(taps, [](float tap) { return std::isfinite(tap); }))
            throw Error("The impulse response is too loud to be worked on. If it is a raw file, check its "
                        "encoding; otherwise turn it down in an editor.");
}

PreparedIr prepareIr(const Response& original, double rateHz, const Shaping& asked, Normalize normalize,
                     std::size_t leadInFrames) {
    if (original.taps.frames() == 0)
        throw Error("The impulse response is empty. Choose another one.");
    const Shaping shaping = withinRange(asked);

    // Whatever moves or cuts taps comes before resampling. It then sounds the same at every rate, and the
    // lead-in is made for the start that the IR ends up with.
    Audio ir = original.taps;
    const CutEdges cuts = trim(ir, shaping);
    changeDecay(ir, shaping.decayPercent / 100);
    changeDecayByBand(ir, {shaping.lowCrossoverHz, shaping.lowDecayPercent / 100},
                      {shaping.highCrossoverHz, shaping.highDecayPercent / 100});
    fade(ir, shaping, cuts);
    for (Channel& taps : ir.channels) {
        if (shaping.minimumPhase)
            taps = toMinimumPhase(taps);
        if (shaping.reverse)
            std::ranges::reverse(taps);
    }

    ir.rateHz /= shaping.stretchPercent / 100;
    const double newFrames = static_cast<double>(ir.frames()) * rateHz / ir.rateHz;
    checkIrLength(newFrames, rateHz);
    checkResponseSize(ir.channels.size(), static_cast<std::size_t>(newFrames));
    const std::size_t leadInLeft =
        shaping.minimumPhase || shaping.reverse || leadInFrames < cuts.framesDropped
            ? 0
            : framesIn(static_cast<double>(leadInFrames - cuts.framesDropped) / ir.rateHz, rateHz);
    Resampled resampled = ir.rateHz == rateHz ? Resampled{std::move(ir)} : resampleIr(ir, rateHz);
    Response result{std::move(resampled.audio), original.wiring};
    checkFinite(result.taps);
    Normalizer normalizer(result, normalize);
    const double gain = normalizer.gain();
    if (gain != 1)
        scale(result.taps, gain);
    return {std::move(result), leadInLeft + resampled.leadInFrames, gainToDb(gain), std::move(normalizer)};
}

} // namespace cauchy
