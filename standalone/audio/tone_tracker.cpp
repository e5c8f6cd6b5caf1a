#include "standalone/audio/tone_tracker.h"

#include "dsp/realtime/chunk.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace cauchy {
namespace {

using std::size_t;

constexpr double windowSeconds = 0.04;
constexpr size_t keptSpectra = 384;
constexpr size_t lowestBin = 2; ///< those under it hold an input's offset

constexpr double leastPower = 1e-20;
constexpr double silentPower = 1e-14;

/// The standard deviation of valueAt(0) to valueAt(count - 1).
template <typename ValueAt>
double deviation(size_t count, ValueAt valueAt) noexcept {
    double sum = 0, squares = 0;
    for (size_t index = 0; index < count; ++index) {
        const double value = valueAt(index);
        sum += value;
        squares += value * value;
    }
    const double mean = sum / static_cast<double>(count);
    return std::sqrt(std::max(0.0, squares / static_cast<double>(count) - mean * mean));
}

} // namespace

ToneTracker::ToneTracker(size_t channels, double rateHz)
    : transform_(std::bit_ceil(std::max(2 * chunkFrames, static_cast<size_t>(windowSeconds * rateHz))), 1),
      hzPerBin_(rateHz / static_cast<double>(transform_.windowFrames())),
      secondsPerSpectrum_(0.5 / hzPerBin_), samples_(channels, Channel(transform_.windowFrames())),
      spectra_(keptSpectra * transform_.bins()), totals_(keptSpectra) {}

bool ToneTracker::hear(const float* const* channels, size_t frames) noexcept {
    const size_t window = transform_.windowFrames();
    const size_t taken = std::min(frames, window - filledFrames_);
    for (size_t channel = 0; channel < samples_.size(); ++channel)
        std::copy_n(channels[channel], taken, samples_[channel].data() + filledFrames_);
    filledFrames_ += taken;
    if (filledFrames_ < window)
        return false;

    newest_ = (newest_ + 1) % keptSpectra;
    const std::span sums(&spectra_[newest_ * transform_.bins()], transform_.bins());
    std::ranges::fill(sums, 0.0F);
    for (size_t channel = 0; channel < samples_.size(); ++channel) {
        float* kept = samples_[channel].data();
        transform_.addTo(sums, samples_[channel], 1);
        std::copy_n(kept + window / 2, window / 2, kept);
        std::copy_n(channels[channel] + taken, frames - taken, kept + window / 2);
    }
    totals_[newest_] = std::reduce(sums.begin() + lowestBin, sums.end());
    filledFrames_ = window / 2 + frames - taken;
    return true;
}

std::span<const float> ToneTracker::spectrum(size_t age) const noexcept {
    return {&spectra_[(newest_ + keptSpectra - age) % keptSpectra * transform_.bins()], transform_.bins()};
}

double ToneTracker::power(size_t bin, size_t age, size_t count) const noexcept {
    double sum = 0;
    for (size_t each = age; each < age + count; ++each)
        for (const float part : spectrum(each).subspan(bin - 1, 3))
            sum += part;
    return sum / static_cast<double>(count) + leastPower;
}

double ToneTracker::levelDb(const Tone& tone, size_t age, size_t count) const noexcept {
    return 10 * std::log10(power(tone.bin, age, count));
}

double ToneTracker::totalDb(size_t age, size_t count) const noexcept {
    double sum = 0;
    for (size_t each = age; each < age + count; ++each)
        sum += totals_[(newest_ + keptSpectra - each) % keptSpectra];
    return 10 * std::log10(sum / static_cast<double>(count) + leastPower);
}

bool ToneTracker::isSteady(size_t spectra) const noexcept {
    const size_t third = spectra / 3;
    const auto isAsNow = [&](size_t age) { return std::abs(totalDb(0, third) - totalDb(age, third)) < 1; };
    return totals_[newest_] > silentPower && isAsNow(third) && isAsNow(2 * third);
}

