#include "tests/effect/support.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {

TEST_CASE("undo, A and B, the mark and the lock outlive the window") {
    constexpr int command = juce::ModifierKeys::commandModifier;
    EditorRig rig;
    const auto button = [&rig](const char* title) -> ui::Button& { return rig.find<ui::Button>(title); };
    CHECK_FALSE(button("Undo").isEnabled());
    CHECK_FALSE(button("Preset").isMarked());
    drag(rig.find("Output Gain"), {0, 55});
    rig.flip("Lock Mix");
    rig.press('c');
    rig.drop({rig.writeIr("cabinet.wav", {1})});
    CHECK(rig.effect.get(ParameterId::mix) == 30);

    rig.reopen();
    CHECK(button("Lock Mix").getToggleState());
    CHECK(button("B").getToggleState());
    CHECK_THAT(button("Undo").getTooltip().toStdString(), mentions("Undo loading cabinet.wav"));
    rig.press('c');
    CHECK(button("Preset").getDescription() == "Room, changed");
    rig.press('z', command);
    CHECK(rig.effect.get(ParameterId::gain) == 0);
    CHECK_FALSE(button("Preset").isMarked());
    CHECK_FALSE(button("Undo").isEnabled());
    rig.press('z', command | juce::ModifierKeys::shiftModifier);
    CHECK(rig.effect.get(ParameterId::gain) == -18);
    rig.choose("Preset", "Reset all controls");
    CHECK(rig.effect.values() == ParameterValues().set(ParameterId::mix, 30));
    rig.flip("B");
    CHECK(rig.irName() == "cabinet.wav");
}

TEST_CASE("an undo that is asked for during a load undoes that load") {
    EditorRig rig;
    drag(rig.find("Output Gain"), {0, 55});
    const auto before = presetOf(rig.effect);
    rig.effect.submit(edits::loadFile({{rig.writeIr("cabinet.wav", {1})}}));
    rig.press('z', juce::ModifierKeys::commandModifier);
    CHECK(presetOf(rig.effect).sources == before.sources);
    CHECK(presetOf(rig.effect).values == before.values);
}

TEST_CASE("no click waits for an edit, and each takes effect in its turn") {
    EditorRig rig;
    rig.writeIr("b.wav", {1});
    rig.drop({rig.writeIr("a.wav", {1})});
    const auto click = [&rig](const char* title) { rig.find<juce::Button>(title).onClick(); };
    SlowEdit slow(rig.effect); // a click that waited would never return
    rig.editor->filesDropped({toJuce(toUtf8(rig.folder / "b.wav"))}, 0, 0);
    click("B");
    click("Next, second IR");
    drag(rig.find("Decay"), {0, 40});
    click("Undo");
    click("A");
    rig.editor->filesDropped({toJuce(toUtf8(rig.folder.write("Gift.json", toDocument(plainPreset({{1}})))))},
                             0, 0);
    rig.editor->advance(0);
    CHECK(rig.find<juce::Button>("Browse").getButtonText() == "b.wav");
    CHECK(rig.irName() == "a.wav");
    slow.letGoOn();
    rig.waitUntilShown();
    CHECK(rig.effect.status().presetName() == "Gift");
    rig.press('c');
    CHECK(rig.irName() == "b.wav");
    CHECK(rig.effect.status().sources().second->name() == "Synthesized room");
    CHECK(rig.effect.get(ParameterId::decay) == 100);
}

} // namespace cauchy::test
