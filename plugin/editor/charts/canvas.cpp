#include "plugin/editor/charts/canvas.h"

#include "dsp/analysis/colour_map.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace cauchy::ui {
namespace {

constexpr std::size_t heatSteps = 256;

/// The piece of a curve from one column to the next.
struct Segment {
    float row;
    float rise;
    float perSquaredLength;

    /// To a point so many columns to the right of its start.
    [[nodiscard]] float squaredDistanceTo(float x, float y) const {
        const float down = y - row;
        const float along = std::min(std::max((x + down * rise) * perSquaredLength, 0.0F), 1.0F);
        return juce::square(x - along) + juce::square(down - along * rise);
    }
};

std::array<juce::PixelARGB, heatSteps> makeHeatPalette() {
    std::array<juce::PixelARGB, heatSteps> palette;
    for (std::size_t step = 0; step < heatSteps; ++step) {
        const Rgb colour = heatColour(static_cast<float>(step) / (heatSteps - 1));
        palette[step] = {255, colour.red, colour.green, colour.blue};
    }
    return palette;
}

/// A slice as steps of the palette, one for each row from the bottom up.
void sliceToSteps(std::span<const float> levels, float coldDb, float hotDb, std::span<float> steps) {
    const float perRow = static_cast<float>(levels.size()) / static_cast<float>(steps.size());
    const float stepsPerDb = (heatSteps - 1) / (hotDb - coldDb);
    for (std::size_t row = 0; row < steps.size(); ++row) {
        const auto first = static_cast<std::size_t>(static_cast<float>(row) * perRow);
        const auto end =
            std::min(static_cast<std::size_t>(static_cast<float>(row + 1) * perRow), levels.size());
        float db = levels[first];
        for (std::size_t index = first + 1; index < end; ++index)
            db = std::max(db, levels[index]);
        steps[row] = std::clamp((db - coldDb) * stepsPerDb, 0.0F, heatSteps - 1.0F);
    }
}

} // namespace

float pixelScale(juce::Graphics& g) {
    return g.getInternalContext().getPhysicalPixelScaleFactor();
}

juce::Rectangle<int> inPixels(juce::Rectangle<int> area, float scale) {
    return (area.withZeroOrigin().toFloat() * scale)
        .getSmallestIntegerContainer()
        .withPosition((area.getPosition().toFloat() * scale).roundToInt());
}

void copyPixels(juce::Graphics& g, const juce::Image& image, juce::Point<int> corner) {
    const juce::Graphics::ScopedSaveState saved(g);
    g.setOpacity(1);
    g.setImageResamplingQuality(juce::Graphics::lowResamplingQuality);
    g.drawImageTransformed(image, juce::AffineTransform::scale(1 / pixelScale(g)).translated(corner));
}

void Canvas::paint(juce::Graphics& g, juce::Rectangle<int> area, const std::function<void(Canvas&)>& draw) {
    if (area.isEmpty() || !g.clipRegionIntersects(area))
        return;
    juce::Image sheet = makeSheet(inPixels(area, pixelScale(g)));
    {
        Canvas canvas(sheet, pixelScale(g));
        draw(canvas);
    }
    copyPixels(g, sheet, area.getPosition());
}

juce::Image Canvas::makeSheet(juce::Rectangle<int> size) {
    return {juce::Image::ARGB, size.getWidth(), size.getHeight(), true, juce::SoftwareImageType()};
}

Canvas::Canvas(juce::Image& sheet, float scale, juce::Rectangle<int> area, juce::Rectangle<int> part)
    : pixels_(sheet, juce::Image::BitmapData::readWrite), area_(area), part_(part - area.getPosition()),
      scale_(scale) {}

float Canvas::rowOf(float height) const {
    return std::clamp(height, -1.0F, 2.0F) * static_cast<float>(area_.getHeight());
}

inline void Canvas::blend(int x, int y, juce::PixelARGB colour, float coverage) {
    if (coverage > 0)
        at(x, y).blend(colour, static_cast<juce::uint32>(256 * std::min(coverage, 1.0F)));
}

void Canvas::stroke(Curve curve, float thickness, juce::Colour colour) {
    const juce::PixelARGB ink = colour.getPixelARGB();
    const float reach = thickness * scale_ / 2 + 0.5F;
    const auto neighbours = static_cast<int>(std::ceil(reach));
    const int left = std::max(0, part_.getX() - neighbours);
    const int right = std::min(area_.getWidth() - 1, part_.getRight() + neighbours);
    const auto missesPart = [&](float side, int edge) {
        return std::all_of(curve.begin() + left, curve.begin() + right + 1, [&](float height) {
            return side * (rowOf(height) - static_cast<float>(edge)) > reach;
        });
    };
    if (missesPart(-1, part_.getY()) || missesPart(1, part_.getBottom()))
        return;

    std::vector<Segment> segments;
    segments.reserve(static_cast<std::size_t>(std::max(0, right - left)));
    for (auto x = static_cast<std::size_t>(left); x < static_cast<std::size_t>(right); ++x) {
        const float row = rowOf(curve[x]);
        const float rise = std::isnan(curve[x + 1]) ? 0 : rowOf(curve[x + 1]) - row;
        segments.push_back({row, rise, 1 / (1 + rise * rise)});
    }

    for (int x = part_.getX(); x < part_.getRight(); ++x) {
        const int first = std::max(left, x - neighbours);
        const std::span around(segments.data() + (first - left),
                               segments.data() + (std::min(right, x + neighbours) - left));
        float top = static_cast<float>(area_.getHeight()) + reach;
        float bottom = -reach;
        for (const Segment& each : around) { // a NaN changes neither
            top = std::min(std::min(top, each.row), each.row + each.rise);
            bottom = std::max(std::max(bottom, each.row), each.row + each.rise);
        }
        const int end = std::min(part_.getBottom(), juce::roundToInt(bottom + reach));
        for (int y = std::max(part_.getY(), juce::roundToInt(top - reach)); y < end; ++y) {
            float nearest = reach * reach;
            auto across = static_cast<float>(x - first);
            for (const Segment& each : around)
                nearest = std::min(nearest, each.squaredDistanceTo(across--, static_cast<float>(y) + 0.5F));
            blend(x, y, ink, reach - std::sqrt(nearest));
        }
    }
}

