#include "plugin/editor/panels/facts_panel.h"

#include "dsp/analysis/paths.h"
#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

constexpr const char* factsHelp = "The impulse response as it plays, after shaping. ";
constexpr int factCount = 7;
constexpr std::size_t layoutRow = 0;
constexpr std::size_t rateRow = 6;
constexpr int factNameWidth = 52;
constexpr int longestFact = 140;

} // namespace

FactsPanel::FactsPanel(IrQuestions& questions) : questions_(questions) {
    describeControl(*this, "Facts", factsHelp);
    addChildComponent(layout_);
    addChildComponent(rate_);
}

void FactsPanel::show(const IrAnalysis& analysis) {
    const RunningIr& ir = *analysis.ir;
    const IrFacts& facts = analysis.facts;
    const SharedSource& source = ir.patch.sources.first;
    const SourceFacts own = source ? source->facts(ir.bus) : SourceFacts();
    const std::size_t channels = own.channels > 0 ? own.channels : ir.original->taps.channels.size();
    const double gainDb = ir.prepared->normalizingGainDb;
    const bool isRateAssumed = own.rateOrigin != RateOrigin::file;
    facts_ = {{"Layout", capitalized(own.layout.empty() ? describe(ir.original->wiring) : own.layout)},
              {"Length", spellSeconds(facts.lengthSeconds)},
              {"Decay time", facts.decay ? spellSeconds(facts.decay->seconds) : "Not measurable"},
              {"Delay to peak", spellSeconds(facts.peakDelaySeconds)},
              {"Normalizing gain", gainDb == 0 ? "None" : spellDb(gainDb)},
              {"Greatest gain", spellDb(facts.greatestGain.db)},
              {isRateAssumed && own.rateOrigin != RateOrigin::user ? "Assumed rate" : "Original rate",
               spellRate(own.rateHz > 0 ? own.rateHz : ir.original->taps.rateHz)}};
    if (channels > 2 && !facts_[layoutRow].value.containsAnyOf("0123456789") &&
        textWidth(facts_[layoutRow].value, Type::label) < 90)
        facts_[layoutRow].value << ", " << static_cast<int>(channels) << " ch";
    if (const Wiring& wiring = ir.original->wiring;
        isMultichannel(wiring) && textWidth(facts_[layoutRow].value, Type::label) > longestFact)
        facts_[layoutRow].value = wiring.isEach()
                                      ? text("A filter each, ", wiring.inputs.size(), " ch")
                                      : text(wiring.inputs.size(), " in by ", wiring.outputs.size(), " out");

    layout_.setButtonText(facts_[layoutRow].value);
    layout_.setMenu([this, source] { return questions_.layoutMenu(source); });
    layout_.setVisible(own.layoutChoice != SourceFacts::LayoutChoice::none);
    rate_.setButtonText(facts_[rateRow].value);
    rate_.setMenu([this, source] { return questions_.rateMenu(source); });
    rate_.setVisible(isRateAssumed);

    juce::String spoken;
    for (const Fact& fact : facts_)
        spoken << fact.name << ": " << fact.value << ". ";
    setDescription(spoken);
    setTooltip(factsHelp + inWords(ir.notes()));
    resized();
    repaint();
}

juce::Rectangle<int> FactsPanel::rowArea(std::size_t index) const {
    const int height = (getHeight() - 12) / factCount;
    return {14, (getHeight() - factCount * height) / 2 + static_cast<int>(index) * height, getWidth() - 28,
            height};
}

void FactsPanel::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    for (std::size_t index = 0; index < facts_.size(); ++index) {
        drawText(g, facts_[index].name, rowArea(index), Type::label, colours::faintText);
        const bool isMenu =
            (index == layoutRow && layout_.isVisible()) || (index == rateRow && rate_.isVisible());
        if (!isMenu)
            drawText(g, facts_[index].value, rowArea(index).withTrimmedLeft(factNameWidth), Type::label,
                     colours::text, juce::Justification::centredRight);
    }
}

void FactsPanel::resized() {
    for (const auto& [button, index] : {std::pair(&layout_, layoutRow), std::pair(&rate_, rateRow)}) {
        auto row = rowArea(index).expanded(6, 0).withTrimmedLeft(factNameWidth);
        row = row.withSizeKeepingCentre(row.getWidth(), std::min(row.getHeight(), 22));
        placeRight(row, *button);
    }
}

} // namespace cauchy::ui
