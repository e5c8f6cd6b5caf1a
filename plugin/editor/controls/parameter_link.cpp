#include "plugin/editor/controls/parameter_link.h"

#include "dsp/core/text.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {

juce::String ParameterLink::spell(double value) const {
    const std::string words = row().toText(value);
    if (row().kind != Parameter::Kind::number || words == "off")
        return words == "fft" ? "FFT" : capitalized(words);
    if (row().unit == "dB")
        return spellDb(value);
    if (row().unit == "ms")
        return spellSeconds(value / 1000);
    if (row().unit == "Hz" && value >= 1000)
        return spellHz(value);
    return text(words.size() <= 4 ? words : spellNumber(value), " ", row().unit);
}

bool ParameterLink::hasChanged() {
    const double now = value();
    return std::exchange(seen_, now) != now;
}

void ParameterLink::endGesture() {
    isHeld_ = false;
    if (std::exchange(isInGesture_, false))
        parameter_.endMove();
}

void ParameterLink::set(double newValue) {
    if (row().nearest(newValue) == value())
        return;
    if (!std::exchange(isInGesture_, true))
        parameter_.beginMove();
    parameter_.moveTo(newValue);
    if (!isHeld_)
        endGesture();
}

} // namespace cauchy::ui
