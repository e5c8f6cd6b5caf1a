#include "dsp/sources/curve/eq_design.h"
#include "dsp/sources/stored_parts.h"

namespace cauchy {
namespace {

class CurveSource final : public SourceOf<EqCurve> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return curveKind; }
    std::string name() const override { return content.name; }
    Notes notes() const override { return content.notes; }

    SourceFacts facts(const Bus& /*bus*/) const override {
        return {.format = "EQ curve, as a minimum-phase filter",
                .caption = "Designed from an EQ curve",
                .usesEqPhase = true,
                .mayBePartOfSet = true};
    }

    Response resolve(double rateHz, const Bus& /*bus*/, Phase eqPhase, Notes& notes) const override {
        return plainResponse(designEq(content, rateHz, eqPhase, &notes));
    }

    Json store() const override {
        return {{"name", content.name}, {"text", content.text}, {"notes", notesToJson(content.notes)}};
    }
};

std::unique_ptr<IrSource> restoreCurve(const Json& json) {
    EqCurve curve = parseEqCurve(json.value("name", ""), json.at("text").get<std::string>());
    curve.notes = notesIn(json);
    return makeSource(std::move(curve));
}

} // namespace

const SourceKind curveKind{"eq", restoreCurve};

std::unique_ptr<IrSource> makeSource(EqCurve curve) {
    return std::make_unique<CurveSource>(std::move(curve));
}

} // namespace cauchy
