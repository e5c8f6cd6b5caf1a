#pragma once

#include "standalone/audio/audio_system.h"

#include <chrono>
#include <functional>
#include <memory>
#include <vector>

namespace cauchy {

/// The one PortAudio of the process, for as long as this object lives. It belongs to one thread.
///
/// PortAudio is not thread-safe, and some of its calls wait for minutes on a server that has died or frozen.
/// So a thread of our own makes all calls, and nobody waits for it beyond a deadline.
class PortAudio final : public AudioSystem {
public:
    PortAudio();
    ~PortAudio() override;

    /// The default system's devices come first.
    [[nodiscard]] std::vector<Device> scan() override;
    [[nodiscard]] std::unique_ptr<DeviceConnection> connect(const DevicePair& devices,
                                                            const StreamRequest& request,
                                                            std::shared_ptr<AudioCallback> callback) override;

    /// Runs `work` on PortAudio's thread, and throws what it throws. At the deadline it throws Error, and the
    /// work may still run later, so it must own all that it uses.
    void call(std::function<void()> work, std::chrono::seconds deadline = std::chrono::seconds(15));

    /// PortAudio aborts the process if it is shut down after its JACK server has gone. From then on it is
    /// left running, and scan() gives the other systems' devices as they were last found.
    void giveUpJack();

    /// Whether JACK has been given up, or a call is stuck.
    [[nodiscard]] bool needsRestart() const override;

    static constexpr std::chrono::seconds closingDeadline{3};

private:
    struct Worker;
    std::shared_ptr<Worker> worker_;
};

} // namespace cauchy
