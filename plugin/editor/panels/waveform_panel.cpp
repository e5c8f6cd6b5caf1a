#include "plugin/editor/panels/waveform_panel.h"

#include "plugin/editor/charts/path_map.h"

namespace cauchy::ui {
namespace {

constexpr int waveformTitleHeight = 34;
constexpr int handleSize = 16;

/// With a second IR the waveform is of both together.
std::string describeBoth(const RunningIr& ir) {
    const auto& [first, second] = ir.patch.sources;
    if (!second)
        return first ? first->facts({}).caption : "Dry";
    return first->name() +
           (ir.patch.settings.combining().combine == Combine::chain ? " into " : " blended with ") +
           second->name();
}

/// Of a raised cosine that takes `length`, so far into it.
double fadeGain(double into, double length) {
    return into >= length ? 1 : 0.5 - 0.5 * std::cos(juce::MathConstants<double>::pi * into / length);
}

} // namespace

/// A trim is a line with a grip at its foot, and a fade is a dot on the top edge.
class WaveformPanel::Handle final : public DraggedControl {
public:
    Handle(WaveformPanel& panel, HostParameter& parameter) : DraggedControl(parameter), panel_(panel) {
        setTitle(getTitle() + " handle");
        setWantsKeyboardFocus(false); // the knob of the same name is the way by keyboard
        setMouseCursor(juce::MouseCursor::LeftRightResizeCursor);
    }

    [[nodiscard]] ParameterId id() const { return link().row().id; }
    [[nodiscard]] bool isTrim() const { return id() == ParameterId::start || id() == ParameterId::end; }

private:
    void showValue() override { panel_.placeHandles(); }

    void mouseDown(const juce::MouseEvent& event) override {
        DraggedControl::mouseDown(event);
        grabbedAt_ = event.position.x - handleSize / 2.0F;
    }

    void mouseDrag(const juce::MouseEvent& event) override {
        set(panel_.valueAt(id(), static_cast<float>(getX()) + event.position.x - grabbedAt_));
    }

    void paint(juce::Graphics& g) override {
        const auto bounds = getLocalBounds().toFloat();
        g.setColour(isMouseOverOrDragging() ? colours::text : colours::dimText);
        if (!isTrim()) {
            g.fillEllipse(bounds.reduced(3.5F));
            return;
        }
        g.fillRect(bounds.withX(bounds.getCentreX()).withWidth(1));
        const auto grip =
            bounds.withTop(bounds.getBottom() - 18).withSizeKeepingCentre(9, 18).translated(0.5F, 0);
        g.fillRoundedRectangle(grip, 2.5F);
        g.setColour(colours::well);
        for (const float offset : {-1.0F, 1.0F})
            g.fillRect(grip.withSizeKeepingCentre(1, 8).translated(offset, 0));
    }

