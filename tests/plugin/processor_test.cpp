#include "dsp/core/text.h"
#include "dsp/model/preset_library.h"
#include "plugin/processor.h"
#include "tests/effect/support.h"
#include "tests/plugin/support.h"
#include "tests/support/catch.h"
#include "tests/support/realtime_trap.h"
#include "tests/support/signals.h"

#include <thread>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// Does what the message thread would, once the edits are done.
void runMessageThread(Processor& processor) {
    processor.effect().waitForEdits();
    processor.reporter().report();
}

/// Such as "( 1 ) " for a gesture that changes the second parameter.
struct EditLog : juce::AudioProcessorParameter::Listener {
    explicit EditLog(Processor& processor) {
        for (juce::AudioProcessorParameter* each : processor.getParameters())
            each->addListener(this);
    }
    void parameterValueChanged(int index, float /*position*/) override { log += text(index, " "); }
    void parameterGestureChanged(int /*index*/, bool isStarting) override { log += isStarting ? "( " : ") "; }

    std::string log;
};

} // namespace

TEST_CASE("a new instance plays a room, and reports its tail") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    Host host(processor);
    const std::vector<float> output = stream(host, {click(96000), click(96000)}, 2)[0];
    const auto tailFrames = static_cast<std::size_t>(processor.getTailLengthSeconds() * rateHz);
    REQUIRE(tailFrames > 24000);
    CHECK(rmsDb(slice(output, 2000, 10000)) > -80);
    CHECK(peakDb(slice(output, tailFrames + 2, 96000)) < -140);
    CHECK(processor.getLatencySamples() == 0);
}

TEST_CASE("any bus of up to 64 channels a side is taken") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    processor.effect().set(ParameterId::mix, 0);
    Host monoToStereo(processor, 1, 2);
    CHECK(stream(monoToStereo, {click(9)}, 2) == Signals(2, click(9)));
    Host mono(processor, 1, 1);
    CHECK(stream(mono, {click(9)}, 1) == Signals(1, click(9)));
    Host stereoToMono(processor, 2, 1);
    CHECK(processor.effect().status().format.bus == usualBus(2, 1));
    Host surround(processor, 6, 6);
    CHECK(stream(surround, Signals(6, click(9)), 6) == Signals(6, click(9)));
    CHECK_THROWS(Host(processor, 65, 65));
}

TEST_CASE("only what does not rebuild the IR can be automated, and all has a version hint") {
    const juce::ScopedJuceInitialiser_GUI juce;
    const Processor processor;
    juce::StringArray automatable;
    for (const juce::AudioProcessorParameter* each : processor.getParameters()) {
        CHECK(each->getVersionHint() == (each->getParameterIndex() < 21 ? 1 : 2));
        if (each->isAutomatable())
            automatable.add(each->getName(100));
    }
    CHECK(automatable.joinIntoString(", ") ==
          "Mix, Output Gain, Bypass, Pre-Delay, Low Cut, High Cut, Width");
}

TEST_CASE("as auval asks, a parameter keeps either end of its range and moves no other") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    const Host host(processor);
    const auto positions = [&processor] {
        std::vector<float> all;
        for (const juce::AudioProcessorParameter* each : processor.getParameters())
            all.push_back(each->getValue());
        return all;
    };
    std::vector<float> expected = positions();
    for (juce::AudioProcessorParameter* each : processor.getParameters())
        for (const float position : {0.0F, 1.0F, each->getDefaultValue()}) {
            INFO(each->getName(100) << " at " << position);
            each->setValue(position);
            expected[static_cast<std::size_t>(each->getParameterIndex())] = position;
            processor.effect().waitForEdits();
            CHECK(positions() == expected);
        }
}

