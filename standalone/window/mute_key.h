#pragma once

#include "plugin/editor/browser/browser_panel.h"

namespace cauchy::ui {

/// Gets the key that mutes before whatever has the keyboard does. Ctrl+M always mutes, and M does unless text
/// is being typed. The browser's search has the keyboard unasked, so there M mutes until the search has begun
/// or the pointer is on it.
class MuteKey final : private juce::FocusChangeListener, private juce::KeyListener {
public:
    explicit MuteKey(std::function<void()> toggleMute) : toggleMute_(std::move(toggleMute)) {
        juce::Desktop::getInstance().addFocusChangeListener(this);
    }
    ~MuteKey() override {
        juce::Desktop::getInstance().removeFocusChangeListener(this);
        globalFocusChanged(nullptr);
    }

    /// Returns whether it was that key.
    bool keyPressed(const juce::KeyPress& key, juce::Component* target) override {
        const auto* field = dynamic_cast<const juce::TextEditor*>(target);
        const bool isTyping =
            field != nullptr && (!field->isEmpty() || field->isMouseOver(true) ||
                                 field->findParentComponentOfClass<BrowserPanel>() == nullptr);
        const bool mutes = key == juce::KeyPress('m', juce::ModifierKeys::ctrlModifier, 0) ||
                           (key == juce::KeyPress('m') && !isTyping);
        if (mutes)
            toggleMute_();
        return mutes;
    }

private:
    void globalFocusChanged(juce::Component* focused) override {
        if (focused_ != nullptr)
            focused_->removeKeyListener(this);
        focused_ = focused;
        if (focused_ != nullptr)
            focused_->addKeyListener(this);
    }

    std::function<void()> toggleMute_;
    juce::Component::SafePointer<juce::Component> focused_;
};

} // namespace cauchy::ui
