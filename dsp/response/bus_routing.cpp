#include "dsp/response/bus_routing.h"

#include "dsp/response/downmix.h"

#include <algorithm>
#include <array>
#include <map>

namespace cauchy {
namespace {

using std::size_t;
using Kind = Note::Kind;
using Places = std::vector<size_t>;

/// The outputs in left and right pairs, and alone where they have no partner.
std::vector<Places> pairsOf(const Speakers& speakers) {
    std::vector<Places> groups;
    std::vector<bool> isPaired(speakers.size());
    for (size_t place = 0; place < speakers.size(); ++place) {
        const Speaker speaker = speakers[place];
        const std::optional<Speaker> partner =
            isNumbered(speaker) && place % 2 == 0 && place + 1 < speakers.size() ? speakers[place + 1]
                                                                                 : rightPartnerOf(speaker);
        if (const std::optional<size_t> other = partner ? placeOf(*partner, speakers) : std::nullopt) {
            groups.push_back({place, *other});
            isPaired[place] = isPaired[*other] = true;
        }
    }
    for (size_t place = 0; place < speakers.size(); ++place)
        if (!isPaired[place])
            groups.push_back({place});
    return groups;
}

void join(const Wiring& wiring, std::span<const Feed> in, std::span<const Feed> out,
          std::vector<Connection>& connections) {
    for (size_t path = 0; path < wiring.paths.size(); ++path)
        for (const Feed& before : in)
            if (before.to == wiring.paths[path].input)
                for (const Feed& after : out)
                    if (after.from == wiring.paths[path].output)
                        connections.push_back({{before.from, after.to}, path, before.gain * after.gain});
}

/// Puts a mono or stereo IR after the dry sound of one or two outputs.
void joinAtOutputs(const Wiring& wiring, const Places& outputs, std::span<const Feed> dry,
                   std::vector<Connection>& connections) {
    const Speakers group = plainSpeakers(outputs.size());
    std::vector<Feed> in;
    for (const Feed& feed : downmix(group, wiring.inputs))
        for (const Feed& sound : dry)
            if (sound.to == outputs[feed.from])
                in.push_back({sound.from, feed.to, sound.gain * feed.gain});
    std::vector<Feed> out = downmix(wiring.outputs, group);
    for (Feed& feed : out)
        feed.to = outputs[feed.to];
    join(wiring, in, out, connections);
}

std::map<Ends, std::vector<Connection>> byEnds(const Wiring& wiring, const Bus& bus) {
    std::map<Ends, std::vector<Connection>> groups;
    for (const Connection& each : connect(wiring, bus))
        groups[each.ends].push_back(each);
    return groups;
}

/// The names of the speakers that no feed has at this end.
std::string leftOut(const Speakers& speakers, std::span<const Feed> feeds, size_t Feed::*end) {
    std::string names;
    for (size_t place = 0; place < speakers.size(); ++place)
        if (std::ranges::count(feeds, place, end) == 0)
            names += (names.empty() ? "" : ", ") + toText(speakers[place]);
    return names;
}

void noteDownmix(const Speakers& from, const Speakers& to, std::array<Kind, 3> kinds, Notes& notes) {
    const std::vector<Feed> feeds = downmix(from, to);
    const bool isMixed = std::ranges::any_of(feeds, [&feeds](const Feed& each) {
        return std::ranges::count(feeds, each.from, &Feed::from) +
                   std::ranges::count(feeds, each.to, &Feed::to) >
               2;
    });
    const auto [mixed, lost, idle] = kinds;
    if (isMixed)
        notes.emplace_back(mixed, describe(from), describe(to));
    if (const std::string names = leftOut(from, feeds, &Feed::from); !names.empty())
        notes.emplace_back(lost, names);
    if (const std::string names = leftOut(to, feeds, &Feed::to); !names.empty())
        notes.emplace_back(idle, names);
}

} // namespace

Bus completed(Bus bus, const Wiring& wiring) {
    if (bus.inputs.empty())
        return {wiring.inputs, wiring.outputs};
    if (bus.outputs.empty()) {
        const Speaker first = wiring.outputs.front();
        const bool keepsInput = wiring.isMono() || (wiring.isStereo() && bus.inputs.size() > 1) ||
                                isAmbisonic(first) ||
                                (isNumbered(first) && wiring.outputs.size() == bus.inputs.size());
        bus.outputs = keepsInput ? bus.inputs : wiring.outputs;
    }
    return bus;
}

std::vector<Connection> connect(const Wiring& wiring, const Bus& bus) {
    std::vector<Connection> connections;
    const std::vector<Feed> dry = downmix(bus.inputs, bus.outputs);
    if (wiring.isMono())
        for (size_t output = 0; output < bus.outputs.size(); ++output)
            joinAtOutputs(wiring, {output}, dry, connections);
    else if (wiring.isStereo())
        for (const Places& pair : pairsOf(bus.outputs))
            joinAtOutputs(wiring, pair, dry, connections);
    else
        join(wiring, downmix(bus.inputs, wiring.inputs), downmix(wiring.outputs, bus.outputs), connections);
    return connections;
}

std::vector<OutputPair> pairsOnBus(const Wiring& wiring, const Bus& bus) {
    std::vector<OutputPair> pairs;
    if (wiring.isStereo()) {
        for (const Places& group : pairsOf(bus.outputs))
            if (group.size() == 2)
                pairs.push_back({group[0], group[1]});
        return pairs;
    }
    const std::vector<Feed> feeds = downmix(wiring.outputs, bus.outputs);
    const auto onlyPlaceOf = [&feeds](size_t output) {
        return std::ranges::count(feeds, output, &Feed::from) == 1
                   ? std::optional(std::ranges::find(feeds, output, &Feed::from)->to)
                   : std::nullopt;
    };
    for (const OutputPair pair : wiring.outputPairs())
        if (const auto left = onlyPlaceOf(pair.left), right = onlyPlaceOf(pair.right);
            left && right && left != right && std::ranges::count(pairs, OutputPair{*left, *right}) == 0)
            pairs.push_back({*left, *right});
    return pairs;
}

Notes notesOnRouting(const Wiring& wiring, const Bus& bus) {
    constexpr std::array inputKinds{Kind::inputMixed, Kind::inputUnheard, Kind::pathsUnfed};
    Notes notes;
    if (!wiring.isPlain()) {
        noteDownmix(bus.inputs, wiring.inputs, inputKinds, notes);
        noteDownmix(wiring.outputs, bus.outputs, {Kind::outputMixed, Kind::pathsUnheard, Kind::outputUnfed},
                    notes);
    } else if (bus.inputs.size() > 2) {
        if (bus.inputs.size() > bus.outputs.size())
            noteDownmix(bus.inputs, bus.outputs, inputKinds, notes);
        if (wiring.isStereo() && bus.outputs.size() > 2)
            notes.emplace_back(Kind::playedInPairs);
    }
    if (!notes.empty())
        notes.emplace(notes.begin(), Kind::busDiffers, describe(wiring), describe(bus.inputs),
                      describe(bus.outputs));
    return notes;
}

size_t filterCount(const Wiring& wiring, const Bus& bus) {
    return byEnds(wiring, bus).size();
}

Convolver makeConvolver(const Response& ir, const Bus& bus, ConvolverOptions options) {
    // Paths with the same ends are added here, once, so that the engine has fewer to run.
    std::vector<Channel> sums;
    std::vector<Path> paths;
    for (const auto& [ends, connections] : byEnds(ir.wiring, bus)) {
        std::span<const float> taps = ir.taps.channels[connections.front().path];
        if (connections.size() > 1 || connections.front().gain != 1) {
            Channel& sum = sums.emplace_back(taps.size());
            for (const Connection& each : connections)
                for (size_t frame = 0; frame < sum.size(); ++frame)
                    sum[frame] += each.gain * ir.taps.channels[each.path][frame];
            taps = sum;
        }
        paths.push_back({static_cast<int>(ends.input), static_cast<int>(ends.output), taps});
    }
    return {static_cast<int>(bus.inputs.size()), static_cast<int>(bus.outputs.size()), paths, options};
}

} // namespace cauchy
