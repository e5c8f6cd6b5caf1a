#pragma once

#include "plugin/editor/charts/canvas.h"

#include <array>

namespace cauchy::ui {

struct Line {
    std::vector<float> heights; ///< as a Canvas takes them, with no gaps
    float thickness = 1;
    juce::Colour colour;
    juce::Colour fill; ///< below it
};

/// Lines that move over a backdrop. From one frame to the next only the ground that they have crossed is
/// drawn again and sent to the screen, which is a small part of the picture.
class MovingLines {
public:
    /// Gives the lines as they are now, with so many columns, from the back to the front. Their number and
    /// their look may change only with the backdrop.
    using Source = std::function<std::vector<Line>(std::size_t columns)>;

    explicit MovingLines(Source source) : source_(std::move(source)) {}

    /// Takes new lines from the source, and returns what must be repainted.
    [[nodiscard]] juce::RectangleList<int> move();

    /// The backdrop covers the component.
    void paint(juce::Graphics& g, const juce::Image& backdrop, juce::Rectangle<int> plot);

private:
    /// More would follow the lines more closely, but each is a request to the window system.
    static constexpr int strips = 12;

    /// In logical pixels from the plot's left edge, and in the screen's.
    [[nodiscard]] int edge(int strip) const { return plot_.getWidth() * strip / strips; }
    [[nodiscard]] int pixelEdge(int strip) const { return edge(strip) * area_.getWidth() / plot_.getWidth(); }

    /// The rows of a strip in which these lines differ from those that are kept.
    [[nodiscard]] juce::Range<int> changedRows(const std::vector<Line>& lines, int strip) const;
    void drawStaleRows();

    Source source_;
    std::vector<Line> lines_;
    juce::Image backdrop_;
    juce::Image ground_;  ///< the backdrop as a sheet
    juce::Image strip_;   ///< the sheet on which a strip is put together
    juce::Image picture_; ///< opaque, which JUCE copies three times as fast as a sheet
    juce::Rectangle<int> plot_;
    juce::Rectangle<int> area_; ///< the plot in the picture's pixels
    float scale_ = 1;
    std::array<juce::Range<int>, strips> staleRows_;
};

} // namespace cauchy::ui
