#include "plugin/editor/charts/spectrum_chart.h"

#include "dsp/core/text.h"
#include "plugin/editor/charts/path_map.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {

namespace {

/// A smoothed spectrum has no more detail than this, however wide the screen.
constexpr std::size_t smoothColumns = 900;

/// A mean over a band turns each tone into a box. This takes the corners off.
std::vector<float> rounded(const std::vector<float>& levels) {
    const std::size_t reach = levels.size() / 300;
    std::vector<float> result(levels.size());
    for (std::size_t x = 0; x < levels.size(); ++x) {
        float sum = 0, weights = 0;
        for (std::size_t each = x - std::min(x, reach); each <= x + reach && each < levels.size(); ++each) {
            const auto weight = static_cast<float>(reach + 1 - (std::max(x, each) - std::min(x, each)));
            sum += weight * levels[each];
            weights += weight;
        }
        result[x] = sum / weights;
    }
    return result;
}

} // namespace

SpectrumChart::SpectrumChart(const LiveSignal& signal)
    : Chart("Spectrum chart", "The spectra of the input and the output, and the impulse response's gain"),
      signal_(signal) {}

void SpectrumChart::show(std::shared_ptr<const IrAnalysis> analysis) {
    analysis_ = std::move(analysis);
    refit();
}

void SpectrumChart::setStyle(SpectrumStyle style, bool showsHeld) {
    style_ = style;
    showsHeld_ = showsHeld;
    refit();
}

void SpectrumChart::showAverages(CurveDb ofInput, CurveDb ofReference) {
    const bool hasSameLines =
        ofInput.empty() == inputAverage_.empty() && ofReference.empty() == referenceAverage_.empty();
    inputAverage_ = std::move(ofInput);
    referenceAverage_ = std::move(ofReference);
    hasSameLines ? (void)move() : redrawBackdrop();
}

void SpectrumChart::refit() {
    const std::span paths = sketches();
    std::vector curves(paths.begin(), paths.end());
    if (showsResponse())
        curves.push_back(responseDb(IrResponse::sketchAxis));
    gainScale_ = fitGainScale(curves);
    responseDb_.clear();
    redrawBackdrop();
}

std::span<const std::vector<float>> SpectrumChart::sketches() const {
    if (!analysis_)
        return {};
    return analysis_->ofAllPaths().response.pathSketchesDb();
}

std::vector<float> SpectrumChart::responseDb(const FrequencyAxis& axis) const {
    return analysis_->response.magnitudeDb(axis, style_.smoothing ? responseSmoothingOctaves : 0);
}

LevelAxis SpectrumChart::levelAxis() const {
    return {static_cast<double>(plot().getHeight()), topDb, bottomDb};
}

void SpectrumChart::drawBackdrop(juce::Graphics& g) {
    Grid levels = levelAxis().grid(20);
    drawGrid(g, plot(), frequencyGrid(plot().getWidth()), Side::bottom);
    drawGrid(g, plot(), levels, Side::left);

    // Both scales have nine steps, so they share their lines.
    const LevelAxis gains = gainAxis();
    for (GridLine& line : levels) {
        const double db = gainScale_.firstLineDb + line.value / 12 * gainScale_.stepDb;
        line.label = db == std::round(db) ? text(db > 0 ? "+" : "", std::lround(db)) : "";
    }
    drawGridLabels(g, plot(), levels, Side::right, colours::ir.withAlpha(0.75F));
    g.setColour(colours::ir.withAlpha(0.16F));
    g.fillRect(plot().withHeight(1).translated(0, static_cast<int>(gains.yOf(0))).getIntersection(plot()));
    if (!sketches().empty())
        Canvas::paint(g, plot(), [&](Canvas& canvas) {
            drawPathSketches(canvas, analysis_->ofAllPaths().response, gains,
                             colours::ir.withAlpha(analysis_->path ? 0.2F : 0.75F));
        });
}

std::vector<Line> SpectrumChart::lines(std::size_t columns) {
    const auto curve = [&](const LiveSide& side, Trace trace) {
        const FrequencyAxis axis{style_.smoothing ? std::min(columns, smoothColumns) : columns};
        const std::vector<float> levels = side.analyzer.levelsDb(trace, axis, style_);
        return stretched(heightsOf(style_.smoothing ? rounded(levels) : levels, topDb, bottomDb), columns);
    };
    std::vector<Line> all;
    all.push_back({curve(signal_.input, Trace::falling), 1, colours::input.withAlpha(0.65F),
                   colours::input.withAlpha(0.22F)});
    if (showsHeld_)
        all.push_back({curve(signal_.output, Trace::held), 1, colours::text.withAlpha(0.85F)});
    all.push_back(
        {curve(signal_.output, Trace::falling), 1.4F, colours::output, colours::output.withAlpha(0.4F)});
    for (const auto& [average, colour] :
         {std::pair(&inputAverage_, colours::text), {&referenceAverage_, colours::reference}})
        if (!average->empty()) {
            const CurveDb tilt = curveOf([this](double hz) { return style_.tiltDbAt(hz); });
            all.push_back({heightsOf(onAxis(*average + tilt, {columns}), topDb, bottomDb), 1.8F, colour});
        }
    if (showsResponse()) {
        if (responseDb_.size() != columns)
            responseDb_ = responseDb({columns});
        all.push_back({heightsOf(responseDb_, gainAxis().topDb, gainAxis().bottomDb),
                       style_.smoothing ? 1.8F : 1.2F, colours::ir});
    }
    return all;
}

juce::RectangleList<int> SpectrumChart::move() {
    juce::RectangleList<int> changed = lines_.move();
    for (const juce::Rectangle<int> part : changed)
        repaint(part);
    return changed;
}

void SpectrumChart::drawPicture(juce::Graphics& g, const juce::Image& backdrop) {
    lines_.paint(g, backdrop, plot());
}

std::string SpectrumChart::readoutAt(juce::Point<int> point) const {
    const std::string words =
        text(spellPitch(frequencyAxis().hzAt(point.x + 0.5)), dot, spellDb(levelAxis().dbAt(point.y)));
    const auto atPointer = [&](const std::vector<float>& curve) {
        return curve[static_cast<std::size_t>(point.x) * curve.size() / frequencyAxis().columns];
    };
    std::string name = "IR ";
    auto db = static_cast<float>(silenceDb);
    if (showsResponse()) {
        db = responseDb_.empty() ? atPointer(responseDb(frequencyAxis())) : atPointer(responseDb_);
    } else if (!sketches().empty()) {
        const std::span curves = sketches();
        const auto nearest = std::ranges::min_element(curves, {}, [&](const std::vector<float>& curve) {
            return std::abs(gainAxis().yOf(atPointer(curve)) - point.y);
        });
        const Wiring& wiring = analysis_->shapedTaps->wiring;
        name =
            text(nameOfPath(wiring, wiring.paths[static_cast<std::size_t>(nearest - curves.begin())]), dot);
        db = atPointer(*nearest);
    }
    return db > silenceDb ? text(words, dot, name, spellDb(db)) : words;
}

} // namespace cauchy::ui
