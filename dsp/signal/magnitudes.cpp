#include "dsp/signal/magnitudes.h"

#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace cauchy {

std::vector<double> magnitudesOf(std::span<const float> taps, std::size_t size) {
    std::vector<double> padded(size);
    std::ranges::copy(taps, padded.begin());
    std::vector<double> magnitudes;
    magnitudes.reserve(size / 2 + 1);
    for (const std::complex<double>& bin : fourier::realFft(padded))
        magnitudes.push_back(std::sqrt(std::norm(bin)));
    return magnitudes;
}

std::vector<std::complex<double>> responsesAt(std::span<const float> taps, std::span<const double> hz,
                                              double rateHz) {
    // Goertzel's recurrence, for all frequencies side by side.
    std::vector<double> twiceCosine(hz.size());
    std::vector<double> last(hz.size());
    std::vector<double> beforeLast(hz.size());
    for (std::size_t i = 0; i < hz.size(); ++i)
        twiceCosine[i] = 2 * std::cos(2 * std::numbers::pi * hz[i] / rateHz);
    for (const double tap : taps) {
        for (std::size_t i = 0; i < hz.size(); ++i)
            beforeLast[i] = tap + twiceCosine[i] * last[i] - beforeLast[i];
        last.swap(beforeLast);
    }
    std::vector<std::complex<double>> responses(hz.size());
    for (std::size_t i = 0; i < hz.size(); ++i) {
        const double turn = 2 * std::numbers::pi * hz[i] / rateHz;
        responses[i] = (last[i] * std::polar(1.0, turn) - beforeLast[i]) *
                       std::polar(1.0, -turn * static_cast<double>(taps.size()));
    }
    return responses;
}

std::vector<double> magnitudesAt(std::span<const float> taps, std::span<const double> hz, double rateHz) {
    std::vector<double> magnitudes(hz.size());
    std::ranges::transform(responsesAt(taps, hz, rateHz), magnitudes.begin(),
                           [](std::complex<double> response) { return std::abs(response); });
    return magnitudes;
}

bool magnitudesAgree(std::span<const double> actual, std::span<const double> wanted, double top,
                     double toleranceDb) {
    const double lowestExact = top * dbToGain(-60);
    const double allowedBelow = top * dbToGain(-80);
    const double allowedPart = 1 - dbToGain(-toleranceDb);
    return std::ranges::equal(actual, wanted, [&](double got, double want) {
        return std::abs(got - want) <= (want >= lowestExact ? want * allowedPart : allowedBelow);
    });
}

} // namespace cauchy
