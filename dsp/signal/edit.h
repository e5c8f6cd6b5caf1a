#pragma once

// The small cuts, fades, filters and gains that resampling, shaping and synthesis are made of.

#include "dsp/core/audio.h"

#include <span>

namespace cauchy {

/// The nearest whole number of frames to a time that is not negative.
[[nodiscard]] std::size_t framesIn(double seconds, double rateHz);

/// Throws Error if an IR of this length would pass maxIrFrames. Call it before making one.
void checkIrLength(double frames, double rateHz);

/// The first frame at which any channel reaches `levelDb`, relative to the peak.
[[nodiscard]] std::size_t findOnset(const Audio& audio, double levelDb);

/// The length without the frames at the end that are zero on all channels.
[[nodiscard]] std::size_t framesBeforeSilence(const Audio& audio);

/// Drops all before `first` and from `end` on.
void keepFrames(Audio& audio, std::size_t first, std::size_t end);

/// Raised-cosine fades over the first or the last `frames` samples, or all if there are fewer.
/// A fade-in and a fade-out over the same samples add up to one.
void fadeIn(std::span<float> samples, std::size_t frames);
void fadeOut(std::span<float> samples, std::size_t frames);

/// Filters out what lies above 20 kHz. A measured IR can hold loud noise there, where its sweep had no power.
void removeUltrasound(Audio& audio);

void scale(std::span<float> samples, double gain);
void scale(Audio& audio, double gain);

} // namespace cauchy
