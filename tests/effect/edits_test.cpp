#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

using Id = cauchy::ParameterId;

namespace cauchy::test {
namespace {

using Side = Document::Side;
constexpr auto undo = UndoHistory::Way::undo;
constexpr auto redo = UndoHistory::Way::redo;

struct User {
    void edit(Edit change) {
        effect.submit(std::move(change));
        effect.waitForEdits();
    }

    void turn(Id id, double value) {
        effect.submit(edits::beginGesture(id));
        effect.set(id, value);
        edit(edits::endGesture(id));
    }

    void load(const std::string& name) {
        writeSound(folder / name, {rateHz, {noise(100, static_cast<unsigned>(folder.entryCount()))}},
                   SampleFormat::float32);
        effect.submit(edits::loadFile({{folder / name}}));
        effect.waitForEdits();
    }

    std::string document() { return toDocument(presetOf(effect)); }
    Preset project() { return parsePreset(toDocument(effect.waitForEdits()->toState({}))); }
    std::string next(UndoHistory::Way way) { return effect.waitForEdits()->nextStep(way); }
    bool isPresetChanged() { return effect.waitForEdits()->isPresetChanged(effect.values()); }

    ScratchFolder folder;
    Effect effect{factoryPresets().front()};
};

} // namespace

TEST_CASE_METHOD(User, "every kind of change is undone to the byte, and redone") {
    std::vector<std::string> sounds{document()};
    for (const std::function<void()>& change : std::vector<std::function<void()>>{
             [&] { turn(Id::start, 7); }, [&] { load("one.wav"); }, [&] { turn(Id::reverse, 1); },
             [&] { turn(Id::reverse, 0); }, [&] { edit(choosing(findPreset("Plate"))); },
             [&] { turn(Id::gain, -6); }, [&] { edit(edits::resetControls()); }, [&] { load("two.wav"); }}) {
        change();
        REQUIRE(document() != sounds.back());
        sounds.push_back(document());
    }
    std::filesystem::remove(folder / "one.wav");
    CHECK(next(undo) == "loading two.wav");
    for (std::size_t index = sounds.size() - 1; index-- > 0;) {
        edit(edits::step(undo));
        CHECK(document() == sounds[index]);
    }
    CHECK(next(undo).empty());
    for (std::size_t index = 1; index < sounds.size(); ++index) {
        edit(edits::step(redo));
        CHECK(document() == sounds[index]);
    }
    edit(edits::step(undo));
    turn(Id::decay, 50);
    CHECK(next(redo).empty());
}

TEST_CASE_METHOD(User, "what the host does makes no step or only one, and outlasts an undo") {
    turn(Id::decay, 50);
    turn(Id::bypass, 1);
    for (int mix = 0; mix <= 80; ++mix)
        effect.set(Id::mix, mix);
    edit(edits::step(undo));
    CHECK(effect.get(Id::decay) == 100);
    CHECK(effect.get(Id::mix) == 80);
    CHECK(effect.get(Id::bypass) == 1);
    CHECK(next(undo).empty());

    const std::string before = document();
    for (const Preset& program : factoryPresets())
        edit(edits::chooseProgram(program));
    edit(edits::step(undo));
    CHECK(document() == before);
}

TEST_CASE_METHOD(User, "a refused value or file leaves no step to undo") {
    Preset preset = plainPreset({decayingNoise(400000, 1)}, 8000); // too long at this rate, if it is whole
    preset.name = "Long";
    preset.values.set(Id::end, 0.1);
    edit(choosing(preset));
    effect.prepare({384000, monoBus});
    turn(Id::gain, -3);
    turn(Id::end, 100);
    REQUIRE(effect.get(Id::end) == 0.1);
    effect.submit(edits::loadFile({{folder / "absent.wav"}}));
    effect.waitForEdits();
    CHECK(next(undo) == "Output Gain");
    edit(edits::step(undo));
    CHECK(effect.get(Id::gain) == 0);
    CHECK(next(undo) == "the preset Long");
}

TEST_CASE("turns that follow at once are one step, and the oldest steps go") {
    using namespace std::chrono_literals;
    UndoHistory history;
    Sound now = soundOf(plainPreset({{1}}));
    const auto turnAt = [&](std::chrono::seconds time) {
        const Sound before = now;
        now.values.set(Id::preDelay, now.values[Id::preDelay] + 1);
        history.record("turn", before, now, UndoHistory::Time(time), UndoHistory::Time(time + 2s));
    };
    const auto undoAll = [&] {
        std::size_t steps = 0;
        for (; const auto next = history.peek(undo, now); ++steps)
            history.move(undo, std::exchange(now, next->sound));
        return steps;
    };
    for (const auto time : {1s, 2s, 3s, 9s})
        turnAt(time);
    CHECK(history.peek(undo, now)->sound.values[Id::preDelay] == 3);
    CHECK(undoAll() == 2);
    CHECK(now.values[Id::preDelay] == 0);

    for (int turn = 1; turn <= 600; ++turn)
        turnAt(turn * 10s);
    CHECK(undoAll() == UndoHistory::maxSteps);

    for (int load = 0; load < 4; ++load) {
        const Sound before = now;
        Signals taps(1);
        taps[0].resize(UndoHistory::maxBytes / sizeof(float) * 2 / 5);
        now.sources.first = sourceOf(std::move(taps));
        history.record("load", before, now);
    }
    CHECK(undoAll() == 2);
}

TEST_CASE_METHOD(User, "A and B each keep a sound and a history, and a copy can be undone") {
    turn(Id::decay, 50);
    const std::string a = document();
    edit(edits::switchSide(Side::b));
    CHECK(document() == a);
    CHECK(next(undo).empty());
    load("one.wav");
    const std::string b = document();

    edit(edits::switchSide(Side::a));
    CHECK(document() == a);
    CHECK(next(undo) == "Decay");
    edit(edits::copyToOtherSide());
    edit(edits::switchSide(Side::b));
    CHECK(document() == a);
    edit(edits::step(undo));
    CHECK(document() == b);
}

TEST_CASE_METHOD(User, "a preset is marked while it differs, in a reopened project too") {
    turn(Id::bypass, 1);
    CHECK_FALSE(isPresetChanged());
    turn(Id::mix, 31);
    CHECK(isPresetChanged());

    User reopened;
    reopened.turn(Id::gain, 3);
    reopened.edit(edits::openState(project()));
    CHECK(reopened.next(undo).empty());
    CHECK(reopened.isPresetChanged());
    reopened.turn(Id::mix, 30);
    CHECK_FALSE(reopened.isPresetChanged());

    edit(edits::saveAs(folder / "Mine.json"));
    CHECK(readPreset(folder / "Mine.json").name == "Mine");
    CHECK_FALSE(isPresetChanged());
    effect.submit(loading(sourceOf({{1}})));
    effect.waitForEdits();
    CHECK(isPresetChanged());
    reopened.edit(edits::openState(project()));
    CHECK(reopened.isPresetChanged());
    edit(edits::step(undo));
    CHECK_FALSE(isPresetChanged());
}

TEST_CASE_METHOD(User, "a locked Mix changes only by its own knob, and the lock is saved") {
    const bool isLocked = GENERATE(true, false);
    edit(edits::lockMix(isLocked));
    const auto mix = [this] { return effect.get(Id::mix); };
    load("one.wav");
    CHECK(mix() == (isLocked ? 30 : 100));
    edit(choosing(findPreset("Plate")));
    CHECK(mix() == (isLocked ? 30 : 25));
    CHECK_FALSE(isPresetChanged());
    edit(edits::resetControls());
    CHECK(mix() == (isLocked ? 30 : 100));
    edit(edits::switchSide(Side::b));
    turn(Id::mix, 60);
    edit(edits::switchSide(Side::a));
    CHECK(mix() == (isLocked ? 60 : 100));
    edit(edits::switchSide(Side::b));
    edit(edits::step(undo));
    CHECK(mix() == (isLocked ? 30 : 100));

    User reopened;
    reopened.edit(edits::openState(project()));
    CHECK(reopened.effect.status().document->isMixLocked == isLocked);
}

} // namespace cauchy::test
