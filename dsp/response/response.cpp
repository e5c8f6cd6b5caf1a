#include "dsp/response/response.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <set>

namespace cauchy {

using std::size_t;

void checkResponseSize(size_t paths, size_t frames) {
    if (paths > 0 && frames > maxResponseTaps / paths)
        throw Error(text("The impulse response would have ", paths, " paths of ", frames,
                         " taps, and the limit is ", maxResponseTaps,
                         " taps in all. Use a shorter one, or fewer channels."));
}

Bus usualBus(size_t inputs, size_t outputs) {
    return {usualSpeakers(inputs), usualSpeakers(outputs)};
}

Wiring Wiring::each(const Speakers& speakers) {
    Wiring wiring{speakers, speakers};
    for (size_t channel = 0; channel < speakers.size(); ++channel)
        wiring.paths.push_back({channel, channel});
    return wiring;
}

Wiring Wiring::matrix(const Speakers& inputs, const Speakers& outputs) {
    Wiring wiring{inputs, outputs};
    for (size_t input = 0; input < inputs.size(); ++input)
        for (size_t output = 0; output < outputs.size(); ++output)
            wiring.paths.push_back({input, output});
    return wiring;
}

std::optional<size_t> Wiring::find(Ends ends) const {
    const auto found = std::ranges::find(paths, ends);
    return found == paths.end() ? std::nullopt : std::optional(static_cast<size_t>(found - paths.begin()));
}

size_t Wiring::outputsInUse() const {
    std::set<size_t> used;
    for (const Ends ends : paths)
        used.insert(ends.output);
    return used.size();
}

std::vector<OutputPair> Wiring::outputPairs() const {
    std::vector<OutputPair> pairs;
    for (size_t left = 0; left < outputs.size(); ++left)
        if (const std::optional<Speaker> partner = rightPartnerOf(outputs[left]))
            if (const std::optional<size_t> right = placeOf(*partner, outputs))
                pairs.push_back({left, *right});
    return pairs;
}

std::string describe(const Wiring& wiring) {
    if (wiring.isEach())
        return wiring.inputs.size() <= 2 ? describe(wiring.inputs)
                                         : text("a filter for each of ", wiring.inputs.size(), " channels");
    if (wiring.isStereo())
        return "true stereo";
    if (isNumbered(wiring.inputs.front()) || isNumbered(wiring.outputs.front()))
        return text(wiring.inputs.size(), " in by ", wiring.outputs.size(), " out");
    return text(describe(wiring.inputs), " to ", describe(wiring.outputs));
}

Channel& Response::path(Ends ends) {
    if (const std::optional<size_t> found = wiring.find(ends))
        return taps.channels[*found];
    checkResponseSize(wiring.paths.size() + 1, taps.frames());
    const auto place = std::ranges::find_if(wiring.paths, [ends](Ends each) { return ends < each; });
    const auto index = place - wiring.paths.begin();
    wiring.paths.insert(place, ends);
    return *taps.channels.insert(taps.channels.begin() + index, Channel(taps.frames()));
}

Response plainResponse(Audio taps) {
    const size_t count = taps.channels.size();
    return {std::move(taps), count == 4 ? Wiring::matrix(stereoSpeakers(), stereoSpeakers())
                                        : Wiring::each(plainSpeakers(count))};
}

Response onlyPath(const Response& ir, size_t path) {
    return plainResponse({ir.taps.rateHz, {ir.taps.channels.at(path)}});
}

Audio asChannels(Response ir) {
    if (ir.wiring.isEach())
        return std::move(ir.taps);
    const size_t outputs = ir.wiring.outputs.size();
    const size_t frames = ir.taps.frames();
    checkResponseSize(ir.wiring.inputs.size() * outputs, frames);
    Audio all{ir.taps.rateHz, std::vector<Channel>(ir.wiring.inputs.size() * outputs)};
    for (size_t path = 0; path < ir.wiring.paths.size(); ++path) {
        const Ends ends = ir.wiring.paths[path];
        all.channels[ends.input * outputs + ends.output] = std::move(ir.taps.channels[path]);
    }
    for (Channel& taps : all.channels)
        taps.resize(frames);
    return all;
}

} // namespace cauchy
