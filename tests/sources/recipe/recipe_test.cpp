#include "dsp/analysis/decay.h"
#include "dsp/analysis/loudness.h"
#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/signal/biquad.h"
#include "dsp/sources/recipe/demo_sound.h"
#include "dsp/sources/recipe/recipe.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <fstream>
#include <numeric>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// The recipes of the factory presets of these kinds, by name.
std::map<std::string, Recipe> factory(std::initializer_list<std::string_view> kinds = {}) {
    std::map<std::string, Recipe> recipes;
    for (const auto& file : std::filesystem::directory_iterator(pathFromUtf8(CAUCHY_PRESET_FOLDER))) {
        if (file.path().extension() != ".json")
            continue;
        const nlohmann::json preset = nlohmann::json::parse(std::ifstream(file.path()));
        CHECK(preset.at("description").get<std::string>().starts_with("Synthesized"));
        nlohmann::json values = preset.at("ir").at("recipe");
        const auto kind = values.at("kind").get<std::string>();
        values.erase("kind");
        if (kinds.size() == 0 || std::ranges::count(kinds, kind) > 0)
            recipes[preset.at("name").get<std::string>()] = {kind,
                                                             values.get<std::map<std::string, double>>()};
    }
    REQUIRE(recipes.size() >= std::max<std::size_t>(1, kinds.size()));
    return recipes;
}

double levelDb(const Audio& ir, double hz) {
    return gainToDb(std::abs(responseAt(ir.channels[0], hz, ir.rateHz)));
}

double correlation(std::span<const float> a, std::span<const float> b) {
    const auto dot = [](std::span<const float> x, std::span<const float> y) {
        return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
    };
    return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

/// 3 for Gaussian noise, and far more for separate echoes.
double kurtosis(std::span<const float> taps) {
    double fourth = 0;
    for (const double tap : taps)
        fourth += std::pow(tap, 4) / static_cast<double>(taps.size());
    return fourth / std::pow(dbToGain(rmsDb(taps)), 4);
}

} // namespace

