#include "standalone/audio/channels.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace cauchy {
namespace {

using enum Speaker;
using std::size_t;
using Places = std::vector<size_t>;

/// With neither numbers nor names, it is all.
struct List {
    Places places;
    Speakers names;
    bool isLayout = false; ///< whose names can do without the device's
};

[[noreturn]] void failAsNoList(std::string_view list) {
    throw Error(text(
        excerpt(list), " is not a list of channels. Give up to ", maxSpeakers,
        " different ones, by number as in 3,4 or 1-6, or by name as in L,R,C; or stereo, 5.1, 7.1 or all."));
}

template <typename Value>
bool areDistinct(const std::vector<Value>& values) {
    return std::set(values.begin(), values.end()).size() == values.size();
}

Places firstPlaces(size_t count) {
    Places places(count);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

std::optional<Speaker> loudspeakerNamed(std::string_view word) {
    for (size_t index = 0; index < static_cast<size_t>(mono); ++index)
        if (lowerCase(toText(static_cast<Speaker>(index))) == word)
            return static_cast<Speaker>(index);
    return std::nullopt;
}

/// 0 for what is no channel's number.
size_t numberIn(std::string_view digits) {
    const double number = std::ranges::all_of(digits, isDigit) ? parseNumber(digits).value_or(0) : 0;
    return number <= maxDeviceChannel ? static_cast<size_t>(number) : 0;
}

List parseList(std::string_view words) {
    const std::string lower = lowerCase(trim(words));
    if (lower == "all")
        return {};
    for (const size_t count : {2U, 3U, 4U, 5U, 6U, 8U, 12U})
        if (lower == describe(usualSpeakers(count)))
            return {{}, usualSpeakers(count), true};

    List list;
    for (const std::string_view word : split(lower, ", ")) {
        const size_t dash = word.find('-');
        const size_t first = numberIn(word.substr(0, dash));
        const size_t last = dash == std::string_view::npos ? first : numberIn(word.substr(dash + 1));
        if (const std::optional<Speaker> name = loudspeakerNamed(word))
            list.names.push_back(*name);
        else if (first == 0 || last < first)
            failAsNoList(words);
        for (size_t number = first; number > 0 && number <= last; ++number)
            list.places.push_back(number - 1);
    }
    if (list.places.empty() == list.names.empty() || list.places.size() > maxSpeakers ||
        !areDistinct(list.places) || !areDistinct(list.names))
        failAsNoList(words);
    return list;
}

const char* sideOf(const DeviceChannels& device) {
    return device.isInput ? "input" : "output";
}

ChannelMap byNumber(Places places, const DeviceChannels& device) {
    const size_t count = places.size();
    ChannelMap map{std::move(places), device.isInput ? usualSpeakers(count) : plainSpeakers(count)};
    if (map.reach() > device.count)
        throw Error(text('"', device.deviceName, "\" has no ", sideOf(device), " channel ", map.reach(),
                         ": it has ", device.count, ". Choose other channels, or another device."));
    return map;
}

/// The surrounds of 5.1 are called sides by some and backs by others.
Speaker otherNameOf(Speaker speaker) {
    for (const auto& [side, back] : {std::pair{sideLeft, backLeft}, std::pair{sideRight, backRight}})
        if (speaker == side || speaker == back)
            return speaker == side ? back : side;
    return speaker;
}

ChannelMap byName(const Speakers& names, const DeviceChannels& device) {
    if (device.names.empty())
        throw Error(text('"', device.deviceName, "\" has no names for its ", sideOf(device),
                         " channels. Give their numbers."));
    ChannelMap map{{}, names.size() == 1 ? monoSpeakers() : names};
    for (const Speaker name : names) {
        std::optional<size_t> place = placeOf(name, device.names);
        if (!place && !placeOf(otherNameOf(name), names))
            place = placeOf(otherNameOf(name), device.names);
        if (!place)
            throw Error(text('"', device.deviceName, "\" has no ", sideOf(device), " channel ", toText(name),
                             ": it has ", listed(device.names),
                             ". Choose other channels, or another device."));
        map.places.push_back(*place);
    }
    return map;
}

} // namespace

size_t ChannelMap::reach() const {
    return places.empty() ? 0 : std::ranges::max(places) + 1;
}

ChannelMap chooseChannels(std::string_view words, const DeviceChannels& device) {
    const List list = parseList(words);
    if (!list.places.empty())
        return byNumber(list.places, device);
    if (list.names.empty())
        return device.names.empty() ? byNumber(firstPlaces(std::min(device.count, maxSpeakers)), device)
                                    : byName(device.names, device);
    if (list.isLayout && device.names.empty())
        return {byNumber(firstPlaces(list.names.size()), device).places, list.names};
    return byName(list.names, device);
}

void checkChannelList(std::string_view list) {
    (void)parseList(list);
}

Speakers speakersIn(std::string_view words) {
    const List list = parseList(words);
    if (list.places.empty() && list.names.empty())
        throw Error("There is no device here to take all channels of. Name them, as in 5.1 or L,R,C.");
    return list.names.size() > 1 ? list.names : usualSpeakers(list.places.size() + list.names.size());
}

Speakers ifAllNamed(const std::vector<std::optional<Speaker>>& names) {
    Speakers speakers;
    for (const std::optional<Speaker>& name : names)
        if (name)
            speakers.push_back(*name);
    return speakers.size() == names.size() && areDistinct(speakers) ? speakers : Speakers();
}

std::string listed(const Speakers& speakers) {
    if (speakers.size() > 2 && speakers == plainSpeakers(speakers.size()))
        return text("1 to ", speakers.size());
    std::string names;
    for (const Speaker speaker : speakers)
        names += text(names.empty() ? "" : ", ", speaker == mono ? "mono" : toText(speaker));
    return names;
}

std::string describe(const ChannelMap& channels) {
    const Places& places = channels.places;
    std::string numbers;
    for (const size_t place : places)
        numbers += text(numbers.empty() ? "" : places.size() == 2 ? " and " : ", ", place + 1);
    if (places.size() > 2 && std::ranges::is_sorted(places) &&
        places.back() - places.front() + 1 == places.size())
        numbers = text(places.front() + 1, " to ", places.back() + 1);
    return text(places.size() == 1 ? "channel " : "channels ", numbers,
                channels.speakers == plainSpeakers(places.size()) ? "" : " as " + listed(channels.speakers));
}

} // namespace cauchy
