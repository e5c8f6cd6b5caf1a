#include "dsp/sources/recording/route.h"

#include "dsp/core/note.h"
#include "dsp/response/downmix.h"

#include <algorithm>
#include <array>

namespace cauchy {
namespace {

using std::size_t;

Audio pick(const Audio& audio, const std::vector<int>& channels) {
    checkResponseSize(channels.size(), audio.frames());
    Audio picked{audio.rateHz, {}};
    for (const int channel : channels)
        picked.channels.push_back(audio.channels.at(static_cast<size_t>(channel)));
    return picked;
}

Response whole(const Audio& audio, Wiring wiring) {
    checkResponseSize(audio.channels.size(), audio.frames());
    return {audio, std::move(wiring)};
}

Response routeHesuvi(const Audio& audio, const Speakers& offered) {
    // The channels to the left and the right ear from L, R, C, LFE, BL, BR, SL and SR.
    constexpr std::array<std::array<int, 2>, 8> ears{
        {{0, 1}, {8, 7}, {6, 13}, {6, 13}, {4, 5}, {12, 11}, {2, 3}, {10, 9}}};
    const Speakers all = usualSpeakers(ears.size());
    const std::vector<Feed> feeds = downmix(offered.size() > 2 ? offered : stereoSpeakers(), all);
    Speakers inputs;
    std::vector<int> channels;
    for (size_t place = 0; place < all.size(); ++place)
        if (std::ranges::count(feeds, place, &Feed::to) > 0) {
            inputs.push_back(all[place]);
            channels.insert(channels.end(), ears[place].begin(), ears[place].end());
        }
    return {pick(audio, channels), Wiring::matrix(inputs, stereoSpeakers())};
}

/// For stereo, two cardioid microphones back to back, each the filter of its own side.
Response routeAmbisonics(const Audio& audio, const Speakers& components, const Bus& bus) {
    if ((bus.outputs.empty() ? bus.inputs : bus.outputs).size() > 2)
        return whole(audio, Wiring::matrix(monoSpeakers(), components));
    Audio stereo{audio.rateHz, {2, Channel(audio.frames())}};
    for (const Feed& feed : downmix(components, stereoSpeakers()))
        for (size_t frame = 0; frame < audio.frames(); ++frame)
            stereo.channels[feed.to][frame] += feed.gain * audio.channels[feed.from][frame];
    return plainResponse(std::move(stereo));
}

Response applyLayout(const Audio& audio, const Routing& routing, const Bus& bus) {
    const size_t count = audio.channels.size();
    switch (resolved(routing.layout, count, bus)) {
    case Layout::hesuvi:
        return routeHesuvi(audio, bus.inputs);
    case Layout::bFormat:
        return routeAmbisonics(audio, furseMalhamSpeakers(count), bus);
    case Layout::ambix:
        return routeAmbisonics(audio, ambisonicSpeakers(count), bus);
    case Layout::each:
        return whole(audio, Wiring::each(plainSpeakers(count)));
    case Layout::matrix:
    case Layout::setup:
        return whole(audio, routing.wiring);
    default:
        return plainResponse(audio);
    }
}

} // namespace

Response route(const Audio& audio, const Routing& routing, const Bus& bus) {
    checkRouting(routing, audio.channels.size(), bus);
    Response ir = routing.channels.empty() ? applyLayout(audio, routing, bus)
                                           : plainResponse(pick(audio, routing.channels));
    if (findPeak(ir.taps).magnitude == 0)
        throw SettingNeeded(
            Setting::layout,
            "The chosen channels of the impulse response are all zero. Choose another layout.",
            audio.channels.size());
    return ir;
}

} // namespace cauchy
