#include "dsp/io/channel_order.h"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace cauchy {
namespace {

using enum Speaker;
using std::size_t;

/// In the order of a mask's bits, and so of Speaker.
constexpr std::array<int, 18> mapValues{SF_CHANNEL_MAP_LEFT,
                                        SF_CHANNEL_MAP_RIGHT,
                                        SF_CHANNEL_MAP_CENTER,
                                        SF_CHANNEL_MAP_LFE,
                                        SF_CHANNEL_MAP_REAR_LEFT,
                                        SF_CHANNEL_MAP_REAR_RIGHT,
                                        SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
                                        SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
                                        SF_CHANNEL_MAP_REAR_CENTER,
                                        SF_CHANNEL_MAP_SIDE_LEFT,
                                        SF_CHANNEL_MAP_SIDE_RIGHT,
                                        SF_CHANNEL_MAP_TOP_CENTER,
                                        SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                                        SF_CHANNEL_MAP_TOP_FRONT_CENTER,
                                        SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                                        SF_CHANNEL_MAP_TOP_REAR_LEFT,
                                        SF_CHANNEL_MAP_TOP_REAR_CENTER,
                                        SF_CHANNEL_MAP_TOP_REAR_RIGHT};

/// One channel is mono whatever it is called.
Speakers ifAllNamed(const Speakers& named, size_t channels) {
    return named.empty() || (named.size() == channels && channels > 1) ? named : plainSpeakers(channels);
}

/// The surrounds of 5.1 are called sides by some and backs by others.
Speakers withSurroundsAsSides(Speakers speakers) {
    if (!placeOf(sideLeft, speakers) && !placeOf(sideRight, speakers)) {
        std::ranges::replace(speakers, backLeft, sideLeft);
        std::ranges::replace(speakers, backRight, sideRight);
    }
    return speakers;
}

} // namespace

Speakers speakersOfMask(std::uint64_t mask, size_t channels) {
    Speakers named;
    for (size_t bit = 0; bit < mapValues.size() && named.size() < channels; ++bit)
        if ((mask >> bit & 1) != 0)
            named.push_back(static_cast<Speaker>(bit));
    return ifAllNamed(named, channels);
}

std::uint32_t maskOf(const Speakers& speakers) {
    std::uint32_t mask = 0;
    for (const Speaker speaker : speakers) {
        if (static_cast<size_t>(speaker) >= mapValues.size())
            return 0;
        mask |= 1U << static_cast<unsigned>(speaker);
    }
    return mask;
}

bool isBFormatOrder(const Speakers& speakers) {
    return !speakers.empty() && speakers == furseMalhamSpeakers(speakers.size());
}

Speakers speakersOfBFormat(size_t channels) {
    const Speakers components = furseMalhamSpeakers(channels);
    return components.empty() ? plainSpeakers(channels) : components;
}

Speakers vorbisSpeakers(size_t channels) {
    switch (channels) {
    case 3:
        return {left, centre, right};
    case 5:
        return {left, centre, right, sideLeft, sideRight};
    case 6:
        return {left, centre, right, sideLeft, sideRight, lfe};
    case 7:
        return {left, centre, right, sideLeft, sideRight, backCentre, lfe};
    case 8:
        return {left, centre, right, sideLeft, sideRight, backLeft, backRight, lfe};
    default:
        return flacSpeakers(channels);
    }
}

Speakers flacSpeakers(size_t channels) {
    if (channels == 7)
        return {left, right, centre, lfe, backCentre, sideLeft, sideRight};
    return channels <= 8 ? usualSpeakers(channels) : Speakers();
}

bool areSameSpeakers(const Speakers& some, const Speakers& others) {
    return std::ranges::is_permutation(withSurroundsAsSides(some), withSurroundsAsSides(others));
}

std::vector<size_t> orderInFile(const Speakers& speakers, const Speakers& fixedOrder) {
    std::vector<size_t> order(speakers.size());
    std::iota(order.begin(), order.end(), 0);
    if (speakers.empty() || speakers.front() >= mono)
        return order;
    const Speakers own = withSurroundsAsSides(speakers), fixed = withSurroundsAsSides(fixedOrder);
    const bool isFixed = areSameSpeakers(own, fixed);
    std::ranges::sort(order, {}, [&](size_t place) {
        return isFixed ? *placeOf(own[place], fixed) : static_cast<size_t>(speakers[place]);
    });
    return order;
}

Speakers speakersOfChannelMap(std::span<const int> map) {
    Speakers named;
    for (const int value : map) {
        const auto bit = static_cast<size_t>(std::ranges::find(mapValues, value) - mapValues.begin());
        if (bit < mapValues.size() && !placeOf(static_cast<Speaker>(bit), named))
            named.push_back(static_cast<Speaker>(bit));
    }
    return ifAllNamed(named, map.size());
}

std::vector<int> channelMapOf(const Speakers& speakers) {
    std::vector<int> map;
    if (maskOf(speakers) != 0)
        for (const Speaker speaker : speakers)
            map.push_back(mapValues.at(static_cast<size_t>(speaker)));
    return map;
}

} // namespace cauchy
