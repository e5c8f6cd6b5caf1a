#pragma once

// The sound servers of a Linux desktop, and what their clients share. One that does not run has no devices.

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "standalone/audio/audio_system.h"

#include <mutex>
#include <thread>

namespace cauchy {

[[nodiscard]] std::unique_ptr<AudioSystem> pipeWire();
[[nodiscard]] std::unique_ptr<AudioSystem> pulseAudio();

inline constexpr std::chrono::seconds serverDeadline{10};
inline constexpr std::chrono::seconds serverClosingDeadline{2};

/// Tries the condition, with the client locked, until it holds. Returns false at the deadline.
template <typename Client, typename Condition>
[[nodiscard]] bool waitFor(Client& client, Condition holds, std::chrono::seconds deadline = serverDeadline) {
    for (const auto end = std::chrono::steady_clock::now() + deadline; std::chrono::steady_clock::now() < end;
         std::this_thread::sleep_for(std::chrono::milliseconds(1)))
        if (const std::lock_guard lock(client); holds())
            return true;
    return false;
}

[[noreturn]] inline void failAsUnanswered() {
    throw Error("The audio system does not answer. Restart your sound server, and try again.");
}

[[noreturn]] inline void failToOpen(const DevicePair& devices) {
    throw Error(text("The device ", devices.name(),
                     " is busy or has gone. Close the program that uses it, or choose another device."));
}

[[noreturn]] inline void failAsTaken() {
    throw Error("Another Cauchy already takes the computer's sound. Close that one first.");
}

} // namespace cauchy
