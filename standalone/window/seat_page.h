#pragma once

#include "plugin/editor/controls/widgets.h"
#include "standalone/session/room_correction.h"

namespace cauchy::ui {

/// The first half of a correction: it checks the level, and then says where to put the microphone for each
/// seat.
class SeatPage final : public juce::Component {
public:
    using Attempt = std::function<void(const std::function<void()>&)>;

    /// `attempt` runs an action, and shows its failure.
    SeatPage(RoomCorrection& correction, const Attempt& attempt);

    void show(bool isCapturing);

private:
    void paint(juce::Graphics& g) override;
    void resized() override;
    void drawSeats(juce::Graphics& g, juce::Rectangle<int> area) const;
    [[nodiscard]] bool isComplete() const { return correction_.seatsDone() == correction_.setup().seats; }
    [[nodiscard]] juce::Rectangle<int> column() const;

    RoomCorrection& correction_;
    double levelDb_;
    juce::String heading_, instruction_, outcome_;

    Button level_{"Sweep level", "Loud enough to drown the room's noise, but never so loud that it hurts"};
    Button repeat_{"Repeat", "Take the last one again"};
    Button next_{"Next step", "Go on", Button::Style::primary};
};

} // namespace cauchy::ui
