#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "tests/standalone/live/desktop.h"
#include "tests/standalone/live/window.h"
#include "tests/support/signals.h"

#include <atomic>
#include <csignal>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;
using Buffers = JackClient::Buffers;
namespace fs = std::filesystem;

TEST_CASE("with no display the window points to cauchy live") {
    const Outcome outcome = Studio().runCauchy({});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, mentions("no display") && mentions("cauchy live"));
}

TEST_CASE(
    "the window shows a microphone's tone in its place, starts muted, remembers, and outlives its server") {
    SKIP_UNLESS(isInstalled("jackd") && hasScreenTools(),
                "jackd, Xvfb, xdotool or ImageMagick is not installed");
    Studio studio;
    studio.startJack();
    studio.startScreen();
    writeSound(studio.path("flat.wav"), {studioRateHz, {{1}}}, SampleFormat::float32);

    constexpr double toneDb = -40;
    std::atomic<double> toneHz = 3000;
    std::atomic<double> heardDb = 0;
    std::atomic<int> periods = 0;
    double phase = 0;
    std::optional<JackClient> mic(std::in_place, studio, "mic", [&](Buffers, Buffers output) {
        for (float& sample : output[0])
            sample = static_cast<float>(std::pow(10, toneDb / 20) *
                                        std::sin(phase += 2 * std::numbers::pi * toneHz / studioRateHz));
    });
    std::optional<JackClient> ear(std::in_place, studio, "ear", [&](Buffers input, Buffers) {
        heardDb = peakDb(input[0]);
        ++periods;
    });
    const auto connect = [&] {
        mic->connect("mic:out_1", "Cauchy:in_0");
        mic->connect("Cauchy:out_1", "ear:in_1");
    };
    const auto hearsTone = [&] { return std::abs(heardDb - toneDb) < 0.1; };
    const auto showsTone = [&](const Window& window) {
        return waitUntil([&] { return std::abs(window.picture().peakHz() / toneHz - 1) < 0.02; });
    };

    Window first(studio, {studio.path("flat.wav")});
    connect();
    CHECK(showsTone(first));
    toneHz = 440;
    CHECK(showsTone(first));
    CHECK(heardDb < -200);
    first.click(Window::mute);
    CHECK(waitUntil(hearsTone));
    first.close();

    // The second start has the IR, whose file is gone, and is not muted.
    fs::remove(studio.path("flat.wav"));
    REQUIRE(waitUntil([&] { return !hearsTone(); }));
    Window second(studio);
    connect();
    CHECK(showsTone(second));
    CHECK(waitUntil(hearsTone));
    CHECK_FALSE(second.showsFailure());

    second.click(Window::record);
    REQUIRE(waitUntil([&] { return fs::exists(fs::path(studio.environment.at("HOME")) / "Music/Cauchy"); }));
    REQUIRE(waitUntil([&, until = periods + 20] { return periods > until; }));
    mic.reset();
    ear.reset();
    studio.server().signal(SIGKILL);
    CHECK_THAT(peakDb(readSound(savedFile(studio, "Recording")).channels[0]), within(0.1, toneDb));
    CHECK(waitUntil([&] { return second.showsFailure(); }));
    second.close();
}

TEST_CASE("with no device the demo sound moves the spectra, and files that cannot be read are left alone") {
    SKIP_UNLESS(hasScreenTools(), "Xvfb, xdotool or ImageMagick is not installed");
    Studio studio;
    studio.startScreen();
    const std::string settings = (settingsFolder(studio) / "settings.json").string();
    const std::string state = (settingsFolder(studio) / "state.json").string();
    studio.folder.write(settings, R"({"version": 2})");
    studio.folder.write(state, "{ damaged");

    Window window(studio);
    CHECK(waitUntil([&] { return window.showsFailure(); }));
    const auto spectrum = [&] { return window.picture().inPlot(Picture::blue, 200); };
    decltype(spectrum()) earlier;
    CHECK(waitUntil([&] { return !(earlier = spectrum()).empty(); }));
    CHECK(waitUntil([&] { return spectrum() != earlier; }));
    window.close();
    CHECK(studio.folder.read(settings) == R"({"version": 2})");
    CHECK(studio.folder.read(state) == "{ damaged");
}

