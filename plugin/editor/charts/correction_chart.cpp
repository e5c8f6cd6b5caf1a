#include "plugin/editor/charts/correction_chart.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr double correctionTopDb = 18;
constexpr double correctionBottomDb = -24;

LevelAxis correctionLevels(juce::Rectangle<int> plot) {
    return {static_cast<double>(plot.getHeight()), correctionTopDb, correctionBottomDb};
}

void drawHandles(juce::Graphics& g, juce::Rectangle<int> plot, const CurveDb& target) {
    const FrequencyAxis axis{static_cast<std::size_t>(plot.getWidth())};
    g.setColour(colours::ir);
    for (int octave = -5; octave <= 4; ++octave) {
        const double hz = 1000 * std::exp2(octave);
        const juce::Point centre(axis.xOf(hz), correctionLevels(plot).yOf(dbAt(target, hz)));
        g.fillEllipse(
            juce::Rectangle(7.0F, 7.0F).withCentre(centre.toFloat() + plot.getPosition().toFloat()));
    }
}

} // namespace

CorrectionCurves::CorrectionCurves(const Correction& correction, std::span<const Equalization> equalizations,
                                   std::size_t speaker, const CurveDb& measured)
    : seats(equalizations[speaker].seats), mean(equalizations[speaker].mean),
      target(correction.settings.target),
      predicted(predictedFor(correction, equalizations, speaker,
                             measured.empty() ? Place::allSeats : Place::mainSeat)) {
    if (!measured.empty())
        verified = measured + medianDb(predicted - measured, equalizations[speaker].ownRange);
}

void CorrectionCurves::draw(juce::Graphics& g, juce::Rectangle<int> plot) const {
    drawGrid(g, plot, frequencyGrid(plot.getWidth()), Side::bottom);
    drawGrid(g, plot, correctionLevels(plot).grid(24), Side::left);
    if (mean.empty())
        return;
    const juce::Colour seatColour = colours::input.withAlpha(0.4F);
    Canvas::paint(g, plot, [&](Canvas& canvas) {
        const auto stroke = [&](const CurveDb& curve, float thickness, juce::Colour colour) {
            canvas.stroke(heightsOf(onAxis(curve, {canvas.columns()}), correctionTopDb, correctionBottomDb),
                          thickness, colour);
        };
        for (const CurveDb& seat : seats)
            stroke(seat, 0.8F, seatColour);
        stroke(mean, 1.6F, colours::dimText);
        stroke(target, 1.8F, colours::ir);
        stroke(predicted, 1.8F, colours::output);
        if (!verified.empty())
            stroke(verified, 1.2F, colours::text);
    });
    std::vector<LegendEntry> legend{
        {"Each seat", seatColour},
        {"Their mean", colours::dimText},
        {"Target", colours::ir},
        {verified.empty() ? "Predicted" : "Predicted at the main seat", colours::output}};
    if (!verified.empty())
        legend.push_back({"Measured there", colours::text});
    drawLegend(g, plot.withHeight(controlHeight).withTrimmedLeft(plot.getWidth() / 4), legend);
}

CorrectionChart::CorrectionChart()
    : Chart("Correction chart",
            "Each seat, their mean, the target and the predicted result. Drag the target.") {
    setMouseCursor(juce::MouseCursor::UpDownResizeCursor);
}

void CorrectionChart::show(CorrectionCurves curves) {
    curves_ = std::move(curves);
    redrawBackdrop();
}

void CorrectionChart::drawBackdrop(juce::Graphics& g) {
    curves_.draw(g, plot());
    if (!curves_.target.empty())
        drawHandles(g, plot(), curves_.target);
}

void CorrectionChart::mouseDown(const juce::MouseEvent& /*event*/) {
    targetAtPress_ = curves_.target;
}

/// The target follows the pointer at the frequency that was pressed, and less so for an octave and a half
/// each way.
void CorrectionChart::mouseDrag(const juce::MouseEvent& event) {
    constexpr double reachOctaves = 1.5;
    Chart::mouseDrag(event);
    if (targetAtPress_.empty() || !plot().contains(event.getMouseDownPosition()))
        return;
    const double pressedHz = frequencyAxis().hzAt(event.getMouseDownX() - plot().getX());
    const LevelAxis levels = correctionLevels(plot());
    const double pressedDb = dbAt(targetAtPress_, pressedHz);
    const double riseDb =
        std::clamp(pressedDb + levels.dbAt(event.getDistanceFromDragStartY()) - levels.dbAt(0),
                   correctionBottomDb, correctionTopDb) -
        pressedDb;
    onTargetDragged(targetAtPress_ + curveOf([&](double hz) {
                        const double away = std::min(1.0, std::abs(std::log2(hz / pressedHz)) / reachOctaves);
                        return riseDb * (1 + std::cos(juce::MathConstants<double>::pi * away)) / 2;
                    }));
}

std::string CorrectionChart::readoutAt(juce::Point<int> point) const {
    const double hz = frequencyAxis().hzAt(point.x + 0.5);
    if (curves_.mean.empty())
        return spellHz(hz);
    return text(spellHz(hz), dot, "target ", spellDb(dbAt(curves_.target, hz)), dot, "mean ",
                spellDb(dbAt(curves_.mean, hz)));
}

} // namespace cauchy::ui
