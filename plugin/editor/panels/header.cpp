#include "plugin/editor/panels/header.h"

namespace cauchy::ui {

Header::Header(Processor& processor, Dialog& dialog, FilePicker& picker, IrLoader& loader,
               const IrChooser::Browse& browse, std::function<juce::PopupMenu()> zoomMenu)
    : presets_(processor, dialog, picker), ir_(loader, browse), compare_(processor),
      bypass_(processor, ParameterId::bypass) {
    setTitle("Impulse response and preset");
    zoom_.showOnly(Icon::zoom);
    zoom_.setMenu(std::move(zoomMenu));
    bypass_.setIcon(Icon::power);
    for (Component* part : std::initializer_list<Component*>{&presets_, &ir_, &compare_, &zoom_, &bypass_})
        addAndMakeVisible(part);

    // In LV2 the host owns this switch, and sets it again before every block.
    bypass_.setVisible(processor.wrapperType != juce::AudioProcessor::wrapperType_LV2);
}

void Header::show(const EffectStatus& status) {
    presets_.show(status);
    ir_.show(status);
    compare_.show(status);
}

void Header::refresh() {
    presets_.refresh();
    bypass_.refresh();
}

void Header::paint(juce::Graphics& g) {
    auto row = getLocalBounds().withTrimmedLeft(10);
    drawIcon(g, Icon::logo, row.removeFromLeft(24), colours::ir);
    drawText(g, "Cauchy", row.withTrimmedLeft(6), Type::heading, colours::text);
}

void Header::resized() {
    constexpr int logoWidth = 116;
    constexpr int presetsWidth = 180;
    auto row =
        getLocalBounds().withSizeKeepingCentre(getWidth(), controlHeight + 2).withTrimmedLeft(logoWidth);
    bypass_.setBounds(row.withLeft(row.getRight() - 92));
    if (bypass_.isVisible())
        row.setRight(bypass_.getX() - 4);
    zoom_.setBounds(row.removeFromRight(32));
    row.removeFromRight(gap);
    compare_.setBounds(row.removeFromRight(CompareBar::width).reduced(0, 1));
    row.removeFromRight(gap);
    row = row.withSizeKeepingCentre(std::min(row.getWidth(), 720), row.getHeight());
    presets_.setBounds(row.removeFromLeft(presetsWidth));
    ir_.setBounds(row.withTrimmedLeft(gap));
}

} // namespace cauchy::ui
