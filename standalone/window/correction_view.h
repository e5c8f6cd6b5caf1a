#pragma once

#include "plugin/editor/controls/file_picker.h"
#include "standalone/window/result_page.h"

namespace cauchy::ui {

/// Stands in the editor's place while speakers are corrected.
class CorrectionView final : public juce::Component {
public:
    struct Owner {
        Session& session;
        Dialog& dialog;
        FilePicker& picker;
        std::function<void(const SessionMessage&)> tell;
    };

    CorrectionView(Owner owner, std::unique_ptr<RoomCorrection> correction);

    /// Several times a second.
    void refresh();

    /// It has been kept or cancelled, and is to be taken away.
    [[nodiscard]] bool isOver() const { return isOver_; }

private:
    void paint(juce::Graphics& g) override;
    void resized() override;
    void attempt(const std::function<void()>& action) const;
    void chooseTargetFile();
    void askForPresetName();
    void keep();
    void askToClose();

    Owner owner_;
    std::unique_ptr<RoomCorrection> correction_;
    std::optional<SeatPage> seats_;
    std::optional<ResultPage> result_;
    Button close_{"Close", "Leave the output filter as it was", Button::Style::quiet};
    bool isOver_ = false;
};

} // namespace cauchy::ui
