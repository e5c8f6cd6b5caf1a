#include "dsp/analysis/spectrum_analyzer.h"

#include "dsp/analysis/columns.h"
#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cauchy {
namespace {

constexpr double windowSeconds = 8192 / 48000.0;
constexpr double smoothingOctaves = 1 / 12.0;
constexpr double patienceSeconds = 0.5;

std::size_t windowFramesAt(double rateHz) {
    if (std::isnan(rateHz) || rateHz < 1e3 || rateHz > 1e6)
        throw Error(text("No spectrum can be shown at ", rateHz, " Hz. Choose a usual sample rate."));
    return framesIn(windowSeconds, rateHz);
}

/// Puts a bin between each two, on a cubic through their four neighbours. It finds a sine's peak as well as a
/// transform of twice the size would, to 0.1 dB.
void doubleBins(std::span<const float> bins, std::span<float> twice) {
    const std::size_t last = bins.size() - 1;
    const auto fill = [&](std::size_t k, float before, float after) {
        twice[2 * k] = bins[k];
        twice[2 * k + 1] =
            std::max((9 * (bins[k] + bins[k + 1]) - before - after) / 16, std::min(bins[k], bins[k + 1]));
    };
    fill(0, bins[1], bins[2]); // a spectrum is mirrored at its ends
    for (std::size_t k = 1; k + 1 < last; ++k)
        fill(k, bins[k - 1], bins[k + 2]);
    fill(last - 1, bins[last - 2], bins[last - 1]);
    twice[2 * last] = bins[last];
}

} // namespace

double SpectrumStyle::tiltDbAt(double hz) const {
    return tilt ? 4.5 * std::log2(hz / 1000) : 0;
}

SpectrumAnalyzer::SpectrumAnalyzer(double rateHz, std::size_t channels, double floorDb)
    : rateHz_(rateHz), floorDb_(floorDb),
      visiblePower_(static_cast<float>(std::pow(dbToGain(floorDb - SpectrumStyle().tiltDbAt(24000)), 2))),
      spectrum_(windowFramesAt(rateHz), 2), channels_(channels, RecentSamples(spectrum_.windowFrames())),
      measured_(spectrum_.bins()), latest_(2 * measured_.size() - 1),
      ballistics_(latest_.size(), visiblePower_) {}

void SpectrumAnalyzer::push(std::size_t channel, std::span<const float> samples) noexcept {
    channels_[channel].push(samples);
    pushed_ = pushed_ || !samples.empty();
}

bool SpectrumAnalyzer::isSilent(const RecentSamples& channel) const {
    // No bin can exceed twice the greatest sample.
    const float limit = std::sqrt(visiblePower_) / 2;
    return std::ranges::all_of(channel.samples(), [limit](float sample) { return std::abs(sample) < limit; });
}

bool SpectrumAnalyzer::update(double elapsedSeconds) noexcept {
    starvedSeconds_ = pushed_ ? 0 : starvedSeconds_ + elapsedSeconds;
    pushed_ = false;
    if (starvedSeconds_ >= patienceSeconds)
        std::ranges::for_each(channels_, &RecentSamples::clear);

    const bool wasAtRest = ballistics_.isAtRest();
    if (wasAtRest && std::ranges::all_of(channels_, [this](const auto& each) { return isSilent(each); }))
        return false;

    std::ranges::fill(measured_, 0.0F);
    for (const RecentSamples& channel : channels_)
        spectrum_.addTo(measured_, channel.samples(), 1 / static_cast<float>(channels_.size()));
    doubleBins(measured_, latest_);
    ballistics_.update(latest_, elapsedSeconds);
    return !wasAtRest || !ballistics_.isAtRest();
}

std::vector<float> SpectrumAnalyzer::levelsDb(Trace trace, const FrequencyAxis& axis,
                                              SpectrumStyle style) const {
    Bins bins{latest_, rateHz_};
    if (trace != Trace::latest)
        bins.values = trace == Trace::held ? ballistics_.held() : ballistics_.falling();
    std::vector<float> levels =
        style.smoothing ? meanPerColumn(bins, axis, smoothingOctaves) : peakPerColumn(bins, axis);
    const double firstTiltDb = style.tiltDbAt(axis.centreHz(0));
    const double tiltDbPerColumn = style.tiltDbAt(axis.centreHz(1)) - firstTiltDb;
    for (std::size_t column = 0; column < levels.size(); ++column) {
        const double db =
            10 * std::numbers::ln2 / std::numbers::ln10 * std::log2(std::max(levels[column], 1e-30F));
        levels[column] = static_cast<float>(
            std::max(db + firstTiltDb + static_cast<double>(column) * tiltDbPerColumn, floorDb_));
    }
    return levels;
}

} // namespace cauchy
