#include "tests/standalone/live/desktop.h"

#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "tests/support/catch.h"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <fstream>

namespace cauchy::test {
namespace {

constexpr double rampStep = 1.0 / (1 << 23);
constexpr std::size_t rampFrames = 1 << 22;

} // namespace

std::string eachServer() {
    return GENERATE(as<std::string>{}, "pipewire", "pulseaudio");
}

void stop(Process& live) {
    live.signal(SIGTERM);
    const Outcome outcome = live.wait();
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
}

bool Desktop::canRun(const std::string& server) {
    return isInstalled(server) && isInstalled("pactl") &&
           (server != "pipewire" ||
            (isInstalled("wireplumber") && isInstalled("pipewire-pulse") && isInstalled("dbus-daemon")));
}

Desktop::Desktop(const std::string& server) : isPipeWire_(server == "pipewire") {
    isPipeWire_ ? setUpPipeWire() : setUpPulseAudio();
    REQUIRE(waitUntil([this] {
        control({"set-default-source", "mic"});
        control({"set-default-sink", "speakers"});
        return control({"get-default-source"}) == "mic" && control({"get-default-sink"}) == "speakers";
    }));
    tape_.emplace(Arguments{"parec", "-d", "tape.monitor", "--format=float32le", "--rate=48000",
                            "--channels=4", "--channel-map=front-left,front-right,rear-left,rear-right",
                            "--latency-msec=50", path("tape.raw")},
                  environment);

    Channel ramp(rampFrames);
    for (std::size_t frame = 0; frame < rampFrames; ++frame)
        ramp[frame] = static_cast<float>(static_cast<double>(frame + 1) * rampStep);
    writeSound(path("ramp.wav"), {studioRateHz, {ramp, Channel(rampFrames, rightLevel)}},
               SampleFormat::float32);
}

void Desktop::setUpPipeWire() {
    const auto device = [](const char* name, const char* description, const char* kind, const char* positions,
                           int priority = 1) {
        return text("{ factory = adapter args = { factory.name = support.null-audio-sink node.name = ", name,
                    " node.description = ", description, " media.class = Audio/", kind,
                    " audio.position = [ ", positions, " ] priority.session = ", priority,
                    " monitor.channel-volumes = true } }\n");
    };
    constexpr int asHardware = 1000;
    startPipeWire(device("speakers", "Speakers", "Sink", "FL FR", asHardware) +
                  device("voice", "Voice", "Sink", "FL FR") +
                  device("mic", "Microphone", "Source/Virtual", "FL FR", asHardware) +
                  device("tape", "Tape", "Sink", "FL FR RL RR"));
    const auto link = [this](const std::string& from, const std::string& to) {
        REQUIRE(waitUntil([&] { return run({"pw-link", from, to}, environment).status == 0; }));
    };
    for (const char side : {'L', 'R'}) {
        link(text("voice:monitor_F", side), text("mic:input_F", side));
        link(text("mic:capture_F", side), text("tape:playback_F", side));
        link(text("speakers:monitor_F", side), text("tape:playback_R", side));
    }
}

void Desktop::setUpPulseAudio() {
    const auto pair = [](const char* kind, const char* name, const char* description, const char* master,
                         const char* row) {
        return text("load-module module-remap-", kind, ' ', kind, "_name=", name, ' ', kind,
                    "_properties=device.description=", description, " master=", master,
                    " remix=no channels=2 channel_map=stereo master_channel_map=", row, "-left,", row,
                    "-right\n");
    };
    startPulseAudio("load-module module-null-sink sink_name=tape format=float32le rate=48000 norewinds=1 "
                    "channels=4 channel_map=front-left,front-right,rear-left,rear-right\n" +
                    pair("sink", "speakers", "Speakers", "tape", "rear") +
                    pair("sink", "voice", "Voice", "tape", "front") +
                    pair("source", "mic", "Microphone", "tape.monitor", "front"));
}

std::unique_ptr<Process> Desktop::play(const Arguments& options) const {
    Arguments arguments{"paplay", path("ramp.wav")};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return std::make_unique<Process>(arguments, environment);
}

std::vector<Desktop::Frame> Desktop::lastFrames() const {
    std::ifstream tape(path("tape.raw"), std::ios::binary | std::ios::ate);
    constexpr std::streamoff count = 256;
    constexpr std::streamoff frameBytes = sizeof(Frame);
    std::vector<Frame> frames(count);
    if (const std::streamoff length = tape.tellg() / frameBytes; length >= count)
        tape.seekg((length - count) * frameBytes)
            .read(reinterpret_cast<char*>(frames.data()), count * frameBytes);
    return frames;
}

std::optional<long> Desktop::delayFrames() const {
    const std::vector<Frame> frames = lastFrames();
    const auto delayOf = [](const Frame& frame) {
        return std::lround((frame.micLeft - frame.left) / rampStep);
    };
    const bool isUnchanged = std::ranges::all_of(frames, [&](const Frame& frame) {
        return frame.left > 0 && frame.right == frame.left && delayOf(frame) == delayOf(frames.front());
    });
    return isUnchanged && delayOf(frames.front()) >= 0 ? std::optional(delayOf(frames.front()))
                                                       : std::nullopt;
}

bool Desktop::rightSpeakerHolds(float level) const {
    return std::ranges::all_of(lastFrames(),
                               [level](const Frame& frame) { return std::abs(frame.right - level) < 1e-6F; });
}

float Desktop::takeRightPeak() {
    std::ifstream tape(path("tape.raw"), std::ios::binary);
    tape.seekg(static_cast<std::streamoff>(framesTaken_ * sizeof(Frame)));
    float peak = 0;
    for (Frame frame{}; tape.read(reinterpret_cast<char*>(&frame), sizeof frame); ++framesTaken_)
        peak = std::max(peak, std::abs(frame.right));
    return peak;
}

std::string Desktop::control(Arguments arguments) const {
    arguments.insert(arguments.begin(), "pactl");
    const std::string answer = run(arguments, environment).out;
    return answer.substr(0, answer.rfind('\n'));
}

std::string Desktop::routing() const {
    const std::string sinks = run({"sh", "-c", "pactl list short sinks | cut -f 2"}, environment).out;
    std::string choice =
        isPipeWire_ ? run({"pw-metadata", "0", "default.configured.audio.sink"}, environment).out : "";
    std::erase(choice, ' ');
    return text(control({"get-default-sink"}), " of\n", sinks, choice);
}

Arguments Desktop::onlyGain(float gain, const Arguments& more) const {
    writeSound(path("gain.wav"), {studioRateHz, {{gain}}}, SampleFormat::float32);
    Arguments arguments{"--ir", path("gain.wav"), "--normalize", "off"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
}

} // namespace cauchy::test
