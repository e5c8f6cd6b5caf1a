#include "plugin/editor/charts/drawing.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace cauchy::ui {
namespace {

constexpr std::size_t outlineColumns = 8192;
constexpr int gridLabelHeight = 14;

} // namespace

Grid evenGrid(double first, double last, int length, double spacing, const std::string& unit) {
    const double smallestStep = std::abs(last - first) * spacing / std::max(length, 1);
    const double decade = std::pow(10.0, std::floor(std::log10(smallestStep)));
    const double step = decade * (smallestStep <= 2 * decade ? 2 : smallestStep <= 5 * decade ? 5 : 10);
    Grid grid;
    for (auto index = std::llround(std::ceil(std::min(first, last) / step));
         static_cast<double>(index) * step <= std::max(first, last); ++index) {
        const double value = static_cast<double>(index) * step;
        grid.push_back(
            {value, length * (value - first) / (last - first), text(value, index == 0 ? "" : unit)});
    }
    return grid;
}

Grid timeGrid(double seconds, int length) {
    return seconds < 1 ? evenGrid(0, 1000 * seconds, length, 70, " ms")
                       : evenGrid(0, seconds, length, 70, " s");
}

Grid frequencyGrid(int length) {
    return FrequencyAxis{static_cast<std::size_t>(std::max(length, 1))}.grid();
}

Grid flipped(Grid grid, int length) {
    for (GridLine& line : grid)
        line.position = length - line.position;
    return grid;
}

void drawGridLines(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side) {
    for (const GridLine& line : grid) {
        const auto offset = static_cast<int>(line.position);
        g.setColour(colours::text.withAlpha(line.label.empty() ? 0.028F : 0.07F));
        g.fillRect(side == Side::bottom ? plot.withWidth(1).translated(offset, 0)
                                        : plot.withHeight(1).translated(0, offset));
    }
}

void drawGridLabels(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side,
                    juce::Colour colour) {
    juce::Rectangle<int> previous;
    for (const GridLine& line : grid) {
        const juce::String label = withTrueMinus(line.label);
        const auto offset = static_cast<int>(line.position);
        juce::Rectangle box(textWidth(label, Type::scale), gridLabelHeight);
        if (side == Side::bottom)
            box = box.withCentre({plot.getX() + offset, plot.getBottom() + bottomGutter / 2})
                      .constrainedWithin(plot.expanded(4, bottomGutter));
        else
            box.setPosition(side == Side::left ? plot.getX() - box.getWidth() - 6 : plot.getRight() + 7,
                            plot.getY() + offset - gridLabelHeight / 2);
        if (label.isEmpty() || box.expanded(4, 0).intersects(previous))
            continue;
        drawText(g, label, box, Type::scale, colour, juce::Justification::centred);
        previous = box;
    }
}

void drawGrid(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side) {
    drawGridLines(g, plot, grid, side);
    drawGridLabels(g, plot, grid, side);
}

void drawLegend(juce::Graphics& g, juce::Rectangle<int> area, std::span<const LegendEntry> entries) {
    constexpr int swatchRoom = 18;
    constexpr int space = 16;
    int width = -space;
    for (const LegendEntry& entry : entries)
        width += swatchRoom + textWidth(entry.name, Type::scale) + space;
    if (width + gap > area.getWidth())
        return;
    auto row = area.withSizeKeepingCentre(width, area.getHeight());
    for (const LegendEntry& entry : entries) {
        g.setColour(entry.colour);
        g.fillRoundedRectangle(
            row.removeFromLeft(swatchRoom).toFloat().withSizeKeepingCentre(12, 3).translated(-3, 0), 1.5F);
        drawText(g, entry.name, row.removeFromLeft(textWidth(entry.name, Type::scale) + space), Type::scale,
                 colours::dimText);
    }
}

std::vector<float> heightsOf(std::vector<float> values, double top, double bottom) {
    for (float& value : values)
        value = static_cast<float>((top - value) / (top - bottom));
    return values;
}

