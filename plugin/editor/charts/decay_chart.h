#pragma once

#include "plugin/editor/charts/chart.h"
#include "plugin/editor/charts/ir_analyst.h"

namespace cauchy::ui {

/// The decay time in each octave, of the original IR and of the IR as it is shaped.
class DecayChart final : public Chart {
public:
    DecayChart();

    void show(std::shared_ptr<const IrAnalysis> analysis) { analysis_ = std::move(analysis); }

    /// Measuring takes long, so it is done only while this is called: once a frame, if the chart is in view.
    void advance();
    [[nodiscard]] bool isUpToDate() const { return times_ && times_->analysis == analysis_; }

    [[nodiscard]] std::string readoutAt(juce::Point<int> point) const override;

private:
    /// In seconds for each octave, and NaN where there is none.
    struct Times {
        std::shared_ptr<const IrAnalysis> analysis;
        std::vector<float> original, shaped;
        bool differ = false;
    };

    void drawBackdrop(juce::Graphics& g) override;
    void drawCurve(juce::Graphics& g, const std::vector<float>& seconds, double topSeconds,
                   juce::Colour colour, bool isHeard) const;

    std::shared_ptr<const IrAnalysis> analysis_;
    std::shared_ptr<const Times> times_;
    BackgroundQuery<std::shared_ptr<const IrAnalysis>, Times> worker_;
};

} // namespace cauchy::ui
