// Edits that overlap, and automation that overlaps them.

#include "dsp/io/sound_writer.h"
#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <list>
#include <random>
#include <set>
#include <thread>

using Id = cauchy::ParameterId;

namespace cauchy::test {
namespace {

/// What a user expects, with no queue and no thread: each change is whole before the next begins.
struct SequentialModel {
    struct State {
        std::array<std::string, 2> names;
        ParameterValues values;

        bool operator==(const State&) const = default;
    };
    struct Step {
        State other;
        bool hasNames;
        std::vector<Id> ids;
    };
    struct Side {
        State now;
        std::vector<Step> done, undone;
    };

    void change(const State& next) {
        Step step{side.now, next.names != side.now.names};
        for (const Parameter& each : parameters())
            if (next.values[each.id] != side.now.values[each.id])
                step.ids.push_back(each.id);
        side.now = next;
        side.done.push_back(step);
        side.undone.clear();
    }

    /// A step that automation has made idle is passed over.
    void take(std::vector<Step>& from, std::vector<Step>& to) {
        for (std::size_t count = from.size(); count > 0; --count) {
            Step step = from[count - 1];
            State next{step.hasNames ? step.other.names : side.now.names, side.now.values};
            for (const Id id : step.ids)
                next.values.set(id, step.other.values[id]);
            if (next != side.now) {
                step.other = std::exchange(side.now, next);
                from.resize(count - 1);
                to.push_back(step);
                return;
            }
        }
    }

    void switchSide() {
        if (!other)
            other = Side{side.now};
        std::swap(side, *other);
    }

    Side side;
    std::optional<Side> other;
};

SequentialModel::State stateOf(const Sources& sources, ParameterValues values) {
    return {{sources.first->name(), sources.second ? sources.second->name() : ""}, values.set(Id::bypass, 0)};
}

/// Does the same to an effect and to the model, and never waits.
struct RandomUser {
    explicit RandomUser(unsigned seed) : random(seed) {}

    /// Of one tap, with a name of its own. Making it takes a while, so that edits pile up behind it.
    std::function<SharedSource()> slowSource(const std::string& name) {
        return [name, time = std::chrono::microseconds(random() % 2000)] {
            std::this_thread::sleep_for(time);
            return makeSource(Recording{.name = name, .audio = {rateHz, {{0.5}}}});
        };
    }

    void act(const std::string& name) {
        SequentialModel::State next = model.side.now;
        const Slot slot = random() % 2 == 0 ? Slot::first : Slot::second;
        const Id automated = std::array{Id::mix, Id::gain, Id::highCut, Id::decay}[random() % 4];
        const Id turned = random() % 2 == 0 ? Id::reverse : Id::trimSilence;
        const double value = parameter(automated).fromPosition(static_cast<double>(random() % 5) / 4);
        switch (random() % 10) {
        case 0:
            next.names[static_cast<std::size_t>(slot)] = name;
            effect.submit(edits::replaceSource(slot, slowSource(name)));
            return model.change(next);
        case 1:
            next.names[static_cast<std::size_t>(slot)] = name + ".wav";
            writeSound(folder / (name + ".wav"), {rateHz, {{0.25}}}, SampleFormat::float32);
            submitAlone(edits::loadFile({.files = {folder / (name + ".wav")}, .slot = slot}));
            return model.change(next);
        case 2:
            next = {{name, ""}, ParameterValues().set(automated, value)};
            submitAlone(edits::choosePreset([values = next.values, make = slowSource(name)] {
                return Preset{.values = values, .sources = {make()}};
            }));
            return model.change(next);
        case 3:
            effect.submit(edits::beginGesture(turned));
            effect.set(turned, next.values.set(turned, 1 - next.values[turned])[turned]);
            effect.submit(edits::endGesture(turned));
            return model.change(next);
        case 4:
            effect.submit(edits::step(UndoHistory::Way::undo));
            return model.take(model.side.done, model.side.undone);
        case 5:
            effect.submit(edits::step(UndoHistory::Way::redo));
            return model.take(model.side.undone, model.side.done);
        case 6:
            effect.submit(edits::switchSide());
            return model.switchSide();
        case 7:
            return submitAlone(edits::loadFile({.files = {folder / "absent.wav"}, .slot = slot}));
        default:
            effect.set(automated, value);
            model.side.now.values.set(automated, value);
        }
    }

    /// The model has no notion of an edit that a later one replaces.
    void submitAlone(Edit edit) {
        edit.group = {};
        effect.submit(std::move(edit));
    }

