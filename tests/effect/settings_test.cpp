// What becomes of the settings when they are refused, swept, or meet another IR.

#include "dsp/io/sound_writer.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;
using Id = ParameterId;

TEST_CASE("a refused value goes back to the one that is heard, and is never saved") {
    // The whole of this IR is too long at this rate.
    Preset preset = plainPreset({decayingNoise(400000, 1)}, 8000);
    preset.values.set(Id::end, 0.1);
    Effect effect(preset);
    effect.prepare({384000, monoBus});
    const Signals heard = stream(effect, {click(2000)}, 1);

    effect.set(Id::end, 100);
    CHECK(presetOf(effect).values == preset.values);
    effect.waitForEdits();
    CHECK(effect.values() == preset.values);
    CHECK_THAT(effect.status().failure.value().message, mentions("the limit is 43.7 s"));

    Effect reopened(parsePreset(toDocument(presetOf(effect))));
    reopened.prepare({384000, monoBus});
    CHECK(stream(reopened, {click(2000)}, 1) == heard);
}

TEST_CASE("values that came with a failed load are tried on the old IR") {
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    effect.submit(edits::loadFile({{"no such file.wav"}}));
    effect.set(Id::latency, 1);
    effect.waitForEdits();
    CHECK(effect.status().ir->latencyFrames == 256);
    CHECK_THAT(effect.status().failure.value().message, mentions("no such file.wav"));
}

TEST_CASE("a sweep of any knob changes the latency at most once, and the sound keeps step with it") {
    const double irRateHz = GENERATE(44100.0, rateHz);
    for (const Parameter& knob : parameters()) {
        if (knob.kind != Parameter::Kind::number)
            continue;
        CAPTURE(irRateHz, knob.key);
        Effect effect(plainPreset({decayingNoise(3000, 1)}, irRateHz));
        effect.prepare({rateHz, monoBus});
        size_t changes = 0;
        for (int step = 0; step <= 12; ++step) {
            const size_t before = effect.status().ir->latencyFrames;
            effect.set(knob.id, knob.fromPosition(step / 12.0));
            effect.waitForEdits();
            changes += effect.status().ir->latencyFrames != before ? 1U : 0U;
        }
        CHECK(changes <= 1);
    }

    Effect effect(plainPreset({padded({1}, 100)}, irRateHz));
    effect.prepare({rateHz, monoBus});
    for (const double stretch : {50, 130, 100, 77}) {
        effect.set(Id::stretch, stretch);
        effect.waitForEdits();
        effect.reset();
        CHECK(findPeak({rateHz, stream(effect, {click(400)}, 1)}).frame == effect.status().ir->latencyFrames);
    }
}

TEST_CASE("restoring what is playing builds nothing") {
    Preset preset = plainPreset({{1, 2}});
    Effect effect(preset);
    effect.prepare({rateHz, monoBus});
    const std::shared_ptr<const RunningIr> before = effect.status().ir;
    preset.values.set(Id::mix, 20);
    restore(effect, preset);
    effect.waitForEdits();
    CHECK(effect.status().ir == before);
    CHECK(effect.get(Id::mix) == 20);
}

TEST_CASE("one recording's trim and fades do not carry over to another") {
    const ScratchFolder folder;
    writeSound(folder / "hall.wav", {rateHz, {decayingNoise(900, 1)}}, SampleFormat::float32);
    writeSound(folder / "filter.wav", {rateHz, {padded({1}, 100)}}, SampleFormat::float32);
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    const auto load = [&](const char* name) {
        effect.submit(edits::loadFile({{folder / name}}));
        effect.waitForEdits();
    };
    load("hall.wav");
    effect.set(Id::gain, -20);
    const ParameterValues untrimmed = effect.values();
    for (const Id id : {Id::start, Id::end, Id::fadeIn, Id::fadeOut})
        effect.set(id, id == Id::end ? 80 : 7);
    const ParameterValues trimmed = effect.values();

    load("hall.wav");
    load("missing.wav");
    CHECK(effect.values() == trimmed);
    load("filter.wav");
    CHECK(effect.values() == untrimmed);
    CHECK(errorDb(stream(effect, {click(100)}, 1)[0], std::vector<double>{0.1}) < -130);
}

TEST_CASE("with its block size known, the effect is right in any calls and through a change of IR") {
    const Signals taps{decayingNoise(5000, 1)};
    const std::vector<float> input = noise(120000, 2);
    const std::vector<size_t> calls = GENERATE(std::vector<size_t>{384}, std::vector<size_t>{384, 5, 100});
    Effect effect(plainPreset(taps));
    effect.prepare({.rateHz = rateHz, .bus = monoBus, .blockFrames = 384});
    std::vector<float> output = stream(effect, {slice(input, 0, 115200)}, 1, calls)[0];
    restore(effect, plainPreset(taps));
    const std::vector<float> rest = stream(effect, {slice(input, 115200, 120000)}, 1, calls)[0];
    output.insert(output.end(), rest.begin(), rest.end());
    CHECK(errorDb(output, referenceConvolution(input, taps[0])) < -120);
}