/// The top of the parabola through three levels. It stays within the bin, which on the skirt of an offset
/// is no true peak.
double ToneTracker::exactBin(size_t peak) const noexcept {
    const auto level = [this](size_t bin) { return std::log(spectrum(0)[bin] + leastPower); };
    const double curvature = level(peak - 1) - 2 * level(peak) + level(peak + 1);
    const double offset = curvature < 0 ? (level(peak - 1) - level(peak + 1)) / (2 * curvature) : 0;
    return static_cast<double>(peak) + std::clamp(offset, -0.5, 0.5);
}

bool ToneTracker::hasPartialAt(double bin, double least) const noexcept {
    const auto nearest = static_cast<size_t>(std::lround(bin));
    const std::span<const float> now = spectrum(0);
    if (nearest < 2 || nearest + 2 >= now.size())
        return false;
    const auto peak =
        static_cast<size_t>(std::max_element(&now[nearest - 1], &now[nearest + 2]) - now.data());
    return now[peak] > std::max(now[peak - 1], now[peak + 1]) && power(peak, 0, 1) > least &&
           std::abs(exactBin(peak) - bin) < std::min(0.3, 0.01 * bin);
}

ToneTracker::Tone ToneTracker::strongest() const noexcept {
    constexpr double faintestPartial = 0.003;
    const std::span<const float> now = spectrum(0);
    const auto bin =
        static_cast<size_t>(std::max_element(now.begin() + lowestBin, now.end() - 1) - now.begin());
    const double exact = exactBin(bin);
    const double own = power(bin, 0, 1);
    const auto isPartial = [&](double ratio) { return hasPartialAt(ratio * exact, faintestPartial * own); };
    return {bin, exact * hzPerBin_, own / (totals_[newest_] + silentPower),
            std::ranges::any_of(std::array{0.5, 1.5, 2.0, 3.0}, isPartial)};
}

std::optional<double> ToneTracker::steadyGrowth(const Tone& tone) const noexcept {
    for (size_t count = 2; 4 * count <= keptSpectra; count += (count + 2) / 4)
        if (const std::optional<double> growth = growthOver(tone, count))
            return growth;
    return std::nullopt;
}

/// The limits lie between what simulated howls and recorded speech and music were found to do.
std::optional<double> ToneTracker::growthOver(const Tone& tone, size_t count) const noexcept {
    std::array<double, 4> levels{}; // the newest first
    for (size_t part = 0; part < levels.size(); ++part)
        levels[part] = levelDb(tone, part * count, count);
    const std::array steps{levels[0] - levels[1], levels[1] - levels[2], levels[2] - levels[3]};
    const auto [least, most] = std::ranges::minmax(steps);
    const double seconds = static_cast<double>(count) * secondsPerSpectrum_;
    const double riseDb = levels[0] - levels[3];
    const double leastRiseDb = seconds < 0.3 ? 15 : 6; // a tremolo is quick, but not that deep
    if (!(riseDb > leastRiseDb) || most > 2.5 * least || steps[0] < 0.9 * steps[2])
        return std::nullopt;

    // A slow howl may be several tones that beat, so its level may stray further from the straight line.
    const double dbPerSpectrum = riseDb / static_cast<double>(3 * count);
    const auto offLineDb = [&](size_t age) {
        return levelDb(tone, age, 1) + dbPerSpectrum * static_cast<double>(age);
    };
    const auto offCentre = [&](size_t age) {
        return (spectrum(age)[tone.bin + 1] - spectrum(age)[tone.bin - 1]) / power(tone.bin, age, 1);
    };
    if (deviation(4 * count, offLineDb) > std::min(1.5 + 4 * seconds, 5.0) ||
        deviation(3 * count, offCentre) > 0.2)
        return std::nullopt;
    return dbPerSpectrum / secondsPerSpectrum_;
}

} // namespace cauchy
