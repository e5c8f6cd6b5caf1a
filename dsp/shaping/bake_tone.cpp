#include "dsp/shaping/bake_tone.h"

#include "dsp/core/decibels.h"
#include "dsp/response/algebra.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"

namespace cauchy {
namespace {

std::vector<Biquad> sectionsOf(const Tone& tone) {
    // At a rate of π, a frequency is the arc tangent of its warp.
    std::vector<Biquad> sections;
    if (tone.low.amount > 0)
        sections.push_back(
            Biquad::highPass(std::atan(tone.low.warp), Biquad::butterworthQ, std::numbers::pi));
    if (tone.high.amount > 0)
        sections.push_back(
            Biquad::lowPass(std::atan(tone.high.warp), Biquad::butterworthQ, std::numbers::pi));
    return sections;
}

std::size_t ringingFrames(const Tone& tone) {
    std::size_t frames = 0;
    for (const Biquad& section : sectionsOf(tone))
        frames += static_cast<std::size_t>(2 - 120 / powerToDb(section.a2));
    return frames;
}

void cut(Audio& ir, const Tone& tone) {
    const std::size_t frames = ir.frames() + ringingFrames(tone);
    if (frames == ir.frames())
        return;
    checkIrLength(static_cast<double>(frames), ir.rateHz);
    checkResponseSize(ir.channels.size(), frames);
    for (Channel& taps : ir.channels) {
        taps.resize(frames);
        applyBiquads(sectionsOf(tone), taps);
    }
}

void setWidth(Response& ir, OutputPair pair, double width) {
    const auto [left, right] = pair;
    for (std::size_t input = 0; input < ir.wiring.inputs.size(); ++input) {
        if (!ir.wiring.find({input, left}) && !ir.wiring.find({input, right}))
            continue;
        ir.path({input, right}); // so that no path is added, and moves the other, below
        Channel& toLeft = ir.path({input, left});
        Channel& toRight = ir.path({input, right});
        for (std::size_t frame = 0; frame < toLeft.size(); ++frame) {
            const double mid = 0.5 * toLeft[frame] + 0.5 * toRight[frame];
            const double side = width * (toLeft[frame] - mid);
            toLeft[frame] = static_cast<float>(mid + side);
            toRight[frame] = static_cast<float>(mid - side);
        }
    }
}

} // namespace

std::size_t tailFramesOf(const ToneControls& controls, double rateHz) {
    return controls.preDelayFrames(rateHz) + ringingFrames(toneOf(controls, rateHz));
}

PreparedIr withBakedTone(PreparedIr ir, const ToneControls& controls) {
    Response& response = ir.response;
    const Tone tone = toneOf(controls, response.taps.rateHz);
    cut(response.taps, tone);
    if (tone.width != 1)
        for (const OutputPair pair : response.wiring.outputPairs())
            setWidth(response, pair, tone.width);
    if (const double makeup = ir.normalizer.makeup(tone); makeup != 1)
        scale(response.taps, makeup);
    ir.normalizingGainDb = gainToDb(ir.normalizer.gain(tone));
    if (const std::size_t frames = controls.preDelayFrames(response.taps.rateHz); frames > 0)
        delay(response, static_cast<double>(frames));
    checkFinite(response.taps);
    return ir;
}

} // namespace cauchy
