#pragma once

#include "dsp/analysis/windowed_spectrum.h"
#include "dsp/correct/curve_db.h"

#include <map>

namespace cauchy {

/// The mean spectrum of any length of sound, without its silences, in constant memory.
class LongTermSpectrum {
public:
    LongTermSpectrum(double rateHz, std::size_t channels);

    /// The channels' powers are averaged, so they cannot cancel.
    void push(std::size_t channel, std::span<const float> samples);

    /// How much sound counts so far.
    [[nodiscard]] double seconds() const;

    /// A sine of full scale peaks at about 0 dB.
    [[nodiscard]] CurveDb levels() const;

    [[nodiscard]] double rateHz() const { return rateHz_; }

private:
    /// What is silence is known only at the end, so windows are summed apart by their level.
    struct Sum {
        std::vector<float> power;
        double windows = 0;
    };

    void add(std::span<const float> window);
    [[nodiscard]] Sum sumOfSound() const;

    double rateHz_;
    WindowedSpectrum spectrum_;
    std::vector<Channel> pending_;
    std::map<int, Sum> byLevel_; ///< in steps of 3 dB
};

} // namespace cauchy
