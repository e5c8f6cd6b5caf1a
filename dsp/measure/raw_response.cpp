#include "dsp/measure/raw_response.h"

#include "dsp/core/decibels.h"
#include "dsp/measure/recording_faults.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace cauchy {
namespace {

constexpr double blockSeconds = 0.01;
/// Relative to the peak. Even a recording without noise needs somewhere for its tail to end.
constexpr double leastNoiseDb = -120;
/// Relative to the loudest block. A tail that is cut lower than this is not missed.
constexpr double audibleCutDb = -50;

std::size_t before(std::size_t frame, std::size_t distance) {
    return frame - std::min(frame, distance);
}

/// The power of each whole block about its own mean, which leaves out the slow drift below the sweep's band.
std::vector<double> blockPowers(std::span<const float> samples, std::size_t blockFrames) {
    std::vector<double> powers(samples.size() / blockFrames);
    const auto count = static_cast<double>(blockFrames);
    for (std::size_t index = 0; index < powers.size(); ++index) {
        const auto block = samples.subspan(index * blockFrames, blockFrames);
        const double mean = std::accumulate(block.begin(), block.end(), 0.0) / count;
        for (const float sample : block)
            powers[index] += (sample - mean) * (sample - mean) / count;
    }
    return powers;
}

/// Hum comes through the inverse sweep as a tone that goes on, where a response dies away.
bool isSteady(std::span<const float> samples) {
    const double peak = peakOf(samples);
    const double energy = std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0);
    return 5 * energy > peak * peak * static_cast<double>(samples.size());
}

} // namespace

std::span<const float> between(const Channel& samples, std::size_t first, std::size_t end) {
    end = std::min(end, samples.size());
    first = std::min(first, end);
    return std::span(samples).subspan(first, end - first);
}

RawResponse::RawResponse(const InverseSweep& inverse, const Channel& recording, double rateHz)
    : samples_(inverse.apply(recording)), blockFrames_(framesIn(blockSeconds, rateHz)),
      peak_(peakOf(samples_)) {
    findArrival(inverse.timing().octaveFrames);
    measureNoise(inverse.timing(), recording);
    isSteady_ =
        isSteady(between(samples_, arrival_, arrival_ + (inverse.timing().end - inverse.timing().first) / 2));
}

bool RawResponse::holdsSweep() const {
    return !isSteady_ && peak_ > 2 * harmonicPeak_ && signalToNoiseDb() > 20;
}

double RawResponse::signalToNoiseDb() const {
    return gainToDb(peak_) - powerToDb(noisePower_);
}

double RawResponse::distortionDb() const {
    return gainToDb(harmonicPeak_) - gainToDb(peak_);
}

Tail RawResponse::findTail(std::size_t limit) const {
    const auto powers = blockPowers(between(samples_, arrival_, limit), blockFrames_);
    std::size_t clear = powers.size();
    while (clear > 1 && powers[clear - 1] < 10 * noisePower_)
        --clear;
    if (clear == powers.size())
        return {limit - (limit - arrival_) / 10, limit,
                powers.empty() ||
                    powerToDb(powers.back() / *std::ranges::max_element(powers)) > audibleCutDb};

    std::size_t end = clear + 1;
    while (end < powers.size() && powers[end] > 1.5 * noisePower_)
        ++end;
    return {arrival_ + clear * blockFrames_, arrival_ + end * blockFrames_};
}

// The first sound may be much weaker than the peak. But the harmonics come earlier still and may ring on, so
// only what is louder than they ever were can be the response.
void RawResponse::findArrival(std::size_t octaveFrames) {
    const auto firstReaching = [&](double level, std::size_t frame) {
        while (std::abs(samples_[frame]) < level)
            ++frame;
        return frame;
    };
    const std::size_t loud = firstReaching(peak_ / 2, 0);
    const std::size_t earliest = before(loud, octaveFrames * 7 / 10);
    harmonicPeak_ = peakOf(between(samples_, before(loud, 2 * octaveFrames), earliest));
    arrival_ = firstReaching(std::clamp(1.5 * harmonicPeak_, peak_ / 100, peak_ / 2), earliest);

    // A response may also rise slowly. Whatever leads up to it without a gap belongs to it.
    const std::size_t bound = std::max(earliest, before(arrival_, 2 * blockFrames_));
    const double background = peakOf(between(samples_, before(bound, 2 * blockFrames_), bound));
    const double faintest = std::max(2 * background, peak_ / 100);
    for (std::size_t frame = arrival_; frame > bound && arrival_ - frame < blockFrames_ / 10; --frame)
        if (std::abs(samples_[frame]) >= faintest)
            arrival_ = frame;
}

// The quietest blocks, between the harmonics or after the tail, hold nothing but noise. Those that come
// from digital silence at the end of the recording do not even hold that.
void RawResponse::measureNoise(const SweepTiming& timing, const Channel& recording) {
    const auto lastSound = std::find_if(recording.rbegin(), recording.rend(), [](float x) { return x != 0; });
    const auto silentFrames = static_cast<std::size_t>(lastSound - recording.rbegin());
    const std::size_t first = before(arrival_, (timing.end - timing.first) / 4);
    const std::size_t end = std::max(arrival_, before(samples_.size(), timing.end + silentFrames));
    auto powers = blockPowers(between(samples_, first, end), blockFrames_);
    std::ranges::sort(powers);
    const double least = peak_ * dbToGain(leastNoiseDb);
    noisePower_ = powers.empty() ? peak_ * peak_ : std::max(powers[powers.size() / 5], least * least);
}

} // namespace cauchy
