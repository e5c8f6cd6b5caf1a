#pragma once

// The grids and pictures that the window and `cauchy info --plot` share.

#include "dsp/analysis/ir_response.h"
#include "dsp/analysis/waveform.h"
#include "plugin/editor/charts/canvas.h"
#include "plugin/editor/look/theme.h"

namespace cauchy::ui {

using Grid = std::vector<GridLine>;

/// The room that a grid's labels take beside and below a plot.
inline constexpr int sideGutter = 40;
inline constexpr int bottomGutter = 22;

/// Lines at round values, from `first` at position 0 to `last` at `length`, at least `spacing` apart.
[[nodiscard]] Grid evenGrid(double first, double last, int length, double spacing,
                            const std::string& unit = {});
[[nodiscard]] Grid timeGrid(double seconds, int length);
[[nodiscard]] Grid frequencyGrid(int length);

/// The same lines, counted from the other end.
[[nodiscard]] Grid flipped(Grid grid, int length);

/// The side of a plot on which a grid's labels stand.
enum class Side { left, right, bottom };
void drawGridLines(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side);

/// Leaves out a label that would touch the one before it.
void drawGridLabels(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side,
                    juce::Colour colour = colours::faintText);
void drawGrid(juce::Graphics& g, juce::Rectangle<int> plot, const Grid& grid, Side side);

struct LegendEntry {
    const char* name;
    juce::Colour colour;
};

/// In one row, in the middle of the area. It is left out if that is too narrow.
void drawLegend(juce::Graphics& g, juce::Rectangle<int> area, std::span<const LegendEntry> entries);

/// Values as a Canvas takes them.
[[nodiscard]] std::vector<float> heightsOf(std::vector<float> values, double top, double bottom);

/// A smooth curve through the same values, with another number of columns.
[[nodiscard]] std::vector<float> stretched(std::span<const float> values, std::size_t columns);

/// A line for each of an IR's pathSketchesDb().
void drawPathSketches(Canvas& canvas, const IrResponse& response, const LevelAxis& axis, juce::Colour colour);
inline constexpr double responseSmoothingOctaves = 1.0 / 12;

/// An IR in time, at more detail than a screen has.
struct Outline {
    explicit Outline(const Audio& audio);

    std::vector<WaveformColumn> columns;
    double seconds;
    float peak = 0;
    float loudestDb = static_cast<float>(silenceDb);

    /// All that lies in a stretch of time. Outside the IR it is silence.
    [[nodiscard]] WaveformColumn between(double fromSeconds, double toSeconds) const;
};

/// The waveform, inside its envelope in decibels. Both are mirrored about the middle.
void drawWaveform(juce::Graphics& g, juce::Rectangle<int> plot, const Outline& outline);
inline constexpr float envelopeRangeDb = 90;

/// How far an envelope reaches from the middle of a plot, as a part of its height.
[[nodiscard]] float envelopeReach(float dbUnderLoudest);

/// The key to a spectrogram's colours, in the gutter to its right.
void drawHeatScale(juce::Graphics& g, juce::Rectangle<int> plot, double coldDb, double hotDb);

} // namespace cauchy::ui
