#include "standalone/window/seat_page.h"

#include "plugin/editor/look/units.h"
#include "plugin/host_parameter.h"
#include "standalone/window/capture_form.h"

namespace cauchy::ui {
namespace {

constexpr int seatColumnWidth = 520;
constexpr int seatMapHeight = 190;

} // namespace

SeatPage::SeatPage(RoomCorrection& correction, const Attempt& attempt)
    : correction_(correction), levelDb_(correction.setup().capture.sweep.levelDb) {
    setTitle("Measuring");
    level_.setPrefix("Level");
    level_.setMenu([this] {
        juce::PopupMenu menu;
        for (const double db : sweepLevelsDb)
            menu.addItem(toJuce(withTrueMinus(text(db, " dBFS"))), true, db == levelDb_,
                         [this, db] { levelDb_ = db; });
        return menu;
    });
    repeat_.onClick = [this, attempt] {
        attempt([this] {
            const std::size_t done = correction_.seatsDone();
            done == 0 ? correction_.checkLevel(levelDb_) : correction_.measureSeat(done - 1);
        });
    };
    next_.onClick = [this, attempt] {
        attempt([this] {
            if (isComplete())
                correction_.finishMeasuring();
            else if (correction_.hasGoodLevel() && levelDb_ == correction_.setup().capture.sweep.levelDb)
                correction_.measureSeat(correction_.seatsDone());
            else
                correction_.checkLevel(levelDb_);
        });
    };
    for (Button* each : {&level_, &repeat_, &next_})
        addAndMakeVisible(each);
}

void SeatPage::show(bool isCapturing) {
    const std::size_t done = correction_.seatsDone();
    const bool checksLevel =
        !correction_.hasGoodLevel() || levelDb_ != correction_.setup().capture.sweep.levelDb;
    const juce::String heading = isComplete()  ? "All seats are measured"
                                 : checksLevel ? "Check the level"
                                               : text("Seat ", done + 1, " of ", correction_.setup().seats);
    const juce::String instruction =
        isCapturing ? "Each speaker plays a rising tone. Keep quiet, and keep out of its way."
        : isComplete()
            ? "Next you see what was measured, and hear the correction."
            : text("Put the microphone ", placeOfSeat(done), ".",
                   checksLevel ? " Set the speakers to a moderate volume: a short tone plays on each." : "");
    level_.setButtonText(toJuce(withTrueMinus(text(levelDb_, " dBFS"))));
    level_.setVisible(done == 0);
    repeat_.setVisible(!checksLevel);
    repeat_.setButtonText(done == 0 ? "Check again" : text("Repeat seat ", done));
    next_.setButtonText(isComplete()  ? "Show the result"
                        : checksLevel ? "Check the level"
                                      : text("Measure seat ", done + 1));
    for (Button* each : {&level_, &repeat_, &next_})
        each->setEnabled(!isCapturing);
    resized();

    const juce::String outcome = toJuce(correction_.outcome().words);
    if (std::tie(heading, instruction, outcome) == std::tie(heading_, instruction_, outcome_))
        return;
    std::tie(heading_, instruction_, outcome_) = std::tie(heading, instruction, outcome);
    setDescription(heading + ". " + instruction + " " + outcome);
    repaint();
}

juce::Rectangle<int> SeatPage::column() const {
    return getLocalBounds().withSizeKeepingCentre(seatColumnWidth, seatMapHeight + 220);
}

/// From above, with the speakers at the top.
void SeatPage::drawSeats(juce::Graphics& g, juce::Rectangle<int> area) const {
    constexpr float pixelsPerMetre = 190;
    const juce::Point<float> middle = area.getCentre().toFloat().translated(0, 30);
    drawPanel(g, area, colours::well);
    g.setColour(colours::outline);
    for (const float side : {-1.0F, 1.0F})
        g.fillRoundedRectangle(juce::Rectangle(34.0F, 24.0F).withCentre(middle.translated(side * 170, -98)),
                               4);
    for (std::size_t seat = 0; seat < correction_.setup().seats; ++seat) {
        const SeatPlace& place = seatPlaces.at(seat);
        const auto spot =
            juce::Rectangle(26.0F, 26.0F)
                .withCentre(middle + juce::Point(place.rightMetres, -place.aheadMetres) * pixelsPerMetre);
        const bool isNext = seat == correction_.seatsDone(), isDone = seat < correction_.seatsDone();
        g.setColour(isNext ? colours::ir : isDone ? colours::output : colours::raised);
        g.fillEllipse(spot);
        drawText(g, text(seat + 1), spot.toNearestInt(), Type::strong,
                 isNext || isDone ? colours::window : colours::faintText, juce::Justification::centred);
    }
}

void SeatPage::paint(juce::Graphics& g) {
    auto area = column();
    drawText(g, heading_, area.removeFromTop(36), Type::heading, colours::text);
    paragraph(instruction_, area.getWidth(), colours::text).draw(g, area.removeFromTop(48).toFloat());
    drawSeats(g, area.removeFromTop(seatMapHeight));
    paragraph(outcome_, area.getWidth(), correction_.outcome().isBad ? colours::danger : colours::dimText)
        .draw(g, area.withTrimmedTop(12).toFloat());
}

void SeatPage::resized() {
    auto row = column().removeFromBottom(controlHeight);
    placeRight(row, next_);
    placeRight(row, repeat_);
    placeLeft(row, level_);
}

} // namespace cauchy::ui
