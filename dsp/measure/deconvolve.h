#pragma once

#include "dsp/core/audio.h"

#include <optional>
#include <string>
#include <vector>

namespace cauchy {

struct Measurement {
    /// At the recording's rate, with its channels and the system's true gain. It begins half a millisecond
    /// before the first sound on any channel, and fades where it meets the noise.
    Audio ir;
    /// The IR's peak over the RMS of its noise, on the worst channel that holds the sweep.
    double signalToNoiseDb = 0;
    /// The round trip that was removed: how much later the sweep comes in the recording than in its own file.
    double delaySeconds = 0;
    /// What makes the IR worse than it could be, each with its cure.
    std::vector<std::string> warnings;
    /// By how many parts in a million the recorder's clock ran fast, which has been undone.
    double driftPpm = 0;

    /// Puts silence before the IR, so that it begins at this time, as delaySeconds counts it. One that is
    /// earlier loses its first taps.
    void startAt(double originSeconds);
};

/// The impulse response of whatever turned `sweep` into `recording`, without its harmonic distortion.
///
/// The sweep is any sine sweep that rises, on any channel, with or without silence and timing markers round
/// it. The recording is mono or stereo, at any rate, and may start early and run long. Throws
/// Error, with what to change, if it is silent, clipped, interrupted, or lacks part or all of the sweep.
/// A drift that is not given is estimated.
[[nodiscard]] Measurement deconvolve(const Audio& sweep, const Audio& recording,
                                     std::optional<double> driftPpm = {});

/// The same for each time that the recording holds the sweep, in order.
[[nodiscard]] std::vector<Measurement> deconvolveEach(const Audio& sweep, const Audio& recording,
                                                      std::optional<double> driftPpm = {});

} // namespace cauchy
