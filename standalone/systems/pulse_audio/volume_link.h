#pragma once

#include "standalone/systems/pulse_audio/pulse_client.h"

#include <chrono>

namespace cauchy {

/// Keeps the volume and the mute of our own sink, which the desktop's keys move, equal to those of a real
/// one. The real sink's come first, and its balance stays. PipeWire speaks this protocol too, and only
/// through it are a sound card's own controls reached. With no server for it, this does nothing.
class VolumeLink {
public:
    /// Returns when our sink has the real one's volume. Throws Error.
    explicit VolumeLink(std::string realSinkId);

private:
    using Clock = std::chrono::steady_clock;

    struct Sink {
        std::string id;
        bool isKnown = false;
        pa_cvolume balance{}; ///< its last volumes that were not all zero
        pa_volume_t volume = 0;
        bool isMuted = false;

        /// After we have set it, a report of anything else may be an old one, until this time.
        Clock::time_point doubtedUntil;
    };

    pa_operation* askAbout(const Sink& sink);
    void hear(const pa_sink_info& report);
    void copy(const Sink& from, Sink& to);

    Sink ours_{computerSinkId};
    Sink real_;
    bool isLinked_ = false;
    PulseClient client_; ///< last, so that its thread has ended before the rest is gone
};

} // namespace cauchy
