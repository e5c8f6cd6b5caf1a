#pragma once

#include "dsp/analysis/windowed_spectrum.h"
#include "dsp/core/audio.h"

#include <optional>

namespace cauchy {

/// Keeps the last seconds of a sound's spectrum, and tells how its strongest tone came about. All but the
/// constructor is for the audio thread.
class ToneTracker {
public:
    struct Tone {
        std::size_t bin = 0;
        double hz = 0;
        double share = 0;          ///< of the whole power, from 0 to 1
        bool hasHarmonics = false; ///< as a voice's or an instrument's note has, and a howl has not
    };

    ToneTracker(std::size_t channels, double rateHz);

    /// Takes at most a chunk. Returns whether that completed a spectrum, as it does about every 20 ms.
    bool hear(const float* const* channels, std::size_t frames) noexcept;
    [[nodiscard]] double secondsPerSpectrum() const noexcept { return secondsPerSpectrum_; }

    [[nodiscard]] Tone strongest() const noexcept;

    /// The mean over `count` spectra, of which the newest was made `age` spectra ago.
    [[nodiscard]] double levelDb(const Tone& tone, std::size_t age, std::size_t count) const noexcept;
    [[nodiscard]] double totalDb(std::size_t age, std::size_t count) const noexcept;

    /// Whether the total has stayed within a decibel from one third of so many spectra to the others.
    [[nodiscard]] bool isSteady(std::size_t spectra) const noexcept;

    /// In decibels a second, if it has grown by the same number in each, as a howl does. A player's swell
    /// slows down, and a glide does not stay in its place.
    [[nodiscard]] std::optional<double> steadyGrowth(const Tone& tone) const noexcept;

private:
    [[nodiscard]] std::span<const float> spectrum(std::size_t age) const noexcept;

    /// Of a bin and its two neighbours.
    [[nodiscard]] double power(std::size_t bin, std::size_t age, std::size_t count) const noexcept;

    /// Over four stretches of `count` spectra.
    [[nodiscard]] std::optional<double> growthOver(const Tone& tone, std::size_t count) const noexcept;
    [[nodiscard]] double exactBin(std::size_t peak) const noexcept;
    [[nodiscard]] bool hasPartialAt(double bin, double leastPower) const noexcept;

    WindowedSpectrum transform_;
    double hzPerBin_;
    double secondsPerSpectrum_;
    std::vector<Channel> samples_;
    std::size_t filledFrames_ = 0;
    std::vector<float> spectra_; ///< a ring
    std::vector<float> totals_;  ///< the power of each
    std::size_t newest_ = 0;
};

} // namespace cauchy
