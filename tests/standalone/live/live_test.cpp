// `cauchy live`, `devices` and `capture` on a real JACK server.

#include "dsp/convolve/convolver.h"
#include "dsp/io/sound_writer.h"
#include "tests/measure/rig.h"
#include "tests/standalone/live/studio.h"
#include "tests/support/catch.h"

#include <atomic>
#include <csignal>

using namespace cauchy;
using namespace cauchy::test;
using Buffers = JackClient::Buffers;

namespace {

std::string writeFloats(const Studio& studio, std::string_view name, std::vector<Channel> channels) {
    writeSound(studio.path(name), {studioRateHz, std::move(channels)}, SampleFormat::float32);
    return studio.path(name);
}

Channel scaled(Channel samples, float gain) {
    for (float& sample : samples)
        sample *= gain;
    return samples;
}

/// Plays a sound once, after start(), on both outputs.
struct Source {
    Channel sound;
    std::atomic<bool> isStarted = false;
    std::size_t played = 0;

    void operator()(Buffers /*input*/, Buffers output) {
        const std::size_t count = isStarted ? std::min(output[0].size(), sound.size() - played) : 0;
        for (const std::span<float> side : output)
            std::copy_n(sound.data() + played, count, side.data());
        played += count;
    }
};

/// Keeps both inputs, from the first period in which the first of them sounds.
struct Tape {
    std::array<Channel, 2> tracks;
    std::atomic<std::size_t> length = 0;

    explicit Tape(std::size_t frames) : tracks{Channel(frames), Channel(frames)} {}
    [[nodiscard]] bool isFull() const { return length == tracks[0].size(); }

    void operator()(Buffers input, Buffers /*output*/) {
        if (length == 0 && peakDb(input[0]) < -100)
            return;
        const std::size_t count = std::min(input[0].size(), tracks[0].size() - length);
        for (std::size_t side = 0; side < 2; ++side)
            std::copy_n(input[side].data(), count, tracks[side].data() + length);
        length += count;
    }
};

/// A loudspeaker with 3 % distortion, a room for each of two microphones, and noise 60 dB down.
struct Room {
    static constexpr float sweepPeak = 0.125F;
    static constexpr std::size_t delayFrames = 777;
    static constexpr std::size_t rightLaterByFrames = 31;

    std::array<Channel, 2> taps{synthesizedRoom(0.4, 1), synthesizedRoom(0.4, 2)};
    Convolver convolver = makeConvolver();
    Channel hiss = scaled(noise(1 << 20, 9), 0.001F * sweepPeak * std::sqrt(1.5F));
    Channel speaker = Channel(8192);
    std::size_t hissFrame = 0;

    [[nodiscard]] Convolver makeConvolver() const {
        std::array<Channel, 2> late = taps;
        late[0].insert(late[0].begin(), delayFrames, 0);
        late[1].insert(late[1].begin(), delayFrames + rightLaterByFrames, 0);
        return {1, 2, std::array{Path{0, 0, late[0]}, Path{0, 1, late[1]}}};
    }

    void operator()(Buffers input, Buffers output) {
        std::ranges::transform(input[0], speaker.begin(),
                               [](float x) { return x + 0.06F * x * x / sweepPeak; });
        const float* in = speaker.data();
        convolver.process(&in, std::array{output[0].data(), output[1].data()}.data(),
                          static_cast<int>(input[0].size()));
        for (const std::span<float> side : output)
            for (float& sample : side)
                sample += hiss[hissFrame++ % hiss.size()];
    }
};

} // namespace

TEST_CASE("with no device, each command says so in one line") {
    const Studio studio;
    for (const Arguments& arguments : {Arguments{"devices"}, {"live"}, {"capture", studio.path("ir.wav")}})
        checkFailure(studio.runCauchy(arguments), "There is no audio device");
    CHECK_FALSE(std::filesystem::exists(studio.path("ir.wav")));
    checkFailure(studio.runCauchy({"capture", studio.path("no/such/folder.wav")}), "folder.wav");
    CHECK(studio.runCauchy({"live", "--block", "3"}).status == 2);
}

