#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {
namespace {

/// What a host hears of a parameter: "(" begins a gesture, "v" is a value, and ")" ends it.
class GestureLog final : juce::AudioProcessorParameter::Listener {
public:
    explicit GestureLog(HostParameter& parameter) : parameter_(parameter) { parameter.addListener(this); }
    ~GestureLog() override { parameter_.removeListener(this); }

    std::string take() { return std::exchange(events_, {}); }

private:
    void parameterValueChanged(int, float) override { events_ += 'v'; }
    void parameterGestureChanged(int, bool begins) override { events_ += begins ? '(' : ')'; }

    HostParameter& parameter_;
    std::string events_;
};

} // namespace

TEST_CASE("every parameter has a control, and every control a name and a tooltip") {
    EditorRig rig;
    for (const Parameter& row : parameters())
        CHECK(rig.find<juce::TooltipClient>(toJuce(row.name)).getTooltip() == toJuce(row.help));

    for (juce::Component* each : rig.components()) {
        auto* client = dynamic_cast<juce::TooltipClient*>(each);
        if (client == nullptr || each->findParentComponentOfClass<juce::ListBox>() != nullptr)
            continue;
        INFO(each->getName() << each->getTitle());
        CHECK(each->getTitle().isNotEmpty());
        CHECK(client->getTooltip().isNotEmpty());
    }

    const auto spoken = rig.find<ui::Knob>("Decay").createAccessibilityHandler();
    CHECK(spoken->getRole() == juce::AccessibilityRole::slider);
    spoken->getValueInterface()->setValue(150);
    CHECK(rig.effect.get(ParameterId::decay) == 150);
}

TEST_CASE("a drag, a key, a double click and a typed value are one gesture each") {
    EditorRig rig;
    GestureLog log(rig.processor.hostParameter(ParameterId::gain));
    juce::Component& knob = rig.find("Output Gain");
    auto& value = rig.find<juce::Label>("Output Gain value");

    drag(knob, {0, 55}); // a quarter of a turn, and so of 72 dB
    CHECK(log.take() == "(vvvv)");
    CHECK(rig.effect.get(ParameterId::gain) == -18);
    CHECK(value.getText().toStdString() == "−18.0 dB");

    knob.keyPressed(juce::KeyPress(juce::KeyPress::upKey));
    CHECK(log.take() == "(v)");
    CHECK(rig.effect.get(ParameterId::gain) > -18);

    doubleClick(knob);
    CHECK(log.take() == "(v)");
    CHECK(rig.effect.get(ParameterId::gain) == 0);

    value.setText(toJuce("−3,5 dB"), juce::sendNotificationSync);
    CHECK(log.take() == "(v)");
    CHECK(rig.effect.get(ParameterId::gain) == -3.5);

    value.setText("loud", juce::sendNotificationSync);
    rig.waitUntilShown();
    CHECK(log.take().empty());
    CHECK(value.getText().toStdString() == "−3.5 dB");
    CHECK_THAT(rig.notice(), mentions("-48 to 24 dB"));
}

TEST_CASE("a knob steps off a value whose neighbours are far away, and reads what it shows") {
    EditorRig rig;
    rig.find("Low Cut").keyPressed(juce::KeyPress(juce::KeyPress::upKey));
    CHECK(rig.effect.get(ParameterId::lowCut) == 1);

    auto& value = rig.find<juce::Label>("High Cut value");
    value.setText("2.5k", juce::sendNotificationSync);
    CHECK(value.getText() == "2.50 kHz");
    value.setText("3.50 kHz", juce::sendNotificationSync);
    CHECK(rig.effect.get(ParameterId::highCut) == 3500);
}

TEST_CASE("switches and choices send gestures, and all controls follow the host in silence") {
    EditorRig rig;
    GestureLog reverse(rig.processor.hostParameter(ParameterId::reverse));
    GestureLog latency(rig.processor.hostParameter(ParameterId::latency));
    rig.flip("Reverse");
    rig.choose("Latency", "1024");
    CHECK(reverse.take() + latency.take() == "(v)(v)");
    CHECK(rig.effect.get(ParameterId::reverse) == 1);
    CHECK_THAT(rig.find("Engine").getDescription().toStdString(), mentions("21.3 ms (1024 frames)"));

    rig.effect.set(ParameterId::reverse, 0);
    rig.effect.set(ParameterId::latency, 0);
    rig.effect.set(ParameterId::mix, 12.5);
    rig.waitUntilShown();
    CHECK_FALSE(rig.find<juce::Button>("Reverse").getToggleState());
    CHECK(rig.find<juce::Button>("Latency").getButtonText() == "0");
    CHECK(rig.find<juce::Label>("Mix value").getText() == "12.5 %");
    CHECK((reverse.take() + latency.take()).empty());
}

