#include "dsp/core/text.h"
#include "dsp/io/atomic_file.h"
#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "dsp/sources/recipe/recipe.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <set>

using namespace cauchy;
using namespace cauchy::test;
using Id = ParameterId;

namespace {

std::string versionOne() {
    return readFile(std::filesystem::path(CAUCHY_FIXTURES) / "version-1.json", maxPresetBytes);
}

std::string versionOneWith(const std::string& before, const std::string& after) {
    std::string document = versionOne();
    return document.replace(document.find(before), before.size(), after);
}

void checkIsVersionOne(const Preset& preset) {
    CHECK(preset.name == "Fixture \xC3\xA9");
    CHECK(preset.view == std::map<std::string, double>{{"program", 3}, {"width", 1200}});
    CHECK(preset.values[Id::mix] == 62.5);
    CHECK(preset.values[Id::gain] == -3.25);
    CHECK(preset.values[Id::bypass] == 1);
    CHECK(preset.values[Id::align] == 1);
    CHECK(preset.values.normalize() == Normalize::full);
    CHECK(preset.values.eqPhase() == Phase::linear);
    CHECK(preset.values.transform() == Transform::hartley);
    CHECK(preset.values.latencyFrames() == 1024);
    CHECK(preset.values.shaping() == Shaping{1.5, 90.125, 2.5, 40, true, 80, 110, true, true});
    CHECK(ParameterValues(preset.values).set(Id::align, 0).toneControls() ==
          ToneControls{12.25, 80, 9000, 150});
    CHECK(preset.alignedWith == ToneControls{0, 80, 9000, 150});
    CHECK(preset.values.combining() == Combining{});
    CHECK(!preset.sources.second);

    const auto& recording = *preset.sources.first->as<Recording>();
    CHECK(recording.audio == Audio{44100, {{1, 0.5, -0.25, 0.125, 0}, {0, 0.75, 0, -0.375, 0.0625}}});
    CHECK(recording.routing.channels == std::vector{1, 0});
    CHECK(recording.rateOrigin == RateOrigin::user);
    CHECK(recording.notes == Notes{Note(Note::Kind::sentence, "A note.")});
    CHECK(preset.sources.first->files == std::vector<std::filesystem::path>{"irs/five taps.txt"});
}

} // namespace

TEST_CASE("a version 1 document opens whole, and again after it is saved") {
    const Preset preset = parsePreset(versionOne());
    checkIsVersionOne(preset);
    checkIsVersionOne(parsePreset(toDocument(preset)));
}

TEST_CASE("version 2 documents open whole, and again after they are saved") {
    const bool isSavedAgain = GENERATE(false, true);
    const auto open = [&](const char* name) {
        const Preset preset = readPreset(std::filesystem::path(CAUCHY_FIXTURES) / name);
        return isSavedAgain ? parsePreset(toDocument(preset)) : preset;
    };
    const Preset preset = open("version-2.json");
    CHECK(preset.values.combining() == Combining{Combine::chain, 35, true, -0.125, true, -20, 60});
    CHECK(preset.values.shaping() == Shaping{.lowDecayPercent = 150,
                                             .highDecayPercent = 40.5,
                                             .lowCrossoverHz = 120,
                                             .highCrossoverHz = 6000});
    const auto& recording = *preset.sources.first->as<Recording>();
    CHECK(recording.audio == Audio{48000, {{1, 0.5}, {0, -0.25}}});
    CHECK(recording.routing.wiring == Wiring{stereoSpeakers(), plainSpeakers(3), {{0, 2}, {1, 0}}});
    CHECK(recording.notes == Notes{Note(Note::Kind::rateGiven, "paths.wav", 48000)});
    CHECK(preset.sources.second->as<EqCurve>()->text == "Preamp: -6 dB\n");
    CHECK(preset.sources.second->files == std::vector<std::filesystem::path>{"irs/eq.txt"});

    // The setup swaps the sides, and the head then has a gain from each to each ear.
    const Preset sources = open("version-2-sources.json");
    CHECK(buildIr(sources.patch(), {}).taps().channels ==
          Signals{{0.125, 0.0625}, {2, 1}, {0, 0.5}, {0, 0.125}});
}

TEST_CASE("a version 3 document opens whole, and again after it is saved") {
    const Preset preset = readPreset(std::filesystem::path(CAUCHY_FIXTURES) / "version-3.json");
    for (const Preset& each : {preset, parsePreset(toDocument(preset))}) {
        CHECK(each.values.toneControls() == ToneControls{0, 0, 5000, 100});
        CHECK(each.alignedWith == ToneControls{0, 40, 0, 50});
    }
}