TEST_CASE("Factory reverbs decay as their recipes say") {
    for (const auto& preset : factory({"room", "plate", "spring"})) {
        CAPTURE(preset.first);
        const auto& values = preset.second.values;
        const Audio ir = synthesize(preset.second, 48000);
        const double seconds = values.at("decaySeconds");
        const std::vector<OctaveDecay> octaves = octaveDecayTimes(ir);
        const auto percentIn = [&](std::size_t octave) {
            return 100 * octaves[octave].time.value().seconds / seconds;
        };
        CHECK_THAT(decayTime(ir).value().seconds / seconds, within(0.1, 1));
        CHECK_THAT(percentIn(1) / values.at("bassDecayPercent"), within(0.1, 1));
        CHECK_THAT(percentIn(3), within(10, 100));
        CHECK_THAT(percentIn(4), within(10, 100));
        CHECK(percentIn(7) < 0.85 * percentIn(4));
        Audio treble = ir;
        for (Channel& taps : treble.channels)
            applyBiquads(std::vector(4, Biquad::bandPass(8000, 8, 48000)), taps);
        CHECK_THAT(100 * decayTime(treble).value().seconds / seconds / values.at("trebleDecayPercent"),
                   within(0.1, 1));
        CHECK_THAT(gainToDb(normalizingGain(plainResponse(ir))), within(0.01, 0));
        for (std::size_t a = 0; a < ir.channels.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                CHECK(std::abs(correlation(ir.channels[a], ir.channels[b])) < 0.15);
    }
}

TEST_CASE("A hall starts with separate reflections and goes on densely, and a plate is dense at once") {
    const Audio hall = synthesize(factory().at("Concert Hall"), 48000);
    CHECK(kurtosis(std::span(hall.channels[0]).first(2400)) > 10);
    CHECK_THAT(kurtosis(std::span(hall.channels[0]).subspan(12000, 2400)), within(0.5, 3));
    const Audio plate = synthesize(factory().at("Plate"), 48000);
    CHECK_THAT(kurtosis(std::span(plate.channels[0]).subspan(480, 2400)), within(0.5, 3));
}

TEST_CASE("A spring's treble arrives after its bass") {
    const Audio spring = synthesize(factory().at("Spring"), 48000);
    const auto arrivalMs = [&](double hz) {
        Channel band(spring.channels[0].begin(), spring.channels[0].begin() + 3000);
        applyBiquads(std::vector(2, Biquad::bandPass(hz, hz / 500, 48000)), band);
        const double threshold = findPeak({48000, {band}}).magnitude / 2;
        return static_cast<double>(std::ranges::find_if(band, [&](float tap) { return tap > threshold; }) -
                                   band.begin()) /
               48;
    };
    // After 3 ms of silence, half a round trip of 56 ms, which at 4 kHz takes 46 % longer.
    CHECK_THAT(arrivalMs(600), within(2.5, 3 + 28));
    CHECK_THAT(arrivalMs(4000), within(2.5, 3 + 28 * 1.46));
}

TEST_CASE("Factory filters pass and stop what their recipes say") {
    const double rateHz = GENERATE(44100, 96000);
    for (const auto& preset : factory({"lowPass", "highPass"})) {
        CAPTURE(preset.first, rateHz);
        const Audio ir = synthesize(preset.second, rateHz);
        const double cutoffHz = preset.second.values.at("cutoffHz");
        const double edgeOctaves = preset.second.values.at("transitionOctaves") / 2;
        CHECK(std::equal(ir.channels[0].begin(), ir.channels[0].end(), ir.channels[0].rbegin()));
        CHECK_THAT(levelDb(ir, cutoffHz), within(0.1, -6.02));
        for (int step = 0; step <= 200; ++step) {
            const double hz = 20 * std::pow(1000, step / 200.0);
            const double octavesOut = std::log2(hz / cutoffHz) * (preset.second.kind == "lowPass" ? 1 : -1);
            if (octavesOut >= edgeOctaves)
                CHECK(levelDb(ir, hz) < -78);
            else if (octavesOut <= -edgeOctaves)
                CHECK_THAT(levelDb(ir, hz), within(0.1, 0));
        }
    }
}

TEST_CASE("The cabinet and the telephone have their bands") {
    const Audio cabinet = synthesize(factory().at("Guitar Cabinet"), 48000);
    CHECK(levelDb(cabinet, 110) > levelDb(cabinet, 450) + 3);
    CHECK(levelDb(cabinet, 2600) > levelDb(cabinet, 450) + 3);
    CHECK(levelDb(cabinet, 30) < -15);
    CHECK(levelDb(cabinet, 10000) < -30);
    const Audio telephone = synthesize(factory().at("Telephone"), 48000);
    CHECK_THAT(levelDb(telephone, 300) - levelDb(telephone, 500), within(1, -3));
    CHECK(levelDb(telephone, 100) < -30);
    CHECK(levelDb(telephone, 7000) < -50);
    CHECK(findPeak(telephone).frame < 48);
}

TEST_CASE("Crossfeed reaches the far ear late, low and dull, and leaves the centre alone") {
    const double rateHz = GENERATE(44100, 48000, 192000);
    const Recipe recipe = factory().at("Headphone Crossfeed");
    const Audio ir = synthesize(recipe, rateHz);
    CHECK(ir.channels[0] == ir.channels[3]);
    CHECK(ir.channels[1] == ir.channels[2]);
    for (const double hz : {100, 500, 1200}) {
        const std::complex<double> nearEar = responseAt(ir.channels[0], hz, rateHz);
        const std::complex<double> farEar = responseAt(ir.channels[1], hz, rateHz);
        const std::complex<double> ratio =
            farEar / nearEar * std::complex(1.0, hz / recipe.values.at("cutoffHz"));
        CHECK_THAT(-1000 * std::arg(ratio) / (2 * std::numbers::pi * hz),
                   within(0.002, recipe.values.at("delayMs")));
        CHECK_THAT(gainToDb(std::abs(ratio)), within(0.05, recipe.values.at("levelDb")));
        CHECK(std::abs(nearEar + farEar - 1.0) < 1e-6);
    }
}

TEST_CASE("Every kind is the same sound at every rate") {
    for (const char* kind :
         {"room", "plate", "spring", "cabinet", "telephone", "crossfeed", "lowPass", "highPass"}) {
        const Audio reference = synthesize({kind, {}}, 48000);
        CHECK(synthesize({kind, {}}, 48000) == reference);
        for (const double rateHz : {44100, 192000}) {
            const Audio ir = synthesize({kind, {}}, rateHz);
            for (const double hz : {150, 1000, 3000}) {
                CAPTURE(kind, rateHz, hz);
                CHECK_THAT(levelDb(ir, hz), within(0.15, levelDb(reference, hz)));
            }
        }
        CHECK(findPeak(synthesize({kind, {}}, 8000)).magnitude > 0);
    }
    CHECK(synthesize({"room", {{"seed", 2}}}, 48000) != synthesize({"room", {}}, 48000));
}

TEST_CASE("Recipes at the ends of their ranges give finite sound") {
    const Recipe recipe = GENERATE(
        Recipe{"room",
               {{"decaySeconds", 0.1},
                {"sizeMetres", 60},
                {"trebleDecayPercent", 10},
                {"bassDecayPercent", 50}}},
        Recipe{"room",
               {{"decaySeconds", 0.1}, {"sizeMetres", 2}, {"highCutHz", 20000}, {"earlyLevelDb", 12}}},
        Recipe{"spring",
               {{"decaySeconds", 0.5}, {"echoMs", 100}, {"dispersionPercent", 100}, {"highCutHz", 8000}}},
        Recipe{"cabinet", {{"resonanceHz", 40}, {"highCutHz", 2000}}},
        Recipe{"telephone", {{"lowCutHz", 100}, {"highCutHz", 2000}}},
        Recipe{"lowPass", {{"cutoffHz", 40}, {"transitionOctaves", 0.25}}},
        Recipe{"highPass", {{"cutoffHz", 40}, {"transitionOctaves", 4}}},
        Recipe{"highPass", {{"cutoffHz", 18000}, {"transitionOctaves", 0.25}}});
    CAPTURE(recipe.kind);
    CHECK_THAT(rmsDb(synthesize(recipe, 44100).channels[0]), within(50, -50));
}

TEST_CASE("A wrong recipe is refused with what would be right") {
    CHECK_THROWS_WITH(checkRecipe({"cave", {}}), mentions("\"cave\". Choose one of: room, plate"));
    CHECK_THROWS_WITH(checkRecipe({"plate", {{"sizeMetres", 3}}}), mentions("Its keys are: decaySeconds"));
    CHECK_THROWS_WITH(checkRecipe({"room", {{"decaySeconds", 16}}}), mentions("from 0.1 to 15"));
    CHECK_THROWS_WITH(synthesize({"room", {{"seed", std::nan("")}}}, 48000), mentions("from 0 to 999999"));
    CHECK_THROWS_WITH(synthesize({"room", {}}, 100), mentions("from 8000 to 384000 Hz"));
    CHECK_THROWS_WITH(synthesize({"highPass", {{"cutoffHz", 9000}}}, 16000), mentions("Lower its cutoff"));
}

TEST_CASE("The demo sound is a loop with gaps") {
    const Audio sound = demoSound(GENERATE(44100, 48000));
    REQUIRE(sound.channels.size() == 1);
    const auto part = [&](double start, double seconds) {
        return std::span(sound.channels[0])
            .subspan(static_cast<std::size_t>(start * sound.rateHz),
                     static_cast<std::size_t>(seconds * sound.rateHz));
    };
    CHECK(sound.seconds() == 8);
    CHECK_THAT(peakDb(sound.channels[0]), within(0.01, -9));
    CHECK(rmsDb(part(0, 2)) > -30);
    CHECK(peakDb(part(0, 0.005)) < -100);
    CHECK(peakDb(part(3.25, 0.75)) < -100);
    CHECK(peakDb(part(7.25, 0.75)) < -100);
}