TEST_CASE("on JACK one microphone comes out of two speakers convolved, with no added delay") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const std::vector<Channel> ir{decayingNoise(9000, 1), decayingNoise(9000, 2)};
    const auto live = studio.startLive({"--ir", writeFloats(studio, "ir.wav", ir), "--normalize", "off",
                                        "--block", "64", "--record", studio.path("take.wav")});

    // Each tape has the microphone itself on its first track, so that the second is timed against it.
    Source source{scaled(noise(12000, 3), 0.1F)};
    std::array tapes{Tape(24000), Tape(24000)};
    JackClient mic(studio, "mic", std::ref(source));
    const JackClient left(studio, "left", std::ref(tapes[0]));
    const JackClient right(studio, "right", std::ref(tapes[1]));
    for (const char* to : {"Cauchy:in_0", "left:in_1", "right:in_1"})
        mic.connect("mic:out_1", to);
    mic.connect("Cauchy:out_0", "left:in_2");
    mic.connect("Cauchy:out_1", "right:in_2");
    source.isStarted = true;
    REQUIRE(waitUntil([&] { return tapes[0].isFull() && tapes[1].isFull(); }));
    for (std::size_t side = 0; side < 2; ++side)
        CHECK(errorDb(tapes[side].tracks[1], referenceConvolution(tapes[side].tracks[0], ir[side])) < -120);

    // Ctrl-C leaves a whole file, which holds what the speakers got.
    live->signal(SIGINT);
    const Outcome outcome = live->wait();
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
    CHECK_THAT(outcome.out, mentions("JACK at 48000 Hz") && mentions("the buffer size to 1024"));
    const Audio take = readSound(studio.path("take.wav"));
    for (std::size_t side = 0; side < 2; ++side) {
        const Channel& file = take.channels[side];
        const Channel& heard = tapes[side].tracks[1];
        CHECK((std::search(file.begin(), file.end(), heard.begin(), heard.end()) != file.end()));
    }
}

TEST_CASE("on JACK devices are listed, and what cannot be had is named") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const Outcome devices = studio.runCauchy({"devices"});
    CHECK(devices.status == 0);
    CHECK(devices.err.empty());
    CHECK_THAT(devices.out, mentions("0  JACK      2    2   48000  system  [default input]"));

    checkFailure(studio.runCauchy({"live", "--rate", "44100"}), "JACK runs at 48000 Hz");
    checkFailure(studio.runCauchy({"live", "--input", "Scarlett"}), "no input device \"Scarlett\"");
    checkFailure(studio.runCauchy({"live", "--channel", "3"}), "no input channel 3");
    checkFailure(studio.runCauchy({"live", "--record", studio.path("no/such/folder.wav")}), "folder.wav");
    const std::string ir = writeFloats(studio, "ir.wav", {{1, 0.5F}});
    checkFailure(studio.runCauchy({"live", "--ir", ir, "--record", ir}), "would replace");

    const Outcome timed = studio.runCauchy({"live", "--input", "0", "--output", "SYS", "--seconds", "0.25",
                                            "--record", studio.path("take.wav")});
    CHECK(timed.status == 0);
    CHECK(readSound(studio.path("take.wav")).frames() == 12000);
}

TEST_CASE("a JACK server that is killed or frozen gets a message, and the recording is kept") {
    const int signal = GENERATE(SIGKILL, SIGSTOP);
    CAPTURE(signal);
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const auto live = studio.startLive({"--record", studio.path("take.wav")});
    studio.server().signal(signal);
    const Outcome outcome = live->wait();
    studio.server().signal(SIGKILL);
    checkFailure(outcome, "has stopped");
    CHECK(readSound(studio.path("take.wav")).frames() > 0);
}

TEST_CASE("capture through a JACK loop recovers a known room") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    Room room;
    const JackClient client(studio, "room", std::ref(room));
    const Outcome outcome = studio.runCauchy({"capture", studio.path("ir.wav"), "--input", "room", "--output",
                                              "room", "--stereo", "--seconds", "3", "--tail", "1"});
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK_THAT(outcome.out, mentions("signal-to-noise ratio"));

    const Audio ir = readSound(studio.path("ir.wav"));
    REQUIRE(ir.channels.size() == 2);
    std::array<std::size_t, 2> arrivals{};
    for (std::size_t side = 0; side < 2; ++side) {
        CHECK(worstThirdDb(ir.channels[side], room.taps[side]) < 0.5);
        CHECK_THAT(decaySeconds(ir.channels[side]) / decaySeconds(room.taps[side]), within(0.05, 1));
        arrivals[side] = findPeak({ir.rateHz, {ir.channels[side]}}).frame;
    }
    CHECK(arrivals[0] < rigFrames(0.001));
    CHECK(arrivals[1] == arrivals[0] + Room::rightLaterByFrames);
}

TEST_CASE("a capture that is silent or cancelled says so, and the old file stays") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    const std::string file = studio.folder.write("ir.wav", "the old one").string();
    checkFailure(studio.runCauchy({"capture", file, "--seconds", "1", "--tail", "0.5"}), "is silent");

    const auto capture = studio.startCauchy({"capture", file});
    REQUIRE(waitUntil([&] { return capture->out().find("Playing") != std::string::npos; }));
    capture->signal(SIGINT);
    checkFailure(capture->wait(), "interrupted");
    CHECK(studio.folder.read("ir.wav") == "the old one");
}
