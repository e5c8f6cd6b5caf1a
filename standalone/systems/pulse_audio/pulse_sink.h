#pragma once

#include "standalone/systems/cleanup_script.h"
#include "standalone/systems/pulse_audio/pulse_client.h"

namespace cauchy {

/// Our own sink in PulseAudio, whose monitor is the computer's sound. When it goes, the desktop has its
/// default back.
class PulseSink {
public:
    /// `output` is where its sound will go. Throws Error.
    PulseSink(PulseClient& client, const Device& output, const Speakers& speakers);

    /// The name of its monitor.
    [[nodiscard]] static std::string source();

    /// Makes it the desktop's default, to which programs move. Throws Error.
    void takeOver();

private:
    PulseClient& client_;
    std::optional<CleanupScript> restoreRouting_;
};

} // namespace cauchy
