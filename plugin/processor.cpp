#include "plugin/processor.h"

#include "dsp/core/text.h"
#include "dsp/model/preset_library.h"
#include "plugin/editor/editor.h"
#include "plugin/speakers.h"

#include <algorithm>

namespace cauchy {
namespace {

/// Hosts send a restored instance its program's number again. If that differed from ours, it would load the
/// program over the user's own IR, so the number is a part of the state.
const std::string programKey = "program";

bool isRolling(const juce::AudioPlayHead* playHead) {
    const auto position = playHead != nullptr ? playHead->getPosition() : juce::nullopt;
    return position && position->getIsPlaying();
}

} // namespace

Processor::Processor()
    : AudioProcessor(BusesProperties()
                         .withInput("Input", juce::AudioChannelSet::stereo())
                         .withOutput("Output", juce::AudioChannelSet::stereo())),
      effect_(factoryPresets().front(), [this] { reporter_.reportSoon(); }) {
    for (const Parameter& row : parameters()) {
        const auto onNewValue = [this, &row] {
            if (row.id != ParameterId::bypass)
                hasNewValue_ = true;
        };
        // Hosts overlook the edit of a parameter that cannot be automated.
        addParameter(new HostParameter(effect_, row, onNewValue, [this] { reporter_.markProjectChanged(); }));
    }
}

HostParameter& Processor::hostParameter(ParameterId id) const {
    return static_cast<HostParameter&>(*getParameters()[static_cast<int>(id)]);
}

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
    const auto isWithinLimit = [](int channels) { return channels >= 1 && channels <= int{maxSpeakers}; };
    return isWithinLimit(layout.getMainInputChannels()) && isWithinLimit(layout.getMainOutputChannels());
}

void Processor::prepareToPlay(double rateHz, int blockFrames) {
    const bool isVst3 = wrapperType == wrapperType_VST3;
    const cauchy::Bus bus{speakersOf(getChannelLayoutOfBus(true, 0), isVst3),
                          speakersOf(getChannelLayoutOfBus(false, 0), isVst3)};
    // Some hosts prepare before they know their rate.
    const StreamFormat format{.rateHz = rateHz > 0 ? rateHz : StreamFormat().rateHz,
                              .bus = bus,
                              .blockFrames = static_cast<std::size_t>(std::max(0, blockFrames))};
    if (const EffectStatus status = effect_.status(); status.ir && status.format == format) {
        // A host reactivates at each new latency, and may do so on its audio thread.
        effect_.reset();
    } else {
        const juce::ScopedLock lock(getCallbackLock()); // a block may still be running
        effect_.prepare(format);
        preparedChannels_ = std::max(getTotalNumInputChannels(), getTotalNumOutputChannels());
    }
    if (isNonRealtime())
        effect_.waitForEdits();
    reporter_.reportLatency();
}

double Processor::getTailLengthSeconds() const {
    const EffectStatus status = effect_.status();
    ParameterValues values = effect_.values();
    const auto secondsOf = [controls = values.toneControls()](const RunningIr& ir) {
        return static_cast<double>(ir.tailFrames(controls)) / ir.taps().rateHz;
    };
    if (status.ir)
        return secondsOf(*status.ir);
    // Hosts ask before they activate, and remember the answer. What is left out here does not change it.
    values.set(ParameterId::minimumPhase, 0).set(ParameterId::normalize, 0);
    try {
        return secondsOf(buildIr({status.sources(), values},
                                 {getSampleRate() > 0 ? getSampleRate() : StreamFormat().rateHz, {}}));
    } catch (const std::exception&) {
        return 0; // it would pass dry
    }
}

void Processor::processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& /*midi*/) {
    // Some hosts flush parameters with a block that has no channels.
    if (buffer.getNumChannels() < preparedChannels_)
        return;
    // A bounce has no deadline, and must not depend on how soon the worker is done.
    if (isNonRealtime() && !effect_.isUpToDate())
        effect_.waitForEdits();
    if (effect_.hasUnreadableState())
        noticeUsersChange();
    float* const* channels = buffer.getArrayOfWritePointers();
    effect_.process(channels, channels, buffer.getNumSamples());
}

