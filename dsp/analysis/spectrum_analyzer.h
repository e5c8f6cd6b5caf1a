#pragma once

#include "dsp/analysis/axes.h"
#include "dsp/analysis/ballistics.h"
#include "dsp/analysis/recent_samples.h"
#include "dsp/analysis/windowed_spectrum.h"

namespace cauchy {

/// With both off, a sine reads its own level in dBFS, within 0.2 dB.
struct SpectrumStyle {
    /// Adds 4.5 dB for each octave above 1 kHz, so that most music looks level.
    bool tilt = true;
    /// Shows the mean power over a twelfth of an octave instead of each column's peak.
    bool smoothing = true;

    [[nodiscard]] double tiltDbAt(double hz) const;

    bool operator==(const SpectrumStyle&) const = default;
};

enum class Trace {
    latest,  ///< The sound as it is now: a line of a spectrogram.
    falling, ///< Rises at once and falls slowly.
    held,    ///< The highest since resetHeld().
};

/// The live spectrum of a signal: recent samples → windowed spectrum → ballistics → columns → tilt.
///
/// For each picture, push() what has arrived, update(), and draw levelsDb(). To freeze it, leave out
/// update(). The state is kept in bins, so a frozen or held trace survives a change of axis or style.
/// All of it belongs to one thread, which is not the audio thread.
class SpectrumAnalyzer {
public:
    /// The channels' powers are averaged, so they cannot cancel. No level reads lower than `floorDb`: give
    /// the bottom of the picture. Throws Error for a rate that is not from 1 kHz to 1 MHz.
    explicit SpectrumAnalyzer(double rateHz, std::size_t channels = 1, double floorDb = -120);

    void push(std::size_t channel, std::span<const float> samples) noexcept;

    /// Measures the last 171 ms. Half a second with nothing pushed counts as silence, since hosts stop
    /// calling an idle plugin. Returns false if the traces lay on the floor and still do, so that there is
    /// nothing to repaint; it then costs next to nothing.
    bool update(double elapsedSeconds) noexcept;

    /// One level for each column.
    [[nodiscard]] std::vector<float> levelsDb(Trace trace, const FrequencyAxis& axis,
                                              SpectrumStyle style) const;

    void resetHeld() noexcept { ballistics_.resetHeld(); }
    [[nodiscard]] double rateHz() const { return rateHz_; }

private:
    [[nodiscard]] bool isSilent(const RecentSamples& channel) const;

    double rateHz_;
    double floorDb_;
    /// Weaker bins stay under the floor even when they are tilted.
    float visiblePower_;
    WindowedSpectrum spectrum_;
    std::vector<RecentSamples> channels_;
    std::vector<float> measured_; ///< every other bin of the latest
    std::vector<float> latest_;
    Ballistics ballistics_;
    bool pushed_ = false;
    double starvedSeconds_ = 0;
};

} // namespace cauchy