TEST_CASE("programs are the factory presets, and keep the bypass switch") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    const Host host(processor);
    processor.effect().set(ParameterId::bypass, 1);
    REQUIRE(processor.getProgramName(10).startsWith("Low-Pass"));
    processor.setCurrentProgram(10);
    CHECK(processor.getCurrentProgram() == 10);
    runMessageThread(processor);
    CHECK(processor.effect().get(ParameterId::bypass) == 1);
    CHECK(processor.getLatencySamples() ==
          static_cast<int>(processor.effect().status().ir->taps().frames() / 2));

    Processor reopened;
    restore(reopened, stateOf(processor));
    CHECK(reopened.getCurrentProgram() == 10);
}

TEST_CASE("a state that cannot be opened is handed back until an edit, and loses no IR") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    Host host(processor, 1, 1);
    const juce::MemoryBlock good = stateWithDeletedFile({{0, 0.5}});
    restore(processor, good);
    processor.setStateInformation(nullptr, 0);
    CHECK(stateOf(processor) == good);

    const juce::MemoryBlock damaged(good.getData(), good.getSize() / 2);
    restore(processor, damaged);
    processor.setViewValue("width", 1000);
    CHECK(stateOf(processor) == damaged);
    CHECK(stream(host, {click(2)}, 1)[0] == click(2));
    CHECK_THAT(processor.effect().status().failure.value().message, mentions("damaged") && mentions("dry"));

    std::vector<float> expected{0, 0.5};
    SECTION("of a control") {
        processor.hostParameter(ParameterId::mix).beginMove();
        processor.hostParameter(ParameterId::mix).endMove();
    }
    SECTION("of the IR") {
        processor.effect().submit(loading(sourceOf({{0, 0.25}})));
        expected[1] = 0.25;
    }
    SECTION("by another state") {
        restore(processor, good);
    }
    processor.effect().waitForEdits();
    processor.reset();
    CHECK(stream(host, {click(2)}, 1)[0] == expected);
    CHECK_FALSE(processor.effect().status().failure);
    CHECK_NOTHROW(parsePreset(stateOf(processor).toString().toStdString()));
}

TEST_CASE("a preset edits only what it changes, each inside a gesture, and an echo does not undo it") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    const EditLog host(processor);
    Preset preset = factoryPresets().front();
    preset.values.set(ParameterId::gain, -3).set(ParameterId::end, 50);
    processor.effect().submit(choosing(preset));
    processor.effect().waitForEdits();
    processor.hostParameter(ParameterId::end).setValue(1);
    runMessageThread(processor);
    CHECK(host.log == "( 1 ) ( 6 ) ");
    CHECK(processor.effect().values() == preset.values);
}

TEST_CASE("automation is never told back to the host, however it falls between reports") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    const Host prepared(processor);
    const EditLog host(processor);
    std::atomic<bool> isDone = false;
    std::thread automation([&] {
        for (int point = 0; !isDone; point = (point + 1) % 100)
            processor.hostParameter(ParameterId::mix).setValue(static_cast<float>(point) / 100);
    });
    for (int turn = 0; turn < 20; ++turn) {
        processor.hostParameter(ParameterId::decay).setValue(static_cast<float>(turn) / 20);
        processor.effect().wakeWorker();
        while (!processor.effect().isUpToDate())
            processor.reporter().report();
    }
    isDone = true;
    automation.join();
    CHECK(host.log.empty());
}

TEST_CASE("a change of program returns before it is built, and a save or a bounce still has it") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor, reference;
    Host host(processor), referenceHost(reference);
    reference.setCurrentProgram(7);
    runMessageThread(reference);

    SlowEdit slow(processor.effect());
    processor.setCurrentProgram(7);
    CHECK(processor.effect().status().presetName() == "Room");
    slow.letGoOn();
    SECTION("a save") {
        CHECK(stateOf(processor) == stateOf(reference));
    }
    SECTION("a bounce") {
        processor.setNonRealtime(true);
        CHECK(stream(host, Signals(2, click(900)), 2) == stream(referenceHost, Signals(2, click(900)), 2));
    }
}

