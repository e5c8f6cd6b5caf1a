#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "dsp/realtime/voice.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <cmath>
#include <limits>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;
using Id = ParameterId;

TEST_CASE("every layout works on every bus") {
    const Signals ir{noise(900, 1), noise(900, 2), noise(900, 3), noise(900, 4)};
    const Signals input{padded(noise(500, 5), 1500), padded(noise(500, 6), 1500)};
    struct Term {
        size_t input, channel;
        double gain;
    };
    struct Case {
        size_t irChannels, inputs;
        std::vector<std::vector<Term>> outputs;
    };
    const std::vector<Case> cases{{1, 1, {{{0, 0, 1}}}},
                                  {1, 1, {{{0, 0, 1}}, {{0, 0, 1}}}},
                                  {1, 2, {{{0, 0, 1}}, {{1, 0, 1}}}},
                                  {2, 1, {{{0, 0, 0.5}, {0, 1, 0.5}}}},
                                  {2, 1, {{{0, 0, 1}}, {{0, 1, 1}}}},
                                  {2, 2, {{{0, 0, 1}}, {{1, 1, 1}}}},
                                  {4, 1, {{{0, 0, 0.5}, {0, 1, 0.5}, {0, 2, 0.5}, {0, 3, 0.5}}}},
                                  {4, 1, {{{0, 0, 1}, {0, 2, 1}}, {{0, 1, 1}, {0, 3, 1}}}},
                                  {4, 2, {{{0, 0, 1}, {1, 2, 1}}, {{0, 1, 1}, {1, 3, 1}}}}};
    for (const Case& each : cases) {
        CAPTURE(each.irChannels, each.inputs, each.outputs.size());
        Effect effect(plainPreset({ir.data(), ir.data() + each.irChannels}));
        effect.prepare({rateHz, usualBus(each.inputs, each.outputs.size())});
        const Signals output = stream(effect, input, each.outputs.size(), {700});
        for (size_t side = 0; side < output.size(); ++side) {
            std::vector<double> expected(1399);
            for (const Term& term : each.outputs[side]) {
                const auto part = referenceConvolution(input[term.input], ir[term.channel]);
                for (size_t i = 0; i < expected.size(); ++i)
                    expected[i] += term.gain * part[i];
            }
            CHECK(errorDb(output[side], expected) < -120);
        }
    }
}

TEST_CASE("the effect's output is the same bit for bit however it is sliced") {
    Effect effect(plainPreset({decayingNoise(9000, 1)}));
    effect.set(Id::mix, 37);
    const Signals input{noise(20000, 2)};
    effect.prepare({rateHz, usualBus(1, 2)});
    const Signals whole = stream(effect, input, 2, {20000});
    effect.reset();
    CHECK(stream(effect, input, 2, {0, 1, 17, 441, 48, 3000}) == whole);
}

TEST_CASE("mix and gain are right from the first sample, and dry goes to both sides") {
    Effect effect(plainPreset({{0, 0, 1}}));
    effect.prepare({rateHz, usualBus(1, 2)});
    effect.set(Id::mix, 25);
    effect.set(Id::gain, -20);
    for (const std::vector<float>& side : stream(effect, {click(4)}, 2))
        CHECK(errorDb(side, std::vector<double>{0.075, 0, 0.025}) < -130);
}

TEST_CASE("the dry sound is mixed down to the outputs, in place") {
    Effect effect(plainPreset({{0, 1}}));
    effect.set(Id::mix, 0);
    effect.prepare({rateHz, usualBus(6, 2)});
    Signals channels{{1}, {2}, {4}, {8}, {16}, {32}};
    effect.process(pointersTo(channels).data(), pointersTo(channels).data(), 1);
    CHECK_THAT(channels[0][0], within(1e-5, 1 + std::sqrt(0.5) * (4 + 16)));
    CHECK_THAT(channels[1][0], within(1e-5, 2 + std::sqrt(0.5) * (4 + 32)));
}

