#pragma once

#include "plugin/editor/controls/widgets.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// Undo and redo, and the two sides that are compared.
class CompareBar final : public juce::Component {
public:
    static constexpr int width = 5 * controlHeight + 14;

    explicit CompareBar(Processor& processor);

    void show(const EffectStatus& status);

    /// Ctrl+Z and its kin, and C. Returns whether the key was one of them.
    bool takeKey(const juce::KeyPress& key);

private:
    void resized() override;

    Effect& effect_;
    Button undo_{"Undo", {}, Button::Style::quiet};
    Button redo_{"Redo", {}, Button::Style::quiet};
    Tab a_{"A", "Compare two sounds, A and B. Each has its own impulse response and settings (C switches)."};
    Tab b_{"B", a_.getTooltip()};
    Button copy_{"Copy", {}, Button::Style::quiet};
};

} // namespace cauchy::ui
