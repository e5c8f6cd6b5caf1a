#pragma once

#include "plugin/editor/charts/correction_chart.h"
#include "standalone/window/seat_page.h"

namespace cauchy::ui {

/// The second half of a correction: its chart, its choices, and the buttons to hear, verify and keep it.
class ResultPage final : public juce::Component {
public:
    struct Actions {
        SeatPage::Attempt attempt;
        std::function<void()> playAloud, chooseTargetFile, savePreset, keep;
    };

    ResultPage(RoomCorrection& correction, Actions actions);

    void show(bool isCapturing);
    void setTarget(CurveDb target);

private:
    void paint(juce::Graphics& g) override;
    void resized() override;
    void change(const std::function<void(CorrectionSettings&)>& edit);
    void showCurves();
    void addMenus();
    [[nodiscard]] const Correction& correction() const { return *correction_.correction(); }

    RoomCorrection& correction_;
    Actions actions_;
    std::size_t speaker_ = 0;
    std::vector<CurveDb> shownVerified_;
    juce::String words_;

    std::vector<std::unique_ptr<Tab>> tabs_;
    CorrectionChart chart_;
    Button target_{"Target", "Start the target afresh. You can also drag it in the chart"};
    Button range_{"Range", "The frequencies that are corrected. The bass gains the most from it"};
    Button boost_{"Boost", "The most that a dip is raised by"};
    Button phase_{"Phase", "Mixed phase also mends the speakers' own phase, and adds 19 ms of delay"};
    Button crossover_{"Crossover", "Where the subwoofers take over"};
    Button before_{"Before", "Listen without the correction, equally loud"};
    Button after_{"After", "Listen with the correction"};
    Button verify_{"Verify",
                   "Measure the main seat through the correction, and draw that over the prediction"};
    Button save_{"Save as preset", "For the plugin, as on a studio's monitor bus"};
    Button keep_{"Keep", "Make it this device's output filter", Button::Style::primary};
};

} // namespace cauchy::ui