TEST_CASE("bypass ends as the input itself, but for NaN and infinity") {
    Effect effect(plainPreset({decayingNoise(3000, 1)}));
    effect.prepare({rateHz, monoBus});
    effect.set(Id::gain, 6);
    std::vector<float> input = noise(30000, 2);
    input[25000] = std::numeric_limits<float>::quiet_NaN();
    const auto output = play(effect, input, [&](size_t frame) { effect.set(Id::bypass, frame >= 1000); });
    input[25000] = 0;
    CHECK(slice(output, 20000, 30000) == slice(input, 20000, 30000));
}

TEST_CASE("the dry sound keeps step with the latency that is reported") {
    std::vector<float> linearPhase(2001);
    linearPhase[990] = linearPhase[1010] = 0.25;
    linearPhase[1000] = 0.5;
    Effect effect(plainPreset({linearPhase}));
    size_t expected = 0;
    double hostRateHz = rateHz;
    SECTION("aligned") {
        effect.set(Id::align, 1);
        expected = 1000;
    }
    SECTION("aligned, with latency for the engine") {
        effect.set(Id::align, 1);
        effect.set(Id::latency, 1);
        expected = 1256;
    }
    SECTION("resampled from a quiet start") {
        hostRateHz = 96000;
    }
    SECTION("resampled from a first tap that is the peak") {
        restore(effect, plainPreset({{1, 0.5}}, 44100));
        effect.prepare({rateHz, monoBus});
        const std::vector<float> wet = stream(effect, {click(200)}, 1)[0];
        expected = static_cast<size_t>(std::ranges::max_element(wet) - wet.begin());
        REQUIRE(expected > 0);
        REQUIRE(expected <= 48);
    }
    effect.set(Id::mix, 0);
    effect.prepare({hostRateHz, monoBus});
    CHECK(effect.status().ir->latencyFrames == expected);
    const std::vector<float> input = noise(300000, 3);
    CHECK(stream(effect, {input}, 1, {441})[0] == padded(delayed(input, expected), input.size()));
}

TEST_CASE("each change of rate starts again from the original") {
    const std::vector<float> taps = decayingNoise(2000, 1);
    Effect effect(plainPreset({taps}));
    for (const double hostRateHz : {22050.0, 96000.0, rateHz})
        effect.prepare({hostRateHz, monoBus});
    CHECK(effect.status().ir->taps().channels[0] == taps);
}

TEST_CASE("swapping a five-second reverb for a copy of itself nulls, tail and all") {
    const std::vector<float> taps = decayingNoise(240000, 1);
    const std::vector<float> input = padded(noise(320000, 2), 560000);
    const size_t swapAt = GENERATE(300032U, 384000U);
    Effect effect(plainPreset({taps}));
    effect.set(Id::mix, 100);
    effect.prepare({rateHz, monoBus});
    const std::vector<float> untouched = play(effect, input, [](size_t) {});
    effect.reset();
    const std::vector<float> swapped = play(effect, input, [&](size_t frame) {
        if (frame == swapAt) {
            effect.submit(loading(sourceOf({taps})));
            effect.waitForEdits();
        }
    });
    CHECK(errorDb(swapped, untouched) > -200); // the new engine's rounding shows that it really took over
    CHECK(errorDb(swapped, untouched) < -100);
    CHECK(errorDb(slice(swapped, 500000, 550000), slice(untouched, 500000, 550000)) < -100);
}

TEST_CASE("no change under a 200 Hz sine adds treble over -80 dBFS") {
    const std::vector<float> tone = lowTone(288000);
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    std::function<void(size_t)> change;
    SECTION("to the opposite polarity") {
        change = [&](size_t) { effect.submit(loading(sourceOf({{-1}}))); };
    }
    SECTION("to a reverb that is longer than the input remembered") {
        change = [&](size_t) { effect.submit(loading(sourceOf({decayingNoise(480000, 1)}))); };
    }
    SECTION("of the dry sound's delay") {
        effect.set(Id::mix, 0);
        change = [&](size_t) { effect.set(Id::latency, 2); };
    }
    SECTION("of a control that is dragged") {
        change = [&](size_t step) { effect.set(Id::preDelay, 1.3 * static_cast<double>(step)); };
    }
    SECTION("of gain and bypass") {
        change = [&](size_t step) {
            effect.set(Id::gain, step % 2 == 0 ? -48 : 0);
            effect.set(Id::bypass, step % 3 == 0);
        };
    }
    const std::vector<float> output = play(effect, tone, [&](size_t frame) {
        if (frame >= 160000 && frame < 180000 && frame % 1280 == 0) {
            change(frame / 1280 - 124);
            effect.waitForEdits();
        }
    });
    CHECK(errorDb(output, tone) > -30);
    CHECK(treblePeakDb(output, 0) < -80);
}

