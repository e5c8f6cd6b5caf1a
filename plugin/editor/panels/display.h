#pragma once

#include "plugin/editor/charts/decay_chart.h"
#include "plugin/editor/charts/path_picker.h"
#include "plugin/editor/charts/phase_chart.h"
#include "plugin/editor/charts/spectrogram_chart.h"
#include "plugin/editor/charts/spectrum_chart.h"
#include "plugin/editor/controls/widgets.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// The large picture: one of four charts, under the tabs and switches that govern it, and beside the matrix.
class Display final : public juce::Component {
public:
    Display(Processor& processor, LiveSignal& signal);

    void show(const std::shared_ptr<const IrAnalysis>& analysis);
    void showAverages(CurveDb ofInput, CurveDb ofReference); ///< on the spectrum, which it turns to
    void advance(double elapsedSeconds);

    [[nodiscard]] std::optional<Ends> pickedPath() const { return paths_.picked(); }

    /// V, F, H and P. Returns whether the key was one of them.
    bool takeKey(const juce::KeyPress& key);

private:
    enum class View { spectrum, spectrogram, phase, decay };

    void paint(juce::Graphics& g) override;
    void resized() override;
    void select(int index);
    void applySwitches();
    [[nodiscard]] SpectrumStyle style() const { return {tilt_.getToggleState(), smooth_.getToggleState()}; }

    Processor& processor_;
    LiveSignal& signal_;
    View view_ = View::spectrum;

    SpectrumChart spectrum_{signal_};
    SpectrogramChart spectrogram_;
    PhaseChart phase_;
    DecayChart decay_;
    std::array<Chart*, 4> charts_{&spectrum_, &spectrogram_, &phase_, &decay_};
    PathPicker paths_;

    static constexpr auto quiet = Button::Style::quiet;
    std::array<Button, 4> tabs_{
        {{"Spectrum", "The input, the output and the impulse response's gain (V changes the view)", quiet},
         {"Spectrogram", "The output over the last ten seconds (V changes the view)", quiet},
         {"Phase", "The impulse response's phase and group delay (V changes the view)", quiet},
         {"Decay", "The decay time in each octave, before and after shaping (V changes the view)", quiet}}};
    Button tilt_{"Tilt", "Tilt the live spectra by 4.5 dB an octave, so that music looks level", quiet};
    Button smooth_{"Smooth",
                   "Average over a twelfth of an octave. Turn this and Tilt off to read a tone's true level.",
                   quiet};
    Button hold_{"Hold", "Keep the output's highest levels in view (H)", quiet};
    Button freeze_{"Freeze", "Stop the picture (F)", quiet};
    juce::Rectangle<int> legendArea_;
};

} // namespace cauchy::ui
