#include "plugin/editor/controls/dialog.h"

namespace cauchy::ui {
namespace {

constexpr int cardMargin = 22;
constexpr int cardTitleHeight = 32;

} // namespace

Dialog::Dialog() {
    setWantsKeyboardFocus(true);
    setFocusContainerType(FocusContainerType::keyboardFocusContainer);
    describeControl(field_, "Answer", "Type here, and press Return");
    field_.setFont(font(Type::body));
    field_.setJustification(juce::Justification::centredLeft);
    field_.setIndents(10, 0);
    field_.setSize(1, controlHeight + 4);
    field_.setEscapeAndReturnKeysConsumed(false);
    cancel_.onClick = [this] { close(); };
    confirm_.onClick = [this] { confirm(); };
    other_.onClick = [this] { answerWith(&Question::onOther); };
    addChildComponent(other_);
    addAndMakeVisible(cancel_);
    addAndMakeVisible(confirm_);
}

void Dialog::ask(Question question) {
    close();
    question_ = std::move(question);
    setTitle(question_.title);
    setDescription(question_.message);
    confirm_.setButtonText(question_.confirmLabel);
    confirm_.setTitle(question_.confirmLabel);
    other_.setButtonText(question_.otherLabel);
    other_.setTitle(question_.otherLabel);
    other_.setVisible(question_.otherLabel.isNotEmpty());
    addAndMakeVisible(question_.content);
    setVisible(true);
    parentSizeChanged();
    resized();
    toFront(false);
    if (isShowing())
        (question_.content != nullptr ? question_.content : this)->grabKeyboardFocus();
}

void Dialog::askForText(Question question, const juce::String& suggestion) {
    question.content = &field_;
    ask(std::move(question));
    field_.setText(suggestion);
    field_.applyColourToAllText(colours::text);
    field_.selectAll();
}

void Dialog::answerWith(std::function<void()> Question::*action) {
    if (!isVisible())
        return;
    const Question asked = question_;
    close();
    try {
        (asked.*action)();
    } catch (const std::exception& error) {
        ask(asked);
        complaint_ = juce::String::fromUTF8(error.what());
        resized();
    }
}

void Dialog::close() {
    setVisible(false);
    removeChildComponent(question_.content);
    question_ = {};
    complaint_.clear();
}

void Dialog::paint(juce::Graphics& g) {
    g.fillAll(colours::window.withAlpha(0.75F));
    drawCard(g, card_, colours::panel);
    drawText(g, question_.title, card_.reduced(cardMargin).withHeight(cardTitleHeight), Type::heading,
             colours::text, juce::Justification::topLeft);
    paragraph(question_.message, messageArea_.getWidth(), colours::dimText).draw(g, messageArea_.toFloat());
    paragraph(complaint_, complaintArea_.getWidth(), colours::danger).draw(g, complaintArea_.toFloat());
}

void Dialog::resized() {
    const int width = question_.width - 2 * cardMargin;
    const auto heightOf = [width](const juce::String& words) {
        return words.isEmpty() ? 0 : juce::roundToInt(paragraph(words, width, {}).getHeight()) + 14;
    };
    const int contentHeight = question_.content != nullptr ? question_.content->getHeight() + 14 : 0;
    card_ = getLocalBounds().withSizeKeepingCentre(
        question_.width, 2 * cardMargin + cardTitleHeight + heightOf(question_.message) + contentHeight +
                             heightOf(complaint_) + gap + controlHeight);

    auto area = card_.reduced(cardMargin).withTrimmedTop(cardTitleHeight);
    messageArea_ = area.removeFromTop(heightOf(question_.message));
    if (question_.content != nullptr)
        question_.content->setBounds(
            area.removeFromTop(contentHeight).withHeight(question_.content->getHeight()));
    complaintArea_ = area.removeFromTop(heightOf(complaint_));
    auto row = area.removeFromBottom(controlHeight);
    other_.setBounds(row.withWidth(other_.idealWidth()));
    confirm_.setBounds(row.removeFromRight(std::max(84, confirm_.idealWidth())));
    cancel_.setBounds(row.withTrimmedRight(gap).removeFromRight(84));
    repaint();
}

void Dialog::parentSizeChanged() {
    if (const juce::Component* parent = getParentComponent())
        setBounds(parent->getLocalBounds());
}

bool Dialog::keyPressed(const juce::KeyPress& key) {
    if (key == juce::KeyPress::escapeKey)
        close();
    else if (key == juce::KeyPress::returnKey)
        confirm();
    return !key.isKeyCode(juce::KeyPress::tabKey); // the window's own keys rest while it asks
}

} // namespace cauchy::ui
