// `cauchy live`, `devices` and `capture` on real PipeWire and PulseAudio servers.

#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "tests/standalone/live/desktop.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <csignal>
#include <iostream>
#include <thread>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr long framesPerMs = 48;

std::string systemOf(const std::string& server) {
    return server == "pipewire" ? "PipeWire" : "PulseAudio";
}

void stall(Process& process) {
    process.signal(SIGSTOP);
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
    process.signal(SIGCONT);
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
}

/// Of the next twenty looks at the tape that show no dropout.
long longestDelayFrames(const Desktop& desktop) {
    std::vector<long> delays;
    REQUIRE(waitUntil([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        if (const std::optional<long> frames = desktop.delayFrames())
            delays.push_back(*frames);
        return delays.size() == 20;
    }));
    return std::ranges::max(delays);
}

} // namespace

TEST_CASE("with no flag, input 1 alone reaches the speakers, and dropouts leave no delay behind") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const auto voice = desktop.speak();
    const auto live = desktop.startLive(desktop.onlyGain(1));
    CHECK_THAT(live->out(),
               mentions(systemOf(server) + R"( at 48000 Hz, from "Microphone" (channel 1) to "Speakers")"));

    // On PulseAudio the delay follows the machine's load, so its figure is for the measurement below.
    const long limitFrames = (server == "pipewire" ? 12 : 150) * framesPerMs;
    CHECK(longestDelayFrames(desktop) <= limitFrames);
    for (int dropout = 0; dropout < 3; ++dropout)
        stall(*live);
    std::this_thread::sleep_for(std::chrono::seconds(3)); // the manual promises two
    CHECK(longestDelayFrames(desktop) <= limitFrames);
    stop(*live);
    CHECK_THAT(live->out(), !mentions("xruns 0\n"));
}

TEST_CASE("the delay on a desktop, five times a second, with a stall after five seconds", "[.delay]") {
    const std::string server = eachServer();
    const Desktop desktop(server);
    const auto voice = desktop.speak();
    const auto live = desktop.startLive(desktop.onlyGain(1));
    std::cout << server << ", in ms:";
    for (int turn = 0; turn < 60; ++turn, std::this_thread::sleep_for(std::chrono::milliseconds(200))) {
        if (turn == 25)
            stall(*live);
        const std::optional<long> frames = desktop.delayFrames();
        std::cout << (turn == 25 ? " | " : " ")
                  << (frames ? fixed(static_cast<double>(*frames) / 48, 1) : "-");
    }
    stop(*live);
    std::cout << '\n' << live->out();
}

TEST_CASE("a desktop's devices are listed and chosen by name, and each input channel is itself") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const Outcome devices = desktop.runCauchy({"devices"});
    CHECK(devices.err.empty());
    CHECK_THAT(devices.out, mentions("2    0   48000  Microphone  [default input]") &&
                                mentions("0    2   48000  Speakers  [default output]"));
    checkFailure(desktop.runCauchy({"live", "--channel", "3"}), "no input channel 3");

    const auto voice = desktop.speak();
    float gain = 1;
    for (const Arguments& options : {Arguments{"--input", "micro", "--output", "speak", "--channel", "2"},
                                     {"--stereo", "--block", "1024"}}) {
        const auto live = desktop.startLive(desktop.onlyGain(gain /= 2, options));
        CHECK(waitUntil([&] { return desktop.rightSpeakerHolds(gain * Desktop::rightLevel); }));
        stop(*live);
    }
    CHECK_THAT(desktop.runCauchy({"live", "--rate", "44100", "--seconds", "0.1"}).out,
               mentions("at 44100 Hz"));
}

TEST_CASE("through ALSA's default device too, input 1 is not mixed with input 2") {
    SKIP_UNLESS(Desktop::canRun("pulseaudio"), "pulseaudio is not installed");
    const Desktop desktop("pulseaudio");
    const auto voice = desktop.speak();
    const auto live = desktop.startLive(desktop.onlyGain(1, {"--input", "default", "--rate", "48000"}));
    CHECK_THAT(live->out(), mentions("ALSA at"));
    CHECK(waitUntil([&] { return desktop.delayFrames().has_value(); }));
    stop(*live);
}

