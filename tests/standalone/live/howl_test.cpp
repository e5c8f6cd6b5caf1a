// The howl guard, in simulated loops and on sounds that only look like a howl.

#include "dsp/convolve/convolver.h"
#include "dsp/core/decibels.h"
#include "dsp/io/sound_reader.h"
#include "dsp/sources/recipe/demo_sound.h"
#include "standalone/audio/live_chain.h"
#include "standalone/audio/tone_tracker.h"
#include "tests/support/catch.h"
#include "tests/support/realtime_trap.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <iostream>
#include <numbers>
#include <numeric>
#include <random>

namespace cauchy::test {
namespace {

using std::size_t;

constexpr double loopRateHz = 48000;
constexpr size_t loopBlock = 256;
constexpr double twoPi = 2 * std::numbers::pi;
const StreamWiring microphoneToSpeaker{loopRateHz, monoSpeakers()};

size_t framesOf(double seconds) {
    return static_cast<size_t>(seconds * loopRateHz);
}

Channel convolved(const Channel& one, const Channel& other) {
    const std::vector<double> exact = referenceConvolution(one, other);
    return {exact.begin(), exact.end()};
}

/// A microphone and a loudspeaker that favour the octave round `hz`.
Channel resonance(double hz) {
    Channel taps(framesOf(8 / hz));
    for (size_t i = 0; i < taps.size(); ++i) {
        const double cycles = hz * static_cast<double>(i) / loopRateHz;
        taps[i] = static_cast<float>(std::exp(-cycles) * std::sin(twoPi * cycles));
    }
    std::adjacent_difference(taps.begin(), taps.end(), taps.begin()); // no loudspeaker plays 0 Hz
    return taps;
}

Channel synthesizedRoom(unsigned seed) {
    Channel room = decayingNoise(framesOf(0.5), seed);
    room.front() += 0.5F;
    room.insert(room.begin(), framesOf(0.008), 0);
    return room;
}

/// The greatest gain at which a sound comes round in phase: the loop howls if that is over 1.
double gainInPhase(Channel loop) {
    loop.insert(loop.begin(), loopBlock, 0);
    const std::vector<std::complex<double>> spectrum =
        referenceSpectrum(loop, std::bit_ceil(8 * loop.size()));
    double greatest = 0;
    for (size_t bin = 1; bin < spectrum.size() / 2; ++bin)
        if (spectrum[bin].imag() * spectrum[bin + 1].imag() <= 0)
            greatest = std::max(greatest, spectrum[bin].real());
    return greatest;
}

struct Loop {
    Channel room;
    Channel effect{1};
    double overUnityDb = 3;
    Guards guards;
};

struct Howl {
    Channel output;
    double hz = 0;

