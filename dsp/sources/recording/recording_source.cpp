#include "dsp/io/plain_text.h"
#include "dsp/sources/recording/recording.h"
#include "dsp/sources/recording/route.h"
#include "dsp/sources/stored_parts.h"

namespace cauchy {
namespace {

constexpr std::array<std::string_view, 4> rateOrigins{"file", "user", "name", "host"};

/// Words in a string, since a large matrix would have more values than a preset may.
Json toJson(const Wiring& wiring) {
    const auto names = [](const Speakers& speakers) {
        std::string words;
        for (const Speaker speaker : speakers)
            words += text(words.empty() ? "" : " ", toText(speaker));
        return words;
    };
    std::string paths;
    for (const Ends ends : wiring.paths)
        paths += text(paths.empty() ? "" : " ", toText(wiring.inputs[ends.input]), '>',
                      toText(wiring.outputs[ends.output]));
    return {{"inputs", names(wiring.inputs)}, {"outputs", names(wiring.outputs)}, {"paths", paths}};
}

Speakers speakersFromJson(const Json& json) {
    Speakers speakers;
    for (const std::string_view name : split(json.get_ref<const std::string&>(), " ")) {
        const Speaker speaker = parseSpeaker(name);
        const auto kindOf = [](Speaker each) { return std::pair(isNumbered(each), each == Speaker::mono); };
        if (placeOf(speaker, speakers) || (!speakers.empty() && kindOf(speaker) != kindOf(speakers.front())))
            throw Error(text("The speaker ", name, " of its \"layout\" does not go with those before it."));
        speakers.push_back(speaker);
    }
    return speakers;
}

Wiring wiringFromJson(const Json& json) {
    Wiring wiring{speakersFromJson(json.at("inputs")), speakersFromJson(json.at("outputs"))};
    for (const std::string_view path : split(json.at("paths").get_ref<const std::string&>(), " ")) {
        const std::vector<std::string_view> names = split(path, ">");
        const auto input = names.size() == 2 ? placeOf(parseSpeaker(names[0]), wiring.inputs) : std::nullopt;
        const auto output = input ? placeOf(parseSpeaker(names[1]), wiring.outputs) : std::nullopt;
        if (!output || wiring.find({*input, *output}))
            throw Error(text(excerpt(path), " is no new path between the speakers of its \"layout\"."));
        wiring.paths.push_back({*input, *output});
    }
    return wiring;
}

Routing routingIn(const Json& recording) {
    if (recording.contains("layout") && recording["layout"].is_object())
        return {Layout::setup, {}, wiringFromJson(recording["layout"])};
    return parseRouting(recording.value("layout", "auto"));
}

Json toJson(const Recording& recording, const Audio& audio, const Routing& routing) {
    Json json{{"name", recording.name},
              {"format", recording.format},
              {"notes", notesToJson(recording.notes)},
              {"rate", audio.rateHz},
              {"rateOrigin", rateOrigins.at(static_cast<std::size_t>(recording.rateOrigin))},
              {"layout", routing.layout == Layout::setup ? toJson(routing.wiring) : Json(toText(routing))},
              {"crc32", checksum(audio)}};
    for (const Channel& taps : audio.channels)
        json["channels"].push_back(toBase64(taps));
    return json;
}

class RecordingSource final : public SourceOf<Recording> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return recordingKind; }
    std::string name() const override { return content.name; }
    Notes notes() const override { return content.notes; }
    double ownRateHz(double /*rateHz*/) const override { return content.audio.rateHz; }
    std::size_t sampleBytes() const override { return content.audio.bytes(); }
    void check() const override { checkRouting(content.routing, channels()); }

    SourceFacts facts(const Bus& bus) const override {
        using Choice = SourceFacts::LayoutChoice;
        return {.format = content.format,
                .channels = channels(),
                .layout = describe(content.routing, channels(), bus),
                .layoutChoice = channels() > 1 && content.routing.layout != Layout::setup ? Choice::channels
                                                                                          : Choice::none,
                .rateHz = content.audio.rateHz,
                .rateOrigin = content.rateOrigin,
                .mayBePartOfSet = channels() <= 2};
    }

    Speakers ownOutputs(double /*rateHz*/) const override {
        const Routing& routing = content.routing;
        if (!routing.channels.empty())
            return {};
        return resolved(routing.layout, channels(), {}) == Layout::each ? plainSpeakers(channels())
                                                                        : routing.wiring.outputs;
    }

    Response resolve(double /*rateHz*/, const Bus& bus, Phase /*eqPhase*/, Notes& notes) const override {
        Response ir = route(content.audio, content.routing, bus);
        if (ir.wiring.isEach() || !ir.wiring.isStereo())
            std::erase(notes, Note(Note::Kind::fourChannels));
        return ir;
    }

    /// All channels are kept, so that the layout can be changed later, unless they are too many.
    Json store() const override {
        if (channels() * content.audio.frames() <= maxResponseTaps)
            return toJson(content, content.audio, content.routing);
        const Response inUse = route(content.audio, content.routing);
        return toJson(content, inUse.taps, {Layout::setup, {}, inUse.wiring});
    }

private:
    std::size_t channels() const { return content.audio.channels.size(); }
};

std::unique_ptr<IrSource> restoreRecording(const Json& json) {
    Recording recording{.name = json.value("name", ""),
                        .format = json.value("format", ""),
                        .audio = {.rateHz = json.at("rate").get<double>()},
                        .notes = notesIn(json),
                        .routing = routingIn(json)};
    const std::string origin = json.value("rateOrigin", "file");
    const auto originIndex = std::ranges::find(rateOrigins, origin) - rateOrigins.begin();
    if (originIndex == std::ssize(rateOrigins))
        throw Error(text("\"", origin, "\" is no origin of a sample rate."));
    recording.rateOrigin = static_cast<RateOrigin>(originIndex);

    Audio& audio = recording.audio;
    for (const Json& digits : json.at("channels"))
        if (audio.channels.emplace_back(tapsFromBase64(digits.get_ref<const std::string&>())).size() !=
            audio.frames())
            throw Error("The channels differ in length.");
    verifyChecksum(json, audio);
    checkIr(audio);
    return makeSource(std::move(recording));
}

} // namespace

const SourceKind recordingKind{"recording", restoreRecording};

std::unique_ptr<IrSource> makeSource(Recording recording) {
    return std::make_unique<RecordingSource>(std::move(recording));
}

} // namespace cauchy