std::vector<float> stretched(std::span<const float> values, std::size_t columns) {
    if (values.size() == columns)
        return {values.begin(), values.end()};
    const std::size_t last = values.size() - 1;
    const float perColumn = static_cast<float>(values.size()) / static_cast<float>(columns);
    std::vector<float> curve(columns);
    for (std::size_t x = 0; x < columns; ++x) {
        const float position = std::max(0.0F, (static_cast<float>(x) + 0.5F) * perColumn - 0.5F);
        const std::size_t index = std::min(static_cast<std::size_t>(position), last);
        const float share = position - static_cast<float>(index);
        const float from = values[index];
        const float to = values[std::min(index + 1, last)];
        // A Catmull-Rom spline: the straight line, and a bow from the slopes at its two ends.
        const float bowIn = 2 * from - values[index - std::min<std::size_t>(index, 1)] - to;
        const float bowOut = 2 * to - values[std::min(index + 2, last)] - from;
        curve[x] = from + share * (to - from + (1 - share) * (bowIn + share * (bowOut - bowIn)) / 2);
    }
    return curve;
}

void drawPathSketches(Canvas& canvas, const IrResponse& response, const LevelAxis& axis,
                      juce::Colour colour) {
    for (const std::vector<float>& levels : response.pathSketchesDb())
        canvas.stroke(heightsOf(stretched(levels, canvas.columns()), axis.topDb, axis.bottomDb), 1.3F,
                      colour);
}

Outline::Outline(const Audio& audio)
    : columns(waveformOf(audio.channels, std::min(outlineColumns, audio.frames()))),
      seconds(audio.seconds()) {
    for (const WaveformColumn& column : columns) {
        peak = std::max({peak, column.highest, -column.lowest});
        loudestDb = std::max(loudestDb, column.envelopeDb);
    }
}

WaveformColumn Outline::between(double fromSeconds, double toSeconds) const {
    if (fromSeconds < 0 || fromSeconds >= seconds)
        return {};
    const double perSecond = static_cast<double>(columns.size()) / seconds;
    const std::size_t first = std::min(static_cast<std::size_t>(fromSeconds * perSecond), columns.size() - 1);
    const std::size_t end =
        std::clamp(static_cast<std::size_t>(toSeconds * perSecond + 1e-6), first + 1, columns.size());
    WaveformColumn joined;
    double power = 0;
    for (const WaveformColumn& column : std::span(columns).subspan(first, end - first)) {
        joined.lowest = std::min(joined.lowest, column.lowest);
        joined.highest = std::max(joined.highest, column.highest);
        power += juce::square(dbToGain(column.envelopeDb));
    }
    joined.envelopeDb = static_cast<float>(powerToDb(power / static_cast<double>(end - first)));
    return joined;
}

float envelopeReach(float dbUnderLoudest) {
    return std::max(0.0F, 1 - dbUnderLoudest / envelopeRangeDb) / 2;
}

void drawWaveform(juce::Graphics& g, juce::Rectangle<int> plot, const Outline& outline) {
    Canvas::paint(g, plot, [&](Canvas& canvas) {
        const double columnSeconds = outline.seconds / static_cast<double>(canvas.columns());
        const float halfLine = 0.5F / static_cast<float>(plot.getHeight());
        const float fullHeight = outline.peak > 0 ? 2 * outline.peak : 1;
        std::vector<float> envelopeTop, envelopeBottom, waveTop, waveBottom;
        for (std::size_t x = 0; x < canvas.columns(); ++x) {
            const double time = static_cast<double>(x) * columnSeconds;
            const WaveformColumn column = outline.between(time, time + columnSeconds);
            const float reach = outline.peak > 0 ? envelopeReach(outline.loudestDb - column.envelopeDb) : 0;
            envelopeTop.push_back(0.5F - reach);
            envelopeBottom.push_back(0.5F + reach);
            waveTop.push_back(0.5F - column.highest / fullHeight - halfLine);
            waveBottom.push_back(0.5F - column.lowest / fullHeight + halfLine);
        }
        canvas.fillBetween(envelopeTop, envelopeBottom, colours::ir.withAlpha(0.2F));
        canvas.fillBetween(waveTop, waveBottom, colours::ir);
    });
}

void drawHeatScale(juce::Graphics& g, juce::Rectangle<int> plot, double coldDb, double hotDb) {
    const auto bar = plot.withX(plot.getRight() + 4).withWidth(4);
    std::vector<float> ramp(static_cast<std::size_t>(std::max(1, 2 * plot.getHeight())));
    std::iota(ramp.begin(), ramp.end(), 0.0F);
    Canvas::paint(g, bar, [&](Canvas& canvas) {
        canvas.fillWithHeat(std::array{ramp, ramp}, 0, static_cast<float>(ramp.size()));
    });
    drawGridLabels(g, bar.translated(-3, 0),
                   LevelAxis{static_cast<double>(plot.getHeight()), hotDb, coldDb}.grid(30), Side::right);
}

} // namespace cauchy::ui
