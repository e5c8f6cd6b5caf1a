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
    virtual void start() {}

    /// From input to output, as far as the audio system knows.
    [[nodiscard]] virtual double latencySeconds() = 0;

    /// Whether a device or its server has gone.
    [[nodiscard]] virtual bool hasEnded() = 0;
};

/// The output that Cauchy adds to a sound server, whose monitor is the computer's sound. It has no volume of
/// its own: what the desktop shows and sets there is the real output's. When it goes, the desktop has its
/// default output back.
class ComputerSink {
public:
    ComputerSink() = default;
    virtual ~ComputerSink() = default;
    ComputerSink(const ComputerSink&) = delete;
    ComputerSink& operator=(const ComputerSink&) = delete;

    /// Whether it can go on with these devices.
    [[nodiscard]] virtual bool suits(const DevicePair& devices) = 0;

    /// Shares this output's volume and mute, and the first time becomes the desktop's default. Throws Error.
    virtual void takeOver(const Device& output) = 0;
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

    /// For a device on a sound server, before connect() takes the computer's sound. Throws Error.
    [[nodiscard]] virtual std::unique_ptr<ComputerSink> addComputerSink(const DevicePair& /*devices*/) {
        return nullptr;
    }

    /// Whether there are devices that only a new process can reach again.
    [[nodiscard]] virtual bool needsRestart() const { return false; }
};

} // namespace cauchy
