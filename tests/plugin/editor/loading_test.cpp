#include "dsp/model/preset_library.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {

TEST_CASE("the arrow keys step through a folder, past a file that fails and round its ends") {
    EditorRig rig;
    rig.press(juce::KeyPress::rightKey);
    CHECK(rig.effect.status().presetName() == factoryPresets()[1].name);

    rig.folder.write("hall 2.wav", "RIFF");
    rig.writeIr("hall 10 é.wav", {1});
    rig.drop({rig.writeIr("hall 1.wav", {1})});
    CHECK(rig.find<juce::Button>("Browse").getButtonText() == "hall 1.wav");
    const auto playing = rig.effect.status().ir;

    rig.press(juce::KeyPress::rightKey);
    CHECK_THAT(rig.notice(), mentions("hall 2.wav"));
    CHECK(rig.effect.status().ir == playing);
    rig.press(juce::KeyPress::escapeKey);
    CHECK(rig.notice().empty());

    rig.press(juce::KeyPress::rightKey);
    CHECK(rig.irName() == "hall 10 é.wav");
    rig.press(juce::KeyPress::rightKey);
    CHECK(rig.irName() == "hall 1.wav");
    rig.press(juce::KeyPress::leftKey);
    rig.press(juce::KeyPress::leftKey);
    CHECK(rig.irName() == "hall 10 é.wav");
    rig.press(juce::KeyPress::leftKey);
    CHECK(rig.irName() == "hall 1.wav");
    CHECK(rig.notice().empty());
}

TEST_CASE("a pair is dropped together or offered, and three files are refused") {
    EditorRig rig;
    const auto left = rig.writeIr("Hall L.wav", {0.5F});
    const auto right = rig.writeIr("Hall R.wav", {0.25F});
    const auto other = rig.writeIr("Plate.wav", {1});
    rig.drop({left, right, other});
    CHECK_THAT(rig.notice(), mentions("3 files"));

    rig.drop({right});
    CHECK_THAT(rig.notice(), mentions("Hall L.wav"));
    rig.find<juce::Button>("Load both").onClick();
    rig.waitUntilShown();
    CHECK(rig.irName() == "Hall L.wav + Hall R.wav");
    CHECK(rig.notice().empty());

    rig.press(juce::KeyPress::rightKey);
    CHECK(rig.irName() == "Plate.wav");
    rig.drop({left, right});
    CHECK(rig.irName() == "Hall L.wav + Hall R.wav");
}

TEST_CASE("the window asks which channels to use, and changes them later without the file") {
    EditorRig rig;
    const auto firstTap = [&rig](std::size_t channel) {
        return rig.effect.status().ir->original->taps.channels.at(channel).front();
    };
    rig.drop({rig.writeIr("six.wav", {0.1F, 0.2F, 0.3F, 0.4F, 0.5F, 0.6F})});
    CHECK_THAT(rig.notice(), mentions("6 channels"));
    rig.choose("Choose channels", "Channels 3, 4 as stereo");
    CHECK(firstTap(0) == 0.3F);

    std::filesystem::remove(rig.folder / "six.wav");
    rig.choose("Layout", "Other channels...");
    rig.answer("6, 7");
    CHECK(firstTap(0) == 0.3F);
    rig.answer("6, 1");
    CHECK(firstTap(0) == 0.6F);
    CHECK(firstTap(1) == 0.1F);
}

TEST_CASE("a setup and a SOFA file are dropped like any IR, and the loudspeakers can be moved") {
    EditorRig rig;
    rig.writeIr("a.wav", {0.5F});
    rig.drop({rig.folder.write("config.txt", "Channel: R\nConvolution: a.wav")});
    CHECK(rig.effect.status().ir->original->taps.channels == std::vector<Channel>{{1}, {0.5F}});

    // The peak of each response in this file is its number.
    const auto leftEar = [&rig] {
        return findPeak(onlyPath(*rig.effect.status().ir->original, 0).taps).magnitude;
    };
    rig.drop({CAUCHY_TEST_HEAD});
    CHECK(leftEar() == 3);
    rig.choose("Layout", "Other angles...");
    rig.answer("90, -90");
    CHECK(leftEar() == 7);
    rig.choose("Layout", "Loudspeakers at the standard angles");
    CHECK(leftEar() == 3);
}

TEST_CASE("the window asks for a raw file's encoding, and lets an assumed rate be changed") {
    EditorRig rig;
    const std::array<std::int16_t, 3> taps{16385, -8193, 4097}; // too few to tell what they are
    rig.drop({rig.folder.write("taps.raw", {reinterpret_cast<const char*>(taps.data()), sizeof taps})});
    REQUIRE(rig.effect.status().failure);
    CHECK_THAT(rig.notice(), !mentions("--"));
    rig.choose("Choose encoding", "16-bit integer");
    CHECK(rig.effect.status().ir->original->taps.channels ==
          std::vector<Channel>{{16385 / 32768.0F, -8193 / 32768.0F, 4097 / 32768.0F}});
    CHECK_THAT(rig.notice(), mentions("states no sample rate"));

    rig.choose("Rate", "96 kHz");
    CHECK(rig.effect.status().ir->original->taps.rateHz == 96000);
    CHECK(rig.notice().empty());
    CHECK_THAT(rig.find("Facts").getDescription().toStdString(), mentions("Original rate: 96 kHz"));
}

TEST_CASE("presets are saved, replaced only on request, listed, and opened by a drop") {
    EditorRig rig;
    rig.drop({rig.writeIr("mine.wav", {0.5F})});
    const auto saveWithMix = [&rig](double mix, const juce::String& name) {
        rig.effect.set(ParameterId::mix, mix);
        rig.choose("Preset", "Save as...");
        rig.answer(name);
    };
    saveWithMix(20, "a/b");
    CHECK(userPresetFiles().empty());
    CHECK(rig.find("Save preset").isVisible());
    saveWithMix(20, "Mine");
    saveWithMix(30, "Mine");
    CHECK(readPreset(userPresetFile("Mine")).values[ParameterId::mix] == 20);
    rig.find<ui::Dialog>("Replace preset?").confirm();
    rig.waitUntilShown();

    rig.choose("Preset", "Plate");
    CHECK(rig.find<juce::Button>("Preset").getButtonText() == "Plate");
    rig.choose("Preset", "Mine");
    CHECK(rig.irName() == "mine.wav");
    CHECK(rig.effect.get(ParameterId::mix) == 30);

    rig.drop({rig.folder.write("broken.json", "{")});
    CHECK_THAT(rig.notice(), mentions("broken.json"));
    CHECK(rig.irName() == "mine.wav");
    rig.drop({rig.folder.write("Gift.json", toDocument(factoryPresets().back()))});
    CHECK(rig.effect.status().presetName() == "Gift");
    CHECK(rig.notice().empty());
}

} // namespace cauchy::test
