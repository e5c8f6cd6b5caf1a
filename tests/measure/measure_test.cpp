#include "dsp/io/sound_reader.h"
#include "dsp/measure/deconvolve.h"
#include "dsp/measure/sweep.h"
#include "dsp/signal/edit.h"
#include "tests/measure/rig.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <limits>

using namespace cauchy;
using namespace cauchy::test;

namespace {

Channel ownSweep(double seconds = 2) {
    return makeSweep({.seconds = seconds}).channels.front();
}

Measurement measure(const Channel& sweep, const Channel& recording) {
    return deconvolve({rigRateHz, {sweep}}, {rigRateHz, {recording}});
}

Channel withSilence(Channel samples, double secondsBefore, double secondsAfter) {
    samples.insert(samples.begin(), rigFrames(secondsBefore), 0);
    samples.resize(samples.size() + rigFrames(secondsAfter));
    return samples;
}

Channel::iterator at(Channel& samples, double seconds) {
    return samples.begin() + static_cast<std::ptrdiff_t>(rigFrames(seconds));
}

std::size_t peakFrame(const Channel& taps) {
    return findPeak({rigRateHz, {taps}}).frame;
}

std::string warningsOf(const Measurement& measurement) {
    std::string all;
    for (const std::string& warning : measurement.warnings)
        all += warning;
    return all;
}

void checkRoom(const Measurement& result, const Rig& rig) {
    CHECK(worstThirdDb(result.ir.channels.front(), rig.taps) < 0.5);
    CHECK_THAT(decaySeconds(result.ir.channels.front()) / decaySeconds(rig.taps), within(0.05, 1));
    CHECK_THAT(result.delaySeconds, within(0.001, static_cast<double>(rig.delayFrames) / rigRateHz));
    CHECK(warningsOf(result).empty());
}

} // namespace

TEST_CASE("the sweep has its length and level, rises exponentially, and starts and ends at rest") {
    const Audio sweep = makeSweep({44100, 3, -12});
    REQUIRE(sweep.channels.size() == 1);
    const Channel& samples = sweep.channels.front();
    CHECK(sweep.rateHz == 44100);
    CHECK(samples.size() == 3 * 44100);
    CHECK_THAT(peakDb(samples), within(0.001, -12));
    CHECK(std::abs(samples.front()) + std::abs(samples.back()) < 1e-3);
    const double fallDb =
        20 * std::log10(std::abs(responseAt(samples, 500, 44100) / responseAt(samples, 5000, 44100)));
    CHECK_THAT(fallDb, within(0.1, 10));
}

TEST_CASE("bad settings for a sweep are named") {
    CHECK_THROWS_WITH(makeSweep({.rateHz = 100}), mentions("sample rate of 100 Hz"));
    CHECK_THROWS_WITH(makeSweep({.seconds = 0}), mentions("from 1 to 60 seconds"));
    CHECK_THROWS_WITH(makeSweep({.seconds = std::numeric_limits<double>::quiet_NaN()}), mentions("length"));
    CHECK_THROWS_WITH(makeSweep({.levelDb = 3}), mentions("level of 3 dB"));
}

TEST_CASE("a room is recovered through distortion, noise and an unknown delay") {
    const double decay = GENERATE(0.25, 0.6, 1.2);
    const unsigned seed = GENERATE(1U, 2U, 3U);
    CAPTURE(decay, seed);
    const Channel sweep = ownSweep(seed == 1 && decay > 1 ? 10 : 3);
    const Rig rig{.taps = synthesizedRoom(decay, seed),
                  .delayFrames = 3571 * seed * seed,
                  .tailSeconds = 1.5 * decay,
                  .seed = seed,
                  .oversampling = seed == 2 ? 1.0 : 3.0};
    checkRoom(measure(sweep, rig.record(sweep)), rig);
}

TEST_CASE("a wire comes back as one tap of its own gain and polarity") {
    const Channel sweep = ownSweep();
    const Rig rig{.taps = {-0.5F},
                  .distortion = 0,
                  .noiseDb = GENERATE(-60.0, -300.0),
                  .delayFrames = GENERATE(0U, 777U)};
    const Measurement result = measure(sweep, rig.record(sweep));
    const Channel& taps = result.ir.channels.front();
    CHECK(peakFrame(taps) == 24);
    CHECK_THAT(taps[24], within(0.002, -0.5));
    CHECK(worstThirdDb(taps, rig.taps) < 0.05);
    CHECK(result.ir.seconds() < 0.3);
    CHECK_THAT(result.delaySeconds * rigRateHz, within(0.01, static_cast<double>(rig.delayFrames)));
    CHECK(warningsOf(result).empty());
}

