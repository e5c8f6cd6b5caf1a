// More than two channels, live, on each real sound server.

#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "tests/response/matrices.h"
#include "tests/standalone/live/desktop.h"

#include <atomic>
#include <csignal>
#include <fstream>
#include <thread>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr std::size_t burstFrames = 500;
constexpr std::size_t periodFrames = 2000;

/// A burst of noise on each channel, quiet enough for the limiter, and then silence.
Signals bursts(std::size_t channels) {
    Signals signals = distinctNoise(channels, burstFrames, periodFrames - burstFrames);
    for (Channel& signal : signals)
        for (float& sample : signal)
            sample /= 32;
    return signals;
}

Arguments withIr(const Studio& studio, const Audio& ir, Arguments options) {
    writeSound(studio.path("ir.wav"), ir, SampleFormat::float32);
    options.insert(options.end(), {"--ir", studio.path("ir.wav"), "--normalize", "off"});
    return options;
}

/// Adds a device of eight channels in no usual order, and records what it is given.
class Receiver {
public:
    static constexpr const char* positions =
        "side-left,front-right,lfe,rear-right,front-left,front-center,side-right,rear-left";
    static constexpr std::size_t channels = 8;

    explicit Receiver(const Desktop& desktop) : desktop_(desktop) {
        desktop.control({"load-module", "module-null-sink", "sink_name=receiver", "format=float32le",
                         "rate=48000", "norewinds=1", "channels=8", text("channel_map=", positions),
                         "sink_properties=device.description=Receiver"});
        REQUIRE(waitUntil([&] {
            return desktop.runCauchy({"devices"})
                       .out.find("Monitor of Receiver  (SL, R, LFE, BR, L, C, SR, BL)") != std::string::npos;
        }));
        tape_.emplace(Arguments{"parec", "-d", "receiver.monitor", "--format=float32le", "--rate=48000",
                                "--channels=8", text("--channel-map=", positions), "--latency-msec=50",
                                desktop.path("receiver.raw")},
                      desktop.environment);
    }

    /// Waits for a burst that no dropout has spoiled: two in a row that are alike. `first` is the channel on
    /// which it starts soonest.
    [[nodiscard]] Signals burst(std::size_t first) const {
        Signals found;
        REQUIRE(waitUntil([&] {
            const Signals tape = lastFrames(4 * periodFrames);
            for (std::size_t start = burstFrames; start < 2 * periodFrames; ++start) {
                const std::span<const float> lead = tape[first];
                if (std::abs(lead[start]) < 1e-6F ||
                    peakDb(lead.subspan(start - burstFrames, burstFrames)) > -120)
                    continue;
                found.clear();
                for (const Channel& track : tape)
                    found.emplace_back(track.data() + start, track.data() + start + 2 * burstFrames);
                return errorDb(found[first], lead.subspan(start + periodFrames)) < -100;
            }
            return false;
        }));
        return found;
    }

private:
    [[nodiscard]] Signals lastFrames(std::size_t count) const {
        std::ifstream tape(desktop_.path("receiver.raw"), std::ios::binary | std::ios::ate);
        std::vector<float> samples(count * channels);
        constexpr std::streamoff frameBytes = channels * sizeof(float);
        const auto wanted = static_cast<std::streamoff>(count);
        if (const std::streamoff length = tape.tellg() / frameBytes; length >= wanted)
            tape.seekg((length - wanted) * frameBytes)
                .read(reinterpret_cast<char*>(samples.data()), wanted * frameBytes);
        Signals tracks(channels);
        for (std::size_t index = 0; index < samples.size(); ++index)
            tracks[index % channels].push_back(samples[index]);
        return tracks;
    }

    const Desktop& desktop_;
    std::optional<Process> tape_;
};

/// Plays the signals over and over, as any program would.
Process playRoundAndRound(const Desktop& desktop, const Signals& signals, const std::string& positions,
                          const std::string& sink) {
    std::string period;
    for (std::size_t frame = 0; frame < periodFrames; ++frame)
        for (const Channel& signal : signals)
            period.append(reinterpret_cast<const char*>(&signal[frame]), sizeof(float));
    std::ofstream file(desktop.path("bursts.raw"), std::ios::binary);
    for (int turn = 0; turn < 1500; ++turn)
        file << period;
    file.close();
    return Process({"pacat", "-d", sink, "--format=float32le", "--rate=48000",
                    text("--channels=", signals.size()), "--channel-map=" + positions,
                    desktop.path("bursts.raw")},
                   desktop.environment);
}

} // namespace

