#include "dsp/correct/long_term_spectrum.h"

#include "dsp/core/decibels.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <numeric>

namespace cauchy {
namespace {

/// The same at every rate, so that two spectra can be compared.
constexpr double longTermWindowSeconds = 8192.0 / 48000;
constexpr double levelStepDb = 3;
constexpr std::size_t overlap = 4;

} // namespace

LongTermSpectrum::LongTermSpectrum(double rateHz, std::size_t channels)
    : rateHz_(rateHz), spectrum_(framesIn(longTermWindowSeconds, rateHz), 1), pending_(channels) {}

void LongTermSpectrum::push(std::size_t channel, std::span<const float> samples) {
    const std::size_t frames = spectrum_.windowFrames();
    Channel& pending = pending_[channel];
    while (!samples.empty()) {
        const std::size_t count = std::min(samples.size(), frames - pending.size());
        pending.insert(pending.end(), samples.data(), samples.data() + count);
        samples = samples.subspan(count);
        if (pending.size() == frames) {
            add(pending);
            pending.erase(pending.begin(), pending.begin() + static_cast<std::ptrdiff_t>(frames / overlap));
        }
    }
}

void LongTermSpectrum::add(std::span<const float> window) {
    const double levelDb = powerToDb(std::inner_product(window.begin(), window.end(), window.begin(), 0.0) /
                                     static_cast<double>(window.size()));
    if (!(levelDb > -80 && levelDb < 100))
        return;
    Sum& sum = byLevel_[static_cast<int>(std::lround(levelDb / levelStepDb))];
    sum.power.resize(spectrum_.bins());
    spectrum_.addTo(sum.power, window, 1);
    ++sum.windows;
}

/// As in a loudness meter, what lies far under the mean is a pause.
LongTermSpectrum::Sum LongTermSpectrum::sumOfSound() const {
    constexpr double gateDb = -25;
    double power = 0, windows = 0;
    for (const auto& [step, sum] : byLevel_) {
        power += sum.windows * dbToGain(2 * levelStepDb * step);
        windows += sum.windows;
    }
    Sum all{std::vector<float>(spectrum_.bins())};
    for (const auto& [step, sum] : byLevel_)
        if (levelStepDb * step > powerToDb(power / windows) + gateDb) {
            std::ranges::transform(all.power, sum.power, all.power.begin(), std::plus{});
            all.windows += sum.windows;
        }
    return all;
}

double LongTermSpectrum::seconds() const {
    return sumOfSound().windows * longTermWindowSeconds / static_cast<double>(overlap * pending_.size());
}

CurveDb LongTermSpectrum::levels() const {
    const Sum sum = sumOfSound();
    return curveOf(Bins{sum.power, rateHz_}) + -powerToDb(std::max(1.0, sum.windows));
}

} // namespace cauchy
