#include "plugin/editor/charts/moving_lines.h"

#include <algorithm>
#include <cmath>

namespace cauchy::ui {
namespace {

juce::Range<int> spanning(juce::Range<int> one, juce::Range<int> other) {
    return one.isEmpty() ? other : other.isEmpty() ? one : one.getUnionWith(other);
}

/// From a sheet.
template <typename To>
void copyArea(const juce::Image& from, juce::Rectangle<int> area, juce::Image& to, juce::Point<int> corner) {
    const juce::Image::BitmapData source(from, area.getX(), area.getY(), area.getWidth(), area.getHeight());
    const juce::Image::BitmapData target(to, corner.x, corner.y, area.getWidth(), area.getHeight(),
                                         juce::Image::BitmapData::writeOnly);
    for (int y = 0; y < area.getHeight(); ++y) {
        const auto* const in = reinterpret_cast<const juce::PixelARGB*>(source.getLinePointer(y));
        auto* const out = reinterpret_cast<To*>(target.getLinePointer(y));
        for (int x = 0; x < area.getWidth(); ++x)
            out[x].set(in[x]);
    }
}

} // namespace

juce::Range<int> MovingLines::changedRows(const std::vector<Line>& lines, int strip) const {
    juce::Range<int> rows;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        // Half the line, its soft edge, and a pixel for the rounding of the picture's place on the screen.
        const int reach = static_cast<int>(std::ceil(lines[index].thickness * scale_ / 2 + 1.5F));
        const int first = std::max(0, pixelEdge(strip) - reach);
        const int end = std::min(area_.getWidth(), pixelEdge(strip + 1) + reach);
        const std::span before(lines_[index].heights.data() + first, static_cast<std::size_t>(end - first));
        const std::span after(lines[index].heights.data() + first, before.size());
        if (std::ranges::equal(before, after))
            continue;
        const juce::Range<float> heights =
            juce::Range<float>::findMinAndMax(before.data(), end - first)
                .getUnionWith(juce::Range<float>::findMinAndMax(after.data(), end - first));
        const auto rowAt = [this](float height) {
            return static_cast<int>(std::clamp(height, -1.0F, 2.0F) * static_cast<float>(area_.getHeight()));
        };
        const juce::Range crossed(rowAt(heights.getStart()) - reach, rowAt(heights.getEnd()) + reach + 1);
        rows = spanning(rows, crossed.getIntersectionWith({0, area_.getHeight()}));
    }
    return rows;
}

juce::RectangleList<int> MovingLines::move() {
    juce::RectangleList<int> changed;
    if (area_.isEmpty())
        return changed;
    std::vector<Line> lines = source_(static_cast<std::size_t>(area_.getWidth()));
    if (lines.size() != lines_.size()) // a new backdrop is on its way
        return changed;
    for (int strip = 0; strip < strips; ++strip) {
        const juce::Range<int> rows = changedRows(lines, strip);
        if (rows.isEmpty())
            continue;
        juce::Range<int>& stale = staleRows_[static_cast<std::size_t>(strip)];
        stale = spanning(stale, rows);
        const auto logical = [this](int row) { return static_cast<int>(static_cast<float>(row) / scale_); };
        changed.addWithoutMerging(juce::Rectangle<int>::leftTopRightBottom(
                                      strip == 0 ? -1 : edge(strip), logical(rows.getStart()) - 1,
                                      edge(strip + 1) + (strip == strips - 1 ? 2 : 0),
                                      logical(rows.getEnd()) + 2) +
                                  plot_.getPosition());
    }
    lines_ = std::move(lines);
    return changed;
}

void MovingLines::drawStaleRows() {
    for (int strip = 0; strip < strips; ++strip) {
        const juce::Range<int> rows = std::exchange(staleRows_[static_cast<std::size_t>(strip)], {});
        const auto part = juce::Rectangle<int>::leftTopRightBottom(pixelEdge(strip), rows.getStart(),
                                                                   pixelEdge(strip + 1), rows.getEnd()) +
                          area_.getPosition();
        if (part.isEmpty())
            continue;
        copyArea<juce::PixelARGB>(ground_, part, strip_, {});
        {
            Canvas canvas(strip_, scale_, area_, part);
            for (const Line& line : lines_) {
                if (!line.fill.isTransparent())
                    canvas.fillBelow(line.heights, line.fill);
                canvas.stroke(line.heights, line.thickness, line.colour);
            }
        }
        copyArea<juce::PixelRGB>(strip_, part.withZeroOrigin(), picture_, part.getPosition());
    }
}

void MovingLines::paint(juce::Graphics& g, const juce::Image& backdrop, juce::Rectangle<int> plot) {
    if (backdrop != backdrop_) {
        backdrop_ = backdrop;
        ground_ = Canvas::makeSheet(backdrop.getBounds());
        picture_ = juce::Image(juce::Image::RGB, backdrop.getWidth(), backdrop.getHeight(), true,
                               juce::SoftwareImageType());
        for (const juce::Image& copy : {ground_, picture_})
            juce::Graphics(copy).drawImageAt(backdrop, 0, 0);
        plot_ = plot;
        scale_ = pixelScale(g);
        area_ = inPixels(plot, scale_).getIntersection(backdrop.getBounds());
        strip_ = Canvas::makeSheet(area_.withWidth(area_.getWidth() / strips + static_cast<int>(scale_) + 3));
        lines_ = source_(static_cast<std::size_t>(area_.getWidth()));
        staleRows_.fill({0, area_.getHeight()});
    }
    drawStaleRows();
    copyPixels(g, picture_);
}

} // namespace cauchy::ui
