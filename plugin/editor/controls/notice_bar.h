#pragma once

#include "plugin/editor/controls/widgets.h"

namespace cauchy::ui {

struct Notice {
    bool isError = false;
    juce::String message;

    /// What can be done about it, if anything: an action or a menu, behind a button with this label.
    juce::String actionLabel;
    std::function<void()> action;
    std::function<juce::PopupMenu()> menu;

    std::function<void()> onDismiss;
};

/// A message that stays until it is dismissed, and blocks nothing. Add it with addChildComponent().
class NoticeBar final : public juce::Component {
public:
    NoticeBar();

    void show(Notice notice);
    void dismiss();

    /// It stands on the bottom of this area of its parent, as tall as its words need.
    void setRoom(juce::Rectangle<int> room);

private:
    void paint(juce::Graphics& g) override;
    void layOutWords();

    Notice notice_;
    juce::Rectangle<int> room_;
    juce::TextLayout words_;
    Button action_{"Remedy", "Do what the message offers", Button::Style::primary};
    Button dismiss_{"Dismiss", "Put this message away (Esc)", Button::Style::quiet};
};

} // namespace cauchy::ui