TEST_CASE("the speakers' own monitor is never played back into them") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    if (server == "pipewire" && isInstalled("pw-jack"))
        CHECK_THAT(run({"pw-jack", CAUCHY_PROGRAM, "live", "--seconds", "0.1"}, desktop.environment).out,
                   mentions(R"(PipeWire at 48000 Hz, from "Microphone")"));

    desktop.control({"set-default-source", "speakers.monitor"});
    REQUIRE(waitUntil([&] { return desktop.control({"get-default-source"}) == "speakers.monitor"; }));
    CHECK_THAT(desktop.runCauchy({"live", "--seconds", "0.1"}).out, mentions(R"(from "Microphone")"));
    checkFailure(desktop.runCauchy({"live", "--input", "Monitor of Speakers"}), "would howl");
}

TEST_CASE("the computer's sound passes through the effect, and however that ends, the routing is as it was") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const auto music = desktop.play();
    const auto isHeard = [&](float gain) {
        return waitUntil([&] { return desktop.rightSpeakerHolds(gain * Desktop::rightLevel); });
    };
    REQUIRE(isHeard(1));
    const std::string before = desktop.routing();
    for (const int signal : {SIGKILL, SIGINT}) {
        CAPTURE(signal);
        const auto live = desktop.startLive(desktop.onlyGain(0.5F, {"--computer-sound"}));
        CHECK(isHeard(0.5F));
        CHECK(desktop.routing() != before);
        checkFailure(desktop.runCauchy({"live", "--computer-sound"}), "Another Cauchy");
        CHECK(isHeard(0.5F));
        live->signal(signal);
        live->wait();
        CHECK(isHeard(1));
        (void)waitUntil([&] { return desktop.routing() == before; });
        CHECK(desktop.routing() == before);
    }

    // What the user chooses meanwhile stays.
    const auto live = desktop.startLive({"--computer-sound"});
    REQUIRE(waitUntil([&] { return desktop.control({"get-default-sink"}) != "speakers"; }));
    desktop.control({"set-default-sink", "voice"});
    stop(*live);
    CHECK(desktop.control({"get-default-sink"}) == "voice");
}

TEST_CASE("on PipeWire a filter that was the default output does not feed the computer's sound back") {
    SKIP_UNLESS(Desktop::canRun("pipewire"), "pipewire is not installed");
    const Desktop desktop("pipewire");
    desktop.control({"load-module", "module-remap-sink", "sink_name=filter", "channels=2"});
    REQUIRE(waitUntil([&] {
        desktop.control({"set-default-sink", "filter"});
        return desktop.control({"get-default-sink"}) == "filter";
    }));
    const auto music = desktop.play();
    const auto live = desktop.startLive(desktop.onlyGain(0.5F, {"--computer-sound"}));
    CHECK(waitUntil([&] { return desktop.rightSpeakerHolds(Desktop::rightLevel / 2); }));
    stop(*live);
}

TEST_CASE("a desktop's server that is killed or frozen gets a message, and the recording is kept") {
    const std::string server = eachServer();
    const int signal = GENERATE(SIGKILL, SIGSTOP);
    CAPTURE(server, signal);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    Desktop desktop(server);
    const auto live = desktop.startLive({"--record", desktop.path("take.wav")});
    desktop.server().signal(signal);
    const Outcome outcome = live->wait();
    desktop.server().signal(SIGKILL);
    checkFailure(outcome, "has stopped");
    CHECK(readSound(desktop.path("take.wav")).frames() > 0);
}

TEST_CASE("a microphone that is unplugged is not replaced by another source") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const std::string module = desktop.control(
        {"load-module", "module-null-sink", "sink_name=usb", "sink_properties=device.description=Interface"});
    REQUIRE(waitUntil([&] {
        return desktop.runCauchy({"devices"}).out.find("Monitor of Interface") != std::string::npos;
    }));
    const auto live = desktop.startLive({"--input", "Interface"});
    desktop.control({"unload-module", module});
    checkFailure(live->wait(), "has stopped");
}

TEST_CASE("on a desktop a capture may listen to its own output") {
    const std::string server = eachServer();
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const Outcome outcome = desktop.runCauchy({"capture", desktop.path("ir.wav"), "--input",
                                               "Monitor of Speakers", "--seconds", "1", "--tail", "0.5"});
    SKIP_UNLESS((outcome.out + outcome.err).find("dropout") == std::string::npos,
                "the machine was too busy to play a sweep without a dropout");
    REQUIRE(outcome.status == 0);
    const Channel ir = readSound(desktop.path("ir.wav")).channels.at(0);
    CHECK_THAT(std::abs(responseAt(ir, 1000, studioRateHz)), within(0.01, 1));
}
