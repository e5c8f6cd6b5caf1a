#pragma once

#include "dsp/core/audio.h"
#include "dsp/measure/find_sweep.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace cauchy {

/// Where things happen in a sweep's file, in frames.
struct SweepTiming {
    /// The sweep itself, without the silence or the marker tones round it.
    std::size_t first = 0;
    std::size_t end = 0;
    /// The part that can be heard, which a recording must hold.
    std::size_t firstAudible = 0;
    std::size_t endAudible = 0;
    /// How long it takes to rise by an octave in the middle of its range. The response to the second
    /// harmonic comes this long before the true one, and higher harmonics come earlier still.
    std::size_t octaveFrames = 0;
};

/// The filter that turns a sweep back into an impulse. All it knows comes from the sweep's samples, so the
/// sweep may follow any rising law.
class InverseSweep {
public:
    /// For recordings of `recordingFrames` at the sweep's rate.
    InverseSweep(const FoundSweep& sweep, double rateHz, std::size_t recordingFrames);

    [[nodiscard]] const SweepTiming& timing() const { return timing_; }

    /// When the sweep passes a frequency, from the start of its file.
    [[nodiscard]] double secondsAt(double hz) const;

    /// Readies it for a recorder whose clock ran fast by so many parts in a million, and had run for
    /// `headStartSeconds` when the sweep's file began. Each frequency is then late by that part of the time
    /// until the sweep passed it.
    void allowForDrift(double driftPpm, double headStartSeconds);

    /// The response at every delay, from minus the length of the sweep's file to the recording's length.
    [[nodiscard]] Channel apply(const Channel& recording) const;

private:
    std::size_t sweepFrames_;
    std::size_t transformFrames_;
    double rateHz_;
    SweepTiming timing_;
    std::vector<float> secondsAtBin_;
    std::vector<std::complex<double>> bins_;
};

} // namespace cauchy
