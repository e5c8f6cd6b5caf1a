#include "plugin/editor/panels/second_ir_panel.h"

#include "plugin/editor/look/units.h"

namespace cauchy::ui {

SecondIrPanel::SecondIrPanel(Processor& processor, IrLoader& loader, IrQuestions& questions,
                             const IrChooser::Browse& browse)
    : questions_(questions), combine_(processor, ParameterId::combine), chooser_(loader, browse) {
    setTitle("IR 2");
    remove_.showOnly(Icon::close);
    remove_.onClick = [&loader] { loader.empty(); };
    rate_.setPrefix("Rate");
    for (Component* part :
         std::initializer_list<Component*>{&combine_, &chooser_, &remove_, &layout_, &rate_})
        addAndMakeVisible(part);
}

void SecondIrPanel::show(const EffectStatus& status) {
    const SharedSource& source = status.sources().second;
    const SourceFacts facts = source ? source->facts(status.format.bus) : SourceFacts();
    chooser_.show(status);
    remove_.setVisible(source != nullptr);
    layout_.setVisible(facts.layoutChoice != SourceFacts::LayoutChoice::none);
    layout_.setButtonText(facts.layout.empty() ? "Loudspeakers" : capitalized(facts.layout));
    rate_.setVisible(facts.rateOrigin != RateOrigin::file);
    rate_.setButtonText(spellRate(facts.rateHz));
    layout_.setMenu([this, source] { return questions_.layoutMenu(source, Slot::second); });
    rate_.setMenu([this, source] { return questions_.rateMenu(source, Slot::second); });
    resized();
    repaint();
}

void SecondIrPanel::paint(juce::Graphics& g) {
    drawGroup(g, *this);
    if (!remove_.isVisible())
        paragraph("Blend two microphones or two rooms,\nor chain a cabinet into a room.",
                  hintArea_.getWidth(), colours::faintText)
            .draw(g, hintArea_.toFloat());
}

void SecondIrPanel::resized() {
    auto area = getLocalBounds().reduced(gap, 0);
    auto row = area.removeFromTop(groupTitleHeight).reduced(0, gap);
    placeRight(row, combine_);
    row = area.removeFromTop(controlHeight + 2 + 4).withTrimmedTop(4);
    if (remove_.isVisible())
        placeRight(row, remove_, 4);
    chooser_.setBounds(row);
    hintArea_ = area.reduced(6, 0).withTrimmedTop(12);
    row = area.withSizeKeepingCentre(area.getWidth(), 22);
    for (Button* button : {&layout_, &rate_})
        if (button->isVisible())
            placeLeft(row, *button, 4);
}

} // namespace cauchy::ui