TEST_CASE("reactivating with nothing changed is only a reset") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    Host host(processor);
    (void)stream(host, {click(64), click(64)}, 2);
    const std::shared_ptr<const RunningIr> before = processor.effect().status().ir;
    Host again(processor);
    CHECK(processor.effect().status().ir == before);
    const Signals silence(2, std::vector<float>(9000));
    CHECK(stream(again, silence, 2) == silence);
}

TEST_CASE("every change of state marks the project, and a restore or a look does not") {
    struct Marks : juce::AudioProcessorListener {
        void audioProcessorParameterChanged(juce::AudioProcessor*, int, float) override {}
        void audioProcessorChanged(juce::AudioProcessor*, const ChangeDetails& details) override {
            count += details.nonParameterStateChanged ? 1 : 0;
        }
        int count = 0;
    } marks;
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    processor.addListener(&marks);
    restore(processor, stateWithDeletedFile({{1}}));
    runMessageThread(processor);
    processor.setViewValue("width", processor.viewValue("width", 900));
    CHECK(marks.count == 0);
    for (const Parameter& each : parameters()) {
        processor.hostParameter(each.id).beginMove();
        processor.hostParameter(each.id).endMove();
        CHECK(std::exchange(marks.count, 0) == 1);
    }
    processor.setViewValue("width", 901);
    CHECK(std::exchange(marks.count, 0) == 1);
    processor.setCurrentProgram(2);
    runMessageThread(processor);
    CHECK(marks.count > 0);
    processor.removeListener(&marks);
}

TEST_CASE("processBlock neither allocates nor locks through loads, automation, restores and an open editor") {
    SKIP_UNLESS(RealtimeTrap::isAvailable, "the trap needs glibc and no sanitizer");
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    Host host(processor);
    const std::unique_ptr<juce::AudioProcessorEditor> editor(processor.createEditor());
    const Monitor::Reader reader(processor.effect().monitor());
    const juce::MemoryBlock state = stateWithDeletedFile({decayingNoise(20000, 1)});

    Signals input{noise(500, 2), noise(500, 3)};
    Signals output = input;
    const std::vector<float*> in = pointersTo(input);
    const std::vector<float*> out = pointersTo(output);
    std::size_t violations = 0;
    for (int block = 0; block < 600; ++block) {
        if (block % 90 == 10)
            restore(processor, state);
        if (block % 90 == 40)
            processor.setCurrentProgram(block / 90);
        if (block % 90 == 70) {
            processor.effect().submit(loading(sourceOf({decayingNoise(3000, 4)}, 44100)));
            processor.effect().waitForEdits();
        }
        violations += violationsIn([&] {
            for (const ParameterId id : {ParameterId::mix, ParameterId::gain, ParameterId::bypass})
                processor.hostParameter(id).setValue(static_cast<float>(block % 17) / 16);
            host.process(in.data(), out.data(), 1 + block * 37 % 500);
        });
    }
    CHECK(violations == 0);
}

TEST_CASE("a state that cannot run at the host's rate is kept, and plays at a rate at which it can") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor first;
    first.setCurrentProgram(5);
    const juce::MemoryBlock state = stateOf(first);
    Processor second;
    second.prepareToPlay(768000, 64);
    restore(second, state);
    CHECK(second.effect().status().failure);
    CHECK(stateOf(second) == state);
    second.prepareToPlay(GENERATE(0.0, 44100.0), 64);
    CHECK_FALSE(second.effect().status().failure);
    CHECK(second.getTailLengthSeconds() > 1);
}

TEST_CASE("a save or a bounce right after a change has that change") {
    const juce::ScopedJuceInitialiser_GUI juce;
    Processor processor;
    restore(processor, stateWithDeletedFile({{1}}));
    Host host(processor);
    processor.setNonRealtime(true);
    processor.effect().set(ParameterId::preDelay, 0.05);
    CHECK(stream(host, {click(3), click(3)}, 2)[0] == std::vector<float>{0, 0, 1});

    processor.effect().submit(loading(sourceOf({noise(500000, 1)}, 44100)));
    CHECK(parsePreset(stateOf(processor).toString().toStdString()).sources.first->name() == "test");
}