TEST_CASE("a damaged state that is set aside is replaced by what plays, and keys work after a typed value") {
    SKIP_UNLESS(hasScreenTools(), "Xvfb, xdotool or ImageMagick is not installed");
    Studio studio;
    studio.startScreen();
    const fs::path state = settingsFolder(studio) / "state.json";
    const std::string damaged = toDocument(findPreset("Plate")).substr(0, 300);
    studio.folder.write(state.string(), damaged);

    Window window(studio);
    REQUIRE(waitUntil([&] { return window.showsFailure(); }));
    window.press("Escape");   // that there is no device
    window.clickAt(790, 120); // Set it aside
    REQUIRE(waitUntil([&] { return !fs::exists(state) || studio.folder.read(state.string()) != damaged; }));
    window.clickAt(629, 670); // the value of Low Cut
    for (const char* key : {"3", "0", "0", "Return", "v"})
        window.press(key);
    CHECK(waitUntil([&] { return fs::exists(state); }));
    window.close();
    CHECK(studio.folder.read(state.string() + ".old") == damaged);
    const Preset saved = readPreset(state);
    CHECK(saved.name == "Room");
    CHECK(saved.values[ParameterId::lowCut] == 300);
    CHECK(saved.view.at("chart") == 1);
}

TEST_CASE("the Capture button measures a loop, and saves and loads the result") {
    SKIP_UNLESS(isInstalled("jackd") && hasScreenTools(),
                "jackd, Xvfb, xdotool or ImageMagick is not installed");
    Studio studio;
    studio.startJack();
    studio.startScreen();
    const JackClient cable(studio, "cable", [](Buffers input, Buffers output) {
        std::ranges::transform(input[0], output[0].begin(), [](float sample) { return sample / 2; });
    });
    studio.folder.write((settingsFolder(studio) / "settings.json").string(), R"({
        "version": 1, "source": "input", "soundFile": "", "muted": true,
        "audio": {"system": "JACK", "input": "cable", "output": "cable", "hasInput": true, "channel": 1,
                  "stereo": false, "rate": 0, "block": 0},
        "capture": {"seconds": 1, "level": -18, "tail": 0.5, "speakers": "both"}})");

    Window window(studio);
    window.click(Window::capture);
    window.press("Return");
    const fs::path file = savedFile(studio, "Capture");
    const Channel ir = readSound(file).channels.at(0);
    for (const double hz : {100, 1000, 10000})
        CHECK_THAT(std::abs(responseAt(ir, hz, studioRateHz)), within(0.01, 0.5));
    const fs::path state = settingsFolder(studio) / "state.json";
    CHECK(waitUntil([&] {
        return fs::exists(state) &&
               studio.folder.read(state.string()).find(file.filename().string()) != std::string::npos;
    }));
    window.close();
}

TEST_CASE("on PipeWire the window takes the computer's sound from its menu, remembers, and gives it back") {
    SKIP_UNLESS(Desktop::canRun("pipewire") && hasScreenTools(),
                "PipeWire, Xvfb, xdotool or ImageMagick is not installed");
    Desktop desktop("pipewire");
    desktop.startScreen();
    const auto music = desktop.play();
    const std::string before = desktop.routing();
    const auto isHeardAsItIs = [&] { return desktop.rightSpeakerHolds(Desktop::rightLevel); };
    const auto isTaken = [&] { return desktop.control({"get-default-sink"}) == "cauchy_computer_sound"; };
    REQUIRE(waitUntil(isHeardAsItIs));

    Window first(desktop);
    first.click(Window::source);
    for (const char* key : {"Down", "Down", "Return"})
        first.press(key);
    CHECK(waitUntil(isTaken));
    first.close();
    CHECK(desktop.routing() == before);
    CHECK(waitUntil(isHeardAsItIs));

    Window second(desktop);
    CHECK(waitUntil(isTaken));
    second.click(Window::mute);
    CHECK(waitUntil([&] { return desktop.rightSpeakerHolds(0); }));
    second.close();
    CHECK(desktop.routing() == before);
}
