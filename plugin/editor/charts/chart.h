#pragma once

#include "plugin/editor/charts/drawing.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace cauchy::ui {

/// A picture in three layers: a still backdrop, what moves, and a readout at the pointer.
class Chart : public juce::Component {
public:
    /// Where the curves lie, inside the labels.
    [[nodiscard]] juce::Rectangle<int> plot() const;

    /// For a point counted from the plot's corner.
    [[nodiscard]] virtual std::string readoutAt(juce::Point<int> point) const = 0;

protected:
    Chart(const juce::String& name, const juce::String& description);

    virtual void drawBackdrop(juce::Graphics& g) = 0;

    /// Puts the backdrop on the screen, with all that moves on it.
    virtual void drawPicture(juce::Graphics& g, const juce::Image& backdrop) { copyPixels(g, backdrop); }
    void redrawBackdrop();

    void mouseDrag(const juce::MouseEvent& event) override { pointAt(event.getPosition()); }

    /// For a chart whose readout changes while the pointer rests.
    void refreshReadout();

    /// With a column for each logical pixel of the plot.
    [[nodiscard]] FrequencyAxis frequencyAxis() const {
        return {static_cast<std::size_t>(plot().getWidth())};
    }

private:
    void paint(juce::Graphics& g) override;
    void mouseMove(const juce::MouseEvent& event) override { pointAt(event.getPosition()); }
    void mouseExit(const juce::MouseEvent& /*event*/) override { pointAt({}); }
    void pointAt(juce::Point<int> point);
    void drawReadout(juce::Graphics& g) const;

    Backdrop backdrop_;
    juce::Point<int> pointer_;
    juce::String readout_;
    juce::Rectangle<int> card_;
};

} // namespace cauchy::ui
