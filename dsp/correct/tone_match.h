#pragma once

// The impulse response that gives one recording the tone of another.

#include "dsp/correct/long_term_spectrum.h"

#include <string_view>

namespace cauchy {

struct ToneMatchSettings {
    double amountPercent = 100;
    double maxBoostDb = 24; ///< over the gain that only makes the two equally loud
};

inline constexpr double leastToneMatchSeconds = 1;
inline constexpr std::size_t maxToneMatchFrames = std::size_t{1} << 25; ///< eleven minutes at 48 kHz

/// Throws an Error that names the sound if too little of it is not silence.
[[nodiscard]] LongTermSpectrum soundingSpectrumOf(const Audio& sound, std::string_view name);

/// The power of a whole spectrum, but for a constant.
[[nodiscard]] double loudnessDbOf(const CurveDb& levels);

/// For the spectra of different passages: a mono filter of minimum phase, which leaves `mine` as loud as it
/// was.
[[nodiscard]] Audio matchTone(const CurveDb& mine, const CurveDb& reference,
                              const ToneMatchSettings& settings, double rateHz);

struct SameTakeMatch {
    Audio ir; ///< mono, at the rate of `mine`, with the true gain

    /// How much later the reference is than `mine` through the IR. That delay is not in the IR.
    std::ptrdiff_t delayFrames = 0;

    /// What is left of the reference after `mine` through the IR is taken from it.
    double nullDb = 0;
};

/// For two recordings of one performance, up to a second apart: the filter that turns one into the other,
/// phase and all. Throws Error if they are not of one take.
[[nodiscard]] SameTakeMatch matchSameTake(const Audio& mine, const Audio& reference,
                                          const ToneMatchSettings& settings);

} // namespace cauchy
