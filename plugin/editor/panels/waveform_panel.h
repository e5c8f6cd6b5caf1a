#pragma once

#include "plugin/editor/charts/ir_analyst.h"
#include "plugin/editor/controls/dragged_control.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// The original IR in time, with handles for the trim and the fades, and the envelope that shaping gives it.
class WaveformPanel final : public juce::Component {
public:
    explicit WaveformPanel(Processor& processor);
    ~WaveformPanel() override;

    void show(std::shared_ptr<const IrAnalysis> analysis);
    void refresh();

    [[nodiscard]] juce::Rectangle<int> plot() const;

    /// Null while the picture has not yet followed the tone controls.
    [[nodiscard]] const RunningIr* shownIr() const;
    [[nodiscard]] std::optional<Ends> shownPath() const { return analysis_ ? analysis_->path : std::nullopt; }

private:
    class Handle;

    /// In seconds of the original.
    struct Marks {
        double start, end;
        double sound; ///< the start, or later if silence is trimmed
        double fadeInEnd, fadeOutStart;
    };

    void paint(juce::Graphics& g) override;
    void resized() override { placeHandles(); }
    void drawShaping(Canvas& canvas, const Marks& marks) const;
    void placeHandles();

    [[nodiscard]] Marks findMarks() const;
    [[nodiscard]] bool showsShapedEnvelope() const;

    /// The value that puts a handle at this x, as far as the other handles allow.
    [[nodiscard]] double valueAt(ParameterId id, float x) const;

    const Effect& effect_;
    std::shared_ptr<const IrAnalysis> analysis_;
    Backdrop backdrop_;
    std::vector<std::unique_ptr<Handle>> handles_;
};

} // namespace cauchy::ui
