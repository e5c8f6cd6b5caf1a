#include "dsp/measure/clock_drift.h"

#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/minimum_phase.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numbers>

namespace cauchy {
namespace {

/// The excess phase of the direct sound's treble, and how well a drift accounts for it.
class TreblePhase {
public:
    static constexpr double lowHz = 1500;
    static constexpr double highHz = 16000;

    TreblePhase(const RawResponse& response, const InverseSweep& inverse, double rateHz)
        : inverse_(inverse), topHz_(std::min(highHz, 0.38 * rateHz)) {
        const double smearSeconds =
            1e-6 * maxDriftPpm * (inverse.secondsAt(topHz_) - inverse.secondsAt(lowHz / 4));
        const std::size_t before = std::min(response.arrival(), framesIn(0.001 + smearSeconds, rateHz));
        const std::size_t fade = framesIn(0.003, rateHz);
        const auto direct =
            between(response.samples(), response.arrival() - before, response.arrival() + before + fade);
        Channel faded(direct.begin(), direct.end());
        fadeIn(faded, before / 4);
        fadeOut(faded, fade);

        std::vector<double> samples(faded.begin(), faded.end());
        samples.resize(std::bit_ceil(8 * samples.size()));
        const auto bins = fourier::realFft(samples);
        const double fineHz = rateHz / static_cast<double>(samples.size());
        const auto top = static_cast<std::size_t>(topHz_ / fineHz);

        // What a converter cuts off above the top it cuts with linear phase, so that does not count.
        std::vector<double> magnitudes(bins.size());
        for (std::size_t k = 0; k < bins.size(); ++k)
            magnitudes[k] = std::abs(bins[std::min(k, top + top / 6)]);
        const auto excess = excessPhaseOf(bins, magnitudes);

        constexpr std::size_t stride = 8;
        binHz_ = stride * fineHz;
        const double enough = std::ranges::max(magnitudes) * dbToGain(-25);
        double weights = 0;
        for (std::size_t k = 0; k <= top; k += stride) {
            const double weight =
                static_cast<double>(k) * fineHz < lowHz ? 0 : std::min(1.0, magnitudes[k] / enough);
            excess_.push_back(weight * excess[k]);
            weights += weight;
        }
        hasTreble_ = weights * binHz_ > 0.85 * (topHz_ - lowHz);
        for (std::complex<double>& bin : excess_)
            bin /= weights + 1e-30;
    }

    [[nodiscard]] bool hasTreble() const { return hasTreble_; }

    /// The drift that turns the phase by a quarter of a radian more than any delay would.
    [[nodiscard]] double stepPpm() const {
        return 0.25e6 / (2 * std::numbers::pi * topHz_ *
                             (inverse_.secondsAt(topHz_) - inverse_.secondsAt(topHz_ / 2)) +
                         1);
    }

    /// 0 if a delay, this drift and some crossover are all that there is, and about 1 if they explain
    /// nothing.
    [[nodiscard]] double misfit(double driftPpm) const {
        double best = 0;
        for (const double crossoverHz :
             {0.0, 300.0, 600.0, 1000.0, 1400.0, 1800.0, 2200.0, 2700.0, 3300.0, 4000.0})
            best = std::max(best, fit(driftPpm, crossoverHz));
        return 1 - best;
    }

private:
    /// The height of the impulse that is left once both are undone.
    [[nodiscard]] double fit(double driftPpm, double crossoverHz) const {
        const std::size_t size = std::bit_ceil(10 * excess_.size());
        std::vector<std::complex<double>> bins(size / 2 + 1);
        for (std::size_t k = 1; k < excess_.size(); ++k) {
            const double hz = static_cast<double>(k) * binHz_, ratio = crossoverHz / hz;
            const std::complex<double> halfAllPass(1 - ratio * ratio, -std::numbers::sqrt2 * ratio);
            bins[k] = excess_[k] * halfAllPass / std::conj(halfAllPass) *
                      std::polar(1.0, 2e-6 * std::numbers::pi * driftPpm * hz * inverse_.secondsAt(hz));
        }
        const std::vector<double> impulse = fourier::inverseRealFft(bins, size);
        const auto at = static_cast<std::size_t>(
            std::ranges::max_element(impulse, {}, [](double each) { return std::abs(each); }) -
            impulse.begin());
        const double top = std::abs(impulse[at]), left = std::abs(impulse[(at + size - 1) % size]),
                     right = std::abs(impulse[(at + 1) % size]);
        return (top + (left - right) * (left - right) / (8 * (2 * top - left - right) + 1e-30)) *
               static_cast<double>(size) / 2;
    }

    const InverseSweep& inverse_;
    double topHz_;
    double binHz_ = 0;
    std::vector<std::complex<double>> excess_; ///< with weights that add up to 1
    bool hasTreble_ = false;
};

} // namespace

double estimateDriftPpm(const RawResponse& response, const InverseSweep& inverse, double rateHz) {
    constexpr double imperceptible = 0.003;
    const TreblePhase phase(response, inverse, rateHz);
    const double withoutDrift = phase.misfit(0);
    if (!phase.hasTreble() || withoutDrift < imperceptible)
        return 0;

    double bestPpm = 0, least = withoutDrift;
    // The first pass covers all drifts, and each of the others looks closer round the best.
    for (int pass = 0; pass < 5; ++pass) {
        const double stepPpm = phase.stepPpm() / std::pow(4, pass);
        const int steps = pass == 0 ? static_cast<int>(maxDriftPpm / stepPpm) : 3;
        const double middlePpm = bestPpm;
        for (int step = -steps; step <= steps; ++step)
            if (const double ppm = middlePpm + step * stepPpm, misfit = phase.misfit(ppm); misfit < least) {
                least = misfit;
                bestPpm = ppm;
            }
    }
    // Real loudspeakers were seen to pass for a drift that takes the misfit from 0.11 to 0.03.
    const bool isExact = least < std::min(withoutDrift / 4, 0.005);
    const bool isBeyondAnySpeaker = withoutDrift > 0.15 && least < withoutDrift / 6;
    return isExact || isBeyondAnySpeaker ? bestPpm : 0;
}

} // namespace cauchy
