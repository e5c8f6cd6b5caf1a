#pragma once

#include "plugin/editor/controls/parameter_button.h"
#include "plugin/editor/panels/compare_bar.h"
#include "plugin/editor/panels/ir_chooser.h"
#include "plugin/editor/panels/preset_button.h"

namespace cauchy::ui {

/// The top row, where a sound is chosen and compared.
class Header final : public juce::Component {
public:
    Header(Processor& processor, Dialog& dialog, FilePicker& picker, IrLoader& loader,
           const IrChooser::Browse& browse, std::function<juce::PopupMenu()> zoomMenu);

    void show(const EffectStatus& status);
    void refresh();
    [[nodiscard]] PresetButton& presets() { return presets_; }
    bool takeKey(const juce::KeyPress& key) { return compare_.takeKey(key); }

private:
    void paint(juce::Graphics& g) override;
    void resized() override;

    PresetButton presets_;
    IrChooser ir_;
    CompareBar compare_;
    Button zoom_{"Zoom", "Draw the window larger or smaller, in all projects", Button::Style::quiet};
    ParameterButton bypass_;
};

} // namespace cauchy::ui
