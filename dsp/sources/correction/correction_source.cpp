#include "dsp/sources/correction/correction_source.h"

#include "dsp/correct/design.h"
#include "dsp/sources/stored_parts.h"

#include <algorithm>

namespace cauchy {
namespace {

Json toJson(const Seat& seat) {
    Json json{{"name", seat.name}, {"levels", toBase64(seat.levels)}};
    if (seat.hasPhase()) {
        json["start"] = seat.startSeconds;
        addSound(json, seat.ir);
    }
    return json;
}

class CorrectionSource final : public SourceOf<Correction> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return correctionKind; }
    std::string name() const override { return content.name; }
    Notes notes() const override { return {}; }
    void check() const override { checkCorrection(content); }
    Speakers ownOutputs(double /*rateHz*/) const override { return wiringOf(*content.speakers).outputs; }

    std::size_t sampleBytes() const override {
        std::size_t bytes = 0;
        for (const Loudspeaker& speaker : *content.speakers)
            for (const Seat& seat : speaker.seats)
                bytes += seat.ir.bytes();
        return bytes;
    }

    SourceFacts facts(const Bus& /*bus*/) const override {
        const std::size_t seats = content.speakers->front().seats.size();
        return {.format = "Room correction",
                .caption = text("Correction designed from ", seats, seats == 1 ? " seat" : " seats")};
    }

    Response resolve(double rateHz, const Bus& /*bus*/, Phase /*eqPhase*/, Notes& /*notes*/) const override {
        return design(content, rateHz).ir;
    }

    Json store() const override {
        const CorrectionSettings& settings = content.settings;
        Json json{{"name", content.name},
                  {"target", toBase64(settings.target)},
                  {"microphone", toBase64(settings.microphone)},
                  {"range", {settings.range.lowHz, settings.range.highHz}},
                  {"maxBoost", settings.maxBoostDb},
                  {"crossover", settings.crossoverHz},
                  {"mixedPhase", settings.isMixedPhase},
                  {"on", settings.isOn}};
        for (const Loudspeaker& speaker : *content.speakers) {
            Json seats = Json::array();
            for (const Seat& seat : speaker.seats)
                seats.push_back(toJson(seat));
            json["speakers"].push_back({{"subwoofer", speaker.isSubwoofer}, {"seats", std::move(seats)}});
        }
        return json;
    }
};

CurveDb curveIn(const Json& owner, const char* member) {
    CurveDb curve = tapsFromBase64(owner.at(member).get_ref<const std::string&>());
    if (curve.size() != curveAxis.columns ||
        !std::ranges::all_of(curve, [](float db) { return std::abs(db) < 1000; }))
        throw Error(text("Its \"", member, "\" must be ", curveAxis.columns, " levels in decibels."));
    return curve;
}

Seat seatIn(const Json& json) {
    Seat seat{json.value("name", ""), curveIn(json, "levels")};
    if (json.contains("taps")) {
        seat.ir = soundIn(json);
        seat.startSeconds = json.at("start").get<double>();
        if (seat.ir.rateHz == 0 || seat.ir.channels.size() != 1 || findPeak(seat.ir).magnitude == 0 ||
            std::abs(seat.startSeconds) > 1e4)
            throw Error("A seat must have one channel of sound, its rate and its start.");
    }
    return seat;
}

std::unique_ptr<IrSource> restoreCorrection(const Json& json) {
    Loudspeakers speakers;
    for (const Json& stored : json.at("speakers").get_ref<const Json::array_t&>()) {
        Loudspeaker& speaker = speakers.emplace_back(Loudspeaker{stored.at("subwoofer").get<bool>(), {}});
        for (const Json& seat : stored.at("seats").get_ref<const Json::array_t&>())
            speaker.seats.push_back(seatIn(seat));
    }
    Correction correction{
        json.value("name", ""),
        std::make_shared<const Loudspeakers>(std::move(speakers)),
        {.target = curveIn(json, "target"),
         .microphone = curveIn(json, "microphone"),
         .range = {json.at("range").at(0).get<double>(), json.at("range").at(1).get<double>()},
         .maxBoostDb = json.at("maxBoost").get<double>(),
         .crossoverHz = json.at("crossover").get<double>(),
         .isMixedPhase = json.at("mixedPhase").get<bool>(),
         .isOn = json.at("on").get<bool>()}};
    checkCorrection(correction);
    return makeSource(std::move(correction));
}

} // namespace

const SourceKind correctionKind{"correction", restoreCorrection};

std::unique_ptr<IrSource> makeSource(Correction correction) {
    return std::make_unique<CorrectionSource>(std::move(correction));
}

} // namespace cauchy
