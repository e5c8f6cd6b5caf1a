#include "dsp/sources/recipe/recipe.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/sources/recipe/filters.h"
#include "dsp/sources/recipe/reverbs.h"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace cauchy {
namespace {

using Values = std::map<std::string, double>;

struct Key {
    std::string_view name;
    double lowest;
    double highest;
    double byDefault;
};

struct Kind {
    std::string_view name;
    std::vector<Key> keys;
    Audio (*make)(const Values& values, double rateHz);
};

std::uint32_t seedOf(const Values& values) {
    return static_cast<std::uint32_t>(std::lround(values.at("seed")));
}

Reverb reverbOf(const Values& values) {
    return {values.at("decaySeconds"), values.at("bassDecayPercent"), values.at("trebleDecayPercent"),
            values.at("highCutHz"), seedOf(values)};
}

Audio makeRoom(const Values& values, double rateHz) {
    return synthesizeRoom(reverbOf(values), values.at("sizeMetres"), values.at("earlyLevelDb"), rateHz);
}

Audio makePlate(const Values& values, double rateHz) {
    return synthesizePlate(reverbOf(values), rateHz);
}

Audio makeSpring(const Values& values, double rateHz) {
    return synthesizeSpring(reverbOf(values), values.at("echoMs"), values.at("dispersionPercent"), rateHz);
}

Audio makeCabinet(const Values& values, double rateHz) {
    return synthesizeCabinet(values.at("resonanceHz"), values.at("presenceDb"), values.at("highCutHz"),
                             seedOf(values), rateHz);
}

Audio makeTelephone(const Values& values, double rateHz) {
    return synthesizeTelephone(values.at("lowCutHz"), values.at("highCutHz"), rateHz);
}

Audio makeCrossfeed(const Values& values, double rateHz) {
    return synthesizeCrossfeed(values.at("delayMs"), values.at("levelDb"), values.at("cutoffHz"), rateHz);
}

template <Pass Side>
Audio makePass(const Values& values, double rateHz) {
    return synthesizePass(Side, values.at("cutoffHz"), values.at("transitionOctaves"), rateHz);
}

/// Saved presets rely on all of this: a range may grow, but no name or default may change.
const std::vector<Kind>& kinds() {
    constexpr Key seed{"seed", 0, 999999, 1};
    static const std::vector<Kind> table{
        {"room",
         {{"decaySeconds", 0.1, 15, 0.8},
          {"bassDecayPercent", 50, 200, 110},
          {"trebleDecayPercent", 10, 100, 55},
          {"highCutHz", 1000, 20000, 9000},
          {"sizeMetres", 2, 60, 8},
          {"earlyLevelDb", -24, 12, 0},
          seed},
         makeRoom},
        {"plate",
         {{"decaySeconds", 0.1, 15, 2},
          {"bassDecayPercent", 50, 200, 100},
          {"trebleDecayPercent", 10, 100, 65},
          {"highCutHz", 1000, 20000, 12000},
          seed},
         makePlate},
        {"spring",
         {{"decaySeconds", 0.5, 8, 2.2},
          {"bassDecayPercent", 50, 200, 100},
          {"trebleDecayPercent", 10, 100, 50},
          {"highCutHz", 2000, 8000, 4300},
          {"echoMs", 20, 100, 56},
          {"dispersionPercent", 0, 100, 50},
          seed},
         makeSpring},
        {"cabinet",
         {{"resonanceHz", 40, 200, 95}, {"presenceDb", -12, 12, 5}, {"highCutHz", 2000, 10000, 5000}, seed},
         makeCabinet},
        {"telephone", {{"lowCutHz", 100, 1000, 300}, {"highCutHz", 2000, 8000, 3400}}, makeTelephone},
        {"crossfeed",
         {{"delayMs", 0.1, 1, 0.25}, {"levelDb", -24, -3, -7}, {"cutoffHz", 300, 2000, 800}},
         makeCrossfeed},
        {"lowPass", {{"cutoffHz", 40, 18000, 4000}, {"transitionOctaves", 0.25, 4, 1}}, makePass<Pass::low>},
        {"highPass", {{"cutoffHz", 40, 18000, 100}, {"transitionOctaves", 0.25, 4, 1}}, makePass<Pass::high>},
    };
    return table;
}

template <typename Named>
std::string namesOf(const std::vector<Named>& all) {
    std::string names;
    for (const Named& each : all)
        names.append(names.empty() ? "" : ", ").append(each.name);
    return names;
}

const Kind& kindOf(const Recipe& recipe) {
    const auto kind = std::ranges::find(kinds(), std::string_view(recipe.kind), &Kind::name);
    if (kind == kinds().end())
        throw Error(text("There is no recipe of the kind \"", recipe.kind,
                         "\". Choose one of: ", namesOf(kinds()), "."));
    return *kind;
}

} // namespace

void checkRecipe(const Recipe& recipe) {
    const Kind& kind = kindOf(recipe);
    for (const auto& [name, value] : recipe.values) {
        const auto key = std::ranges::find(kind.keys, std::string_view(name), &Key::name);
        if (key == kind.keys.end())
            throw Error(text("A ", kind.name, " recipe has no \"", name,
                             "\". Its keys are: ", namesOf(kind.keys), "."));
        if (std::isnan(value) || value < key->lowest || value > key->highest)
            throw Error(text("The ", kind.name, " recipe's \"", name, "\" is ", value,
                             ". Choose a value from ", key->lowest, " to ", key->highest, "."));
    }
}

Audio synthesize(const Recipe& recipe, double rateHz) {
    checkRecipe(recipe);
    if (std::isnan(rateHz) || rateHz < minRateHz || rateHz > maxRateHz)
        throw Error(text("A recipe cannot be synthesized at ", rateHz, " Hz. Choose a sample rate from ",
                         minRateHz, " to ", maxRateHz, " Hz."));
    const Kind& kind = kindOf(recipe);
    Values values = recipe.values;
    for (const Key& key : kind.keys)
        values.emplace(key.name, key.byDefault);
    return kind.make(values, rateHz);
}

} // namespace cauchy
