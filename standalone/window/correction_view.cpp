#include "standalone/window/correction_view.h"

#include "dsp/io/file.h"
#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "dsp/readers/read_measurement.h"
#include "plugin/host_parameter.h"

namespace cauchy::ui {
namespace {

constexpr int correctionHeadingHeight = 50;

} // namespace

CorrectionView::CorrectionView(Owner owner, std::unique_ptr<RoomCorrection> correction)
    : owner_(std::move(owner)), correction_(std::move(correction)) {
    setTitle("Correct my speakers");
    setOpaque(true);
    close_.onClick = [this] { askToClose(); };
    addAndMakeVisible(close_);
    addAndMakeVisible(seats_.emplace(*correction_, [this](const auto& action) { attempt(action); }));
    refresh();
}

void CorrectionView::attempt(const std::function<void()>& action) const {
    try {
        action();
    } catch (const std::exception& error) {
        owner_.tell({SessionMessage::Kind::failure, error.what()});
    }
}

void CorrectionView::refresh() {
    if (correction_->correction() != nullptr && !result_) {
        seats_.reset();
        addAndMakeVisible(result_.emplace(
            *correction_,
            ResultPage::Actions{[this](const auto& action) { attempt(action); },
                                [this] { owner_.session.playAloud(); }, [this] { chooseTargetFile(); },
                                [this] { askForPresetName(); }, [this] { keep(); }}));
        resized();
    }
    const bool isCapturing = owner_.session.captureProgress().has_value();
    if (result_)
        result_->show(isCapturing);
    if (seats_)
        seats_->show(isCapturing);
}

void CorrectionView::chooseTargetFile() {
    owner_.picker.open({.title = "Choose a target curve",
                        .onChosen = [view = SafePointer(this)](const FilePicker::Files& files) {
                            if (view != nullptr && view->result_)
                                view->attempt([&] {
                                    const CurveDb target = readCurve(files.front());
                                    view->result_->setTarget(target + -dbAt(target, 1000));
                                });
                        }});
}

void CorrectionView::askForPresetName() {
    const auto save = [this] {
        Correction named = *correction_->correction();
        named.name = owner_.dialog.answer();
        named.settings.isOn = true;
        const std::filesystem::path file = userPresetFile(named.name);
        if (std::error_code unknown; std::filesystem::exists(file, unknown))
            throw Error("You already have a preset of that name. Choose another.");
        savePreset(presetOf(std::move(named)), file);
        owner_.tell({SessionMessage::Kind::saved,
                     text("Saved ", inQuotes(file), ". The plugin lists it under Your presets."), file});
    };
    owner_.dialog.askForText({"Save preset",
                              "It keeps the measurements, and is designed anew for each sample rate.", "Save",
                              save},
                             toJuce(correction_->correction()->name));
}

void CorrectionView::keep() {
    attempt([this] {
        correction_->keep();
        isOver_ = true;
        owner_.tell({SessionMessage::Kind::done,
                     "The correction is now this device's output filter. To change it, choose Filter."});
    });
}

void CorrectionView::askToClose() {
    if (correction_->seatsDone() == 0) {
        isOver_ = true;
        return;
    }
    owner_.dialog.ask({"Close without a correction?",
                       toJuce(text("The output filter stays as it was. What was measured is in ",
                                   inQuotes(correction_->setup().folder), ".")),
                       "Close", [this] { isOver_ = true; }});
}

void CorrectionView::paint(juce::Graphics& g) {
    g.fillAll(colours::window);
    drawText(g, getTitle(), getLocalBounds().reduced(2 * gap, 0).withHeight(correctionHeadingHeight),
             Type::heading, colours::text);
}

void CorrectionView::resized() {
    auto area = getLocalBounds().reduced(gap, 0).withTrimmedBottom(12);
    auto row =
        area.removeFromTop(correctionHeadingHeight).withSizeKeepingCentre(area.getWidth(), controlHeight);
    placeRight(row, close_);
    if (result_)
        result_->setBounds(area);
    if (seats_)
        seats_->setBounds(area);
}

} // namespace cauchy::ui
