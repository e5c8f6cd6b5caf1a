#include "standalone/window/result_page.h"

#include "plugin/editor/look/units.h"
#include "plugin/host_parameter.h"

namespace cauchy::ui {
namespace {

constexpr int resultWordsHeight = 44;

std::string spellRange(double highHz) {
    return highHz >= 20000 ? "All" : "Up to " + spellHz(highHz);
}

std::string spellCrossover(double hz) {
    return hz == 0 ? "Automatic" : text(hz, " Hz");
}

} // namespace

ResultPage::ResultPage(RoomCorrection& correction, Actions actions)
    : correction_(correction), actions_(std::move(actions)) {
    setTitle("Result");
    const Loudspeakers& speakers = *this->correction().speakers;
    for (std::size_t index = 0; index < speakers.size(); ++index) {
        Tab& tab =
            *tabs_.emplace_back(std::make_unique<Tab>(nameOfSpeaker(speakers, index), "Show this speaker"));
        tab.onClick = [this, index] {
            speaker_ = index;
            showCurves();
        };
        addAndMakeVisible(tab);
    }
    chart_.onTargetDragged = [this](const CurveDb& target) { setTarget(target); };
    for (Button* side : {&before_, &after_})
        side->onClick = [this, side] {
            change([&](CorrectionSettings& settings) { settings.isOn = side == &after_; });
            actions_.playAloud();
        };
    verify_.onClick = [this] { actions_.attempt([this] { correction_.verify(); }); };
    save_.onClick = actions_.savePreset;
    keep_.onClick = actions_.keep;
    addMenus();
    addAndMakeVisible(chart_);
    for (Button* each :
         {&target_, &range_, &boost_, &phase_, &crossover_, &before_, &after_, &verify_, &save_, &keep_})
        addAndMakeVisible(each);
    crossover_.setVisible(std::ranges::any_of(speakers, &Loudspeaker::isSubwoofer));
    showCurves();
}

void ResultPage::addMenus() {
    // `field` gives the place of the setting in any settings.
    const auto offer = [this](Button& button, auto field, const auto& values, auto spell) {
        button.setPrefix(button.getName());
        button.setMenu([this, field, values, spell] {
            CorrectionSettings now = correction().settings;
            juce::PopupMenu menu;
            for (const auto value : values)
                menu.addItem(toJuce(spell(value)), true, *field(now) == value, [this, field, value] {
                    change([&](CorrectionSettings& settings) { *field(settings) = value; });
                });
            return menu;
        });
    };
    offer(
        range_, [](CorrectionSettings& of) { return &of.range.highHz; },
        std::array{300.0, 1000.0, 5000.0, 20000.0}, spellRange);
    offer(
        boost_, [](CorrectionSettings& of) { return &of.maxBoostDb; }, std::array{0.0, 3.0, 6.0, 9.0, 12.0},
        [](double db) { return text(db, " dB"); });
    offer(
        phase_, [](CorrectionSettings& of) { return &of.isMixedPhase; }, std::array{false, true},
        [](bool isMixed) { return isMixed ? "Mixed" : "Minimum"; });
    offer(
        crossover_, [](CorrectionSettings& of) { return &of.crossoverHz; },
        std::array{0.0, 50.0, 60.0, 70.0, 80.0, 100.0, 120.0, 150.0, 200.0}, spellCrossover);
    target_.setPrefix("Target");
    target_.setMenu([this] {
        juce::PopupMenu menu;
        menu.addItem("Room: a gentle slope", [this] { setTarget(roomTarget()); });
        menu.addItem("Flat", [this] { setTarget(flatCurve()); });
        menu.addItem(toJuce("File…"), actions_.chooseTargetFile);
        return menu;
    });
}

void ResultPage::setTarget(CurveDb target) {
    change([&](CorrectionSettings& settings) {
        settings.target = std::move(target);
        settings.isOn = true;
    });
}

void ResultPage::change(const std::function<void(CorrectionSettings&)>& edit) {
    CorrectionSettings settings = correction().settings;
    edit(settings);
    actions_.attempt([&] { correction_.change(settings); });
    showCurves();
}

void ResultPage::showCurves() {
    const CorrectionSettings& settings = correction().settings;
    shownVerified_ = correction_.verified();
    // A subwoofer that has no input of its own is heard with each speaker.
    chart_.show({correction(), equalize(correction()), speaker_,
                 speaker_ < shownVerified_.size() ? shownVerified_[speaker_] : CurveDb()});
    for (std::size_t index = 0; index < tabs_.size(); ++index)
        tabs_[index]->setToggleState(index == speaker_, juce::dontSendNotification);
    target_.setButtonText(settings.target == roomTarget()  ? "Room"
                          : settings.target == flatCurve() ? "Flat"
                                                           : "Your own");
    range_.setButtonText(spellRange(settings.range.highHz));
    boost_.setButtonText(text(settings.maxBoostDb, " dB"));
    phase_.setButtonText(settings.isMixedPhase ? "Mixed" : "Minimum");
    crossover_.setButtonText(spellCrossover(settings.crossoverHz));
    resized();
}

void ResultPage::show(bool isCapturing) {
    if (shownVerified_ != correction_.verified())
        showCurves();
    before_.setToggleState(!correction().settings.isOn, juce::dontSendNotification);
    after_.setToggleState(correction().settings.isOn, juce::dontSendNotification);
    for (Component* each : getChildren())
        each->setEnabled(!isCapturing);
    chart_.setInterceptsMouseClicks(!isCapturing, false);
    const RoomCorrection::Outcome& outcome = correction_.outcome();
    const juce::String words =
        isCapturing     ? "Each speaker plays a rising tone. Keep quiet."
        : outcome.isBad ? toJuce(outcome.words)
                        : "Drag the target to taste, and compare Before with After. For Verify, put the "
                          "microphone back at the main seat.";
    if (std::exchange(words_, words) != words) {
        setDescription(words);
        repaint();
    }
}

void ResultPage::paint(juce::Graphics& g) {
    drawPanel(g, chart_.getBounds().withTop(0).expanded(2, 0).withTrimmedBottom(-4), colours::well);
    const auto area =
        getLocalBounds().withTop(target_.getBottom() + gap).withHeight(resultWordsHeight - gap).reduced(2, 0);
    paragraph(words_, area.getWidth(), correction_.outcome().isBad ? colours::danger : colours::dimText)
        .draw(g, area.toFloat());
}

void ResultPage::resized() {
    auto area = getLocalBounds();
    auto row = area.removeFromBottom(controlHeight);
    placeLeft(row, before_, 2);
    placeLeft(row, after_);
    for (Button* each : {&keep_, &save_, &verify_})
        placeRight(row, *each);
    area.removeFromBottom(resultWordsHeight);

    row = area.removeFromBottom(controlHeight);
    for (Button* each : {&target_, &range_, &boost_, &phase_, &crossover_})
        placeLeft(row, *each);

    row = area.removeFromTop(40).reduced(gap);
    const int widest = row.getWidth() / static_cast<int>(tabs_.size());
    for (const std::unique_ptr<Tab>& tab : tabs_)
        tab->setBounds(row.removeFromLeft(std::min(widest, tab->idealWidth() + 2)).withTrimmedRight(2));
    chart_.setBounds(area.withTrimmedBottom(gap + 4).reduced(2, 0));
}

} // namespace cauchy::ui
