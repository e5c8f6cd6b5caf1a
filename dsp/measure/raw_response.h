#pragma once

#include "dsp/core/audio.h"
#include "dsp/measure/inverse_sweep.h"

#include <cstddef>
#include <span>

namespace cauchy {

/// The frames from `first` to `end`, as far as there are any.
[[nodiscard]] std::span<const float> between(const Channel& samples, std::size_t first, std::size_t end);

/// Where a response is to be faded out.
struct Tail {
    std::size_t fadeStart = 0;
    std::size_t end = 0;
    /// It could still be heard when the recording ran out.
    bool isCutOff = false;
};

/// One channel of a recording after the inverse sweep: noise, then the harmonics from the highest down,
/// then the true response, then noise again. Frames count as in InverseSweep::apply().
class RawResponse {
public:
    RawResponse(const InverseSweep& inverse, const Channel& recording, double rateHz);

    [[nodiscard]] const Channel& samples() const { return samples_; }

    /// Whether any response stands out. If none does, the rest means nothing.
    [[nodiscard]] bool holdsSweep() const;
    [[nodiscard]] std::size_t arrival() const { return arrival_; }
    [[nodiscard]] double signalToNoiseDb() const;
    [[nodiscard]] double distortionDb() const;

    /// From the last sound that stands clear of the noise, so that late echoes are kept, to where the noise
    /// takes over. It ends by `limit`, which is not before the arrival.
    [[nodiscard]] Tail findTail(std::size_t limit) const;

private:
    void findArrival(std::size_t octaveFrames);
    void measureNoise(const SweepTiming& timing, const Channel& recording);

    Channel samples_;
    std::size_t blockFrames_;
    double peak_;
    double harmonicPeak_ = 0;
    double noisePower_ = 0;
    bool isSteady_ = false;
    std::size_t arrival_ = 0;
};

} // namespace cauchy
