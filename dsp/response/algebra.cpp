#include "dsp/response/algebra.h"

#include "dsp/fourier/convolution.h"
#include "dsp/response/bus_routing.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/interpolate.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

using std::size_t;

void lengthen(Response& ir, size_t frames) {
    checkIrLength(static_cast<double>(frames), ir.taps.rateHz);
    checkResponseSize(ir.taps.channels.size(), frames);
    for (Channel& taps : ir.taps.channels)
        taps.resize(std::max(frames, taps.size()));
}

/// The taps from the first that is not zero to the last.
std::span<const float> sounding(const Channel& taps) {
    const auto sounds = [](float tap) { return tap != 0; };
    const auto first = std::ranges::find_if(taps, sounds);
    return {first, first == taps.end() ? first : std::find_if(taps.rbegin(), taps.rend(), sounds).base()};
}

/// A gain or a delay is a single tap, and stays exact.
void addProduct(Response& ir, Ends ends, const Channel& one, const Channel& other) {
    std::span<const float> longer = sounding(one);
    std::span<const float> shorter = sounding(other);
    if (longer.empty() || shorter.empty())
        return;
    const auto delayFrames =
        static_cast<size_t>((longer.data() - one.data()) + (shorter.data() - other.data()));
    if (longer.size() < shorter.size())
        std::swap(longer, shorter);
    if (shorter.size() == 1) {
        addTaps(ir, ends, longer, shorter.front(), delayFrames);
        return;
    }
    lengthen(ir, delayFrames + longer.size() + shorter.size() - 1);
    const std::vector<double> product =
        fourier::linearConvolution(std::vector<double>(longer.begin(), longer.end()),
                                   std::vector<double>(shorter.begin(), shorter.end()));
    addTaps(ir, ends, Channel(product.begin(), product.end()), 1, delayFrames);
}

} // namespace

Response silentResponse(double rateHz, const Bus& bus) {
    return {{rateHz, {}}, {bus.inputs, bus.outputs}};
}

Response identityResponse(double rateHz, const Speakers& speakers) {
    return {{rateHz, {speakers.size(), Channel{1}}}, Wiring::each(speakers)};
}

void addTaps(Response& ir, Ends ends, std::span<const float> taps, double gain, size_t delayFrames) {
    Channel& sum = ir.path(ends);
    lengthen(ir, delayFrames + taps.size());
    for (size_t frame = 0; frame < taps.size(); ++frame)
        sum[delayFrames + frame] = static_cast<float>(sum[delayFrames + frame] + gain * taps[frame]);
}

void add(Response& ir, const Response& other, double gain) {
    for (size_t path = 0; path < other.wiring.paths.size(); ++path)
        addTaps(ir, other.wiring.paths[path], other.taps.channels[path], gain);
}

Response chain(const Response& first, const Response& second) {
    Response whole = silentResponse(first.taps.rateHz, {first.wiring.inputs, second.wiring.outputs});
    for (size_t before = 0; before < first.wiring.paths.size(); ++before)
        for (size_t after = 0; after < second.wiring.paths.size(); ++after)
            if (first.wiring.paths[before].output == second.wiring.paths[after].input)
                addProduct(whole, {first.wiring.paths[before].input, second.wiring.paths[after].output},
                           first.taps.channels[before], second.taps.channels[after]);
    return whole;
}

void delay(Response& ir, double frames) {
    const double reach = frames == std::floor(frames) ? 0 : interpolationFrames;
    const double length = std::max(1.0, static_cast<double>(ir.taps.frames()) + std::ceil(frames) + reach);
    checkIrLength(length, ir.taps.rateHz);
    checkResponseSize(ir.taps.channels.size(), static_cast<size_t>(length));
    for (Channel& taps : ir.taps.channels)
        taps = interpolate(taps, -frames, static_cast<size_t>(length));
}

Response routedTo(const Response& ir, const Bus& bus) {
    Response routed = silentResponse(ir.taps.rateHz, bus);
    for (const Connection& each : connect(ir.wiring, bus))
        addTaps(routed, each.ends, ir.taps.channels[each.path], each.gain);
    return routed;
}

} // namespace cauchy
