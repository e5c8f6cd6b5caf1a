// The audio callback's work, with no device.

#include "dsp/model/effect.h"
#include "dsp/model/preset_library.h"
#include "standalone/audio/input_bridge.h"
#include "standalone/audio/live_chain.h"
#include "standalone/audio/recorder.h"
#include "standalone/audio/sound_loop.h"
#include "standalone/audio/sweep_capture.h"
#include "tests/support/catch.h"
#include "tests/support/realtime_trap.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"
#include "tests/support/streaming.h"

#include <numeric>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr double rateHz = 48000;
const StreamWiring monoToStereo{rateHz, monoSpeakers()};
const StreamWiring stereoToStereo{rateHz, stereoSpeakers()};

void passThrough(float* const* /*channels*/, int /*frames*/) {}

std::array<Channel, 2> play(LiveChain& chain, const std::vector<Channel>& input) {
    std::vector<const float*> buffers;
    buffers.reserve(input.size());
    for (const Channel& channel : input)
        buffers.push_back(channel.data());
    std::array<Channel, 2> output{Channel(input[0].size(), 9), Channel(input[0].size(), 9)};
    chain.process(buffers.data(), std::array{output[0].data(), output[1].data()}.data(), input[0].size());
    return output;
}

} // namespace

TEST_CASE("the chosen channels reach the speakers bit for bit, up to full scale") {
    std::vector<Channel> input{noise(1000, 1), noise(1000, 2)};
    input[0][500] = -1;
    LiveChain mono(monoToStereo, passThrough);
    CHECK(play(mono, input) == std::array{input[0], input[0]});
    CHECK_FALSE(mono.takeHasLimited());

    LiveChain stereo(stereoToStereo, passThrough);
    CHECK(play(stereo, input) == std::array{input[0], input[1]});

    LiveChain oneSpeaker({rateHz, stereoSpeakers(), monoSpeakers()}, passThrough);
    CHECK(play(oneSpeaker, {{0.5F}, {0.25F}}) == std::array{Channel{0.375F}, Channel{9}});
}

TEST_CASE("a missing input is silence, and a missing output is no harm") {
    LiveChain chain(monoToStereo, passThrough);
    Channel output(300, 9);
    chain.process(nullptr, nullptr, 300);
    chain.process(nullptr, std::array{output.data(), output.data()}.data(), 300);
    CHECK(output == Channel(300, 0));
}

TEST_CASE("the limiter holds full scale from the first sample, does not distort, and lets go") {
    LiveChain chain(stereoToStereo, passThrough, {.stopsHowls = false});
    const auto loud = play(chain, {sine(48000, 40, rateHz, 10), sine(48000, 40, rateHz, 1)});
    CHECK(chain.takeHasLimited());
    CHECK(peakDb(loud[0]) <= 0);
    const Channel expected = sine(24000, 40, rateHz, 1);
    CHECK(errorDb(std::span(loud[0]).subspan(24000), expected) < -100);
    CHECK_THAT(peakDb(std::span(loud[1]).subspan(24000)), within(0.01, -20)); // the balance is kept

    const Channel quiet = sine(48000, 1000, rateHz, 0.5);
    CHECK(play(chain, {quiet, quiet})[0] != quiet);
    CHECK(play(chain, {quiet, quiet})[0] == quiet);
}

TEST_CASE("a muted chain is silent from its start, records all the same, and unmutes without a click") {
    const ScratchFolder folder;
    LiveChain chain(monoToStereo, passThrough);
    Recorder recorder(folder / "take.wav", rateHz, stereoSpeakers(), 900);
    chain.setMuted(true);
    chain.setRecorder(&recorder);
    const Channel input = noise(1000, 1);
    CHECK(play(chain, {input})[0] == Channel(1000, 0));
    chain.setRecorder(nullptr);
    CHECK_FALSE(std::filesystem::exists(folder / "take.wav"));
    CHECK(recorder.finish().empty());
    CHECK(readSound(folder / "take.wav").channels[1] == Channel(input.begin(), input.begin() + 900));

    chain.setMuted(false);
    const Channel rise = play(chain, {Channel(9600, 1)})[0];
    CHECK(rise.front() < 0.002F);
    CHECK(std::ranges::adjacent_find(rise, [](float a, float b) { return std::abs(b - a) > 0.002F; }) ==
          rise.end());
    CHECK(rise.back() == 1);
}

