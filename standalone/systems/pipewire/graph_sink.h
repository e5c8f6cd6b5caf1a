#pragma once

#include "standalone/audio/audio_system.h"
#include "standalone/systems/cleanup_script.h"
#include "standalone/systems/pipewire/graph.h"
#include "standalone/systems/pulse_audio/volume_link.h"

namespace cauchy {

/// Our own sink in PipeWire. It lasts as long as its client.
class GraphSink final : public ComputerSink {
public:
    /// Throws Error.
    explicit GraphSink(const DevicePair& devices);

    /// Returns when the desktop has its default back.
    ~GraphSink() override;

    [[nodiscard]] bool suits(const DevicePair& devices) override;
    void takeOver(const Device& output) override;

private:
    [[nodiscard]] std::string linkGroupFor(const Device& output);

    Graph graph_{false};
    Speakers speakers_;
    std::string linkGroup_;
    std::optional<VolumeLink> volume_;
    std::optional<CleanupScript> restoreRouting_;
};

} // namespace cauchy
