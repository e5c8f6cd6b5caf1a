#include "dsp/core/decibels.h"
#include "tests/effect/support.h"
#include "tests/response/matrices.h"
#include "tests/support/scratch_folder.h"

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;
using Id = ParameterId;

namespace {

Preset both(Signals first, Signals second, double secondRateHz = rateHz) {
    Preset preset = plainPreset(std::move(first));
    preset.sources.second = sourceOf(std::move(second), secondRateHz);
    return preset;
}

RunningIr running(const Preset& preset) {
    return buildIr(preset.patch(), {});
}

Signals heard(const Preset& preset, const Signals& input, size_t outputs) {
    Effect effect(preset);
    effect.prepare({rateHz, usualBus(input.size(), outputs)});
    return stream(effect, input, outputs);
}

/// A synthesized cabinet: three resonances under a smooth envelope, at any time between samples.
Channel cabinet(double delayFrames, double gain) {
    Channel taps(1500);
    for (size_t i = 0; i < taps.size(); ++i) {
        const double t = std::max(0.0, static_cast<double>(i) - delayFrames);
        taps[i] = static_cast<float>(gain * std::pow(t / 20, 4) * std::exp(-t / 12) *
                                     (std::sin(0.03 * t) + std::sin(0.25 * t) + std::cos(0.6 * t)));
    }
    return taps;
}

} // namespace

TEST_CASE("a blend is linear, and no longer than its longer IR") {
    const Audio taps = distinctTaps(5);
    const Signals trueStereo(taps.channels.begin(), taps.channels.begin() + 4);
    Preset preset = both({taps.channels[4]}, trueStereo);
    preset.values.set(Id::blend, 30);
    const Signals input = distinctNoise(2, 500, 100);
    checkSums(heard(preset, input, 2),
              {{{0, 4, 0.7}, {0, 0, 0.3}, {1, 2, 0.3}}, {{1, 4, 0.7}, {0, 1, 0.3}, {1, 3, 0.3}}}, input,
              taps);
    CHECK(running(preset).taps().frames() == taps.frames());
    CHECK(running(preset).taps().channels.size() == 4);
}

TEST_CASE("delay, polarity and pan can be set by hand") {
    Preset preset = both({{4}}, {{8}});
    preset.values.set(Id::ir2Invert, 1).set(Id::irPan, -100).set(Id::ir2Pan, 25);
    preset.values.set(Id::ir2Delay, 0.125);
    CHECK(running(preset).taps().channels == Signals{{2, 0, 0, 0, 0, 0, -3}, {0, 0, 0, 0, 0, 0, -4}});
    preset.values.set(Id::ir2Delay, -0.125);
    CHECK(running(preset).taps().channels == Signals{{-3, 0, 0, 0, 0, 0, 2}, {-4, 0, 0, 0, 0, 0, 0}});
}

TEST_CASE("an abrupt IR keeps its response when it is moved by a part of a frame") {
    Preset preset = both({{1}}, {{1}});
    preset.values.set(Id::blend, 100).set(Id::ir2Delay, 0.01);
    const RunningIr ir = running(preset);
    CHECK(ir.latencyFrames < 32);
    for (const double hz : {50, 1000, 15000}) {
        const double delayFrames = static_cast<double>(ir.latencyFrames) + 0.48;
        CHECK(std::abs(responseAt(ir.taps().channels[0], hz, rateHz) -
                       std::polar(1.0, -2 * std::numbers::pi * hz / rateHz * delayFrames)) < 0.01);
    }
}

TEST_CASE("a match finds the delay to a hundredth of a frame, and the polarity, and says so") {
    const double late = GENERATE(-17.37, 0.5, 3.0, 411.21);
    const double polarity = GENERATE(1, -1);
    const Channel first = cabinet(30, 1);
    Preset preset = both({first}, {cabinet(30 + late, 3 * polarity)});
    CHECK(errorDb(running(preset).taps().channels[0], cabinet(30, 2)) > -25);
    preset.values.set(Id::match, 1);
    const RunningIr ir = running(preset);
    CAPTURE(late, polarity);
    CHECK(errorDb(ir.taps().channels[0], cabinet(30, 2)) < -50);
    CHECK(ir.latencyFrames == 0);
    REQUIRE(ir.notes().size() == 1);
    CHECK(ir.notes()[0].kind == (polarity < 0 ? Note::Kind::matchedAndInverted : Note::Kind::matched));
    CHECK_THAT(ir.notes()[0].words(),
               mentions(fixed(std::abs(late), 2)) && mentions(late > 0 ? "earlier" : "later"));
}

TEST_CASE("a chain sounds as one IR after the other") {
    const auto [first, second, inputs] = GENERATE(table<size_t, size_t, size_t>(
        {{1, 1, 2}, {1, 4, 2}, {4, 1, 2}, {4, 2, 2}, {2, 4, 2}, {14, 2, 8}, {1, 14, 8}}));
    const Signals before = distinctTaps(first).channels;
    Signals after = distinctTaps(second).channels;
    std::ranges::reverse(after);
    Preset preset = both(before, after);
    preset.values.set(Id::combine, 1);
    const Signals input = distinctNoise(inputs, 500, 300);
    const Signals expected =
        heard(plainPreset(after), heard(plainPreset(before), input, second == 14 ? 8 : 2), 2);
    const Signals output = heard(preset, input, 2);
    CAPTURE(first, second);
    CHECK(errorDb(output[0], expected[0]) < -115);
    CHECK(errorDb(output[1], expected[1]) < -115);
}

TEST_CASE("IRs of two rates stay in step, and their lead-in is reported") {
    Preset preset = both({{1}}, {{1}}, 44100);
    preset.values.set(Id::combine, GENERATE(0, 1));
    const RunningIr ir = running(preset);
    CHECK(ir.latencyFrames > 0);
    CHECK(findPeak(ir.taps()).frame == ir.latencyFrames);
    for (const double hz : {100, 5000, 17000})
        CHECK_THAT(gainToDb(std::abs(responseAt(ir.taps().channels[0], hz, rateHz))), within(0.05, 0));
}

TEST_CASE("each slot is loaded by itself, and a preset holds both") {
    const ScratchFolder folder;
    Effect effect(plainPreset({{8}}));
    effect.prepare({rateHz, monoBus});
    const auto tapAfterLoading = [&](const char* taps, Slot slot) {
        effect.submit(edits::loadFile({.files = {folder.write("taps.txt", taps)}, .slot = slot}));
        effect.waitForEdits();
        return effect.status().ir->taps().channels[0][0];
    };
    CHECK(tapAfterLoading("0.5\n0.25\n0.125\n", Slot::second) == 4.25F);
    CHECK(tapAfterLoading("0.25\n0.5\n0.125\n", Slot::first) == 0.375F);
    CHECK(tapAfterLoading("no taps", Slot::second) == 0.375F);
    CHECK(effect.status().failure.value().request.value().slot == Slot::second);

    const Preset stored = parsePreset(toDocument(presetOf(effect)));
    CHECK(running(stored).taps() == effect.status().ir->taps());
    CHECK(running(stored).notes().back().slot == Slot::second);
    CHECK(running({.values = stored.values, .sources = stored.sources.with(Slot::second, nullptr)})
              .taps()
              .channels[0][0] == 0.25F);
    CHECK(running({.values = stored.values, .sources = stored.sources.with(Slot::first, nullptr)})
              .taps()
              .channels[0][0] == 0.5F);
}