TEST_CASE("the click test hears a crossfade with corners") {
    std::vector<float> tone = lowTone(48000);
    for (size_t i = 24060; i < tone.size(); ++i)
        tone[i] *= std::max(-1.0F, 1 - static_cast<float>(i - 24060) / 960);
    CHECK(treblePeakDb(tone, 0) > -80);
}

TEST_CASE("after 200 rapid changes the last one wins, and there is no gap") {
    // Each IR is silent for its first half second, so an engine that started empty would leave a hole.
    const auto late = [](size_t index) {
        return Signals{delayed({1 + static_cast<float>(index) / 200}, 24000)};
    };
    const bool buildsEach = GENERATE(true, false);
    Effect effect(plainPreset(late(0)));
    effect.prepare({rateHz, monoBus});
    size_t changes = 0;
    const auto output = play(effect, std::vector<float>(96000, 0.25F), [&](size_t frame) {
        if (frame < 30000 || changes == 200)
            return;
        effect.submit(loading(sourceOf(late(++changes))));
        if (buildsEach || changes == 200)
            effect.waitForEdits();
    });
    CHECK(std::ranges::min(slice(output, 24000, 96000)) > 0.2499);
    CHECK(errorDb(slice(output, 72000, 96000), std::vector<float>(24000, 0.5F)) < -120);
}

TEST_CASE("a new engine that was left far behind still comes in exact") {
    const std::vector<float> first = decayingNoise(6000, 1);
    const std::vector<float> second = decayingNoise(6000, 2);
    const std::vector<float> input = noise(30000, 3);
    Effect effect(plainPreset({first}));
    effect.prepare({rateHz, monoBus});
    (void)stream(effect, {noise(5000, 4)}, 1);
    restore(effect, plainPreset({second}));
    SECTION("by a reset before it began") {}
    SECTION("by a reset in the middle of the crossfade") {
        (void)stream(effect, {noise(500, 5)}, 1);
    }
    effect.reset();
    CHECK(errorDb(stream(effect, {input}, 1)[0], referenceConvolution(input, second)) < -120);
}

TEST_CASE("a bounce right after a restore has the restored sound from its first sample") {
    const std::vector<float> taps = decayingNoise(5000, 1);
    Effect effect(plainPreset({{1}}));
    effect.set(Id::mix, 0);
    effect.prepare({rateHz, monoBus});
    (void)stream(effect, {std::vector<float>(GENERATE(0U, 10000U))}, 1);
    restore(effect, plainPreset({taps}));
    CHECK(errorDb(stream(effect, {click(5000)}, 1)[0], taps) < -120);
}

TEST_CASE("a failed load names its cause and leaves the old IR playing") {
    const ScratchFolder folder;
    const std::vector<float> taps = decayingNoise(500, 1);
    writeSound(folder / "good.wav", {rateHz, {taps}}, SampleFormat::float32);
    writeSound(folder / "six.wav", {rateHz, Signals(6, noise(50, 2))}, SampleFormat::float32);
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    const auto load = [&](const char* name, std::optional<Routing> routing = {}) {
        effect.submit(edits::loadFile({{folder / name}, {}, std::move(routing)}));
        effect.waitForEdits();
        return effect.status();
    };
    CHECK_FALSE(load("good.wav").failure);

    const EffectStatus missing = load("missing.wav");
    REQUIRE(missing.failure);
    CHECK_THAT(missing.failure->message, mentions("missing.wav"));
    CHECK_FALSE(missing.askedFor(Slot::first).isLoading);
    const Failure six = load("six.wav").failure.value();
    CHECK(six.needs == Setting::layout);
    CHECK(six.channels == 6);
    CHECK(presetOf(effect).sources.first->name() == "good.wav");
    CHECK(errorDb(stream(effect, {click(500)}, 1)[0], taps) < -120);

    CHECK_FALSE(load("six.wav", parseRouting("3,4")).failure);
}

