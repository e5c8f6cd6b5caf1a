#pragma once

#include "dsp/model/effect.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace cauchy {

/// One row of the parameter table, as hosts see it. The value itself lives in the effect.
class HostParameter final : public juce::RangedAudioParameter {
public:
    /// `onNewValue` is called on any thread, the audio thread too, and `onGestureEnd` on the message thread.
    HostParameter(Effect& effect, const Parameter& description, std::function<void()> onNewValue,
                  std::function<void()> onGestureEnd);

    [[nodiscard]] const Parameter& description() const { return description_; }

    /// The user's move of a control in our window, which is a gesture to the host and a step to undo.
    void beginMove();
    void moveTo(double value);
    void endMove();

    /// If an edit has set it, tells the host inside a gesture.
    void reportEdit();

    /// After the host's own state has set it, tells the host with no gesture.
    void reportState();

    [[nodiscard]] float getValue() const override;
    void setValue(float position) override;
    [[nodiscard]] float getDefaultValue() const override;
    [[nodiscard]] int getNumSteps() const override;
    [[nodiscard]] bool isDiscrete() const override;
    [[nodiscard]] bool isBoolean() const override;
    [[nodiscard]] juce::String getText(float position, int maximumLength) const override;

    /// Text that is no value of this parameter leaves it as it is.
    [[nodiscard]] float getValueForText(const juce::String& words) const override;

    [[nodiscard]] const juce::NormalisableRange<float>& getNormalisableRange() const override {
        return range_;
    }

private:
    Effect& effect_;
    const Parameter& description_;
    juce::NormalisableRange<float> range_;
    std::function<void()> onNewValue_, onGestureEnd_;
    std::atomic<double> knownToHost_;
};

/// Our text is UTF-8, which JUCE must be told.
[[nodiscard]] inline juce::String toJuce(std::string_view words) {
    return juce::String::fromUTF8(words.data(), static_cast<int>(words.size()));
}

} // namespace cauchy
