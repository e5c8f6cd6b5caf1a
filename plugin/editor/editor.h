#pragma once

#include "plugin/editor/browser/browser_panel.h"
#include "plugin/editor/look/look_and_feel.h"
#include "plugin/editor/panels/control_pages.h"
#include "plugin/editor/panels/display.h"
#include "plugin/editor/panels/facts_panel.h"
#include "plugin/editor/panels/footer.h"
#include "plugin/editor/panels/header.h"
#include "plugin/editor/panels/ir_notices.h"
#include "plugin/editor/panels/meter_panel.h"
#include "plugin/editor/panels/tone_matcher.h"
#include "plugin/editor/panels/waveform_panel.h"
#include "plugin/editor/window/editor_window.h"

namespace cauchy::ui {

/// The window of the plugin and of the standalone. It keeps nothing that the sound needs: in each frame
/// it looks at the effect, and repaints what has changed.
class Editor final : public EditorWindow, public juce::FileDragAndDropTarget {
public:
    explicit Editor(Processor& owner);
    ~Editor() override;

    void advance(double elapsedSeconds) override;

    /// Whether a later frame has yet to take what is being read from a disk.
    [[nodiscard]] bool isBusy() const {
        return loader_.isBusy() || secondLoader_.isBusy() || browser_.isBusy() || notices_.isBusy() ||
               matcher_.isBusy();
    }

    /// Where the large picture is. The editor's notices stand at its foot.
    [[nodiscard]] juce::Rectangle<int> displayBounds() const { return display_.getBounds(); }

    bool keyPressed(const juce::KeyPress& key) override;
    bool isInterestedInFileDrag(const juce::StringArray& files) override { return !files.isEmpty(); }
    void fileDragEnter(const juce::StringArray& /*files*/, int x, int y) override {
        showDropHint(dropTargetAt({x, y}));
    }
    void fileDragMove(const juce::StringArray& /*files*/, int x, int y) override {
        showDropHint(dropTargetAt({x, y}));
    }
    void fileDragExit(const juce::StringArray& /*files*/) override { showDropHint({}); }
    void filesDropped(const juce::StringArray& files, int x, int y) override;

private:
    enum class DropTarget { firstIr, toneReference, secondIr };

    void rest() override { signal_.rest(); }
    void paint(juce::Graphics& g) override { g.fillAll(colours::window); }
    void paintOverChildren(juce::Graphics& g) override;
    void resized() override;
    void mouseDown(const juce::MouseEvent& /*event*/) override;
    void mouseUp(const juce::MouseEvent& event) override;
    void focusLost(FocusChangeType /*cause*/) override { keepKeyboardAfterClick(); }
    void focusOfChildComponentChanged(FocusChangeType /*cause*/) override { keepKeyboardAfterClick(); }
    void keepKeyboardAfterClick();
    void confirmFocus();
    void flipBrowser(Slot slot);
    void askForToneReference();
    [[nodiscard]] juce::Rectangle<int> areaOf(DropTarget target) const;
    [[nodiscard]] DropTarget dropTargetAt(juce::Point<int> drop) const;
    void showDropHint(std::optional<DropTarget> target);

    Processor& processor_;
    double lastClickMs_ = 0;
    LookAndFeel look_;
    LiveSignal signal_{processor_.effect().monitor()};
    IrAnalyst analyst_;
    Dialog dialog_;
    IrQuestions questions_{processor_.effect(), dialog_};
    FilePicker picker_{dialog_};
    IrLoader loader_{processor_, picker_, Slot::first};
    IrLoader secondLoader_{processor_, picker_, Slot::second};
    IrChooser::Browse browse_ = [this](Slot slot) { flipBrowser(slot); };

    Header header_{processor_, dialog_, picker_, loader_, browse_, [this] { return zoomMenu(); }};
    BrowserPanel browser_{processor_, loader_, secondLoader_, picker_};
    Display display_{processor_, signal_};
    MeterPanel meters_{signal_};
    WaveformPanel waveform_{processor_};
    FactsPanel facts_{questions_};
    Button mixLock_{"Lock Mix",
                    "Keep Mix as it is when the preset or the impulse response changes, as on a send",
                    Button::Style::quiet};
    ControlPages pages_{processor_, secondLoader_, questions_, browse_};
    ControlGroup output_{processor_,
                         "Level",
                         {ParameterId::mix, ParameterId::gain},
                         {ParameterId::normalize},
                         colours::output};
    Footer footer_{processor_};
    NoticeBar notice_;
    IrNotices notices_{notice_, questions_, processor_.effect().status()};
    NoticeBar matchNotice_;
    ToneMatcher matcher_{processor_.effect(), signal_, matchNotice_};
    Tooltips tooltips_{*this};

    EffectStatus shown_;
    std::optional<DropTarget> dropHint_;
};

} // namespace cauchy::ui
