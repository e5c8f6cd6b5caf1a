#pragma once

#include "dsp/convolve/convolver.h"
#include "dsp/shaping/prepare.h"

namespace cauchy {

struct StreamFormat {
    double rateHz = 48000;
    Bus bus = usualBus(2, 2);

    /// For a file: the IR never changes while sound passes, and the engine takes what latency suits it.
    bool isOffline = false;

    /// How many frames most calls have, or 0. Knowing it saves CPU, but the bits then depend on the calls.
    std::size_t blockFrames = 0;

    /// For Cauchy's own live sound. A crossover's outputs get no dry sound, and an IR that cannot run is
    /// silent.
    bool drivesLoudspeakers = false;

    bool operator==(const StreamFormat&) const = default;
};

/// All that a Voice is made from.
struct PlayableIr {
    std::shared_ptr<const PreparedIr> prepared; ///< at the stream's rate, without the tone controls
    Bus bus;                                    ///< the stream's, completed()
    Transform transform = Transform::fft;

    /// The delay that the engine adds, in return for less CPU or to keep the reported latency steady.
    std::size_t engineLatencyFrames = 0;

    /// The whole delay, which the dry sound is given too: the engine's, plus the lead-in or, under Align, the
    /// time to the peak.
    std::size_t latencyFrames = 0;

    bool passesDry = true;

    [[nodiscard]] const Audio& taps() const { return prepared->response.taps; }

    /// How long the engine's output goes on after its input has ended.
    [[nodiscard]] std::size_t engineTailFrames() const { return engineLatencyFrames + taps().frames() - 1; }
};

} // namespace cauchy