TEST_CASE("on JACK a crossover plays two chosen inputs on six chosen outputs, and leaves the others silent") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const Signals in = bursts(2);
    Signals heard(8, Channel(periodFrames));
    std::atomic<bool> isStarted = false;
    std::atomic<std::size_t> done = 0;
    JackClient source(
        studio, "source",
        [&](JackClient::Buffers, JackClient::Buffers output) {
            const std::size_t count = isStarted ? std::min(output[0].size(), periodFrames - done) : 0;
            std::copy_n(in[0].data() + done, count, output[3].data());
            std::copy_n(in[1].data() + done, count, output[1].data());
            std::ranges::fill(output[0], 0.5F);
            std::ranges::fill(output[2], count > 0 ? 1.0F : 0.0F); // tells the amplifier, which runs later
        },
        4);
    const JackClient amplifier(
        studio, "amplifier",
        [&](JackClient::Buffers input, JackClient::Buffers) {
            const std::size_t count = input[8][0] > 0 ? std::min(input[0].size(), periodFrames - done) : 0;
            for (std::size_t channel = 0; channel < heard.size(); ++channel)
                std::copy_n(input[channel].data(), count, heard[channel].data() + done);
            done += count;
        },
        9);
    const Audio ir = distinctTaps(12);
    checkFailure(studio.runCauchy({"live", "--output-channels", "1-6"}), "no output channel 6: it has 2");
    const auto live = studio.startLive(
        withIr(studio, ir,
               {"--layout", "2x6", "--input", "source", "--output", "amplifier", "--input-channels", "4,2",
                "--output-channels", "7,2-6", "--record", studio.path("take.wav")}));
    source.connect("source:out_3", "amplifier:in_9");
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    isStarted = true;
    REQUIRE(waitUntil([&] { return done == periodFrames; }));
    const Sums bands = matrixSums(2, 6);
    checkSums(heard, {{}, bands[1], bands[2], bands[3], bands[4], bands[5], bands[0], {}}, in, ir);

    live->signal(SIGINT);
    CHECK(live->wait().status == 0);
    const Channel taken = readSound(studio.path("take.wav")).channels.at(5);
    CHECK((std::search(taken.begin(), taken.end(), heard[5].begin(), heard[5].end()) != taken.end()));
}

TEST_CASE("on a desktop a crossover takes as many outputs as it has, by number or by name") {
    const std::string server = GENERATE("pipewire", "pulseaudio");
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const Receiver receiver(desktop);
    const Signals in = bursts(2);
    const Audio ir = distinctTaps(12);
    const Sums bands = matrixSums(2, 6);
    const Process music = playRoundAndRound(desktop, in, "stereo", "voice");
    Arguments options =
        withIr(desktop, ir, {"--layout", "2x6", "--stereo", "--block", "1024", "--output", "Receiver"});
    {
        const auto live = desktop.startLive(options);
        CHECK_THAT(live->out(), mentions("\"Receiver\" (channels 1 to 6)"));
        checkSums(receiver.burst(0), {bands[0], bands[1], bands[2], bands[3], bands[4], bands[5], {}, {}}, in,
                  ir);
    }
    options.insert(options.end(), {"--output-channels", "5.1"});
    const auto live = desktop.startLive(options);
    REQUIRE(waitUntil([&] { return peakDb(receiver.burst(4)[6]) > -100; }));
    checkSums(receiver.burst(4), {bands[4], bands[1], bands[3], {}, bands[0], bands[2], bands[5], {}}, in,
              ir);
}

TEST_CASE("the computer's sound can be 7.1, and reaches headphones through a head") {
    const std::string server = GENERATE("pipewire", "pulseaudio");
    CAPTURE(server);
    SKIP_UNLESS(Desktop::canRun(server), server + " is not installed");
    const Desktop desktop(server);
    const Receiver receiver(desktop);
    const Audio ir = distinctTaps(14);
    const auto live = desktop.startLive(
        withIr(desktop, ir, {"--computer-sound", "--input-channels", "7.1", "--output", "Receiver"}));
    const Signals in = bursts(8);
    const Process film = playRoundAndRound(desktop, in, Receiver::positions, "cauchy_computer_sound");
    const std::vector<Term> left{{0, 2}, {1, 8}, {2, 6}, {3, 12}, {4, 0}, {5, 6}, {6, 10}, {7, 4}};
    const std::vector<Term> right{{0, 3}, {1, 7}, {2, 13}, {3, 11}, {4, 1}, {5, 13}, {6, 9}, {7, 5}};
    checkSums(receiver.burst(4), {{}, right, {}, {}, left, {}, {}, {}}, in, ir);
}
