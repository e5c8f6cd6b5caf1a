#pragma once

#include "standalone/audio/audio_system.h"

namespace cauchy {

struct StreamStatus {
    std::uint64_t frames = 0;  ///< since the start
    double latencySeconds = 0; ///< from input to output, as the audio system reports it
    double load = 0;           ///< the part of the time that the callback takes, from 0 to 1
    std::uint64_t xruns = 0;

    /// What to tell the user once the device or its server has gone, and else empty.
    std::string failure;
};

/// Sound from an input device, if there is one, through a LiveChain to an output device. It belongs to the
/// thread that owns its AudioSystem.
class AudioStream {
public:
    /// `devices` are of the last scan. The computer's sound comes from `sink`, or else from a new one. Throws
    /// Error.
    AudioStream(AudioSystem& system, DevicePair devices, const StreamRequest& request,
                std::shared_ptr<ComputerSink> sink = nullptr);

    /// Waits only briefly for a server that has gone.
    ~AudioStream();
    AudioStream(const AudioStream&) = delete;
    AudioStream& operator=(const AudioStream&) = delete;

    [[nodiscard]] const DevicePair& devices() const { return devices_; }
    [[nodiscard]] const StreamWiring& wiring() const { return wiring_; }

    /// Null unless it takes the computer's sound.
    [[nodiscard]] const std::shared_ptr<ComputerSink>& sink() const { return sink_; }

    /// To be called once. Throws Error.
    void start(LiveChain& chain);

    /// When this returns, the chain is no longer used, and the output is silent.
    void detach();

    /// Call it several times a second: that is how a stream that has stalled is noticed.
    [[nodiscard]] StreamStatus poll();

private:
    DevicePair devices_;
    std::shared_ptr<ComputerSink> sink_;
    std::shared_ptr<AudioCallback> callback_ = std::make_shared<AudioCallback>();
    std::unique_ptr<DeviceConnection> connection_;
    StreamWiring wiring_;

    std::uint64_t framesAtLastPoll_ = 0;
    std::chrono::steady_clock::time_point lastPoll_ = std::chrono::steady_clock::now();
    std::chrono::steady_clock::duration stalledFor_{};
};

} // namespace cauchy
