// What reaches the loudspeakers and the disk from the window.

#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "dsp/readers/read_ir.h"
#include "tests/standalone/live/desktop.h"
#include "tests/standalone/live/window.h"

using namespace cauchy;
using namespace cauchy::test;

namespace {

void writeSettings(const Studio& studio, std::string_view source, bool isMuted) {
    studio.folder.write((settingsFolder(studio) / "settings.json").string(),
                        text(R"({"version": 1, "source": ")", source, R"(", "soundFile": "", "muted": )",
                             isMuted ? "true" : "false", R"(,
        "audio": {"system": "", "input": "", "output": "", "hasInput": true, "channel": 1, "stereo": true,
                  "rate": 0, "block": 0},
        "capture": {"seconds": 1, "level": -40, "tail": 0.5, "speakers": "left"}})"));
}

void saveGain(const Studio& studio, float gain, const std::filesystem::path& presetFile) {
    writeSound(studio.path("gain.wav"), {studioRateHz, {{gain}}}, SampleFormat::float32);
    Preset preset{.sources = {readIr({{studio.path("gain.wav")}})}};
    preset.values.set(ParameterId::normalize, parameter(ParameterId::normalize).parse("off"));
    savePreset(preset, presetFile);
}

} // namespace

TEST_CASE("a muted window leaves the computer's sound alone, and then lets none past the device's filter") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server) && hasScreenTools(),
                server + ", Xvfb, xdotool or ImageMagick is not installed");
    Desktop desktop(server);
    desktop.startScreen();
    const auto holds = [&](float gain) {
        return waitUntil([&] { return desktop.rightSpeakerHolds(gain * Desktop::rightLevel); });
    };
    const std::filesystem::path filter = settingsFolder(desktop) / "output-filters/speakers.json";
    saveGain(desktop, 0.25F, filter);
    saveGain(desktop, 0.5F, settingsFolder(desktop) / "state.json");
    writeSettings(desktop, "computer", true);
    const auto music = desktop.play();

    Window window(desktop);
    CHECK(holds(1));
    CHECK(desktop.control({"get-default-sink"}) == "speakers");
    window.press("m");
    REQUIRE(holds(0.125F));

    desktop.takeRightPeak();
    window.click(Window::capture);
    window.press("Return");
    CHECK(holds(0));
    CHECK(holds(0.125F));
    CHECK(desktop.takeRightPeak() < 0.13F * 0.25F);

    // M mutes from the browser's search, and Ctrl+M once a search has begun.
    for (const char* key : {"b", "m"})
        window.press(key);
    CHECK(holds(0));
    for (const char* key : {"r", "m", "ctrl+m"})
        window.press(key);
    CHECK(holds(0.125F));
    window.close();

    desktop.folder.write(filter.string(), "{ damaged");
    Window second(desktop);
    CHECK(holds(0));
    CHECK(waitUntil([&] { return second.showsFailure(); }));
    second.close();
    checkFailure(desktop.runCauchy({"live"}), "output filter cannot be read");
}

TEST_CASE("with a damaged state the window opens muted") {
    SKIP_UNLESS(Desktop::canRun("pipewire") && hasScreenTools(),
                "PipeWire, Xvfb, xdotool or ImageMagick is not installed");
    Desktop desktop("pipewire");
    desktop.startScreen();
    writeSettings(desktop, "input", false);
    desktop.folder.write((settingsFolder(desktop) / "state.json").string(), "{ damaged");
    const auto voice = desktop.speak();
    Window window(desktop);
    REQUIRE(waitUntil(
        [&] { return window.showsFailure() && !window.picture().inPlot(Picture::blue, 150).empty(); }));
    CHECK(desktop.takeRightPeak() == 0);
    window.press("m");
    CHECK(waitUntil([&] { return desktop.takeRightPeak() > 0; }));
    window.close();
}

TEST_CASE("a window that was not touched does not overwrite what another has saved") {
    SKIP_UNLESS(hasScreenTools(), "Xvfb, xdotool or ImageMagick is not installed");
    Studio studio;
    studio.startScreen();
    const std::filesystem::path state = settingsFolder(studio) / "state.json";
    saveGain(studio, 1, state);
    writeSettings(studio, "input", false);

    Window window(studio);
    savePreset(findPreset("Plate"), state);
    writeSettings(studio, "demo", false);
    window.close();
    CHECK(readPreset(state).name == "Plate");
    CHECK_THAT(studio.folder.read((settingsFolder(studio) / "settings.json").string()), mentions("demo"));
}
