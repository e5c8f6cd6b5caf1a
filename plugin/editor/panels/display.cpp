#include "plugin/editor/panels/display.h"

namespace cauchy::ui {
namespace {

constexpr int toolbarHeight = 40;
constexpr int narrowestWithGrid = 480;

} // namespace

Display::Display(Processor& processor, LiveSignal& signal) : processor_(processor), signal_(signal) {
    setTitle("Analyzer");
    for (Chart* chart : charts_)
        addChildComponent(chart);
    addChildComponent(paths_);
    tabs_.back().setTitle("Decay view"); // a knob has the same name
    int index = 0;
    for (Button& tab : tabs_) {
        tab.setClickingTogglesState(true);
        tab.setAccent(colours::dimText.brighter(0.1F));
        tab.onClick = [this, own = index++] { select(own); };
        addAndMakeVisible(tab);
    }
    for (Button* button : {&tilt_, &smooth_, &hold_, &freeze_}) {
        button->setClickingTogglesState(true);
        button->onClick = [this] { applySwitches(); };
        addAndMakeVisible(button);
    }
    hold_.onClick = [this] {
        signal_.output.analyzer.resetHeld();
        applySwitches();
    };
    tilt_.setToggleState(processor.viewValue("tilt", 1) != 0, juce::dontSendNotification);
    smooth_.setToggleState(processor.viewValue("smooth", 1) != 0, juce::dontSendNotification);
    hold_.setToggleState(processor.viewValue("hold", 0) != 0, juce::dontSendNotification);
    applySwitches();
    select(static_cast<int>(std::clamp(processor.viewValue("chart", 0), 0.0, 3.0)));
}

void Display::select(int index) {
    view_ = static_cast<View>(index);
    processor_.setViewValue("chart", index);
    for (Button& tab : tabs_)
        tab.setToggleState(&tab - tabs_.data() == index, juce::dontSendNotification);
    for (Chart* chart : charts_)
        chart->setVisible(chart == charts_.at(static_cast<std::size_t>(index)));
    const bool isLive = view_ == View::spectrum || view_ == View::spectrogram;
    tilt_.setEnabled(isLive);
    smooth_.setEnabled(view_ != View::decay);
    hold_.setEnabled(view_ == View::spectrum);
    freeze_.setEnabled(isLive);
    repaint();
}

void Display::applySwitches() {
    processor_.setViewValue("tilt", tilt_.getToggleState() ? 1 : 0);
    processor_.setViewValue("smooth", smooth_.getToggleState() ? 1 : 0);
    processor_.setViewValue("hold", hold_.getToggleState() ? 1 : 0);
    spectrum_.setStyle(style(), hold_.getToggleState());
    phase_.setSmoothing(style().smoothing);
    repaint(legendArea_);
}

void Display::show(const std::shared_ptr<const IrAnalysis>& analysis) {
    spectrum_.show(analysis);
    phase_.show(analysis);
    decay_.show(analysis);
    paths_.show(analysis);
    signal_.input.watched = analysis->inputs;
    signal_.output.watched = analysis->outputs;
    resized();
}

void Display::showAverages(CurveDb ofInput, CurveDb ofReference) {
    const bool wasShowing = spectrum_.showsAverages();
    spectrum_.showAverages(std::move(ofInput), std::move(ofReference));
    if (spectrum_.showsAverages() != wasShowing)
        select(static_cast<int>(wasShowing ? view_ : View::spectrum));
}

void Display::advance(double elapsedSeconds) {
    if (view_ == View::decay)
        decay_.advance();
    if (freeze_.getToggleState())
        return;
    const bool hasMoved = signal_.analyze(elapsedSeconds, view_ == View::spectrum);
    if (hasMoved && view_ == View::spectrum)
        spectrum_.move();
    spectrogram_.advance(signal_.output.analyzer, style(), hasMoved, elapsedSeconds);
}

bool Display::takeKey(const juce::KeyPress& key) {
    const auto flip = [](Button& button) {
        button.setToggleState(!button.getToggleState(), juce::sendNotification);
    };
    if (key == juce::KeyPress('v'))
        select((static_cast<int>(view_) + 1) % static_cast<int>(tabs_.size()));
    else if (key == juce::KeyPress('f'))
        flip(freeze_);
    else if (key == juce::KeyPress('h'))
        flip(hold_);
    else if (key == juce::KeyPress('p') && paths_.isVisible())
        paths_.step(1);
    else if (key == juce::KeyPress('p', juce::ModifierKeys::shiftModifier, 0) && paths_.isVisible())
        paths_.step(-1);
    else
        return false;
    return true;
}

void Display::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds(), colours::well);
    std::vector<LegendEntry> legend;
    if (view_ == View::spectrum)
        legend = {{"Input", colours::input}, {"Output", colours::output}, {"IR gain", colours::ir}};
    if (view_ == View::spectrum && hold_.getToggleState())
        legend.push_back({"Held", colours::text});
    if (view_ == View::spectrum && spectrum_.showsAverages())
        legend = {{"Your average", colours::text}, {"Reference", colours::reference}};
    if (view_ == View::phase)
        legend = {{"Phase", colours::ir}, {"Group delay", colours::output}};
    if (view_ == View::decay)
        legend = {{"Original", colours::ir}, {"As shaped", colours::output}};
    drawLegend(g, legendArea_, legend);
}

void Display::resized() {
    auto area = getLocalBounds();
    auto row = area.removeFromTop(toolbarHeight).reduced(gap);
    for (Button& tab : tabs_)
        placeLeft(row, tab, 2);
    for (Button* button : {&freeze_, &hold_, &smooth_, &tilt_}) {
        button->setVisible(button->idealWidth() <= row.getWidth());
        placeRight(row, *button, 4);
    }
    legendArea_ = row;
    area = area.withTrimmedBottom(4).withTop(toolbarHeight - 4).reduced(2, 0);
    const bool hasGrid = paths_.isVisible() && area.getWidth() >= narrowestWithGrid;
    paths_.setBounds(
        area.removeFromLeft(hasGrid ? paths_.idealWidth(area.getHeight()) + 6 : 0).withTrimmedLeft(6));
    for (Chart* chart : charts_)
        chart->setBounds(area);
}

} // namespace cauchy::ui