TEST_CASE("a file ends a factory preset's settings, and never the user's") {
    const ScratchFolder folder;
    writeSound(folder / "cabinet.wav", {rateHz, {{0.5}}}, SampleFormat::float32);
    Effect effect(findPreset("Concert Hall"));
    effect.prepare({rateHz, monoBus});
    const auto load = [&](const char* name) {
        effect.submit(edits::loadFile({{folder / name}}));
        effect.waitForEdits();
    };
    effect.set(Id::gain, -20);
    load("missing.wav");
    CHECK(effect.get(Id::mix) == 30);
    load("cabinet.wav");
    CHECK(effect.values() == ParameterValues().set(Id::gain, -20));
    CHECK(errorDb(stream(effect, {click(4)}, 1)[0], std::vector<double>{0.05}) < -130);
    effect.set(Id::mix, 30);
    load("cabinet.wav");
    CHECK(effect.get(Id::mix) == 30);
}

TEST_CASE("an IR that cannot run in a format is kept for one in which it can") {
    Effect effect(plainPreset(Signals(3, {0, 1})));
    effect.prepare({rateHz, stereoBus});
    CHECK_THAT(effect.status().failure.value().message, mentions("has 3 channels"));
    CHECK(stream(effect, Signals(2, click(2)), 2)[1] == click(2));
    effect.prepare({rateHz, usualBus(3, 3)});
    CHECK_FALSE(effect.status().failure);
    CHECK(stream(effect, Signals(3, click(2)), 3)[2] == std::vector<float>{0, 1});
}

TEST_CASE("the monitor is fed only while it is read") {
    Effect effect(plainPreset({{0.5}}));
    effect.prepare({rateHz, monoBus});
    (void)stream(effect, {noise(100, 1)}, 1);
    Monitor::Reader reader(effect.monitor());
    CHECK(reader.read().empty());
    (void)stream(effect, {click(1000)}, 1);
    const std::vector<Monitor::Frame>& frames = reader.read();
    REQUIRE(frames.size() == 1000);
    CHECK(frames[0].input == std::array{1.0F, 1.0F});
    CHECK(frames[0].output == std::array{0.5F, 0.5F});
}

TEST_CASE("the monitor has each channel's peak, and adds the watched channels to two sides") {
    Effect effect(plainPreset({{0.5}}));
    effect.prepare({rateHz, usualBus(6, 6)});
    Monitor::Reader reader(effect.monitor());
    Signals sound(6, std::vector<float>(1000));
    for (std::size_t channel = 0; channel < 6; ++channel)
        sound[channel][700] = -static_cast<float>(1 << channel);
    (void)stream(effect, sound, 6, {1000});
    CHECK(reader.read().at(700).input == std::array{-21.0F, -42.0F});

    reader.watch(0b000100, 0b110000);
    (void)stream(effect, sound, 6, {1000});
    const Monitor::Frame frame = reader.read().at(700);
    CHECK(frame.input == std::array{-4.0F, -4.0F});
    CHECK(frame.output == std::array{-8.0F, -16.0F});
    const Monitor::Peaks peaks = reader.takePeaks();
    CHECK(peaks.input == std::array<float, maxSpeakers>{1, 2, 4, 8, 16, 32});
    CHECK(peaks.output == std::array<float, maxSpeakers>{0.5, 1, 2, 4, 8, 16});
    CHECK(reader.takePeaks().input == std::array<float, maxSpeakers>{});
}

TEST_CASE("the clock does not overflow in a year at the highest rate") {
    const StreamFormat format{rateHz, monoBus};
    const RunningIr ir = buildIr({{sourceOf({{0, 0, 1}})}, ParameterValues().set(Id::align, 1)}, format);
    Voice old(ir, format);
    Voice next(ir, format);
    old.restartAt(FramePosition{384000} * 3600 * 24 * 366);
    const Chunk input(1);
    input[0][0] = 1;
    old.process(input, 1, true);
    REQUIRE(next.catchUpWith(old, 1));
    input[0][0] = 0;
    next.process(input, 2, false);
    CHECK(next.position() == old.position() + 2);
    CHECK(next.wet()[0][1] == 1);
    CHECK(next.dry(input, 2)[0][1] == 1);
}
