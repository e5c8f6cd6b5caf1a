#pragma once

#include "plugin/host_reporter.h"

#include <juce_audio_processors/juce_audio_processors.h>

#include <mutex>

namespace cauchy {

/// The effect as JUCE's plugin formats and the standalone window host it.
class Processor final : public juce::AudioProcessor {
public:
    Processor();
    ~Processor() override { reporter_.stop(); }

    [[nodiscard]] Effect& effect() { return effect_; }
    [[nodiscard]] HostParameter& hostParameter(ParameterId id) const;

    [[nodiscard]] HostReporter& reporter() { return reporter_; }

    /// The user's choice of a factory preset, which is also the host's program.
    void chooseFactoryPreset(int index);

    /// What getStateInformation() gives, after waiting for all edits so far. Throws Error.
    [[nodiscard]] std::string state();

    /// Takes that back, and returns when it plays. Throws Error, and then nothing changes.
    void restoreState(std::string_view state);

    /// Numbers that the window keeps in the state, such as its size. One that is not there yet becomes
    /// `otherwise`, so that only a real change marks the project.
    [[nodiscard]] double viewValue(const std::string& key, double otherwise);
    void setViewValue(const std::string& key, double value);

    bool isBusesLayoutSupported(const BusesLayout& layout) const override;
    void prepareToPlay(double rateHz, int /*blockFrames*/) override;
    void releaseResources() override {}
    void reset() override { effect_.reset(); }
    void processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& /*midi*/) override;
    using AudioProcessor::processBlock;

    const juce::String getName() const override { return "Cauchy"; }
    bool acceptsMidi() const override { return false; }
    bool producesMidi() const override { return false; }
    double getTailLengthSeconds() const override;
    juce::AudioProcessorParameter* getBypassParameter() const override {
        return &hostParameter(ParameterId::bypass);
    }

    bool hasEditor() const override { return true; }
    juce::AudioProcessorEditor* createEditor() override;

    int getNumPrograms() override;
    int getCurrentProgram() override { return reporter_.program(); }
    void setCurrentProgram(int index) override;
    const juce::String getProgramName(int index) override;
    void changeProgramName(int /*index*/, const juce::String& /*name*/) override {}

    void getStateInformation(juce::MemoryBlock& block) override;

    /// A state that cannot be opened is handed back at each save until the user changes something, so that a
    /// project from a newer Cauchy survives a visit to this one. The sound passes dry meanwhile.
    void setStateInformation(const void* state, int bytes) override;

private:
    void noticeUsersChange() noexcept;

    int preparedChannels_ = 0;
    std::atomic<bool> hasNewValue_ = false;
    std::atomic<bool> hasPlayedSinceState_ = false;

    std::mutex viewMutex_;
    View view_;
    PresetDocuments documents_;
    HostReporter reporter_{*this, effect_};

    Effect effect_; ///< last, so that the worker has left it before anything that it calls is gone
};

} // namespace cauchy
