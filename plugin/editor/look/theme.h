#pragma once

// The colours, type and spacing of the window. Nothing here needs a display.

#include <juce_graphics/juce_graphics.h>

namespace cauchy::ui {

namespace colours {
// Surfaces, from the deepest up.
inline const juce::Colour window{0xff0b0d11}, well{0xff101319}, panel{0xff171a21}, raised{0xff232731},
    outline{0xff333947};

inline const juce::Colour text{0xffe9ecf2}, dimText{0xffa2abbb}, faintText{0xff788294};

// Grey, blue and amber stay apart in every common kind of colour blindness. Red never speaks alone.
inline const juce::Colour input{0xff8d97a8}, output{0xff56b4f0}, ir{0xfff4b24e}, danger{0xffff6f61};
inline const juce::Colour reference{0xffcc79a7}; ///< the sound that a tone is matched to
} // namespace colours

/// In logical pixels.
inline constexpr int gap = 8;
inline constexpr int controlHeight = 28;
inline constexpr float cornerRadius = 5;

enum class Type {
    heading, ///< the title of a dialog
    body,
    strong,
    label,   ///< the name of a control
    caption, ///< spaced capitals over a group
    scale,   ///< the numbers on an axis
};

/// Inter if it is installed, and else the platform's own sans serif.
[[nodiscard]] juce::Font font(Type type);
[[nodiscard]] int textWidth(const juce::String& words, Type type);

/// One line, which ends in an ellipsis if it is too long.
void drawText(juce::Graphics& g, const juce::String& words, juce::Rectangle<int> area, Type type,
              juce::Colour colour, juce::Justification justification = juce::Justification::centredLeft);

/// A name that is too long loses its middle, since IRs often differ only at their ends.
[[nodiscard]] juce::String shortenedName(const juce::String& name, Type type, int width);

/// Body text, wrapped to a width.
[[nodiscard]] juce::TextLayout paragraph(const juce::String& words, int width, juce::Colour colour);

void drawPanel(juce::Graphics& g, juce::Rectangle<int> area, juce::Colour fill = colours::panel);

/// A panel that floats over others.
void drawCard(juce::Graphics& g, juce::Rectangle<int> area, juce::Colour fill = colours::raised,
              juce::Colour edge = colours::outline);

} // namespace cauchy::ui
