#pragma once

#include "standalone/audio/audio_callback.h"
#include "standalone/audio/devices.h"

#include <memory>
#include <vector>

namespace cauchy {

/// Open devices, whose sound goes through an AudioCallback. The destructor waits only briefly for a server
/// that has gone.
class DeviceConnection {
public:
    DeviceConnection() = default;
    virtual ~DeviceConnection() = default;
    DeviceConnection(const DeviceConnection&) = delete;
    DeviceConnection& operator=(const DeviceConnection&) = delete;

    [[nodiscard]] virtual StreamWiring wiring() const = 0;

    /// Called once, when the callback has its chain. Throws Error.
    virtual void start() = 0;

    /// From input to output, as far as the audio system knows.
    [[nodiscard]] virtual double latencySeconds() = 0;

    /// Whether a device or its server has gone.
    [[nodiscard]] virtual bool hasEnded() = 0;
};

/// A way to reach audio devices. It belongs to one thread, and outlives its connections.
class AudioSystem {
public:
    AudioSystem() = default;
    virtual ~AudioSystem() = default;
    AudioSystem(const AudioSystem&) = delete;
    AudioSystem& operator=(const AudioSystem&) = delete;

    /// The devices that are there now, the best system's first. No connection may be open. Throws Error.
    [[nodiscard]] virtual std::vector<Device> scan() = 0;

    /// `devices` are of the last scan. Throws Error.
    [[nodiscard]] virtual std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& request,
            std::shared_ptr<AudioCallback> callback) = 0;

    /// Whether there are devices that only a new process can reach again.
    [[nodiscard]] virtual bool needsRestart() const { return false; }
};

} // namespace cauchy