    std::minstd_rand random;
    ScratchFolder folder;
    Effect effect{{.sources = {sourceOf({{1}})}}};
    SequentialModel model{{{{"test", ""}}}};
};

} // namespace

TEST_CASE("overlapping edits, loads, undos, automation and saves end as they would one by one") {
    const unsigned seed = GENERATE(range(1U, 7U));
    CAPTURE(seed);
    RandomUser user(seed);
    Effect& effect = user.effect;
    effect.prepare({rateHz, monoBus});
    std::atomic<bool> isDone = false;
    std::set<std::array<std::string, 2>> saved, expected{user.model.side.now.names};
    std::thread audio([&] {
        for (int block = 0; !isDone; ++block, std::this_thread::yield()) {
            effect.set(Id::bypass, block % 2);
            (void)stream(effect, {noise(64, 1)}, 1);
        }
    });
    std::thread host([&] {
        for (; !isDone; std::this_thread::sleep_for(std::chrono::milliseconds(10)))
            saved.insert(stateOf(parsePreset(toDocument(presetOf(effect))).sources, {}).names);
    });
    for (int action = 1; action <= 400; ++action) {
        user.act(text(action));
        expected.insert(user.model.side.now.names);
        if (action % 25 == 0) {
            CAPTURE(action);
            const Preset save = presetOf(effect);
            CHECK(stateOf(save.sources, save.values) == user.model.side.now);
            CHECK(stateOf(save.sources, effect.values()) == user.model.side.now);
            CHECK(effect.status().ir->patch == save.patch());
        }
    }
    isDone = true;
    audio.join();
    host.join();
    CHECK(std::ranges::includes(expected, saved));
}

TEST_CASE("while one slot reads a slow file, no load into either is lost or undone") {
    const ScratchFolder folder;
    const auto file = [&](const char* name, Slot slot) {
        writeSound(folder / name, {rateHz, {{1}}}, SampleFormat::float32);
        return edits::loadFile({.files = {folder / name}, .slot = slot});
    };
    Effect effect(plainPreset({{1}}));
    effect.prepare({rateHz, monoBus});
    SlowEdit slow(effect, file("slow.wav", Slot::first));
    std::array<std::string, 2> expected{"slow.wav", "test"};
    SECTION("the first slot steps on, and then the second") {
        effect.submit(file("passed over.wav", Slot::first));
        effect.submit(file("next.wav", Slot::first));
        effect.submit(file("second.wav", Slot::second));
        CHECK(effect.status().pendingEdits == 3);
        expected = {"next.wav", "second.wav"};
    }
    SECTION("the second slot is filled") {
        effect.submit(loading(sourceOf({{1}}), Slot::second));
    }
    CHECK(effect.status().askedFor(Slot::first).isLoading);
    slow.letGoOn();
    CHECK(stateOf(presetOf(effect).sources, {}).names == expected);
    CHECK_FALSE(effect.status().askedFor(Slot::first).isLoading);
}

TEST_CASE("automation during a preset, an undo or a change of sides is heard at once, and stays") {
    Effect effect(findPreset("Plate"));
    effect.prepare({rateHz, monoBus});
    effect.submit(edits::switchSide());
    effect.submit(choosing(findPreset("Telephone")));
    const double mixBefore = presetOf(effect).values[Id::mix];
    const auto way = GENERATE(0U, 1U, 2U);
    SlowEdit slow(effect, std::array{choosing(findPreset("Plate")), edits::step(UndoHistory::Way::undo),
                                     edits::switchSide()}[way]);
    REQUIRE(mixBefore != findPreset("Plate").values[Id::mix]);
    CHECK(effect.get(Id::mix) == mixBefore); // the new level waits for its IR
    effect.set(Id::mix, 77);
    CHECK(effect.get(Id::mix) == 77);
    slow.letGoOn();
    CHECK(presetOf(effect).name == "Plate");
    CHECK(effect.values() == ParameterValues(findPreset("Plate").values).set(Id::mix, 77));
    CHECK_FALSE(effect.takeUnreported(Id::mix));
}

TEST_CASE("all instances share one worker, and a save does not wait for another's slow file") {
    std::list<Effect> effects;
    std::set<std::thread::id> workers;
    for (int instance = 0; instance < 8; ++instance) {
        std::promise<std::thread::id> worker;
        std::future<std::thread::id> id = worker.get_future();
        Effect& effect = effects.emplace_back(plainPreset({{1}}));
        effect.submit({[&](Document&) { worker.set_value(std::this_thread::get_id()); }});
        workers.insert(id.get());
        effect.waitForEdits();
    }
    CHECK(workers.size() == 1);

    SlowEdit slow(effects.front());
    effects.back().submit(choosing(findPreset("Plate")));
    CHECK(presetOf(effects.back()).name == "Plate");
    effects.pop_back();
    slow.letGoOn();
}

TEST_CASE("a setting that the audio thread sets is built though nobody waits for it") {
    std::promise<void> built;
    const std::future<void> isBuilt = built.get_future();
    std::once_flag once;
    std::optional<Effect> effect;
    effect.emplace(plainPreset({{1}}), [&] {
        if (const auto ir = effect->status().ir; ir && ir->latencyFrames == 256)
            std::call_once(once, [&] { built.set_value(); });
    });
    effect->prepare({rateHz, monoBus});
    effect->set(Id::latency, 1);
    CHECK(isBuilt.wait_for(std::chrono::minutes(1)) == std::future_status::ready);
    effect->waitForEdits();
}

} // namespace cauchy::test
