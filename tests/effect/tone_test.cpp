#include "dsp/core/decibels.h"
#include "dsp/shaping/bake_tone.h"
#include "tests/effect/support.h"
#include "tests/response/matrices.h"
#include "tests/support/realtime_trap.h"

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;
using Id = ParameterId;

namespace {

Preset presetWithTone(size_t channels, double normalize) {
    Preset preset = plainPreset(distinctTaps(channels).channels);
    preset.values.set(Id::normalize, normalize).set(Id::preDelay, 7.3).set(Id::width, 160);
    preset.values.set(Id::lowCut, 300).set(Id::highCut, 3000);
    return preset;
}

} // namespace

TEST_CASE("the cuts are Butterworth filters, behind the pre-delay") {
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    effect.waitForEdits();
    effect.set(Id::lowCut, 40);
    effect.set(Id::highCut, 5000);
    effect.set(Id::preDelay, 10);
    CHECK(effect.isUpToDate());
    const std::vector<float> taps = stream(effect, {click(24000)}, 1)[0];
    CHECK(slice(taps, 0, 480) == std::vector<float>(480));
    CHECK(taps[480] > 0);
    const auto warp = [](double hz) { return std::tan(std::numbers::pi * hz / rateHz); };
    for (const double hz : {10, 40, 500, 5000, 15000}) {
        const double power =
            1 / (1 + std::pow(warp(40) / warp(hz), 4)) / (1 + std::pow(warp(hz) / warp(5000), 4));
        CHECK_THAT(gainToDb(std::abs(responseAt(taps, hz, rateHz))), within(0.001, powerToDb(power)));
    }
}

TEST_CASE("what is played is what is exported, at any block size") {
    const size_t channels = GENERATE(1U, 2U, 4U);
    const Preset preset = presetWithTone(channels, GENERATE(0, 1, 2));
    Signals input = distinctNoise(2, 3000, 30000);
    for (std::vector<float>& signal : input) // again after all has come to rest
        std::copy_n(signal.begin(), 3000, signal.end() - 6000);
    const auto playIn = [&](const std::vector<size_t>& blockSizes) {
        Effect effect(preset);
        effect.prepare({rateHz, stereoBus});
        return stream(effect, input, 2, blockSizes);
    };
    const Signals output = playIn({256});
    CHECK(playIn({1, 7, 300, 64, 1023}) == output);

    const RunningIr running = buildIr(preset.patch(), {});
    const Audio exported = withBakedTone(*running.prepared, preset.values.toneControls()).response.taps;
    CHECK(running.taps().channels.size() == channels);
    CHECK(running.tailFrames(preset.values.toneControls()) == exported.frames() - 1);
    checkSums(output, channels == 1 ? Sums{{{0, 0}}, {{1, 0}}} : matrixSums(2, 2), input, exported);
}

TEST_CASE("moving cuts do to each of five channels what they do to it alone") {
    const auto cut = [](const Signals& signals) {
        Effect effect(plainPreset({{1}}));
        effect.set(Id::lowCut, 300);
        effect.prepare({rateHz, usualBus(signals.size(), signals.size())});
        stream(effect, signals, signals.size());
        effect.set(Id::highCut, 3000);
        return stream(effect, signals, signals.size());
    };
    const Signals input = distinctNoise(5, 3000, 3000);
    const Signals output = cut(input);
    for (size_t channel = 0; channel < input.size(); ++channel)
        CHECK(output[channel] == cut({input[channel]})[0]);
}

TEST_CASE("width narrows each pair of a surround bus, and leaves the centre") {
    Effect effect(plainPreset({{1}, {1}}));
    effect.set(Id::width, 0);
    effect.prepare({rateHz, usualBus(6, 6)});
    CHECK(stream(effect, {{2}, {4}, {1}, {7}, {8}, {0}}, 6) == Signals{{3}, {3}, {1}, {7}, {4}, {4}});
}

