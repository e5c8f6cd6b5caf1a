#include "dsp/io/sound_writer.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"
#include "tests/support/simulated_room.h"

namespace cauchy::test {

TEST_CASE("a dropped reference and some seconds of playing make an IR with the difference in tone") {
    EditorRig rig;
    Channel reference = noise(5 * 48000, 1);
    applyBell(reference, 2000, 1, -9);
    writeSound(rig.folder / "album.wav", {48000, {reference}}, SampleFormat::float32);
    rig.drop({rig.folder / "album.wav"}, {1000, 200});
    rig.play(Channel(48000));
    CHECK(rig.irName() != "album.wav");
    CHECK_THROWS(rig.find("Use as IR"));

    rig.play(noise(5 * 48000, 2));
    auto& chart = rig.find<ui::Chart>("Spectrum chart");
    const auto showsReference = [&] {
        const juce::Image picture = chart.createComponentSnapshot(chart.plot());
        for (int y = 0; y < picture.getHeight(); ++y)
            if (picture.getPixelAt(300, y) == ui::colours::reference)
                return true;
        return false;
    };
    CHECK(showsReference());
    rig.find<juce::Button>("Use as IR").onClick();
    rig.waitUntilShown();
    CHECK(rig.irName() == "Tone of album");
    const Channel& taps = rig.effect.status().ir->taps().channels.front();
    CHECK_THAT(bandLevelsDb(taps, 2000, 2000).front() - bandLevelsDb(taps, 16000, 16000).front(),
               within(0.7, -9));
    CHECK_FALSE(showsReference());

    writeSound(rig.folder / "silent.wav", {48000, {Channel(96000)}}, SampleFormat::float32);
    rig.drop({rig.folder / "silent.wav"}, {1000, 200});
    rig.waitUntilShown();
    CHECK_THAT(rig.effect.status().failure.value_or(Failure()).message,
               mentions("\"silent.wav\" holds only"));
    CHECK(rig.irName() == "Tone of album");
}

} // namespace cauchy::test
