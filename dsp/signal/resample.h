#pragma once

#include "dsp/core/audio.h"

namespace cauchy {

/// Sound at another rate, as high and as long as before, with every event at its old time.
/// Throws Error for a rate that is not a positive number.
[[nodiscard]] Audio resampleSound(const Audio& sound, double rateHz);

/// A millisecond.
[[nodiscard]] std::size_t maxLeadInFrames(double rateHz);

struct Resampled {
    Audio audio;
    /// How much later than in the original every tap comes, on all paths: at most 1 ms.
    std::size_t leadInFrames = 0;
};

/// An impulse response at another rate, with the same frequency response: between 44.1 and 192 kHz,
/// within 0.05 dB up to 18 kHz. At its own rate it comes back bit for bit.
///
/// A resampler rings before and after each tap, and the response depends on that ringing. The result is
/// therefore a little longer, and an IR that starts abruptly gets the shortest lead-in that will do.
/// Throws Error if the result would pass maxIrFrames.
[[nodiscard]] Resampled resampleIr(const Audio& ir, double rateHz);

} // namespace cauchy