TEST_CASE("on six channels the limiter, the mute, a loop and the recording go by the speakers' names") {
    using enum Speaker;
    const ScratchFolder folder;
    const Speakers speakers{left, right, backLeft, backRight, centre, lfe}; // as ALSA has them
    LiveChain chain({rateHz, speakers, speakers}, passThrough);
    const auto frameFor = [&](Channel levels, std::size_t frames = 1) {
        Signals in, out(6, Channel(frames, 9));
        for (const float level : levels)
            in.emplace_back(frames, level);
        const std::vector<float*> inputs = pointersTo(in), outputs = pointersTo(out);
        CHECK(violationsIn([&] { chain.process(inputs.data(), outputs.data(), frames); }) == 0);
        std::ranges::transform(out, levels.begin(), [](const Channel& channel) { return channel.back(); });
        return levels;
    };
    Recorder recorder(folder / "take.wav", rateHz, speakers);
    chain.setRecorder(&recorder);
    CHECK(frameFor({0.5F, 1, 1.5F, 2, 3, 4}) == Channel{0.125F, 0.25F, 0.375F, 0.5F, 0.75F, 1});
    chain.setRecorder(nullptr);
    CHECK(recorder.finish().empty());
    CHECK(SoundReader(folder / "take.wav").speakers() ==
          Speakers{left, right, centre, lfe, backLeft, backRight});
    CHECK(readSound(folder / "take.wav").channels ==
          Signals{{0.125F}, {0.25F}, {0.75F}, {1}, {0.375F}, {0.5F}});

    const auto loop = SoundLoop::ofFile(folder / "take.wav", rateHz, speakers);
    chain.setLoop(loop.get());
    CHECK(frameFor(Channel(6), 48000) == Channel{0.125F, 0.25F, 0.375F, 0.5F, 0.75F, 1});
    chain.setMuted(true);
    CHECK(frameFor(Channel(6), 48000) == Channel(6));
}

TEST_CASE("a recording that cannot be written says so") {
    std::error_code absent;
    SKIP_UNLESS(std::filesystem::exists("/dev/full", absent), "there is no /dev/full");
    const ScratchFolder folder;
    std::filesystem::create_symlink("/dev/full", folder / "take.wav");
    const auto record = [&] {
        Recorder recorder(folder / "take.wav", rateHz, stereoSpeakers());
        LiveChain chain(monoToStereo, passThrough);
        chain.setRecorder(&recorder);
        play(chain, {noise(200000, 1)});
        return recorder.finish();
    };
    CHECK_THROWS_WITH(record(), mentions("full"));
}

TEST_CASE("a sound file takes the input's place, at the stream's rate, and loops") {
    const ScratchFolder folder;
    writeSound(folder / "tone.wav", {24000, {sine(2400, 1000, 24000, 0.5)}}, SampleFormat::float32);
    const auto loop = SoundLoop::ofFile(folder / "tone.wav", rateHz, stereoSpeakers());
    LiveChain chain(monoToStereo, passThrough);
    chain.setLoop(loop.get());
    const Channel output = play(chain, {noise(9600, 1)})[1];
    CHECK(errorDb(std::span(output).subspan(4800 + 960, 2400), sine(2400, 1000, rateHz, 0.5)) < -60);

    writeSound(folder / "empty.wav", {rateHz, {{}}}, SampleFormat::float32);
    CHECK_THROWS_WITH(SoundLoop::ofFile(folder / "empty.wav", rateHz, stereoSpeakers()),
                      mentions("empty.wav"));
}

TEST_CASE("during a capture only the sweep is played, and only where it was asked for") {
    const CaptureSettings settings{{rateHz, 1}, 0.5, SweptSide::right};
    SweepCapture capture(settings);
    LiveChain chain(monoToStereo, passThrough);
    chain.setCapture(&capture);
    const auto output = play(chain, {noise(96000, 1)});
    CHECK(output[0] == Channel(96000, 0));
    CHECK(Channel(output[1].begin() + 48000, output[1].end()) == makeSweep(settings.sweep).channels[0]);
    CHECK_THAT(capture.progress(), within(1e-9, 0.8));
    CHECK_THROWS_WITH(capture.measure(), mentions("interrupted"));
}

