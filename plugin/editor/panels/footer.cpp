#include "plugin/editor/panels/footer.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

std::string describeFormat(const EffectStatus& status) {
    if (!status.ir)
        return "Waiting for audio";
    const Bus& bus = status.format.bus;
    return text(spellRate(status.format.rateHz), dot,
                capitalized(describe(bus.inputs) +
                            (bus.inputs == bus.outputs ? "" : " to " + describe(bus.outputs))));
}

std::string describeLatency(const EffectStatus& status) {
    if (!status.ir)
        return {};
    const std::size_t frames = status.ir->latencyFrames;
    if (frames == 0)
        return text(dot, "No latency");
    return text(dot, "Latency ", spellSeconds(static_cast<double>(frames) / status.format.rateHz), " (",
                frames, frames == 1 ? " frame)" : " frames)");
}

} // namespace

Footer::Footer(Processor& processor)
    : eqPhase_(processor, ParameterId::eqPhase, Button::Style::quiet),
      align_(processor, ParameterId::align, Button::Style::quiet),
      latency_(processor, ParameterId::latency, Button::Style::quiet),
      transform_(processor, ParameterId::transform, Button::Style::quiet) {
    setTitle("Engine");
    for (ParameterButton* button : {&eqPhase_, &align_, &latency_, &transform_})
        addAndMakeVisible(button);
}

void Footer::show(const EffectStatus& status) {
    eqPhase_.setEnabled(status.sources().first->facts({}).usesEqPhase);
    formatText_ = describeFormat(status);
    latencyText_ = describeLatency(status);
    describe();
}

void Footer::parentHierarchyChanged() {
    if (findParentComponentOfClass<ShowsLatency>() != nullptr) {
        latency_.setPrefix("Added latency");
        resized();
    }
    describe();
}

void Footer::describe() {
    setDescription(findParentComponentOfClass<ShowsLatency>() == nullptr ? formatText_ + latencyText_
                                                                         : formatText_);
    repaint();
}

void Footer::refresh() {
    for (ParameterButton* button : {&eqPhase_, &align_, &latency_, &transform_})
        button->refresh();
}

void Footer::paint(juce::Graphics& g) {
    drawText(g, getDescription(), getLocalBounds().withRight(eqPhase_.getX()).withTrimmedLeft(14),
             Type::label, colours::faintText);
}

void Footer::resized() {
    auto row = getLocalBounds().reduced(gap + 4, 5);
    for (ParameterButton* button : {&transform_, &latency_, &align_, &eqPhase_})
        placeRight(row, *button, 4);
    repaint();
}

} // namespace cauchy::ui
