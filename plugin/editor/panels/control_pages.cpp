#include "plugin/editor/panels/control_pages.h"

#include "dsp/core/text.h"

namespace cauchy::ui {
namespace {

using Id = ParameterId;

/// Shares out a row by these weights, with a gap between.
void placeInRow(juce::Rectangle<int> row, std::initializer_list<std::pair<juce::Component*, int>> parts) {
    int weights = 0;
    for (const auto& [part, weight] : parts)
        weights += weight;
    row.setWidth(row.getWidth() + gap);
    for (const auto& [part, weight] : parts) {
        part->setBounds(row.removeFromLeft(row.getWidth() * weight / weights).withTrimmedRight(gap));
        weights -= weight;
    }
}

} // namespace

ControlPages::ControlPages(Processor& processor, IrLoader& secondLoader, IrQuestions& questions,
                           const IrChooser::Browse& browse)
    : processor_(processor),
      trim_(processor, "Trim", {Id::start, Id::end, Id::fadeIn, Id::fadeOut}, {Id::trimSilence}),
      time_(processor, "Time", {Id::preDelay, Id::decay, Id::stretch}, {Id::reverse}),
      tone_(processor, "Tone", {Id::lowCut, Id::highCut, Id::width}, {Id::minimumPhase}),
      lows_(processor, "Lows", {Id::decayLow, Id::lowCrossover}, {}),
      allBands_(processor, "All", {Id::decay}, {}),
      highs_(processor, "Highs", {Id::highCrossover, Id::decayHigh}, {}),
      second_(processor, secondLoader, questions, browse),
      blend_(processor, "Blending", {Id::blend, Id::ir2Delay, Id::irPan, Id::ir2Pan},
             {Id::match, Id::ir2Invert}) {
    setTitle("Controls");
    for (const Page page : {Page::shape, Page::bands, Page::second}) {
        tab(page).onClick = [this, page] { select(page); };
        addAndMakeVisible(tab(page));
    }
    for (Component* group : std::initializer_list<Component*>{&trim_, &time_, &tone_, &lows_, &allBands_,
                                                              &highs_, &second_, &blend_})
        addChildComponent(group);
    select(static_cast<Page>(static_cast<int>(std::clamp(processor.viewValue("page", 0), 0.0, 2.0))));
}

void ControlPages::select(Page page) {
    processor_.setViewValue("page", static_cast<int>(page));
    for (Tab& each : tabs_)
        each.setToggleState(&each == &tab(page), juce::dontSendNotification);
    for (ControlGroup* group : {&trim_, &time_, &tone_})
        group->setVisible(page == Page::shape);
    for (ControlGroup* group : {&lows_, &allBands_, &highs_})
        group->setVisible(page == Page::bands);
    second_.setVisible(page == Page::second);
    blend_.setVisible(page == Page::second);
}

void ControlPages::show(const EffectStatus& status) {
    second_.show(status);
    secondName_ = status.sources().second ? status.sources().second->name() : "";
}

void ControlPages::refresh() {
    for (ControlGroup* group : {&trim_, &time_, &tone_, &lows_, &allBands_, &highs_, &blend_})
        group->refresh();
    second_.refresh();

    const ParameterValues values = processor_.effect().values();
    const auto isInUse = [&values](std::initializer_list<Id> ids) {
        return std::ranges::any_of(ids,
                                   [&values](Id id) { return values[id] != parameter(id).defaultValue; });
    };
    const bool hasSecond = !secondName_.empty();
    const bool isBlend = values.combining().combine == Combine::blend;
    tab(Page::bands).setMarked(isInUse({Id::decayLow, Id::decayHigh}));
    tab(Page::second).setMarked(hasSecond);
    blend_.setEnabled(hasSecond && isBlend);

    const juce::String joined =
        hasSecond ? toJuce(text(isBlend ? "Blended with " : "Chained into ", secondName_)) : "";
    if (joined != getDescription()) {
        setDescription(joined);
        repaint(getLocalBounds().withHeight(tabsHeight));
    }
}

void ControlPages::paint(juce::Graphics& g) {
    const auto row =
        tabs_.back().getBounds().withRight(getWidth() - 14).withLeft(tabs_.back().getRight() + gap);
    drawText(g, shortenedName(getDescription(), Type::label, row.getWidth()), row, Type::label,
             colours::faintText, juce::Justification::centredRight);
}

void ControlPages::resized() {
    auto area = getLocalBounds();
    auto row = area.removeFromTop(tabsHeight).withHeight(24).withTrimmedLeft(gap - 4);
    for (Tab& each : tabs_)
        each.setBounds(
            row.removeFromLeft(textWidth(each.getButtonText(), Type::label) + 36).withTrimmedRight(2));
    placeInRow(area, {{&trim_, 4}, {&time_, 3}, {&tone_, 3}});
    placeInRow(area, {{&lows_, 2}, {&allBands_, 1}, {&highs_, 2}});
    placeInRow(area, {{&second_, 1}, {&blend_, 1}});
}

} // namespace cauchy::ui
