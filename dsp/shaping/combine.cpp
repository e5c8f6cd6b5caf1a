#include "dsp/shaping/combine.h"

#include "dsp/response/algebra.h"
#include "dsp/response/bus_routing.h"
#include "dsp/shaping/match.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/interpolate.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

using std::size_t;

Original atRate(Response ir, double rateHz) {
    if (ir.taps.rateHz == rateHz)
        return {std::move(ir)};
    checkResponseSize(ir.taps.channels.size(), framesIn(ir.taps.seconds(), rateHz));
    Resampled resampled = resampleIr(ir.taps, rateHz);
    return {{std::move(resampled.audio), std::move(ir.wiring)}, resampled.leadInFrames};
}

void routeTo(Response& ir, const Bus& bus) {
    if (Bus{ir.wiring.inputs, ir.wiring.outputs} != bus)
        ir = routedTo(ir, bus);
}

/// A mono or stereo IR takes on the channels of the other.
Original chained(Original first, Original second) {
    const Wiring& after = second.response.wiring;
    if (first.response.wiring.isPlain() && after.inputs.size() > first.response.wiring.outputs.size())
        routeTo(first.response, {after.inputs, after.inputs});
    else
        routeTo(second.response, completed({first.response.wiring.outputs}, after));
    return {chain(first.response, second.response), first.leadInFrames + second.leadInFrames};
}

Bus channelsOfBlend(const Wiring& first, const Wiring& second, bool isPanned) {
    const Wiring& larger = first.isMono() || (first.isStereo() && !second.isPlain()) ? second : first;
    return larger.isMono() && isPanned ? usualBus(2, 2) : Bus{larger.inputs, larger.outputs};
}

void pan(Response& ir, double percent) {
    for (const OutputPair pair : ir.wiring.outputPairs())
        for (size_t path = 0; percent != 0 && path < ir.wiring.paths.size(); ++path)
            if (ir.wiring.paths[path].output == (percent > 0 ? pair.left : pair.right))
                scale(ir.taps.channels[path], 1 - std::abs(percent) / 100);
}

/// A move by a part of a frame rings before each tap. An IR that begins abruptly needs room for that.
size_t roomToMove(const Response& ir, double frames) {
    constexpr double negligibleDb = -40;
    constexpr size_t most = interpolationFrames;
    if (frames == std::floor(frames))
        return 0;
    Response moved = ir;
    delay(moved, frames + most);
    return most - std::min(most, findOnset(moved.taps, negligibleDb));
}

Note noteOn(const Match& found, double rateHz) {
    const double frames = std::abs(found.delayFrames);
    return Note(found.isInverted ? Note::Kind::matchedAndInverted : Note::Kind::matched, fixed(frames, 2),
                fixed(1000 * frames / rateHz, 3), found.delayFrames < 0 ? "earlier" : "later");
}

Original blended(Original first, Original second, const Combining& how, Notes& notes) {
    const Bus bus = channelsOfBlend(first.response.wiring, second.response.wiring,
                                    how.firstPanPercent != 0 || how.secondPanPercent != 0);
    routeTo(first.response, bus);
    routeTo(second.response, bus);
    const double rateHz = first.response.taps.rateHz;
    size_t leadInFrames = std::max(first.leadInFrames, second.leadInFrames);
    const auto catchUp = [&](const Original& ir) {
        return static_cast<double>(leadInFrames - ir.leadInFrames);
    };
    double firstDelay = catchUp(first);
    double secondDelay = catchUp(second);

    Match found;
    if (how.match) {
        found = match(second.response, first.response);
        found.delayFrames += firstDelay - secondDelay;
        notes.push_back(noteOn(found, rateHz));
    }
    const double byHand = std::round(how.delayMs * rateHz / 10) / 100;
    firstDelay += std::max(0.0, -byHand);
    secondDelay += std::max(0.0, byHand) + found.delayFrames;
    const size_t room =
        std::max(roomToMove(first.response, firstDelay), roomToMove(second.response, secondDelay));
    leadInFrames += room;
    delay(first.response, firstDelay + static_cast<double>(room));
    delay(second.response, secondDelay + static_cast<double>(room));

    pan(first.response, how.firstPanPercent);
    pan(second.response, how.secondPanPercent);
    const double share = how.blendPercent / 100;
    scale(first.response.taps, 1 - share);
    add(first.response, second.response, how.invert == found.isInverted ? share : -share);
    return {std::move(first.response), leadInFrames};
}

} // namespace

Original combine(Response first, Response second, const Combining& how, double rateHz, Notes& notes) {
    if (first.taps.rateHz == second.taps.rateHz)
        rateHz = first.taps.rateHz;
    Original one = atRate(std::move(first), rateHz);
    Original other = atRate(std::move(second), rateHz);
    return how.combine == Combine::chain ? chained(std::move(one), std::move(other))
                                         : blended(std::move(one), std::move(other), how, notes);
}

} // namespace cauchy
