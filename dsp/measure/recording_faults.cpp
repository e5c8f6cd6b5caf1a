#include "dsp/measure/recording_faults.h"

#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <numbers>
#include <vector>

namespace cauchy {
namespace {

using Powers = std::vector<double>;

/// A Hann window squared: a tone leaks so little through it that a faint click shows beside it.
std::vector<double> steepWindow(std::size_t frames) {
    std::vector<double> window(frames);
    for (std::size_t n = 0; n < frames; ++n)
        window[n] =
            std::pow(std::sin(std::numbers::pi * static_cast<double>(n) / static_cast<double>(frames)), 4);
    return window;
}

Powers powersOf(std::span<const float> samples, std::vector<double> window, std::size_t binCount) {
    for (std::size_t n = 0; n < window.size(); ++n)
        window[n] *= samples[n];
    const auto bins = fourier::realFft(window);
    Powers powers(binCount);
    for (std::size_t k = 0; k < binCount; ++k)
        powers[k] = std::norm(bins[k]);
    return powers;
}

/// The count of bins that are above `floor` and 10 dB above all that they held in the `earlier` spectra.
std::size_t countRisen(const Powers& powers, const std::deque<Powers>& earlier, std::size_t earlierCount,
                       double floor) {
    std::size_t risen = 0;
    for (std::size_t k = 0; k < powers.size(); ++k) {
        bool hasRisen = powers[k] > floor;
        for (std::size_t age = 0; hasRisen && age < earlierCount; ++age)
            hasRisen = powers[k] > 10 * earlier[age][k];
        risen += hasRisen ? 1 : 0;
    }
    return risen;
}

// A sweep, its harmonics and its reverberation enter only a few new frequencies at a time. A break in the
// waveform enters a wide band at once.
std::optional<std::size_t> findClick(std::span<const float> samples, double rateHz) {
    constexpr std::size_t hopsPerWindow = 4;
    const std::vector<double> window = steepWindow(std::bit_ceil(framesIn(0.005, rateHz)));
    const std::size_t hop = window.size() / hopsPerWindow;
    const auto binCount =
        static_cast<std::size_t>(std::min(0.5, 20000 / rateHz) * static_cast<double>(window.size()));
    const std::size_t remembered = framesIn(0.1, rateHz) / hop;
    const double faintestClick = peakOf(samples) * dbToGain(-54);

    std::deque<Powers> earlier;
    for (std::size_t first = 0; first + window.size() <= samples.size(); first += hop) {
        Powers powers = powersOf(samples.subspan(first), window, binCount);
        if (earlier.size() == remembered) {
            // The latest two spectra overlap this one so far that they would hold the same click.
            if (3 * countRisen(powers, earlier, remembered - 2, faintestClick * faintestClick) > binCount)
                return first + window.size() / 2;
            earlier.pop_front();
        }
        earlier.push_back(std::move(powers));
    }
    return std::nullopt;
}

/// Digital silence that cuts into a loud sample. Reverberation can hide the click, but cannot hide this.
std::optional<std::size_t> findMute(std::span<const float> samples) {
    constexpr std::size_t shortestFrames = 16;
    // No less than many steps of 16-bit PCM, which rounds a faint sound to silence.
    const double loud = std::max(peakOf(samples) * dbToGain(-40), dbToGain(-66));
    std::size_t zeros = 0;
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        zeros = samples[frame] == 0 ? zeros + 1 : 0;
        if (zeros == shortestFrames && frame > zeros && peakOf(samples.subspan(frame - zeros - 1, 2)) > loud)
            return frame + 1 - zeros;
    }
    return std::nullopt;
}

} // namespace

float peakOf(std::span<const float> samples) {
    float peak = 0;
    for (const float sample : samples)
        peak = std::max(peak, std::abs(sample));
    return peak;
}

bool isClipped(std::span<const float> samples) {
    const double peak = peakOf(samples);
    // Lower than this, the steps of 16-bit PCM flatten any crest.
    if (gainToDb(peak) < -30)
        return false;
    const auto countAbove = [&](double share) {
        return std::ranges::count_if(samples, [&](float sample) { return std::abs(sample) >= share * peak; });
    };
    // Of the time that a sine spends in its top hundredth, it spends a tenth in its top ten-thousandth.
    const auto atPeak = countAbove(0.9999);
    return atPeak >= 8 && 2 * atPeak > countAbove(0.99);
}

std::optional<std::size_t> findInterruption(std::span<const float> samples, double rateHz) {
    const auto mute = findMute(samples);
    return mute ? mute : findClick(samples, rateHz);
}

} // namespace cauchy
