#include "plugin/editor/charts/phase_chart.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr float noValue = std::numeric_limits<float>::quiet_NaN();

std::vector<float> withGaps(const IrResponse::Curve& curve) {
    std::vector<float> values;
    for (const std::optional<float>& value : curve)
        values.push_back(value.value_or(noValue));
    return values;
}

/// Leaves a gap where the phase wraps round, which would otherwise draw a line from edge to edge.
std::vector<float> brokenAtWraps(std::vector<float> degrees) {
    for (std::size_t x = 1; x < degrees.size(); ++x)
        if (std::abs(degrees[x] - degrees[x - 1]) > 180)
            degrees[x] = noValue;
    return degrees;
}

/// Room for all but the few most extreme values, and for a millisecond at least.
juce::Range<double> rangeOfDelays(std::vector<float> delaysMs) {
    std::erase_if(delaysMs, [](float delay) { return !std::isfinite(delay); });
    if (delaysMs.empty())
        return {0, 1};
    std::ranges::sort(delaysMs);
    const std::size_t outliers = delaysMs.size() / 100;
    const auto range =
        juce::Range<double>(delaysMs[outliers], delaysMs[delaysMs.size() - 1 - outliers]).getUnionWith(0.0);
    return range.expanded(std::max(0.15 * range.getLength(), 0.5));
}

} // namespace

PhaseChart::PhaseChart() : Chart("Phase chart", "The phase and the group delay of the impulse response") {}

void PhaseChart::show(std::shared_ptr<const IrAnalysis> analysis) {
    analysis_ = std::move(analysis);
    redrawBackdrop();
}

void PhaseChart::setSmoothing(bool isOn) {
    smoothingOctaves_ = isOn ? responseSmoothingOctaves : 0;
    redrawBackdrop();
}

void PhaseChart::drawBackdrop(juce::Graphics& g) {
    const int height = plot().getHeight() / 2 - gap;
    const auto upper = plot().removeFromTop(height);
    const auto lower = plot().removeFromBottom(height);
    const Grid frequencies = frequencyGrid(plot().getWidth());
    drawGridLines(g, upper, frequencies, Side::bottom);
    drawGrid(g, lower, frequencies, Side::bottom);
    if (!analysis_)
        return;
    drawPhase(g, upper);
    drawGroupDelay(g, lower);
}

void PhaseChart::drawPhase(juce::Graphics& g, juce::Rectangle<int> area) {
    const LevelAxis axis{static_cast<double>(area.getHeight()), 185, -185};
    Grid grid;
    for (const double degrees : {180, 90, 0, -90, -180})
        grid.push_back({degrees, axis.yOf(degrees), text(degrees, "°")});
    drawGrid(g, area, grid, Side::left);
    degrees_ = analysis_->response.phaseDegrees(frequencyAxis());
    Canvas::paint(g, area, [&](Canvas& canvas) {
        const auto degrees = brokenAtWraps(withGaps(analysis_->response.phaseDegrees({canvas.columns()})));
        canvas.stroke(heightsOf(degrees, axis.topDb, axis.bottomDb), 1.3F, colours::ir);
    });
}

void PhaseChart::drawGroupDelay(juce::Graphics& g, juce::Rectangle<int> area) {
    delaysMs_ = analysis_->response.groupDelayMs(frequencyAxis(), smoothingOctaves_);
    const juce::Range<double> range = rangeOfDelays(withGaps(delaysMs_));
    drawGrid(g, area, evenGrid(range.getEnd(), range.getStart(), area.getHeight(), 18), Side::left);
    drawText(g, "ms", area.withX(area.getRight() + 7).withHeight(14), Type::scale, colours::faintText);
    Canvas::paint(g, area, [&](Canvas& canvas) {
        const auto delays = withGaps(analysis_->response.groupDelayMs({canvas.columns()}, smoothingOctaves_));
        canvas.stroke(heightsOf(delays, range.getEnd(), range.getStart()), 1.5F, colours::output);
    });
}

std::string PhaseChart::readoutAt(juce::Point<int> point) const {
    const auto x = static_cast<std::size_t>(point.x);
    std::string words = spellPitch(frequencyAxis().centreHz(x));
    if (x < degrees_.size() && degrees_[x])
        words += text(dot, withTrueMinus(fixed(*degrees_[x], 0)), "°");
    if (x < delaysMs_.size() && delaysMs_[x])
        words += text(dot, spellSeconds(*delaysMs_[x] / 1000));
    return words;
}

} // namespace cauchy::ui