TEST_CASE("the harmonics are cut away") {
    const Channel sweep = ownSweep();
    const Rig rig{.distortion = 0.1, .noiseDb = -100};
    const Channel taps = measure(sweep, rig.record(sweep)).ir.channels.front();
    // Left in, they would be 20 dB below the one tap.
    CHECK(peakFrame(taps) == 24);
    CHECK(errorDb(std::span(taps).subspan(24), rig.taps) < -45);
}

TEST_CASE("real rooms, a plate and a cabinet are recovered") {
    const auto folder = realIrFolder();
    SKIP_UNLESS(folder, "CAUCHY_TEST_IRS is not set");
    const std::string name = GENERATE("hall-mono.flac", "church-bformat.wav", "warehouse-L.aif",
                                      "plate-emt140.wav", "cab-vintage-uk.wav");
    CAPTURE(name);
    Audio ir = resampleIr(readSound(*folder / name), rigRateHz).audio;
    ir.channels.resize(1);
    // What a file holds before its first sound goes with the delay.
    const std::size_t onset = findOnset(ir, -40);
    keepFrames(ir, onset - std::min(onset, rigFrames(0.0005)), ir.frames());
    const Rig rig{.taps = ir.channels.front(), .tailSeconds = 0.5 + ir.seconds()};

    const Channel sweep = ownSweep(10);
    const Measurement result = measure(sweep, rig.record(sweep));
    const Channel& taps = result.ir.channels.front();
    CHECK(worstThirdDb(taps, rig.taps) < 0.5);
    CHECK_THAT(decaySeconds(audiblePart(taps)) / decaySeconds(audiblePart(rig.taps)), within(0.05, 1));
    CHECK(warningsOf(result).empty());
}

TEST_CASE("a response that rises slowly keeps its start") {
    const Channel sweep = ownSweep();
    Rig rig{.taps = noise(rigFrames(0.02), 1), .distortion = 0.1};
    for (std::size_t n = 0; n < rig.taps.size(); ++n)
        rig.taps[n] *= static_cast<float>(0.1 * std::pow(static_cast<double>(n) / 960, 2));
    // It passes a hundredth of its peak after 2 ms, and the harmonics' tenth only after 6 ms.
    const double delaySeconds = measure(sweep, rig.record(sweep)).delaySeconds;
    CHECK_THAT(delaySeconds - static_cast<double>(rig.delayFrames) / rigRateHz, within(0.001, 0.002));
}

TEST_CASE("a cabinet is recovered, even from a recording no longer than the sweep") {
    const Channel sweep = ownSweep();
    const Rig rig{.taps = synthesizedCabinet(), .delayFrames = 100, .tailSeconds = GENERATE(0.5, 0.0)};
    const Measurement result = measure(sweep, rig.record(sweep));
    CHECK(worstThirdDb(result.ir.channels.front(), rig.taps) < 0.2);
    CHECK(peakFrame(result.ir.channels.front()) < 40);
}

TEST_CASE("another program's sweep will do, with silence round it") {
    const bool linear = GENERATE(false, true);
    CAPTURE(linear);
    const Channel sweep = withSilence(plainSweep(3, linear), 0.7, 1);
    const Rig rig{.taps = synthesizedRoom(0.5, 4), .tailSeconds = 0};
    checkRoom(deconvolve({rigRateHz, {Channel(sweep.size()), sweep}}, {rigRateHz, {rig.record(sweep)}}), rig);
}

TEST_CASE("a sweep may have a timing chirp on each side") {
    const Channel chirp = withSilence(plainSweep(0.3, true), 0.3, 0.5);
    Channel sweep = chirp;
    for (const Channel& part : {withSilence(plainSweep(3, false), 0, 0.5), chirp})
        sweep.insert(sweep.end(), part.begin(), part.end());
    const Rig rig{.taps = synthesizedRoom(0.5, 4)};
    const Channel recording = rig.record(sweep);
    checkRoom(measure(sweep, recording), rig);

    Channel withoutChirps = withSilence(plainSweep(3, false), 1.1, 1.6);
    Channel chirpsAlone(sweep.size());
    withoutChirps.resize(sweep.size());
    std::ranges::transform(sweep, withoutChirps, chirpsAlone.begin(), std::minus<>());
    checkRoom(deconvolve({rigRateHz, {chirpsAlone, withoutChirps}}, {rigRateHz, {recording}}), rig);
}

TEST_CASE("a recording may start early, run long, and have an offset") {
    const Channel sweep = ownSweep();
    const Rig rig{.taps = synthesizedRoom(0.4, 5), .delayFrames = rigFrames(2.5), .tailSeconds = 3};
    Channel recording = rig.record(sweep);
    for (float& sample : recording)
        sample += 0.01F;
    checkRoom(measure(sweep, recording), rig);
}

