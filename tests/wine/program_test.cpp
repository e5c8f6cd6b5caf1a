#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/standalone/live/desktop.h"
#include "tests/support/signals.h"
#include "tests/wine/wine.h"

#include <csignal>

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

namespace {

struct BothSystems : ScratchFolder {
    const std::string input = *this / "in.wav";

    BothSystems() { writeSound(input, {rateHz, {noise(30000, 1), noise(30000, 2)}}, SampleFormat::float32); }

    [[nodiscard]] Arguments render(const fs::path& output, Arguments options) const {
        options.insert(options.begin(), {"render", input, output});
        return options;
    }

    void checkRendersAgree(const Arguments& onLinux, const Arguments& onWindows) const {
        Arguments native = render(*this / "linux.wav", onLinux);
        native.insert(native.begin(), CAUCHY_PROGRAM);
        outputOf(native);
        outputOf(underWine(render(*this / "windows.wav", onWindows)));
        const Audio expected = readSound(*this / "linux.wav"), actual = readSound(*this / "windows.wav");
        REQUIRE(actual.frames() == expected.frames());
        for (std::size_t channel = 0; channel < expected.channels.size(); ++channel)
            CHECK(errorDb(actual.channels.at(channel), expected.channels[channel]) < -120);
    }
};

} // namespace

TEST_CASE_METHOD(BothSystems, "each factory preset renders the same on Windows", "[.wine]") {
    for (const Preset& preset : factoryPresets()) {
        CAPTURE(preset.name);
        const Arguments options{"--preset", preset.name, "--mix", "100"};
        checkRendersAgree(options, options);
    }
}

TEST_CASE_METHOD(BothSystems, "a file that is resampled and shaped renders the same on Windows", "[.wine]") {
    const fs::path ir = *this / GENERATE("ir.flac", "ir.ogg");
    writeSound(ir, {44100, {decayingNoise(20000, 3), decayingNoise(20000, 4)}}, SampleFormat::pcm24);
    const Arguments options{"--ir", ir, "--decay", "70", "--low-cut", "100"};
    checkRendersAgree(options, options);
}

TEST_CASE_METHOD(BothSystems, "a preset from Linux opens in Windows' window, whose state opens on Linux",
                 "[.wine]") {
    const fs::path preset = *this / "Église 教会.json";
    const fs::path state = windowsDataFolder() / "state.json";
    savePreset(plainPreset({decayingNoise(5000, 3), decayingNoise(5000, 4)}), preset);
    checkRendersAgree({"--preset", preset}, {"--preset", preset});

    fs::remove(state);
    const Studio noSound;
    Environment environment = noSound.environment;
    environment.erase("DISPLAY");
    Process window(underWine({preset}, "cauchyw.exe"), environment);
    REQUIRE(waitUntil([&] { return fs::exists(state); }));
    REQUIRE(waitUntil([&] {
        run({"xdotool", "search", "--onlyvisible", "--name", "^Cauchy$", "windowfocus", "--sync", "key",
             "--window", "0", "alt+F4"});
        return !window.isRunning();
    }));
    CHECK(window.wait().status == 0);
    checkRendersAgree({"--preset", state}, {"--preset", preset});
}

TEST_CASE_METHOD(BothSystems, "on Windows, pipes change no byte, and paths may be long and in any script",
                 "[.wine]") {
    const fs::path deep = path() / std::string(150, 'a') / "Ελληνικά 🎻" / std::string(150, 'b');
    fs::create_directories(deep);
    CHECK_THAT(outputOf(underWine(render(deep / "音.wav", {}))), mentions("Ελληνικά 🎻"));
    outputOf({"sh", "-c", R"(cat "$1" | wine "$0/cauchy.exe" render - - | cat >"$2")", windowsPackage(),
              input, deep / "piped.wav"});
    CHECK((readSound(deep / "piped.wav") == readSound(deep / "音.wav")));
    CHECK_THAT(run(underWine({"render", deep / "音.wav", deep / "音.wav"})).err,
               mentions("would replace the input"));
}

TEST_CASE("on Windows, live plays a microphone through WASAPI, and Ctrl-C keeps the recording", "[.wine]") {
    const bool isExclusive = GENERATE(false, true);
    Desktop desktop("pulseaudio");
    if (isExclusive) // Wine has that mode only on ALSA
        desktop.environment["WINEDLLOVERRIDES"] = "winepulse.drv=";
    const auto voice = desktop.speak();
    Process live(underWine([&] {
                     Arguments options = desktop.onlyGain(
                         0.5F, {"--channel", "2", "--record", desktop.path("take.wav"), "--block", "2048",
                                isExclusive ? "--exclusive=on" : "--exclusive=off"});
                     options.insert(options.begin(), "live");
                     return options;
                 }()),
                 desktop.environment);
    CHECK(waitUntil([&] { return desktop.rightSpeakerHolds(Desktop::rightLevel / 2) || !live.isRunning(); }));
    live.signal(SIGINT);
    const Outcome outcome = live.wait();
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK_THAT(outcome.out, mentions(isExclusive ? "WASAPI exclusive at" : "WASAPI at"));
    CHECK(std::ranges::count(readSound(desktop.path("take.wav")).channels.at(0), Desktop::rightLevel / 2) >
          256);
}
