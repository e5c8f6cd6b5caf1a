#include "dsp/model/correction_preset.h"

#include "dsp/sources/correction/correction_source.h"

#include <algorithm>

namespace cauchy {

Preset presetOf(Correction correction) {
    Preset preset{.name = correction.name};
    preset.values.set(ParameterId::normalize, parameter(ParameterId::normalize).parse("off"));
    preset.values.set(ParameterId::align, correction.settings.isMixedPhase ? 1 : 0);
    preset.sources = {makeSource(std::move(correction))};
    return preset;
}

const Correction* correctionIn(const Preset& preset) {
    return preset.sources.first->as<Correction>();
}

std::optional<Preset> withoutCorrection(std::optional<Preset> filter) {
    if (!filter || correctionIn(*filter) == nullptr)
        return filter;
    if (!filter->sources.second)
        return std::nullopt;
    filter->sources = {filter->sources.second};
    filter->name = filter->sources.first->name();
    return filter;
}

void checkTakesCorrection(const std::optional<Preset>& filter) {
    if (!filter)
        return;
    const bool isChained =
        correctionIn(*filter) != nullptr && filter->values.combining().combine == Combine::chain;
    if ((filter->sources.second && !isChained) || filter->values.shaping() != Shaping())
        throw Error(
            "A correction goes before the output filter, but this one has two impulse responses or is "
            "shaped. Export it as one file, and make that the output filter first.");
}

Preset withCorrection(Correction correction, const std::optional<Preset>& filter) {
    checkTakesCorrection(filter);
    Preset preset = presetOf(std::move(correction));
    const double align = preset.values[ParameterId::align];
    if (filter)
        preset.values = filter->values;
    if (const std::optional<Preset> rest = withoutCorrection(filter)) {
        preset.name += " + " + rest->sources.first->name();
        preset.sources.second = rest->sources.first;
        preset.values.set(ParameterId::combine, parameter(ParameterId::combine).parse("chain"));
    }
    preset.values.set(ParameterId::align, std::max(align, preset.values[ParameterId::align]));
    return preset;
}

} // namespace cauchy
