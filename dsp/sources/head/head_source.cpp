#include "dsp/sources/head/measured_head.h"
#include "dsp/sources/recording/recording.h"
#include "dsp/sources/stored_parts.h"

namespace cauchy {
namespace {

class HeadSource final : public SourceOf<MeasuredHead> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return headKind; }
    std::string name() const override { return content.name; }
    Notes notes() const override { return content.notes; }
    double ownRateHz(double /*rateHz*/) const override { return content.ears.rateHz; }
    std::size_t sampleBytes() const override { return content.ears.bytes(); }

    SourceFacts facts(const Bus& /*bus*/) const override {
        return {.format = content.format, .layoutChoice = SourceFacts::LayoutChoice::loudspeakers};
    }

    Response resolve(double /*rateHz*/, const Bus& bus, Phase /*eqPhase*/, Notes& notes) const override {
        return hearThrough(content, bus.inputs, notes);
    }

    Json store() const override {
        Json json{{"name", content.name},
                  {"format", content.format},
                  {"notes", notesToJson(content.notes)},
                  {"directions", toText(content.directions)}};
        if (!content.speakers.empty())
            json["speakers"] = toText(content.speakers);
        addSound(json, content.ears);
        return json;
    }
};

std::unique_ptr<IrSource> restoreHead(const Json& json) {
    MeasuredHead head{.name = json.value("name", ""),
                      .format = json.value("format", "SOFA"),
                      .directions = parseDirections(json.at("directions").get<std::string>()),
                      .ears = soundIn(json),
                      .notes = notesIn(json)};
    if (json.contains("speakers"))
        head.speakers = parseDirections(json["speakers"].get<std::string>());
    if (head.ears.channels.size() != 2 * head.directions.size())
        throw Error(R"(Its "taps" must be two channels for each of its "directions".)");
    checkIr(head.ears);
    return makeSource(std::move(head));
}

} // namespace

const SourceKind headKind{"head", restoreHead};

std::unique_ptr<IrSource> makeSource(MeasuredHead head) {
    return std::make_unique<HeadSource>(std::move(head));
}

} // namespace cauchy
