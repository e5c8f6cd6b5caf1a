#pragma once

#include "plugin/editor/controls/widgets.h"

namespace cauchy::ui {

/// A question on a card over the whole of its parent. It runs no loop of its own, and the sound goes on.
/// Add it with addChildComponent().
class Dialog final : public juce::Component {
public:
    struct Question {
        juce::String title;
        juce::String message;
        juce::String confirmLabel;

        /// If it throws, the dialog stays open and shows why. It may ask the next question.
        std::function<void()> onConfirm;

        /// Shown under the message, at the height that it has. It must live until the dialog closes.
        juce::Component* content = nullptr;
        int width = 420;

        /// Another way to go, on a button at the left.
        juce::String otherLabel;
        std::function<void()> onOther;
    };

    Dialog();

    void ask(Question question);

    /// The question's content is a text field, whose words are answer().
    void askForText(Question question, const juce::String& suggestion);
    [[nodiscard]] std::string answer() const { return field_.getText().trim().toStdString(); }

    void confirm() { answerWith(&Question::onConfirm); }
    void close();

private:
    void answerWith(std::function<void()> Question::*action);
    void paint(juce::Graphics& g) override;
    void resized() override;
    void parentSizeChanged() override;
    bool keyPressed(const juce::KeyPress& key) override;

    Question question_;
    juce::String complaint_;
    juce::Rectangle<int> card_, messageArea_, complaintArea_;
    juce::TextEditor field_;
    Button cancel_{"Cancel", "Close this and change nothing"};
    Button other_{"Other", "Do this instead"};
    Button confirm_{"Confirm", "Go ahead", Button::Style::primary};
};

} // namespace cauchy::ui