    /// From the first time that it passes -20 dBFS to the last that it passes -25 dBFS.
    [[nodiscard]] double loudSeconds() const {
        const auto first =
            std::ranges::find_if(output, [](float each) { return std::abs(each) > dbToGain(-20); });
        const auto last = std::find_if(output.rbegin(), output.rend(),
                                       [](float each) { return std::abs(each) > dbToGain(-25); });
        return static_cast<double>(std::max<std::ptrdiff_t>(0, last.base() - first)) / loopRateHz;
    }
};

/// Runs until three seconds after the guard has acted, or ten after the limiter has.
Howl play(Loop loop) {
    const double gain = dbToGain(loop.overUnityDb) / gainInPhase(convolved(loop.room, loop.effect));
    for (float& tap : loop.room)
        tap *= static_cast<float>(gain);
    Convolver room(1, 1, std::array{Path{0, 0, loop.room}}, {.blockFrames = loopBlock});
    Convolver effect(1, 1, std::array{Path{0, 0, loop.effect}}, {.blockFrames = loopBlock});
    const auto process = [&effect](float* const* channels, int frames) {
        effect.process(channels, channels, frames);
        std::copy_n(channels[0], frames, channels[1]);
    };
    LiveChain chain(microphoneToSpeaker, process, loop.guards);

    Howl howl;
    std::array<Channel, 2> speakers{Channel(loopBlock), Channel(loopBlock)};
    Channel microphone(loopBlock);
    for (size_t end = framesOf(120); howl.output.size() < end;) {
        room.process(std::array{speakers[0].data()}.data(), std::array{microphone.data()}.data(), loopBlock);
        const Channel hiss = noise(loopBlock, static_cast<unsigned>(howl.output.size()));
        for (size_t i = 0; i < loopBlock; ++i)
            microphone[i] = std::clamp(microphone[i] + 5e-4F * hiss[i], -1.0F, 1.0F);
        chain.process(std::array{microphone.data()}.data(),
                      std::array{speakers[0].data(), speakers[1].data()}.data(), loopBlock);
        howl.output.insert(howl.output.end(), speakers[0].begin(), speakers[0].end());
        if ((howl.hz = chain.howlHz()) > 0 || chain.takeHasLimited())
            end = std::min(end, howl.output.size() + framesOf(howl.hz > 0 ? 3 : 10));
    }
    return howl;
}

/// Returns the longest time that it was loud.
double checkIsStopped(const Channel& room, unsigned seed) {
    double longest = 0;
    for (const double hz : {100, 250, 630, 1600, 4000, 8000})
        for (const bool hasReverb : {false, true}) {
            CAPTURE(hz, hasReverb);
            const Howl howl = play(
                {convolved(room, resonance(hz)), hasReverb ? decayingNoise(framesOf(3), seed) : Channel{1}});
            CHECK(howl.hz > 0);
            CHECK(howl.loudSeconds() < 1);
            CHECK(peakDb(std::span(howl.output).last(framesOf(0.2))) < -35);
            longest = std::max(longest, howl.loudSeconds());
        }
    return longest;
}

struct Passage {
    bool hasAlarmed = false;
    bool isUnchanged = true;
};

Passage pass(const Channel& sound) {
    LiveChain chain(microphoneToSpeaker, [](float* const*, int) {});
    std::array<Channel, 2> output{Channel(sound.size()), Channel(sound.size())};
    chain.process(std::array{sound.data()}.data(), std::array{output[0].data(), output[1].data()}.data(),
                  sound.size());
    return {chain.howlHz() > 0, output[0] == sound};
}

/// `level` and `hz` take the seconds since its start. Its harmonics fall by 6 dB an octave.
Channel note(double seconds, int harmonics, const std::function<double(double)>& level,
             const std::function<double(double)>& hz) {
    Channel samples(framesOf(seconds + 0.3));
    double phase = 0;
    for (size_t i = 0; i < framesOf(seconds); ++i) {
        const double time = static_cast<double>(i) / loopRateHz;
        phase += twoPi * hz(time) / loopRateHz;
        double sum = 0;
        for (int harmonic = 1; harmonic <= harmonics; ++harmonic)
            sum += std::sin(harmonic * phase) / harmonic;
        samples[i] = static_cast<float>(0.5 * level(time) * sum);
    }
    return samples;
}

auto always(double value) {
    return [value](double /*seconds*/) { return value; };
}

} // namespace

TEST_CASE("at 3 dB over unity a howl is stopped within a second, also through a long reverb") {
    (void)checkIsStopped(synthesizedRoom(1), 2);
}

TEST_CASE("howls are stopped in real rooms") {
    const std::optional<std::filesystem::path> irs = realIrFolder();
    SKIP_UNLESS(irs && std::filesystem::exists(*irs / "../rooms"),
                "there is no folder rooms beside CAUCHY_TEST_IRS");
    unsigned seed = 0;
    for (const char* name : {"office/rir_source_1.wav", "office/rir_source_5.wav", "cinema-subs/FL.wav"}) {
        CAPTURE(name);
        std::cout << name << ": loud for at most "
                  << checkIsStopped(readSound(*irs / "../rooms" / name).channels.back(), ++seed) << " s\n";
    }
}

TEST_CASE("a howl is named by its frequency, and stopped however far the loop is over unity") {
    Channel echo = resonance(1000);
    echo.insert(echo.begin(), framesOf(0.01), 0);
    for (const double overUnityDb : {1, 8, 20}) {
        CAPTURE(overUnityDb);
        const Howl unguarded = play({echo, {1}, overUnityDb, {.stopsHowls = false, .ceilingDb = -3}});
        CHECK_THAT(peakDb(std::span(unguarded.output).last(framesOf(1))), within(0.01, -3));

        const Howl howl = play({echo, {1}, overUnityDb});
        const auto spectrum = referenceSpectrum(howl.output, std::bit_ceil(howl.output.size()));
        const auto loudest =
            std::ranges::max_element(spectrum.begin(), spectrum.begin() + std::ssize(spectrum) / 2, {},
                                     [](std::complex<double> each) { return std::norm(each); });
        CHECK_THAT(howl.hz, within(70, loopRateHz * static_cast<double>(loudest - spectrum.begin()) /
                                           static_cast<double>(spectrum.size()))); // its neighbour rings too
        CHECK(howl.loudSeconds() < 1);
        CHECK(peakDb(std::span(howl.output).last(framesOf(1))) < -40);
    }
    CHECK(play({echo, {1}, 8, {.ceilingDb = -30}}).hz > 0);
}

TEST_CASE("a plain cable from the output to the input, which howls at all frequencies, is stopped too") {
    for (const double seconds : {0.002, 0.03})
        for (const double overUnityDb : {3, 10}) {
            CAPTURE(seconds, overUnityDb);
            Channel cable(framesOf(seconds));
            cable.back() = 1;
            const Howl howl = play({cable, {1}, overUnityDb});
            CHECK(howl.hz > 0);
            CHECK(howl.loudSeconds() < 2);
        }
}

TEST_CASE("held notes, swells, sweeps and music pass the howl guard bit for bit") {
    const auto vibrato = [](double time) { return 440 + 6 * std::sin(twoPi * 5.5 * time); };
    std::vector<Channel> sounds{demoSound(loopRateHz).channels.front(), note(3, 1, always(1.9), always(1000)),
                                note(10, 1, always(1), [](double time) { return 20 * std::exp2(time); })};
    for (const double seconds : {0.4, 2.0, 7.0}) {
        const auto ramp = [=](double time) { return time / seconds; };
        const auto arch = [=](double time) {
            return std::pow(std::sin(std::numbers::pi * time / seconds), 2);
        };
        const auto fader = [=](double time) { return dbToGain(60 * (time / seconds - 1)); };
        sounds.insert(sounds.end(),
                      {note(seconds, 1, ramp, always(300)), note(seconds, 1, arch, always(2500)),
                       note(seconds, 6, fader, always(196)), note(seconds, 3, fader, vibrato)});
    }
    for (const Channel& sound : sounds) {
        CAPTURE(&sound - sounds.data());
        const Passage passage = pass(sound);
        CHECK_FALSE(passage.hasAlarmed);
        CHECK(passage.isUnchanged);
    }
}

TEST_CASE("a pure tone that grows just as a howl does is tested, and raises no alarm") {
    for (const double seconds : {0.5, 3.0, 20.0}) {
        const auto fader = [=](double time) { return dbToGain(60 * std::min(0.0, time / seconds - 1)); };
        Channel sound = note(seconds + 1, 1, fader, always(700));
        const Passage passage = pass(sound);
        CHECK_FALSE(passage.hasAlarmed);
        CHECK_FALSE(passage.isUnchanged);
    }
    CHECK_FALSE(pass(note(20, 1, always(8), always(700))).hasAlarmed);
    Channel loudNoise = noise(framesOf(120), 1);
    for (float& sample : loudNoise)
        sample *= 1.2F;
    CHECK_FALSE(pass(loudNoise).hasAlarmed);
}

TEST_CASE("half an hour of synthesized syllables, notes, swells and tones raises no alarm") {
    std::mt19937 random(1);
    const auto between = [&](double low, double high) {
        return low * std::pow(high / low, static_cast<double>(random()) / std::mt19937::max());
    };
    LiveChain chain(microphoneToSpeaker, [](float* const*, int) {});
    for (double played = 0; played < 1800;) {
        const double seconds = between(0.15, 8), hz = between(80, 4000), peak = between(0.1, 1);
        const double power = between(0.5, 5), glide = between(0.9, 1.1), wobble = between(1e-5, 0.02);
        const std::array<std::function<double(double)>, 5> shapes{
            always(1), [&](double part) { return std::exp(-power * part); },
            [&](double part) { return std::pow(std::sin(std::numbers::pi * part), power); },
            [&](double part) { return dbToGain(12 * power * (part - 1)); },
            [&](double part) { return 0.6 + 0.4 * std::sin(twoPi * power * part * seconds); }};
        const auto& shape = shapes[random() % shapes.size()];
        const bool glides = random() % 3 == 0;
        const Channel sound = note(
            seconds, random() % 2 == 0 ? 1 : 4, [&](double time) { return peak * shape(time / seconds); },
            [&](double time) {
                return hz * (glides ? 1 + (glide - 1) * time / seconds : 1) *
                       (1 + wobble * std::sin(twoPi * 5 * time));
            });
        const float* input = sound.data();
        CHECK(violationsIn([&] { chain.process(&input, nullptr, sound.size()); }) == 0);
        played += static_cast<double>(sound.size()) / loopRateHz;
        CAPTURE(played);
        REQUIRE(chain.howlHz() == 0);
    }
}

TEST_CASE("a wandering offset is never taken for a tone under the lowest bin") {
    constexpr double hzPerBin = loopRateHz / 2048;
    ToneTracker tracker(1, loopRateHz);
    std::mt19937 random(1);
    std::uniform_real_distribution<float> step(-0.001F, 0.001F);
    Channel block(loopBlock);
    const float* input = block.data();
    float offset = 0;
    double lowestHz = loopRateHz;
    for (size_t frame = 0; frame < framesOf(10); frame += loopBlock) {
        std::ranges::generate(block, [&] { return offset += step(random); });
        if (tracker.hear(&input, loopBlock))
            lowestHz = std::min(lowestHz, tracker.strongest().hz);
    }
    CHECK(lowestHz >= 1.5 * hzPerBin);
    CHECK(lowestHz < 2 * hzPerBin);
}

} // namespace cauchy::test