TEST_CASE("a version 3 correction opens whole, and undoes the bell of 6 dB that it measured") {
    const Preset preset = readPreset(std::filesystem::path(CAUCHY_FIXTURES) / "version-3-correction.json");
    const CorrectionSettings& settings = correctionIn(preset)->settings;
    CHECK((settings.range.lowHz == 30 && settings.range.highHz == 12000 && settings.maxBoostDb == 3));
    const Channel taps = buildIr(preset.patch(), {}).taps().channels.front();
    CHECK_THAT(20 * std::log10(std::abs(responseAt(taps, 2000, 48000) / responseAt(taps, 100, 48000))),
               within(0.15, -6));
}

TEST_CASE("instances that open one recording hold it once, and another is kept apart") {
    const std::string document = toDocument(plainPreset({noise(100, 1)}));
    const Preset first = parsePreset(document);
    CHECK(parsePreset(document).sources == first.sources);
    CHECK(parsePreset(toDocument(plainPreset({noise(100, 2)}))).sources != first.sources);
}

TEST_CASE("taps of any length are stored bit for bit") {
    for (const std::size_t frames : {1U, 2U, 3U, 4U, 10001U}) {
        const Signals taps{noise(frames, 1), noise(frames, 2)};
        CHECK(parsePreset(toDocument(plainPreset(taps))).sources.first->as<Recording>()->audio.channels ==
              taps);
    }
}

TEST_CASE("an EQ curve and a recipe are stored as themselves") {
    const EqCurve curve =
        parseEqCurve("phones", "Preamp: -6 dB\nFilter 1: ON PK Fc 105 Hz Gain -3.1 dB Q 0.70\n");
    const Preset withCurve{.sources = {makeSource(curve)}};
    CHECK(*parsePreset(toDocument(withCurve)).sources.first->as<EqCurve>() == curve);

    std::set<std::string> names;
    for (const Preset& preset : factoryPresets()) {
        const Preset again = parsePreset(toDocument(preset));
        CHECK(*again.sources.first->as<Recipe>() == *preset.sources.first->as<Recipe>());
        CHECK(again.values == preset.values);
        names.insert(preset.name);
    }
    CHECK(names.size() >= 12);
}

TEST_CASE("a matrix and a setup are stored with their paths") {
    const auto storedWith = [](const Routing& routing) {
        Recording recording{.audio = {rateHz, Signals(routing.wiring.paths.size(), {1})}, .routing = routing};
        return toDocument({.sources = {makeSource(std::move(recording))}});
    };
    const Routing setup{Layout::setup, {}, {usualSpeakers(6), plainSpeakers(3), {{3, 2}, {0, 1}}}};
    for (const Routing& routing : {parseRouting("2x6"), setup})
        CHECK(parsePreset(storedWith(routing)).sources.first->as<Recording>()->routing == routing);

    const auto damaged = [document = storedWith(setup)](const std::string& before, const char* after) {
        return parsePreset(std::string(document).replace(document.find(before), before.size(), after));
    };
    CHECK_THROWS_WITH(damaged("LFE>3", "LFE>4"), mentions("no new path"));
    CHECK_THROWS_WITH(damaged("LFE>3", "L>2"), mentions("no new path"));
    CHECK_THROWS_WITH(damaged("1 2 3", "1 2 L"), mentions("does not go with"));
}

TEST_CASE("a damaged or newer document is refused, with the reason") {
    const auto [document, reason] = GENERATE(table<std::string, std::string>({
        {"", "stops being JSON"},
        {versionOne().substr(0, 700), "at byte 701"},
        {"[1]", "not a Cauchy preset"},
        {versionOneWith("\"version\": 1", "\"version\": 4"), "newer Cauchy"},
        {versionOneWith("\"version\": 1", "\"version\": \"1\""), "version"},
        {versionOneWith("\"version\": 1", "\"version\": 1.5"), "version"},
        {versionOneWith("\"version\": 1", "\"version\": 0"), "version"},
        {versionOneWith("62.5", "162.5"), "/parameters/mix: Mix must be 0 to 100 %"},
        {versionOneWith("62.5", "1e999"), "damaged"},
        {versionOneWith("\"mix\"", "\"max\""), "no parameter \"max\""},
        {versionOneWith("\"full\"", "\"loud\""), "off, safe or full"},
        {versionOneWith("AACAPw", "AACBPw"), "checksum"},
        {versionOneWith("AACAPw", "AAC*Pw"), "Base64"},
        {versionOneWith("AACAPw", "AAAAAAAAAAAAAAAAAACAPw"), "differ in length"},
        {versionOneWith("44100", "4"), "Hz"},
        {versionOneWith("44100", "[]"), "/ir/recording/rate"},
        {versionOneWith("1200", "true"), "/view/width"},
        {versionOneWith("\"version\": 1,", "\"version\": 1"), "in line 4,"},
        {versionOneWith("\"recording\"", "\"sound\""), "must hold one of"},
        {std::string(100000, '['), "nested more than 8 deep"},
        {versionOneWith("\"A note.\"",
                        [] {
                            std::string many = "0";
                            for (std::size_t i = 0; i < maxPresetValues; ++i)
                                many += ",0";
                            return many;
                        }()),
         "more than 10000 values"},
    }));
    CHECK_THROWS_WITH(parsePreset(document), mentions(reason));
}