void Canvas::fillBetween(Curve upper, Curve lower, juce::Colour colour) {
    const juce::PixelARGB ink = colour.getPixelARGB();
    for (int x = part_.getX(); x < part_.getRight(); ++x) {
        const float top = rowOf(upper[static_cast<std::size_t>(x)]);
        const float bottom = rowOf(lower[static_cast<std::size_t>(x)]);
        if (std::isnan(top + bottom))
            continue;
        const int end = std::min(part_.getBottom(), static_cast<int>(std::ceil(bottom)));
        for (int y = std::max(part_.getY(), static_cast<int>(top)); y < end; ++y) {
            const auto row = static_cast<float>(y);
            blend(x, y, ink, std::min(bottom, row + 1) - std::max(top, row));
        }
    }
}

void Canvas::fillBelow(Curve curve, juce::Colour colour) {
    const Curve heights =
        curve.subspan(static_cast<std::size_t>(part_.getX()), static_cast<std::size_t>(part_.getWidth()));
    const juce::PixelARGB fullInk = colour.getPixelARGB();
    for (int y = std::max(part_.getY(), static_cast<int>(rowOf(std::ranges::min(heights))) - 1);
         y < part_.getBottom(); ++y) {
        const float height = (static_cast<float>(y) + 0.5F) / static_cast<float>(area_.getHeight());
        juce::PixelARGB ink = fullInk;
        ink.multiplyAlpha(1 - 0.85F * height);
        const juce::uint32 added = ink.getNativeARGB();
        const juce::uint32 kept = 256U - ink.getAlpha();
        auto* const line = reinterpret_cast<juce::uint32*>(pixels_.getLinePointer(y - part_.getY()));
        // PixelARGB::blend() with no branch, so that the compiler does several pixels at once.
        for (std::size_t x = 0; x < heights.size(); ++x) {
            constexpr juce::uint32 evenBytes = 0x00ff00ff;
            const juce::uint32 blended = added + (((line[x] & evenBytes) * kept >> 8) & evenBytes) +
                                         ((line[x] >> 8 & evenBytes) * kept & ~evenBytes);
            const juce::uint32 isBelow = heights[x] < height ? ~0U : 0;
            line[x] = (blended & isBelow) | (line[x] & ~isBelow);
        }
    }
}

void Canvas::fillWithHeat(std::span<const std::vector<float>> slices, float coldDb, float hotDb,
                          juce::Range<double> shown) {
    static const std::array<juce::PixelARGB, heatSteps> palette = makeHeatPalette();
    const auto lastSlice = static_cast<double>(slices.size() - 1);
    if (shown.isEmpty())
        shown = {0, lastSlice};
    std::vector<float> before(static_cast<std::size_t>(area_.getHeight()));
    std::vector<float> after(before.size());
    auto next = static_cast<std::size_t>(std::clamp(shown.getStart(), 0.0, lastSlice - 1));
    for (int x = 0; x < area_.getWidth(); ++x) {
        const double position =
            std::clamp(shown.getStart() + (x + 0.5) * shown.getLength() / area_.getWidth(), 0.0, lastSlice);
        for (; next < slices.size() && static_cast<double>(next) <= position + 1; ++next) {
            before.swap(after);
            sliceToSteps(slices[next], coldDb, hotDb, after);
        }
        const auto share = static_cast<float>(position + 2 - static_cast<double>(next));
        int y = area_.getHeight();
        for (std::size_t row = 0; row < before.size(); ++row)
            at(x, --y) = palette[static_cast<juce::uint8>(before[row] + share * (after[row] - before[row]))];
    }
}

const juce::Image& Backdrop::image(juce::Rectangle<int> bounds, float scale,
                                   const std::function<void(juce::Graphics&)>& draw) {
    const juce::Rectangle<int> size = inPixels(bounds, scale);
    if (image_.getBounds() != size) {
        image_ = juce::Image(juce::Image::RGB, size.getWidth(), size.getHeight(), true);
        juce::Graphics onImage(image_);
        onImage.addTransform(juce::AffineTransform::scale(scale));
        draw(onImage);
    }
    return image_;
}

} // namespace cauchy::ui
