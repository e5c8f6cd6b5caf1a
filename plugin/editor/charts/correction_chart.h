#pragma once

#include "dsp/correct/equalize.h"
#include "plugin/editor/charts/chart.h"

namespace cauchy::ui {

/// What is drawn of one speaker.
struct CorrectionCurves {
    CorrectionCurves() = default;

    /// With a `measured` curve, the prediction is that for the main seat, and the measurement is levelled to
    /// it.
    CorrectionCurves(const Correction& correction, std::span<const Equalization> equalizations,
                     std::size_t speaker, const CurveDb& measured = {});

    std::vector<CurveDb> seats;
    CurveDb mean, target, predicted, verified;

    /// With the legend along its top.
    void draw(juce::Graphics& g, juce::Rectangle<int> plot) const;
};

/// Those curves, with a target that can be dragged.
class CorrectionChart final : public Chart {
public:
    CorrectionChart();

    void show(CorrectionCurves curves);

    /// Called with each new target while it is dragged.
    std::function<void(const CurveDb&)> onTargetDragged;

    [[nodiscard]] std::string readoutAt(juce::Point<int> point) const override;

private:
    void drawBackdrop(juce::Graphics& g) override;
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;

    CorrectionCurves curves_;
    CurveDb targetAtPress_;
};

} // namespace cauchy::ui
