#include "standalone/window/capture_form.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {

CaptureForm::CaptureForm() {
    addRow("Microphones", "Stereo takes the input's channel and the next", [this] {
        return Choices{choiceOf("Mono", settings_.isStereo, false),
                       choiceOf("Stereo", settings_.isStereo, true)};
    });
    addRow("Speakers", "Where the sweep is played. One speaker gives the cleanest picture of a room", [this] {
        return Choices{choiceOf("Both", settings_.speakers, SweptSide::both),
                       choiceOf("Left", settings_.speakers, SweptSide::left),
                       choiceOf("Right", settings_.speakers, SweptSide::right)};
    });
    addNumbers("Sweep length", "A longer sweep leaves less noise", settings_.sweep.seconds,
               {2, 5, 10, 20, 40, 60}, " seconds");
    addNumbers("Sweep level",
               "Loud enough to drown the room's noise, but never so loud that it hurts or clips",
               settings_.sweep.levelDb, sweepLevelsDb, " dBFS");
    addNumbers("Tail", "How long to listen after the sweep: longer than the room rings",
               settings_.tailSeconds, {2, 5, 10, 20, 30}, " seconds");
}

void CaptureForm::edit(const CaptureSettings& settings) {
    settings_ = settings;
    refresh();
}

void CaptureForm::addNumbers(const juce::String& name, const juce::String& help, double& target,
                             const std::vector<double>& values, const std::string& unit) {
    addRow(name, help, [&target, values, unit] {
        Choices choices;
        for (const double value : values)
            choices.push_back(choiceOf(withTrueMinus(text(value, unit)), target, value));
        return choices;
    });
}

} // namespace cauchy::ui
