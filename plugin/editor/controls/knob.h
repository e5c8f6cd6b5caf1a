#pragma once

#include "plugin/editor/controls/dragged_control.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// A number's name, its dial, and its value, which can be typed over.
class Knob final : public DraggedControl {
public:
    Knob(Processor& processor, ParameterId id, juce::Colour accent);

    /// A small switch that stands beside the name.
    void setBadge(juce::Component& badge);

private:
    /// JUCE's own label takes a press of over 300 ms for a drag, and so ignores a slow click.
    struct ValueLabel final : juce::Label {
        void mouseUp(const juce::MouseEvent& event) override {
            if (isEnabled() && contains(event.getPosition()) && !event.mods.isPopupMenu())
                showEditor();
        }
    };

    void paint(juce::Graphics& g) override;
    void resized() override;
    void enablementChanged() override { setAlpha(isEnabled() ? 1 : 0.35F); }
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    bool keyPressed(const juce::KeyPress& key) override;
    void showValue() override;
    void takeTypedValue();

    Effect& effect_;
    juce::Colour accent_;
    ValueLabel value_;
    juce::Component* badge_ = nullptr;

    /// Kept apart from the value, which is rounded, so that a slow drag adds up.
    double draggedPosition_ = 0;
    juce::Point<float> lastPointer_;
};

} // namespace cauchy::ui
