#pragma once

#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>

#include <memory>
#include <string>
#include <vector>

namespace cauchy::test {

/// One instance of the VST3, called only in the order that its headers allow. What the plugin refuses throws.
class Vst3Host {
public:
    using Arrangement = Steinberg::Vst::SpeakerArrangement;
    static constexpr int maxBlockFrames = 512;

    /// What the plugin has told its host.
    struct Reports {
        int latencyChanges = 0;
        int timesMarkedChanged = 0;
        int editsOutsideGesture = 0;
    };

    Vst3Host();
    ~Vst3Host();

    /// Sets the buses and the rate, activates, and starts processing.
    void start(double hostRateHz = 48000, Arrangement input = Steinberg::Vst::SpeakerArr::kStereo,
               Arrangement output = Steinberg::Vst::SpeakerArr::kStereo);
    void stop();

    /// For one thread at a time. It carries the values that were set since the last block.
    void process(float* const* in, float* const* out, int frames, bool isRolling = false);

    /// Tells the controller, and the processor with the next block.
    void set(const std::string& title, double position);

    [[nodiscard]] std::string state();
    void restore(const std::string& state);

    [[nodiscard]] Reports reports() const;
    [[nodiscard]] Steinberg::Vst::IAudioProcessor& processor() { return *processor_; }
    [[nodiscard]] Steinberg::Vst::IEditController& controller() { return *controller_; }

private:
    struct Services;
    std::unique_ptr<Services> services_;
    Steinberg::Vst::IComponent* component_ = nullptr;
    Steinberg::Vst::IAudioProcessor* processor_ = nullptr;
    Steinberg::Vst::IEditController* controller_ = nullptr;
    int inputs_ = 0;
    int outputs_ = 0;
    bool isActive_ = false;
};

} // namespace cauchy::test