    WaveformPanel& panel_;
    float grabbedAt_ = 0;
};

WaveformPanel::WaveformPanel(Processor& processor) : effect_(processor.effect()) {
    setTitle("Waveform");
    for (const ParameterId id :
         {ParameterId::start, ParameterId::end, ParameterId::fadeIn, ParameterId::fadeOut})
        addChildComponent(
            *handles_.emplace_back(std::make_unique<Handle>(*this, processor.hostParameter(id))));
}

WaveformPanel::~WaveformPanel() = default;

void WaveformPanel::show(std::shared_ptr<const IrAnalysis> analysis) {
    analysis_ = std::move(analysis);
    backdrop_.invalidate();
    placeHandles();
}

const RunningIr* WaveformPanel::shownIr() const {
    return analysis_ && analysis_->toneControls == effect_.values().toneControls() ? analysis_->running.get()
                                                                                   : nullptr;
}

void WaveformPanel::refresh() {
    for (const auto& handle : handles_)
        handle->refresh();
}

juce::Rectangle<int> WaveformPanel::plot() const {
    return getLocalBounds()
        .reduced(2 * gap, 0)
        .withTrimmedTop(waveformTitleHeight)
        .withTrimmedBottom(bottomGutter + 2);
}

WaveformPanel::Marks WaveformPanel::findMarks() const {
    const Outline& original = analysis_->ofAllPaths().original;
    const Shaping shaping = effect_.values().shaping();
    const double start = original.seconds * shaping.startPercent / 100;
    const double end = std::max(start, original.seconds * shaping.endPercent / 100);
    double sound = start;
    if (shaping.trimSilence) {
        const auto peakOf = [](WaveformColumn column) { return std::max(column.highest, -column.lowest); };
        const float threshold = peakOf(original.between(start, end)) / 1000;
        const double step = original.seconds / static_cast<double>(original.columns.size());
        while (sound + step < end && peakOf(original.between(sound, sound + step)) < threshold)
            sound += step;
    }
    return {start, end, sound, std::min(end, sound + shaping.fadeInMs / 1000),
            std::max(sound, end - shaping.fadeOutMs / 1000)};
}

double WaveformPanel::valueAt(ParameterId id, float x) const {
    constexpr double shortestPercent = 0.1;
    const double percent = 100 * (double{x} - plot().getX()) / plot().getWidth();
    if (id == ParameterId::start)
        return std::min(percent, effect_.get(ParameterId::end) - shortestPercent);
    if (id == ParameterId::end)
        return std::max(percent, effect_.get(ParameterId::start) + shortestPercent);
    const Marks marks = findMarks();
    const double seconds = std::clamp(analysis_->original.seconds * percent / 100, marks.sound, marks.end);
    return 1000 * (id == ParameterId::fadeIn ? seconds - marks.sound : marks.end - seconds);
}

void WaveformPanel::placeHandles() {
    repaint();
    if (!analysis_)
        return;
    const Marks marks = findMarks();
    const std::array times{marks.start, marks.end, marks.fadeInEnd, marks.fadeOutStart};
    for (std::size_t index = 0; index < times.size(); ++index) {
        Handle& handle = *handles_[index];
        const int x =
            plot().getX() + juce::roundToInt(plot().getWidth() * times[index] / analysis_->original.seconds);
        const auto strip = plot().withX(x - handleSize / 2).withWidth(handleSize);
        handle.setBounds(handle.isTrim() ? strip
                                         : strip.withHeight(handleSize).translated(0, -handleSize / 2));
        handle.setVisible(true);
    }
}

bool WaveformPanel::showsShapedEnvelope() const {
    return analysis_->ir->patch.settings.shaping() != Shaping{} || analysis_->toneControls != ToneControls{};
}

void WaveformPanel::paint(juce::Graphics& g) {
    copyPixels(g, backdrop_.image(getLocalBounds(), pixelScale(g), [this](juce::Graphics& still) {
        still.fillAll(colours::window);
        drawPanel(still, getLocalBounds(), colours::well);
        auto row = getLocalBounds().reduced(14, 0).withHeight(waveformTitleHeight - 4);
        drawText(still, "Impulse response",
                 row.removeFromLeft(textWidth("IMPULSE RESPONSE", Type::caption) + 12), Type::caption,
                 colours::faintText);
        if (!analysis_)
            return;
        if (showsShapedEnvelope()) {
            drawText(still, "As shaped", row.removeFromRight(textWidth("As shaped", Type::scale)),
                     Type::scale, colours::dimText);
            still.setColour(colours::output);
            still.fillRoundedRectangle(row.removeFromRight(24).toFloat().withSizeKeepingCentre(12, 3), 1.5F);
        }
        if (analysis_->path) {
            const std::string name = nameOfPath(analysis_->whole->shapedTaps->wiring, *analysis_->path);
            drawText(still, name, row.removeFromLeft(textWidth(name, Type::scale) + 12), Type::scale,
                     colours::text);
        }
        drawText(still, toJuce(describeBoth(*analysis_->ir)), row, Type::scale, colours::dimText);
        drawGrid(still, plot(), timeGrid(analysis_->original.seconds, plot().getWidth()), Side::bottom);
        drawWaveform(still, plot(), analysis_->original);
    }));
    if (analysis_)
        Canvas::paint(g, plot(), [this](Canvas& canvas) { drawShaping(canvas, findMarks()); });
}

void WaveformPanel::drawShaping(Canvas& canvas, const Marks& marks) const {
    constexpr float none = std::numeric_limits<float>::quiet_NaN();
    const double columnSeconds = analysis_->original.seconds / static_cast<double>(canvas.columns());
    const double blurSeconds = analysis_->original.seconds / 300; // for a line that is calm enough to read
    const auto loudestDb =
        static_cast<float>(analysis_->original.loudestDb + analysis_->ir->prepared->normalizingGainDb);
    std::vector<float> veil, fades, envelope;
    for (std::size_t x = 0; x < canvas.columns(); ++x) {
        const double time = (static_cast<double>(x) + 0.5) * columnSeconds;
        const bool isKept = time >= marks.sound && time <= marks.end;
        const double gain = isKept ? fadeGain(time - marks.sound, marks.fadeInEnd - marks.sound) *
                                         fadeGain(marks.end - time, marks.end - marks.fadeOutStart)
                                   : 0;
        veil.push_back(static_cast<float>(1 - gain));
        fades.push_back(isKept && gain < 1 ? veil.back() : none);

        const double since = time - marks.sound;
        const WaveformColumn around =
            analysis_->shaped.between(std::max(0.0, since - blurSeconds), since + blurSeconds);
        const float reach = since < 0 ? 0 : envelopeReach(loudestDb - around.envelopeDb);
        envelope.push_back(reach > 0 ? 0.5F - reach : none);
    }
    canvas.fillBetween(std::vector<float>(veil.size()), veil, colours::well.withAlpha(0.72F));
    canvas.stroke(fades, 1.2F, colours::dimText);
    if (showsShapedEnvelope())
        canvas.stroke(envelope, 1.3F, colours::output);
}

} // namespace cauchy::ui
