#include "dsp/measure/inverse_sweep.h"

#include "dsp/fourier/real_fft.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

using Bins = std::vector<std::complex<double>>;

constexpr double lowestAudibleHz = 25;
constexpr double highestAudibleHz = 18000;
/// Even harmonics bring a steady offset with them, which is no part of the response.
constexpr double offsetHz = 2;

/// A sweep of steady level gives each frequency energy in proportion to the time that it spends there. So
/// the share of its energy that lies below a frequency is also the share of its length before it.
class EnergyShares {
public:
    explicit EnergyShares(const Bins& bins) : sums_(bins.size()) {
        std::transform(bins.begin(), bins.end(), sums_.begin(), [](auto bin) { return std::norm(bin); });
        std::partial_sum(sums_.begin(), sums_.end(), sums_.begin());
    }

    [[nodiscard]] double upTo(std::size_t bin) const {
        return sums_[std::min(bin, sums_.size() - 1)] / sums_.back();
    }

    [[nodiscard]] std::size_t binAt(double share) const {
        return static_cast<std::size_t>(std::ranges::lower_bound(sums_, share * sums_.back()) -
                                        sums_.begin());
    }

    [[nodiscard]] double meanPower(double fromShare, double toShare) const {
        return (toShare - fromShare) * sums_.back() /
               static_cast<double>(binAt(toShare) - binAt(fromShare) + 1);
    }

private:
    std::vector<double> sums_;
};

/// Divides exactly inside the sweep's band. Beyond each edge, where there is mostly noise to be had, the
/// divisor is held not far below the power at that edge, and so the response falls away with the sweep.
void invert(Bins& bins, const EnergyShares& shares, double binHz) {
    const std::size_t lowEdge = shares.binAt(0.01);
    const std::size_t highEdge = shares.binAt(0.99);
    const double floorBelow = shares.meanPower(0.005, 0.015) / 100;
    const double floorAbove = shares.meanPower(0.985, 0.995) / 10;
    const double floorInside = std::min(floorBelow, floorAbove) / 1000;
    for (std::size_t k = 0; k < bins.size(); ++k) {
        const double floor = k < lowEdge ? floorBelow : k > highEdge ? floorAbove : floorInside;
        bins[k] = std::conj(bins[k]) / std::max(std::norm(bins[k]), floor);
        if (const double hz = static_cast<double>(k) * binHz; hz < offsetHz)
            bins[k] *= (1 - std::cos(std::numbers::pi * hz / offsetHz)) / 2;
    }
}

} // namespace

InverseSweep::InverseSweep(const FoundSweep& sweep, double rateHz, std::size_t recordingFrames)
    : sweepFrames_(sweep.samples.size()), transformFrames_(std::bit_ceil(sweepFrames_ + recordingFrames)),
      rateHz_(rateHz) {
    std::vector<double> padded(transformFrames_);
    std::ranges::copy(sweep.samples, padded.begin());
    bins_ = fourier::realFft(padded);

    const EnergyShares shares(bins_);
    const double binHz = rateHz / static_cast<double>(transformFrames_);
    const auto shareUpTo = [&](double hz) { return shares.upTo(static_cast<std::size_t>(hz / binHz)); };
    const auto framesFor = [&](double share) {
        return static_cast<std::size_t>(share * static_cast<double>(sweep.end - sweep.first));
    };
    const std::size_t middle = shares.binAt(0.5);
    timing_.first = sweep.first;
    timing_.end = sweep.end;
    timing_.firstAudible = timing_.first + framesFor(std::max(0.002, shareUpTo(lowestAudibleHz)));
    timing_.endAudible = timing_.first + framesFor(std::min(0.98, shareUpTo(highestAudibleHz)));
    timing_.octaveFrames = framesFor(shares.upTo(middle) - shares.upTo(middle / 2));
    secondsAtBin_.resize(bins_.size());
    for (std::size_t k = 0; k < bins_.size(); ++k)
        secondsAtBin_[k] =
            static_cast<float>(static_cast<double>(sweep.first + framesFor(shares.upTo(k))) / rateHz);
    invert(bins_, shares, binHz);
}

double InverseSweep::secondsAt(double hz) const {
    return secondsAtBin_[std::min(
        static_cast<std::size_t>(hz / rateHz_ * static_cast<double>(transformFrames_)),
        secondsAtBin_.size() - 1)];
}

void InverseSweep::allowForDrift(double driftPpm, double headStartSeconds) {
    const double turnPerBin =
        2e-6 * std::numbers::pi * driftPpm * rateHz_ / static_cast<double>(transformFrames_);
    for (std::size_t k = 0; k < bins_.size(); ++k)
        bins_[k] *=
            std::polar(1.0, turnPerBin * static_cast<double>(k) * (headStartSeconds + secondsAtBin_[k]));
}

Channel InverseSweep::apply(const Channel& recording) const {
    // A converter's offset would become a step at each end. Starting late by the length of the sweep keeps
    // the negative delays from wrapping round.
    const double offset =
        std::accumulate(recording.begin(), recording.end(), 0.0) / static_cast<double>(recording.size());
    std::vector<double> samples(transformFrames_);
    for (std::size_t frame = 0; frame < recording.size(); ++frame)
        samples[sweepFrames_ + frame] = recording[frame] - offset;

    Bins bins = fourier::realFft(samples);
    for (std::size_t k = 0; k < bins.size(); ++k)
        bins[k] *= bins_[k];
    samples = fourier::inverseRealFft(bins, transformFrames_);

    Channel response(sweepFrames_ + recording.size());
    for (std::size_t frame = 0; frame < response.size(); ++frame)
        response[frame] = static_cast<float>(samples[frame]);
    return response;
}

} // namespace cauchy