/// Not every new value is the user's. Hosts send their own copies of the parameters again right after a
/// state, and automation while the transport rolls.
void Processor::noticeUsersChange() noexcept {
    const bool hasNewValue = hasNewValue_.exchange(false);
    if (hasPlayedSinceState_.exchange(true) && hasNewValue && !isRolling(getPlayHead()))
        effect_.dropUnreadableState();
}

juce::AudioProcessorEditor* Processor::createEditor() {
    return new ui::Editor(*this);
}

int Processor::getNumPrograms() {
    return static_cast<int>(factoryPresets().size());
}

void Processor::chooseFactoryPreset(int index) {
    effect_.submit(
        edits::choosePreset([index] { return factoryPresets().at(static_cast<std::size_t>(index)); }));
    reporter_.setProgram(index, false);
}

void Processor::setCurrentProgram(int index) {
    if (!juce::isPositiveAndBelow(index, getNumPrograms()))
        return;
    effect_.submit(edits::chooseProgram(factoryPresets()[static_cast<std::size_t>(index)]));
    reporter_.setProgram(index, true);
}

const juce::String Processor::getProgramName(int index) {
    return juce::isPositiveAndBelow(index, getNumPrograms())
               ? toJuce(factoryPresets()[static_cast<std::size_t>(index)].name)
               : juce::String();
}

double Processor::viewValue(const std::string& key, double otherwise) {
    const std::lock_guard lock(viewMutex_);
    return view_.try_emplace(key, otherwise).first->second;
}

void Processor::setViewValue(const std::string& key, double value) {
    std::unique_lock lock(viewMutex_);
    const auto [place, isNew] = view_.try_emplace(key, value);
    const bool hasChanged = std::exchange(place->second, value) != value || isNew;
    lock.unlock();
    if (hasChanged)
        reporter_.markProjectChanged();
}

std::string Processor::state() {
    const std::shared_ptr<const Document> document = effect_.waitForEdits();
    if (document->unreadableState)
        return *document->unreadableState;
    std::unique_lock lock(viewMutex_);
    View view = view_;
    lock.unlock();
    view[programKey] = reporter_.programOf(document->sound.sources);
    return documents_.write(document->toState(std::move(view)));
}

void Processor::restoreState(std::string_view state) {
    Preset preset = documents_.parse(state);
    preset.sources.check();
    effect_.submit(edits::openState(preset));
    reporter_.setProgram(
        static_cast<int>(std::clamp<double>(preset.view[programKey], 0, getNumPrograms() - 1)), true);
    effect_.waitForEdits();
    {
        const std::lock_guard lock(viewMutex_);
        view_ = preset.view;
    }
    for (const Parameter& row : parameters())
        hostParameter(row.id).reportState();
    reporter_.reportLatency();
}

void Processor::getStateInformation(juce::MemoryBlock& block) {
    try {
        const std::string document = state();
        block.replaceAll(document.data(), document.size());
    } catch (const std::exception& error) { // for which a host has no use
        effect_.setFailure(Failure{error.what()});
    }
}

void Processor::setStateInformation(const void* state, int bytes) {
    if (bytes <= 0)
        return;
    const std::string_view document(static_cast<const char*>(state), static_cast<std::size_t>(bytes));
    try {
        restoreState(document);
    } catch (const std::exception& error) {
        hasPlayedSinceState_ = false;
        effect_.submit(edits::keepUnreadableState(document));
        effect_.waitForEdits();
        effect_.setFailure(Failure{
            .message = text(error.what(), " Until you change something here, the sound passes dry and the "
                                          "project keeps what it had saved."),
            .isLasting = true});
    }
}

} // namespace cauchy
