#pragma once

#include "dsp/analysis/gain_scale.h"
#include "plugin/editor/charts/chart.h"
#include "plugin/editor/charts/ir_analyst.h"
#include "plugin/editor/charts/live_signal.h"
#include "plugin/editor/charts/moving_lines.h"

namespace cauchy::ui {

/// The input's and the output's spectrum on the left scale, under the IR's gain on the right one, which is
/// fitted to it.
class SpectrumChart final : public Chart {
public:
    static constexpr double topDb = 6;
    static constexpr double bottomDb = -102;

    explicit SpectrumChart(const LiveSignal& signal);

    void show(std::shared_ptr<const IrAnalysis> analysis);
    void setStyle(SpectrumStyle style, bool showsHeld);

    /// Long averages of the input and of a reference, over the live spectra. An empty one is not drawn.
    void showAverages(CurveDb ofInput, CurveDb ofReference);
    [[nodiscard]] bool showsAverages() const { return !referenceAverage_.empty(); }

    /// Follows the live spectra. Returns the parts that it repaints.
    juce::RectangleList<int> move();

    [[nodiscard]] LevelAxis gainAxis() const { return gainScale_.axis(plot().getHeight()); }
    [[nodiscard]] std::string readoutAt(juce::Point<int> point) const override;

private:
    void drawBackdrop(juce::Graphics& g) override;
    void drawPicture(juce::Graphics& g, const juce::Image& backdrop) override;
    void visibilityChanged() override { redrawBackdrop(); }
    void refit();

    [[nodiscard]] std::vector<Line> lines(std::size_t columns);
    [[nodiscard]] std::vector<float> responseDb(const FrequencyAxis& axis) const;
    [[nodiscard]] LevelAxis levelAxis() const;

    /// The curves of single paths, which take the place of their mean until one is picked.
    [[nodiscard]] std::span<const std::vector<float>> sketches() const;
    [[nodiscard]] bool showsResponse() const { return analysis_ && (analysis_->path || sketches().empty()); }

    const LiveSignal& signal_;
    SpectrumStyle style_;
    bool showsHeld_ = false;
    std::shared_ptr<const IrAnalysis> analysis_;
    CurveDb inputAverage_, referenceAverage_;
    GainScale gainScale_;
    MovingLines lines_{[this](std::size_t columns) { return lines(columns); }};

    /// The response at each column of the last picture. Empty when it must be read again.
    std::vector<float> responseDb_;
};

} // namespace cauchy::ui
