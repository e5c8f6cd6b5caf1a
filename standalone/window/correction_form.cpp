#include "standalone/window/correction_form.h"

#include "dsp/readers/read_measurement.h"

namespace cauchy::ui {

CorrectionForm::CorrectionForm(const std::function<void()>& chooseFile) {
    addRow("Calibration",
           "The file that came with a measuring microphone. Without one, its error is corrected too",
           [this, chooseFile] {
               Choices choices{choiceOf("None", setup_.microphone, {})};
               if (!setup_.microphone.empty())
                   choices.push_back(
                       choiceOf(toUtf8(setup_.microphone.filename()), setup_.microphone, setup_.microphone));
               choices.push_back({"File…", false, chooseFile});
               return choices;
           });
    addRow("Seats", "At how many places to measure. Five suit a sofa, and three a desk", [this] {
        Choices choices;
        for (std::size_t seats = 1; seats <= maxCapturedSeats; ++seats)
            choices.push_back(choiceOf(text(seats), setup_.seats, seats));
        return choices;
    });
    refresh();
}

void CorrectionForm::setMicrophone(const std::filesystem::path& file) {
    (void)readCurve(file);
    setup_.microphone = file;
    refresh();
}

} // namespace cauchy::ui