TEST_CASE("a sweep at another rate gives the IR at the recording's") {
    const double sweepRateHz = GENERATE(44100.0, 96000.0);
    const Rig rig{.taps = synthesizedRoom(0.4, 6)};
    const Measurement result = deconvolve({sweepRateHz, {plainSweep(2, false, sweepRateHz)}},
                                          {rigRateHz, {rig.record(plainSweep(2, false))}});
    CHECK(result.ir.rateHz == rigRateHz);
    checkRoom(result, rig);
}

TEST_CASE("our own sweep may be recorded at another rate") {
    const double rateHz = GENERATE(44100.0, 96000.0);
    const Channel sweep = ownSweep();
    const Rig rig{.taps = synthesizedRoom(0.4, 6)};
    Measurement result =
        deconvolve({rigRateHz, {sweep}}, resampleSound({rigRateHz, {rig.record(sweep)}}, rateHz));
    CHECK(result.ir.rateHz == rateHz);
    result.ir = resampleIr(result.ir, rigRateHz).audio;
    checkRoom(result, rig);
}

TEST_CASE("the channels keep their timing and their levels") {
    const Channel sweep = ownSweep();
    const Rig left{.taps = withSilence({0.8F}, 0.003, 0)};
    const Rig right{.taps = {0.005F}, .seed = 2};
    const Audio ir =
        deconvolve({rigRateHz, {sweep}}, {rigRateHz, {left.record(sweep), right.record(sweep)}}).ir;
    CHECK(peakFrame(ir.channels[0]) == peakFrame(ir.channels[1]) + rigFrames(0.003));
    CHECK(worstThirdDb(ir.channels[0], left.taps) < 0.2);
    CHECK(worstThirdDb(ir.channels[1], right.taps) < 0.2);
}

TEST_CASE("a weak first sound and a late echo are both kept") {
    const Channel sweep = ownSweep();
    Rig rig{.taps = Channel(rigFrames(0.6)), .distortion = 0, .tailSeconds = 1};
    rig.taps.front() = 0.03F;
    rig.taps[2000] = 1;
    rig.taps.back() = 0.01F;
    const Channel taps = measure(sweep, rig.record(sweep)).ir.channels.front();
    CHECK(errorDb(std::span(taps).subspan(24), rig.taps) < -35);
    REQUIRE(taps.size() > 24 + rig.taps.size());
    CHECK_THAT(taps[23 + rig.taps.size()], within(0.0005, 0.01));
}

TEST_CASE("the tail fades where it meets the noise, and the ratio follows the noise") {
    const Channel sweep = ownSweep();
    const auto measureAt = [&](double noiseDb) {
        const Rig rig{.taps = synthesizedRoom(0.6, 7), .distortion = 0, .noiseDb = noiseDb, .tailSeconds = 2};
        return measure(sweep, withSilence(rig.record(sweep), 0, 1));
    };
    const Measurement quiet = measureAt(-50);
    const Measurement noisy = measureAt(-30);
    CHECK_THAT(quiet.signalToNoiseDb - noisy.signalToNoiseDb, within(0.5, 20));
    // The reverb starts 27.4 dB below the peak and falls by 100 dB a second.
    for (const Measurement& result : {quiet, noisy}) {
        CHECK_THAT(result.ir.seconds(), within(0.06, (result.signalToNoiseDb - 27.4) / 100));
        CHECK(std::abs(result.ir.channels.front().back()) < 1e-7);
    }
    CHECK_THAT(warningsOf(measureAt(-10)), mentions("longer or louder sweep"));
}

TEST_CASE("what makes an IR worse is a warning") {
    const Channel sweep = ownSweep();
    const Rig cutShort{.taps = synthesizedRoom(1.5, 8), .tailSeconds = 0.3};
    CHECK_THAT(warningsOf(measure(sweep, cutShort.record(sweep))), mentions("Record for longer"));
    CHECK_THAT(warningsOf(measure(sweep, Rig{.distortion = 0.25}.record(sweep))), mentions("% distortion"));

    const Channel left = Rig().record(sweep);
    for (const Channel& right : {Channel(left.size()), noise(left.size(), 1)})
        CHECK_THAT(warningsOf(deconvolve({rigRateHz, {sweep}}, {rigRateHz, {left, right}})),
                   mentions("right channel does not hold the sweep"));
}

TEST_CASE("a recording without the sweep is named as silent") {
    const Channel sweep = ownSweep(1);
    CHECK_THROWS_WITH(measure(sweep, Channel(60000)), mentions("recording is silent."));
    CHECK_THROWS_WITH(measure(sweep, noise(60000, 1)), mentions("silent but for noise"));
    CHECK_THROWS_WITH(measure(sweep, sine(60000, 50, rigRateHz, 0.1)), mentions("silent but for noise"));
}