TEST_CASE("no automation of the tone controls clicks, swells or builds anything") {
    const Id id = GENERATE(Id::preDelay, Id::lowCut, Id::highCut, Id::width);
    const size_t everyFrames = GENERATE(128U, 1280U, 12800U);
    Preset preset = plainPreset({{1}, {0}});
    preset.values.set(Id::normalize, GENERATE(0, 1));
    Effect effect(preset);
    effect.prepare({rateHz, stereoBus});
    effect.waitForEdits();
    const std::vector<float> tone = lowTone(96000);
    Signals sound{tone, tone};
    const std::vector<float> positions = noise(tone.size() / 128, 5);
    for (size_t done = 0; done < tone.size(); done += 128) {
        const std::vector<float*> block = pointersTo(sound, done);
        CHECK(violationsIn([&] {
                  if (done > 12000 && done % everyFrames == 0) // often to either end
                      effect.set(id, parameter(id).fromPosition(0.5 + positions[done / 128]));
                  effect.process(block.data(), block.data(), 128);
              }) == 0);
    }
    CAPTURE(parameter(id).key, everyFrames);
    CHECK(effect.isUpToDate());
    CHECK(errorDb(sound[0], tone) > -30);
    CHECK(treblePeakDb(sound[0], 0) < -80);
    CHECK(peakDb(sound[0]) < (id == Id::width ? 3 : 0));
}

TEST_CASE("a sweep of the pre-delay keeps the pitch") {
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    const std::vector<float> output = play(effect, sine(96000, 1000, rateHz), [&](size_t frame) {
        effect.set(Id::preDelay, std::floor(static_cast<double>(frame) / 480)); // whole periods
    });
    // A delay that glided so fast would give 900 Hz.
    CHECK(errorDb(slice(output, 24000, 96000), sine(72000, 1000, rateHz)) < -100);
}

TEST_CASE("full normalizing holds the level while a cut opens") {
    Preset preset = plainPreset({{1}});
    preset.values.set(Id::normalize, 2).set(Id::highCut, 200);
    Effect effect(preset);
    effect.prepare({rateHz, monoBus});
    const std::vector<float> tone = sine(96000, 50, rateHz, 0.1);
    const std::vector<float> output =
        play(effect, tone, [&](size_t frame) { effect.set(Id::highCut, frame < 24000 ? 200 : 22000); });
    // Of the ten octaves of pink noise, a third lie below 200 Hz.
    CHECK_THAT(peakDb(slice(output, 12000, 24000)), within(0.1, -20 + powerToDb(3)));
    CHECK(peakDb(slice(output, 24000, 96000)) <= peakDb(slice(output, 12000, 24000)));
    CHECK(slice(output, 72000, 96000) == slice(tone, 72000, 96000));
}

TEST_CASE("under Align no automation builds anything or moves the latency, and the pre-delay is not heard") {
    Preset preset = plainPreset({delayed({1}, 100), delayed({1}, 100)});
    preset.values.set(Id::align, 1).set(Id::preDelay, 20);
    Effect effect(preset);
    effect.prepare({rateHz, stereoBus});
    const std::shared_ptr<const RunningIr> before = effect.status().ir;
    CHECK(before->latencyFrames == 100);
    CHECK(findPeak({rateHz, stream(effect, Signals(2, click(2000)), 2)}).frame == 100);
    for (const Parameter& each : parameters())
        for (int step = 0; each.isLive && step <= 10; ++step) {
            effect.set(each.id, each.fromPosition(step / 10.0));
            CHECK(effect.isUpToDate());
        }
    effect.set(Id::highCut, 200);
    Effect reopened(parsePreset(toDocument(presetOf(effect))));
    CHECK(effect.status().ir == before);
    reopened.prepare({rateHz, stereoBus});
    CHECK(reopened.status().ir->latencyFrames == 100);
}

TEST_CASE("a preset of version 2 keeps the latency that its cuts gave it under Align") {
    Preset preset = plainPreset({delayed({1}, 100)});
    preset.values.set(Id::align, 1).set(Id::highCut, 200);
    std::string document = toDocument(preset);
    document.at(document.find("\"version\": ") + 11) = '2';
    Effect effect(parsePreset(document));
    effect.prepare({rateHz, monoBus});
    const size_t peakFrame = findPeak({rateHz, stream(effect, {click(2000)}, 1)}).frame;
    CHECK_THAT(static_cast<double>(peakFrame), within(1, 100 + rateHz / (4 * std::numbers::sqrt2 * 200)));
    CHECK(effect.status().ir->latencyFrames == peakFrame);

    effect.set(Id::highCut, 5000);
    CHECK(buildIr(parsePreset(toDocument(presetOf(effect))).patch(), {}).latencyFrames == peakFrame);
}

TEST_CASE("a reset empties the cuts and the pre-delay") {
    Effect effect(presetWithTone(1, 0));
    effect.prepare({rateHz, monoBus});
    CHECK(peakDb(stream(effect, {noise(1000, 1)}, 1)[0]) > -20);
    effect.reset();
    const std::vector<float> silence(2000);
    CHECK(stream(effect, {silence}, 1)[0] == silence);
}
