#include "plugin/host_parameter.h"

#include "dsp/error.h"

namespace cauchy {
namespace {

juce::NormalisableRange<float> rangeOf(const Parameter& row) {
    return {static_cast<float>(row.lowest), static_cast<float>(row.highest),
            [&row](float, float, float position) { return static_cast<float>(row.fromPosition(position)); },
            [&row](float, float, float value) { return static_cast<float>(row.toPosition(value)); },
            [&row](float, float, float value) { return static_cast<float>(row.nearest(value)); }};
}

} // namespace

HostParameter::HostParameter(Effect& effect, const Parameter& description, std::function<void()> onNewValue,
                             std::function<void()> onGestureEnd)
    : RangedAudioParameter({toJuce(description.key), description.sinceVersion}, toJuce(description.name),
                           juce::AudioProcessorParameterWithIDAttributes()
                               .withLabel(toJuce(description.unit))
                               .withAutomatable(description.isLive)),
      effect_(effect), description_(description), range_(rangeOf(description)),
      onNewValue_(std::move(onNewValue)), onGestureEnd_(std::move(onGestureEnd)),
      knownToHost_(effect.get(description.id)) {}

void HostParameter::beginMove() {
    effect_.submit(edits::beginGesture(description_.id));
    beginChangeGesture();
}

void HostParameter::moveTo(double value) {
    setValueNotifyingHost(static_cast<float>(description_.toPosition(value)));
    effect_.wakeWorker();
}

void HostParameter::endMove() {
    endChangeGesture();
    effect_.submit(edits::endGesture(description_.id));
    onGestureEnd_();
}

void HostParameter::reportEdit() {
    const std::optional<double> value = effect_.takeUnreported(description_.id);
    if (!value || knownToHost_.exchange(*value) == *value)
        return;
    beginChangeGesture();
    sendValueChangedMessageToListeners(static_cast<float>(description_.toPosition(*value)));
    endChangeGesture();
    onGestureEnd_();
}

void HostParameter::reportState() {
    if (const double value = effect_.get(description_.id); knownToHost_.exchange(value) != value)
        sendValueChangedMessageToListeners(static_cast<float>(description_.toPosition(value)));
}

float HostParameter::getValue() const {
    return static_cast<float>(description_.toPosition(effect_.get(description_.id)));
}

void HostParameter::setValue(float position) {
    const double value = description_.fromPosition(position);
    const bool isNew = knownToHost_.exchange(value) != value;
    // Hosts send back what they were told, and that echo must not overrule an edit that has come since.
    if (!isNew && (value == effect_.get(description_.id) || effect_.isUnreported(description_.id)))
        return;
    effect_.set(description_.id, value);
    if (isNew)
        onNewValue_();
}

float HostParameter::getDefaultValue() const {
    return static_cast<float>(description_.toPosition(description_.defaultValue));
}

int HostParameter::getNumSteps() const {
    return isDiscrete() ? static_cast<int>(description_.choices.size())
                        : juce::AudioProcessor::getDefaultNumParameterSteps();
}

bool HostParameter::isDiscrete() const {
    return description_.kind != Parameter::Kind::number;
}

bool HostParameter::isBoolean() const {
    return description_.kind == Parameter::Kind::toggle;
}

juce::String HostParameter::getText(float position, int /*maximumLength*/) const {
    return toJuce(description_.toText(description_.fromPosition(position)));
}

float HostParameter::getValueForText(const juce::String& words) const {
    try {
        return static_cast<float>(description_.toPosition(description_.parse(words.toStdString())));
    } catch (const Error&) {
        return getValue();
    }
}

} // namespace cauchy