TEST_CASE("an IR that a host has had before is neither read nor written again") {
    PresetDocuments documents;
    Preset preset = plainPreset({noise(100, 1)});
    const std::string first = documents.write(preset);
    CHECK(first == toDocument(preset));
    CHECK(documents.parse(first).sources == preset.sources);

    preset.values.set(Id::mix, 12);
    const Preset again = documents.parse(toDocument(preset));
    CHECK(again.sources == preset.sources);
    CHECK(again.values[Id::mix] == 12);

    const Preset old = documents.parse(versionOne());
    checkIsVersionOne(old);
    CHECK(documents.parse(versionOne()).sources == old.sources);
    checkIsVersionOne(parsePreset(documents.write(old)));
    CHECK_THROWS_WITH(documents.parse(versionOneWith("AACAPw", "AACBPw")), mentions("checksum"));

    // What follows the IR in a document that was edited by hand is no part of it.
    std::string edited = first;
    edited.insert(edited.rfind('}'), R"(, "view": {"width": 5})");
    Preset read = documents.parse(edited);
    read.view["width"] = 6;
    CHECK(parsePreset(documents.write(read)).view.at("width") == 6);
}

TEST_CASE("a refused preset changes nothing") {
    Effect effect(plainPreset({{0, 1}}));
    effect.prepare({rateHz, stereoBus});
    const std::string before = toDocument(presetOf(effect));
    Preset refused = plainPreset(Signals(3, {1}));
    refused.values.set(Id::gain, 20);
    effect.submit(choosing(refused));
    CHECK(toDocument(presetOf(effect)) == before);
    CHECK(effect.get(Id::gain) == 0);
    CHECK_THAT(effect.status().failure.value().message, mentions("3 channels"));
}

TEST_CASE("presets are saved to files, and found by file or by name") {
    const ScratchFolder folder;
    const std::filesystem::path file = folder / "new folder" / "mine.json";
    savePreset(parsePreset(versionOne()), file);
    checkIsVersionOne(findPreset(toUtf8(file)));
    CHECK(findPreset("concert-HALL").name == "Concert Hall");
    CHECK_THROWS_WITH(findPreset("no such thing"), mentions("cauchy presets"));
    CHECK_THROWS_WITH(readPreset(folder.write("bad.json", "{")), mentions("bad.json"));
    CHECK_THROWS_WITH(userPresetFile("../elsewhere"), mentions("name cannot"));
}

TEST_CASE("the parameters' keys and the programs' order are as released") {
    std::string keys;
    for (const Parameter& each : parameters())
        keys += text(each.key, each.isLive ? "* " : " ");
    CHECK(keys.starts_with(
        "mix* gain* bypass* normalize align start end fade-in fade-out trim-silence pre-delay* "
        "decay stretch reverse low-cut* high-cut* width* minimum-phase eq-phase transform latency "));
    CHECK(factoryPresets()[0].name == "Room");
    CHECK(factoryPresets()[3].name == "Concert Hall");
}

TEST_CASE("every value survives a host's float and its own text") {
    CHECK(ParameterValues().shaping() == Shaping{});
    for (const Parameter& each : parameters())
        for (int step = -1; step <= 1000; ++step) {
            const double value = step < 0 ? each.defaultValue : each.fromPosition(step / 1000.0);
            CAPTURE(each.key, value);
            REQUIRE(each.fromPosition(static_cast<float>(each.toPosition(value))) == value);
            REQUIRE(each.parse(each.toText(value)) == value);
        }
}

TEST_CASE("values are read as people type them") {
    CHECK(parameter(Id::gain).parse(" -3,5 dB") == -3.5);
    CHECK(parameter(Id::highCut).parse("2.5k") == 2500);
    CHECK(parameter(Id::highCut).parse("Off") == 22000);
    CHECK(parameter(Id::fadeOut).parse("1.5 s") == 1500);
    CHECK(parameter(Id::reverse).parse("1") == 1);
    for (const char* wrong : {"", "nan", "12 Hz", "101", "-1", "5 0x"})
        CHECK_THROWS_WITH(parameter(Id::mix).parse(wrong), mentions("Mix must be 0 to 100 %"));
}
