#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/model/preset_library.h"
#include "dsp/sources/recording/recording.h"
#include "tests/standalone/shell.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace cauchy::test {

TEST_CASE_METHOD(Shell, "a wrong call has status 2 and says what is wrong") {
    const std::string render = "cauchy render a.wav b.wav ";
    const std::map<std::string, std::string> complaints{
        {"cauchy rendr a.wav b.wav", "no command \"rendr\""},
        {"cauchy --frobnicate", "no option --frobnicate"},
        {"cauchy render a.wav", "OUT is required"},
        {"cauchy render a.wav b.wav c.wav", "\"c.wav\" is one argument too many"},
        {render + "--wet 3", "no option --wet"},
        {render + "--ir", "--ir"},
        {render + "--mix 101", "0 to 100 %"},
        {render + "--normalize loud", "off, safe or full"},
        {render + "--format pcm8", "pcm16, pcm24 or float"},
        {render + "--exact=perhaps", "on or off"},
        {render + "--reverse off", "--reverse=off"},
        {render + "--ir a --ir b --ir c", "one file, or two"},
        {render + "--ir a --ir-encoding u8", "--ir-encoding"},
        {render + "--ir a --layout sideways", "not a layout"},
        {render + "--ir a --preset plate", "not both"},
        {render + "--layout mono", "--ir"},
        {"cauchy export out.wav --taps 0", "from 1 to 16777216"},
        {"cauchy export out.wav --taps 1.5", "whole number"},
        {"cauchy sweep out.wav --rate 44.1", "from 8000 to 384000"},
        {"cauchy sweep ''", "empty"},
    };
    for (const auto& [line, words] : complaints)
        fails(2, line, words);
}

TEST_CASE_METHOD(Shell, "the help and the manual page know every command and parameter") {
    CHECK_THAT(succeeds("cauchy --version"), Catch::Matchers::Matches("cauchy \\d+\\.\\d+\\.\\d+\n"));
    const std::string overview = succeeds("cauchy --help");
    const std::string page = readFile(CAUCHY_MANUAL_FOLDER "/cauchy.1", 1 << 20);
    for (const std::string name : {"render", "demo", "export", "info", "presets", "sweep", "deconvolve"}) {
        CHECK_THAT(overview, mentions(text("\n  ", name, ' ')));
        CHECK_THAT(succeeds(text("cauchy ", name, " --help")), mentions("Usage: cauchy " + name));
        CHECK_THAT(page, mentions(".SS \\&cauchy " + name));
    }
    const std::string help = succeeds("cauchy render --help");
    CHECK(succeeds("cauchy help render") == help);
    CHECK(succeeds("cauchy help") == overview);
    for (const Parameter& each : parameters())
        CHECK_THAT(help, mentions(text("\n  --", each.key)));
    for (const std::string_view line : split(help, "\n"))
        CHECK(line.size() <= 80);
}

TEST_CASE_METHOD(Shell, "bash completes commands, flags, their values and files", "[posix]") {
    SKIP_UNLESS(isInstalled("bash"), "bash is not installed");
    folder.write("my hall.wav", "");
    const auto offers = [&](const std::string& typed) {
        return succeeds(R"(bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
                           _cauchy cauchy "${@: -1}" "${@: -2:1}"; printf "%s|" "${COMPREPLY[@]}"' ')" CAUCHY_MANUAL_FOLDER
                        "/cauchy.bash' cauchy " +
                        typed);
    };
    CHECK(offers("ren") == "render|");
    CHECK(offers("render --fade") == "--fade-in|--fade-out|");
    CHECK(offers("render --normalize ''") == "off|safe|full|");
    CHECK(offers("export --preset conc") == "concert-hall|");
    CHECK(offers("render --ir m") == "my hall.wav|");
    CHECK(offers("render --mix m") == "|");
}