TEST_CASE("the waveform's handles trim and fade, and cannot cross") {
    EditorRig rig;
    rig.drop({rig.writeIr("100 ms.wav", {1})});
    const int width = rig.find<ui::WaveformPanel>("Waveform").plot().getWidth();
    GestureLog log(rig.processor.hostParameter(ParameterId::end));

    drag(rig.find("End handle"), {-width / 4, 0});
    CHECK(log.take() == "(vvvv)");
    CHECK_THAT(rig.effect.get(ParameterId::end), within(0.2, 75));
    drag(rig.find("Fade Out handle"), {-width / 2, 0});
    CHECK_THAT(rig.effect.get(ParameterId::fadeOut), within(0.3, 50));
    drag(rig.find("Fade In handle"), {width / 10, 0});
    CHECK_THAT(rig.effect.get(ParameterId::fadeIn), within(0.3, 10));
    drag(rig.find("Start handle"), {width, 0});
    CHECK_THAT(rig.effect.get(ParameterId::start), within(1e-6, rig.effect.get(ParameterId::end) - 0.1));
    doubleClick(rig.find("Start handle"));
    CHECK(rig.effect.get(ParameterId::start) == 0);
}

TEST_CASE("the size, the view and its switches are kept in the state") {
    juce::MemoryBlock state;
    {
        EditorRig rig;
        rig.editor->setSize(1234, 789);
        rig.flip("Tilt");
        rig.press('v');
        state = stateOf(rig.processor);
    }
    EditorRig rig;
    CHECK(rig.editor->getWidth() == ui::Editor::defaultWidth);
    restore(rig.processor, state);
    rig.reopen();
    CHECK(rig.editor->getLocalBounds() == juce::Rectangle(1234, 789));
    CHECK(rig.find("Spectrogram chart").isVisible());
    CHECK_FALSE(rig.find<juce::Button>("Tilt").getToggleState());

    for (const char* key : {"width", "chart"})
        rig.processor.setViewValue(key, -1e300);
    rig.reopen();
    CHECK(rig.editor->getWidth() == ui::Editor::minWidth);
    CHECK(rig.find("Spectrum chart").isVisible());
}

TEST_CASE("at the smallest and the greatest size, no control is cut off or covers another") {
    EditorRig rig;
    rig.drop({rig.writeIr("four.wav", {1, 1, 1, 1})});
    rig.drop({rig.writeIr("two.wav", {1, 1})}, rig.find("Level").getPosition());
    rig.press(juce::KeyPress::escapeKey);
    const auto [page, isBrowsing] =
        GENERATE(table<const char*, bool>({{"Shape", false}, {"Decay by band", false}, {"Second IR", true}}));
    rig.flip(page);
    if (isBrowsing)
        rig.press('b');
    for (const juce::Point<int> size : {juce::Point(ui::Editor::minWidth, ui::Editor::minHeight),
                                        juce::Point(ui::Editor::maxWidth, ui::Editor::maxHeight)}) {
        rig.editor->setSize(size.x, size.y);
        juce::RectangleList<int> taken;
        for (juce::Component* each : rig.components()) {
            auto* button = dynamic_cast<ui::Button*>(each);
            if ((button == nullptr && dynamic_cast<ui::Knob*>(each) == nullptr) || !isInView(*each))
                continue;
            INFO(each->getTitle());
            const auto area = rig.editor->getLocalArea(each, each->getLocalBounds());
            CHECK(each->getParentComponent()->getLocalBounds().contains(each->getBounds()));
            if (dynamic_cast<ui::Knob*>(each->getParentComponent()) != nullptr)
                continue; // a badge
            CHECK(each->getWidth() >= (button != nullptr ? button->idealWidth()
                                                         : ui::textWidth(each->getTitle(), ui::Type::label)));
            CHECK_FALSE(taken.intersectsRectangle(area));
            taken.add(area);
        }
    }
}

} // namespace cauchy::test
