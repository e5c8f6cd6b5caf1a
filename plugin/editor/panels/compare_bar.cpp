#include "plugin/editor/panels/compare_bar.h"

namespace cauchy::ui {
namespace {

void showStep(Button& button, const std::string& label, const char* keys) {
    button.setEnabled(!label.empty());
    describeControl(button, button.getName(),
                    label.empty() ? "Nothing to " + button.getName().toLowerCase()
                                  : button.getName() + " " + toJuce(label) + " (" + keys + ")");
}

} // namespace

CompareBar::CompareBar(Processor& processor) : effect_(processor.effect()) {
    setTitle("Undo and compare");
    undo_.showOnly(Icon::undo);
    undo_.onClick = [this] { effect_.submit(edits::step(UndoHistory::Way::undo)); };
    redo_.showOnly(Icon::redo);
    redo_.onClick = [this] { effect_.submit(edits::step(UndoHistory::Way::redo)); };
    a_.onClick = [this] { effect_.submit(edits::switchSide(Document::Side::a)); };
    b_.onClick = [this] { effect_.submit(edits::switchSide(Document::Side::b)); };
    copy_.showOnly(Icon::copy);
    copy_.onClick = [this] { effect_.submit(edits::copyToOtherSide()); };
    for (Button* button : std::initializer_list<Button*>{&undo_, &redo_, &a_, &b_, &copy_})
        addAndMakeVisible(button);
}

void CompareBar::show(const EffectStatus& status) {
    showStep(undo_, status.document->nextStep(UndoHistory::Way::undo), "Ctrl+Z");
    showStep(redo_, status.document->nextStep(UndoHistory::Way::redo), "Ctrl+Shift+Z");
    const bool isOnA = status.document->side == Document::Side::a;
    a_.setToggleState(isOnA, juce::dontSendNotification);
    b_.setToggleState(!isOnA, juce::dontSendNotification);
    describeControl(copy_, "Copy", isOnA ? "Copy A to B" : "Copy B to A");
}

bool CompareBar::takeKey(const juce::KeyPress& key) {
    constexpr int command = juce::ModifierKeys::commandModifier;
    if (key == juce::KeyPress('z', command, 0))
        undo_.onClick();
    else if (key == juce::KeyPress('z', command | juce::ModifierKeys::shiftModifier, 0) ||
             key == juce::KeyPress('y', command, 0))
        redo_.onClick();
    else if (key == juce::KeyPress('c'))
        effect_.submit(edits::switchSide());
    else
        return false;
    return true;
}

void CompareBar::resized() {
    auto row = getLocalBounds();
    placeLeft(row, undo_, 0);
    placeLeft(row, redo_, 0);
    placeRight(row, copy_, 0);
    placeRight(row, b_, 0);
    placeRight(row, a_, 0);
}

} // namespace cauchy::ui
