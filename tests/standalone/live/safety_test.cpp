// What reaches the loudspeakers from `cauchy live` and `capture`, on real sound servers.

#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "tests/standalone/live/desktop.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <atomic>
#include <csignal>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;

TEST_CASE("with the computer's sound there is one volume and one mute, and no start or end is louder") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    Desktop desktop(server);
    const auto holds = [&](float gain) {
        return waitUntil([&] { return desktop.rightSpeakerHolds(gain * Desktop::rightLevel); });
    };
    const auto shows = [&](const std::string& sink, const std::string& words) {
        return waitUntil([&] {
            return desktop.control({"get-sink-volume", sink}).find(words) != std::string::npos;
        });
    };
    const auto music = desktop.play();
    desktop.control({"set-sink-volume", "speakers", "50%"}); // the cube of which is the gain
    REQUIRE(holds(0.125F));

    for (const int signal : {SIGTERM, SIGKILL}) {
        CAPTURE(signal);
        desktop.takeRightPeak();
        const auto live = desktop.startLive(desktop.onlyGain(0.5F, {"--computer-sound"}));
        CHECK(holds(0.0625F));
        CHECK(shows("@DEFAULT_SINK@", "50%"));
        CHECK(desktop.takeRightPeak() < 1.12F * 0.125F * 0.25F);

        desktop.control({"set-sink-volume", "@DEFAULT_SINK@", "100%"});
        CHECK(holds(0.5F));
        desktop.control({"set-sink-mute", "@DEFAULT_SINK@", "1"});
        CHECK(waitUntil([&] { return desktop.control({"get-sink-mute", "speakers"}) == "Mute: yes"; }));
        desktop.control({"set-sink-mute", "speakers", "0"});
        CHECK(holds(0.5F));
        desktop.control({"set-sink-volume", "speakers", "75%"});
        CHECK(shows("@DEFAULT_SINK@", "75%"));
        desktop.control({"set-sink-volume", "@DEFAULT_SINK@", "-25%"});
        CHECK(holds(0.0625F));

        desktop.takeRightPeak();
        live->signal(signal);
        live->wait();
        CHECK(holds(0.125F));
        CHECK(desktop.takeRightPeak() < 1.12F * 0.125F * 0.25F);
        REQUIRE(waitUntil([&] { return desktop.routing().find("cauchy") == std::string::npos; }));
    }
}

TEST_CASE("wet, dry and a sweep all pass the output filter, and without it nothing is played") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    Desktop desktop(server);
    const std::string filter = desktop.path("filter.wav");
    writeSound(filter, {studioRateHz, {{1}, {0.25F}}}, SampleFormat::float32);
    const auto voice = desktop.speak();
    for (const auto& [flag, gain] : {std::pair{"--mix=100", 0.5F}, {"--mix=50", 0.75F}, {"--bypass", 1.0F}}) {
        const auto live =
            desktop.startLive(desktop.onlyGain(0.5F, {"--stereo", flag, "--output-filter", filter}));
        CHECK(waitUntil(
            [&, level = gain * Desktop::rightLevel / 4] { return desktop.rightSpeakerHolds(level); }));
        stop(*live);
    }
    CHECK(desktop.takeRightPeak() <= 0.0626F);

    (void)desktop.runCauchy({"capture", desktop.path("ir.wav"), "--seconds", "1", "--tail", "0.5", "--level",
                             "-20", "--output-filter", filter});
    REQUIRE(waitUntil([&] { return desktop.rightSpeakerHolds(0); }));
    CHECK(desktop.takeRightPeak() <= 0.0626F);

    writeSound(desktop.path("2x3.wav"), {studioRateHz, std::vector<Channel>(6, {1})}, SampleFormat::float32);
    for (const char* command : {"live", "capture"}) {
        const auto refuses = [&](Arguments options, const std::string& words) {
            options.insert(options.begin(), command);
            if (options.front() == "capture")
                options.push_back(desktop.path("ir.wav"));
            checkFailure(desktop.runCauchy(options), words);
        };
        refuses({"--output-filter", desktop.path("missing.wav")}, "does not exist");
        refuses({"--output-filter", desktop.path("2x3.wav"), "--output-layout", "2x3", "--output-channels",
                 "1,2"},
                "do not match");
    }
    checkFailure(desktop.runCauchy({"capture", filter, "--output-filter", filter}),
                 "would replace the input");
    CHECK(desktop.takeRightPeak() == 0);
}

TEST_CASE("on JACK live stops a howl and names it, unless it is told not to, and keeps to its ceiling") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    std::atomic<double> levelDb = 0;
    std::array<double, 2> past{};
    unsigned seed = 0;
    const JackClient room(studio, "room", [&](JackClient::Buffers input, JackClient::Buffers output) {
        // A resonance at 1 kHz with a gain of 1.4.
        const Channel hiss = noise(input[0].size(), ++seed);
        for (std::size_t i = 0; i < hiss.size(); ++i) {
            const double next =
                2 * 0.998 * std::cos(std::numbers::pi / 24) * past[0] - 0.998 * 0.998 * past[1] + input[0][i];
            output[0][i] = static_cast<float>(1.4 * 0.002 * (next - past[1]) + 1e-4 * hiss[i]);
            past = {next, past[0]};
        }
        levelDb = peakDb(input[0]);
    });
    const Arguments loop{"--input", "room", "--output", "room", "--bypass", "--gain", "0"};

    Arguments unguarded = loop;
    unguarded.insert(unguarded.end(), {"--howl-guard=off", "--ceiling", "-12"});
    const auto howling = studio.startLive(unguarded);
    CHECK(waitUntil([&] { return std::abs(levelDb + 12) < 0.01; }));
    stop(*howling);

    const auto live = studio.startLive(loop);
    REQUIRE(waitUntil([&] { return live->out().find("A howl at") != std::string::npos; }));
    CHECK_THAT(std::stod(live->out().substr(live->out().find("A howl at") + 9)), within(30, 1000));
    CHECK(levelDb < -25);
    stop(*live);
}

TEST_CASE("a disk that takes no more keeps the take up to then") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const JackClient mic(studio, "mic", [](JackClient::Buffers, JackClient::Buffers output) {
        std::ranges::copy(noise(output[0].size(), 1), output[0].begin());
    });
    for (const char* name : {"take.wav", "take.aiff", "take.flac"}) {
        CAPTURE(name);
        const Outcome outcome = run(
            {"sh", "-c", R"(ulimit -f 400; exec "$0" live --bypass --input mic --seconds 2 --record "$1")",
             CAUCHY_PROGRAM, studio.path(name)},
            studio.environment);
        checkFailure(outcome, "The rest is lost");
        const Audio take = readSound(studio.path(name));
        CHECK(take.frames() > 10000);
        CHECK(rmsDb(std::span(take.channels[0]).last(500)) > -6);
        if (name != std::string("take.flac")) // whose length is stated only at its end
            CHECK(SoundReader(studio.path(name)).warnings().empty());
    }
}