TEST_CASE("a clipped recording is named, at any level, and a merely loud one is not") {
    const Channel sweep = ownSweep(1);
    const Rig rig{.taps = GENERATE(Channel{1}, synthesizedRoom(0.3, 9)), .distortion = 0, .noiseDb = -120};
    const Channel recording = rig.record(sweep);
    const auto as16Bits = [&](double peak, double ceiling) {
        Channel samples = recording;
        const double gain = peak / std::pow(10, peakDb(recording) / 20);
        for (float& sample : samples)
            sample =
                static_cast<float>(std::round(32767 * std::clamp(gain * sample, -ceiling, ceiling)) / 32768);
        return samples;
    };
    CHECK_THROWS_WITH(measure(sweep, as16Bits(1.2, 1)), mentions("clipped"));
    CHECK_THROWS_WITH(measure(sweep, as16Bits(0.5, 0.25)), mentions("clipped"));
    for (const double peak : {1.0, 0.04, 0.002})
        CHECK_NOTHROW(measure(sweep, as16Bits(peak, 1)));
}

TEST_CASE("a recording that lacks part of the sweep is named") {
    const Channel sweep = ownSweep(1);
    Channel recording = Rig{.delayFrames = rigFrames(0.5), .tailSeconds = 1}.record(sweep);
    CHECK_THROWS_WITH(measure(sweep, {recording.begin(), at(recording, 0.7)}), mentions("too short"));
    CHECK_THROWS_WITH(measure(sweep, {recording.begin(), at(recording, 1.3)}), mentions("too short"));
    CHECK_THROWS_WITH(measure(sweep, {at(recording, 0.8), recording.end()}), mentions("starts after"));
}

TEST_CASE("a dropout is named, with its time") {
    const auto [taps, sweepSeconds, seconds] =
        GENERATE(table<Channel, double, double>({{{1}, 2, 0.55},
                                                 {{1}, 2, 1.75},
                                                 {synthesizedCabinet(), 2, 0.55},
                                                 {synthesizedCabinet(), 2, 1.75},
                                                 {synthesizedRoom(0.4, 10), 2, 1.05},
                                                 {synthesizedRoom(0.4, 10), 10, 8.75}}));
    const Channel sweep = ownSweep(sweepSeconds);
    const Rig rig{.taps = taps, .delayFrames = 0};
    CAPTURE(rig.taps.size(), sweep.size());
    const auto named = mentions("dropout or a click at " + std::to_string(seconds).substr(0, 3));
    const Channel recording = rig.record(sweep);

    Channel muted = recording;
    std::fill_n(at(muted, seconds), 256, 0.0F);
    CHECK_THROWS_WITH(measure(sweep, muted), named);

    Channel lost = recording;
    lost.erase(at(lost, seconds), at(lost, seconds) + 128);
    CHECK_THROWS_WITH(measure(sweep, lost), named);

    Channel stalled = sweep;
    stalled.insert(at(stalled, seconds), 512, 0);
    CHECK_THROWS_WITH(measure(sweep, rig.record(stalled)), named);
}

TEST_CASE("a muted stretch is named even where reverberation hides its click") {
    const Channel sweep = ownSweep();
    Channel recording = Rig{.taps = synthesizedRoom(1.5, 10)}.record(sweep);
    std::fill_n(at(recording, 1.75), 32, 0.0F);
    CHECK_THROWS_WITH(measure(sweep, recording), mentions("dropout or a click at 1.75"));
}

TEST_CASE("files that cannot be a sweep and its recording are named") {
    const Channel sweep = ownSweep(1);
    const Channel recording = Rig().record(sweep);
    CHECK_THROWS_WITH(measure({}, recording), mentions("sweep is empty"));
    CHECK_THROWS_WITH(measure(Channel(48000), recording), mentions("sweep is silent"));
    CHECK_THROWS_WITH(measure(noise(48000, 1), recording), mentions("rises in pitch"));
    CHECK_THROWS_WITH(measure({sweep.rbegin(), sweep.rend()}, recording), mentions("rises in pitch"));
    CHECK_THROWS_WITH(measure(sweep, {std::numeric_limits<float>::infinity()}), mentions("not numbers"));
    CHECK_THROWS_WITH(deconvolve({rigRateHz, {sweep}}, {0, {recording}}), mentions("sample rate of 0"));
    CHECK_THROWS_WITH(deconvolve({rigRateHz, {sweep}}, {rigRateHz, {3, recording}}), mentions("3 channels"));
    CHECK_THROWS_WITH(deconvolve({8000, {Channel(1'500'000)}}, {384000, {recording}}), mentions("too long"));
}