TEST_CASE("the callback never allocates, frees or locks") {
    SKIP_UNLESS(RealtimeTrap::isAvailable, "the trap needs glibc and no sanitizer");
    const ScratchFolder folder;
    Effect effect(factoryPresets().front());
    effect.prepare({rateHz, usualBus(1, 2)});
    effect.set(ParameterId::gain, 24);
    const Monitor::Reader meters(effect.monitor());
    Channel forbidden;
    bool misbehaves = false;
    LiveChain chain(monoToStereo, [&](float* const* channels, int frames) {
        effect.process(channels, channels, frames);
        if (misbehaves)
            forbidden.resize(1);
    });
    Recorder recorder(folder / "take.wav", rateHz, stereoSpeakers());
    SoundLoop loop({rateHz, {noise(777, 2)}}, monoSpeakers(), stereoSpeakers());
    SweepCapture capture({{rateHz, 1}, 0.5, SweptSide::both, true});

    const Channel input = noise(1000, 1);
    std::array<Channel, 2> output{Channel(1000), Channel(1000)};
    const auto violationsInBlocks = [&](std::size_t blocks) {
        return violationsIn([&] {
            for (std::size_t block = 0; block < blocks; ++block)
                chain.process(std::array{input.data()}.data(),
                              std::array{output[0].data(), output[1].data()}.data(), 1000 - block % 500,
                              block % 7 == 0);
        });
    };
    chain.setRecorder(&recorder);
    CHECK(violationsInBlocks(20) == 0);
    chain.setLoop(&loop);
    chain.setMuted(true);
    effect.submit(edits::openState(factoryPresets()[1]));
    effect.waitForEdits();
    CHECK(violationsInBlocks(20) == 0);
    chain.setCapture(&capture);
    CHECK(violationsInBlocks(150) == 0);
    CHECK(capture.isComplete());
    CHECK(chain.takeHasLimited());

    misbehaves = true;
    CHECK(violationsInBlocks(1) > 0);
}

TEST_CASE("the bridge between two streams loses nothing to jitter, and its delay stays bounded") {
    using Flow = InputBridge::Flow;
    constexpr std::size_t block = 100;
    InputBridge bridge(1, 3 * block, rateHz);
    Channel samples(block);
    float written = 0;
    float lastRead = -1;
    std::size_t gaps = 0;
    // Each sample is its own number, so the delay is the difference between the two ends.
    const auto turn = [&](int writes, int reads) {
        const std::size_t violations = violationsIn([&] {
            for (; writes > 0; --writes, written += block) {
                std::iota(samples.begin(), samples.end(), written);
                bridge.write(std::array{samples.data()}.data(), block);
            }
        });
        REQUIRE(violations == 0);
        for (; reads > 0; --reads) {
            Flow flow{};
            REQUIRE(violationsIn([&] { flow = bridge.read(std::array{samples.data()}.data(), block); }) == 0);
            if (flow == Flow::waiting)
                continue;
            REQUIRE((flow == Flow::afterGap || samples.front() == lastRead + 1));
            gaps += flow == Flow::afterGap ? 1 : 0;
            lastRead = samples.back();
        }
        return written - lastRead - 1;
    };

    turn(0, 5);
    CHECK(turn(4, 1) == 300);
    for (int round = 0; round < 500; ++round) {
        turn(0, 3);
        turn(6, 3);
    }
    CHECK(gaps == 0);

    turn(0, 4); // the input is late
    CHECK(turn(12, 1) == 1100);
    for (int round = 0; round < 1000; ++round) // and in two seconds the delay is won back
        turn(1, 1);
    CHECK(turn(1, 1) == 300);
    CHECK(turn(960, 1) == 300); // the output stalls for two seconds
    CHECK(gaps == 3);

    float longest = 0;
    for (int round = 0; round < 10000; ++round) // the input's clock is fast
        longest = std::max(longest, turn(round % 500 == 0 ? 2 : 1, 1));
    CHECK(longest < 1200);
}