TEST_CASE_METHOD(Shell, "presets lists the factory's and the user's, and --preset takes them") {
    Preset own = factoryPresets().front();
    own.sources = {makeSource(Recording{.audio = {48000, {{0.5F, 0.25F}}}})};
    savePreset(own, folder / "own.json");
    savePreset(own, home / "data/cauchy/presets/My Cave.json");
    savePreset(own, home / "Library/Application Support/Cauchy/presets/My Cave.json");
    const std::string list = succeeds("cauchy presets");
    for (const Preset& preset : factoryPresets())
        CHECK_THAT(list, mentions(preset.name));
    CHECK_THAT(list, mentions("My Cave"));

    succeeds(text("cauchy export out.wav --preset ", GENERATE("my-cave", "own.json")));
    CHECK(load("out.wav").channels == std::vector<Channel>{{0.5F, 0.25F}});
}

TEST_CASE_METHOD(Shell, "demo needs no file, and adds a stereo tail to its sound") {
    CHECK_THAT(succeeds("cauchy demo demo.wav"), !mentions("clip"));
    const Audio demo = load("demo.wav");
    REQUIRE(demo.channels.size() == 2);
    CHECK(demo.seconds() > 8.5);
    CHECK(peakDb(demo.channels[0]) > -20);
    CHECK(errorDb(demo.channels[0], demo.channels[1]) > -30);
}

TEST_CASE_METHOD(Shell, "export writes the taps that render runs") {
    save("ir.wav", {decayingNoise(3000, 1), decayingNoise(3000, 2)}, SampleFormat::pcm16, 44100);
    succeeds("cauchy export same.wav --ir ir.wav --normalize off --format pcm16");
    CHECK((load("same.wav") == load("ir.wav")));

    save("click.wav", {{1}}, SampleFormat::float32, 96000);
    const std::string effect =
        " --ir ir.wav --normalize full --gain -3 --reverse --low-cut 200 --pre-delay 2";
    succeeds("cauchy export taps.wav --rate 96000" + effect);
    succeeds("cauchy render click.wav heard.wav" + effect);
    const Audio taps = load("taps.wav");
    CHECK(taps.rateHz == 96000);
    CHECK(taps.frames() == load("heard.wav").frames());
    for (const std::size_t channel : {0U, 1U})
        CHECK(errorDb(taps.channels.at(channel), load("heard.wav").channels.at(channel)) < -120);
}

TEST_CASE_METHOD(Shell, "export --taps pads with zeros, or cuts with a short fade") {
    save("ir.wav", {Channel(1000, 0.5F)});
    const std::string line = "cauchy export out.wav --ir ir.wav --normalize off --taps ";
    Channel padded(1000, 0.5F);
    padded.resize(1024);
    CHECK_THAT(succeeds(line + "1024"), !mentions("fade"));
    CHECK((load("out.wav").channels[0] == padded));

    CHECK_THAT(succeeds(line + "512"), mentions("fade"));
    const Channel cut = load("out.wav").channels[0];
    REQUIRE(cut.size() == 512);
    CHECK(std::count(cut.begin(), cut.end(), 0.5F) == 512 - 64);
    CHECK(std::is_sorted(cut.rbegin(), cut.rend()));
    CHECK(cut.back() < 0.001);
    CHECK_THAT(succeeds(line + "512 --pre-delay 20"), mentions("was cut away"));
}

TEST_CASE_METHOD(Shell, "export turns an EQ curve into its filter") {
    folder.write("eq.txt", "Preamp: -6 dB\nFilter 1: ON PK Fc 1000 Hz Gain 4 dB Q 2\n");
    succeeds("cauchy export out.wav --ir eq.txt --rate 44100 --normalize off");
    const Channel taps = load("out.wav").channels.at(0);
    CHECK_THAT(gainToDb(std::abs(responseAt(taps, 1000, 44100))), within(0.1, -2));
    CHECK_THAT(gainToDb(std::abs(responseAt(taps, 50, 44100))), within(0.1, -6));
    CHECK_THAT(succeeds("cauchy info eq.txt"), mentions("EQ curve"));
}

