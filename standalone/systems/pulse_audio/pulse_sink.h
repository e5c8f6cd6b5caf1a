#pragma once

#include "standalone/audio/audio_system.h"
#include "standalone/systems/cleanup_script.h"
#include "standalone/systems/pulse_audio/volume_link.h"

namespace cauchy {

/// Our own sink in PulseAudio. A null sink's volume would act on its monitor. A virtual sink's acts only on
/// what it passes on, so it is one of those, and passes its sound on to a null sink that nobody hears.
class PulseSink final : public ComputerSink {
public:
    /// Throws Error.
    explicit PulseSink(const DevicePair& devices);

    /// The name of its monitor.
    [[nodiscard]] static std::string source();

    [[nodiscard]] bool suits(const DevicePair& devices) override {
        return devices.inputs.speakers == speakers_;
    }
    void takeOver(const Device& output) override;

private:
    void loadModule(const char* name, const std::string& arguments);

    PulseClient client_;
    Speakers speakers_;
    bool hasTakenOver_ = false;
    std::optional<CleanupScript> restoreRouting_;
    std::optional<VolumeLink> volume_;
};

} // namespace cauchy