TEST_CASE_METHOD(Shell, "info measures a known impulse response") {
    Channel taps = decayingNoise(48000, 1);
    taps.insert(taps.begin(), 480, 0);
    taps[480] = 0.5F;
    save("room.wav", {taps, taps}, SampleFormat::pcm24);
    const auto json = nlohmann::json::parse(succeeds("cauchy info room.wav --json"));
    CHECK(json.at("format") == "WAV, 24-bit PCM");
    CHECK(json.at("layout") == "stereo");
    CHECK(json.at("rateHz") == 48000);
    CHECK(json.at("frames") == 48480);
    CHECK(json.at("delaySeconds") == 0.01);
    CHECK_THAT(json.at("peakDb").get<double>(), within(0.01, -6.02));
    CHECK_THAT(json.at("decay").at("seconds").get<double>(), within(0.05, 1));
    CHECK(json.at("octaves").at(5).at("centreHz") == 2000);
    CHECK_THAT(json.at("octaves").at(5).at("decay").at("seconds").get<double>(), within(0.1, 1));
    CHECK_THAT(succeeds("cauchy info room.wav"),
               mentions("2 channels, stereo") && mentions("480 frames (10.00 ms)"));

    folder.write("half.raw", std::string("\0\xc0", 2));
    const auto raw =
        nlohmann::json::parse(succeeds("cauchy info half.raw --json --ir-encoding s16 --ir-rate 96000"));
    CHECK(raw.at("rateHz") == 96000);
    CHECK(raw.at("decay").is_null());
    CHECK_THAT(raw.at("gainDb").get<double>(), within(0.02, -6.02));
    fails(1, "cauchy info missing.wav", "does not exist");
}

TEST_CASE_METHOD(Shell, "info --plot draws each impulse response's own picture, with no display") {
    save("a.wav", {decayingNoise(20000, 1)});
    succeeds("unset DISPLAY WAYLAND_DISPLAY; cauchy info a.wav --plot first.png");
    save("a.wav", {decayingNoise(5000, 2)});
    CHECK(nlohmann::json::accept(
        succeeds("unset DISPLAY WAYLAND_DISPLAY; cauchy info a.wav --json --plot 図.png")));
    CHECK(folder.read("図.png").starts_with("\x89PNG"));
    CHECK((folder.read("図.png") != folder.read("first.png")));
    fails(1, "cauchy info a.wav --plot a.wav", "would replace the input");
    fails(1, "cauchy info a.wav --plot nowhere/a.png", "folder does not exist");
}

TEST_CASE_METHOD(Shell, "sweep, render and deconvolve give back the impulse response") {
    Channel taps(2400 + 300);
    taps[2400] = 0.5F;
    taps[2450] = -0.2F;
    save("ir.wav", {taps});
    succeeds("cauchy sweep sweep.wav --seconds 1 --level -12");
    CHECK(load("sweep.wav").frames() == 48000);
    CHECK_THAT(peakDb(load("sweep.wav").channels[0]), within(0.01, -12));

    succeeds("cauchy render sweep.wav recording.wav --ir ir.wav --normalize off");
    CHECK_THAT(numberAfter("delay of ", succeeds("cauchy deconvolve sweep.wav recording.wav found.wav")),
               within(1, 50));
    CHECK_THAT(formatOf("found.wav"), mentions("float"));
    const Channel found = load("found.wav").channels.at(0);
    for (const double hz : {100, 480, 1000, 5000, 15000})
        CHECK_THAT(gainToDb(std::abs(responseAt(found, hz, 48000) / responseAt(taps, hz, 48000))),
                   within(0.5, 0));

    save("silence.wav", {Channel(60000)});
    fails(1, "cauchy deconvolve sweep.wav silence.wav none.wav", "silent");
}

} // namespace cauchy::test
