#include "dsp/signal/minimum_phase.h"

#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/kernels/flush_subnormals.h"
#include "dsp/kernels/real_fft.h"
#include "dsp/signal/magnitudes.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>

namespace cauchy {
namespace {

using std::size_t;

/// A block of samples and its spectrum, on the engine's FFT. All that is done to the bins is done to each
/// alike, so their order does not matter.
class Block {
public:
    explicit Block(size_t frames)
        : lanes_(activeKernels().lanes), fft_(makeRealFft(activeKernels(), frames)), samples_(2 * frames),
          bins_(fft_.workFloats) {}

    /// Takes the spectrum of these samples and zeros after them.
    void transform(std::span<const float> samples, float gain) {
        float* end =
            std::ranges::transform(samples, samples_.data(), [gain](float x) { return gain * x; }).out;
        std::fill(end, samples_.data() + fft_.frames, 0.0F);
        fft_.run(Step::Kind::forward, {.block = samples_.data(), .work = bins_.data()});
    }

    /// The samples from time 0 on, times their number. Those before it are dropped, and the bins are spent.
    std::span<float> transformBack() {
        samples_.clear();
        fft_.run(Step::Kind::inverse,
                 {nullptr, bins_.data(), samples_.data(), samples_.data() + fft_.frames});
        return {samples_.data(), fft_.frames};
    }

    template <typename Visit>
    void forEachBin(Visit visit) {
        for (float* pack = bins_.data(); pack < bins_.data() + bins_.size(); pack += 2 * lanes_)
            for (size_t lane = 0; lane < lanes_; ++lane)
                visit(pack[lane], pack[lanes_ + lane]);
    }

    std::vector<double> magnitudes() {
        std::vector<double> all;
        all.reserve(fft_.frames);
        forEachBin([&](float re, float im) { all.push_back(std::sqrt(re * re + im * im)); });
        return all;
    }

    float greatestMagnitude() {
        float power = 0;
        forEachBin([&](float re, float im) { power = std::max(power, re * re + im * im); });
        return std::sqrt(power);
    }

    /// Turns the spectrum into that of minimum phase, by the steps of minimumPhaseTaps().
    void minimizePhase(float floor) {
        forEachBin([floor](float& re, float& im) {
            re = std::log(re * re + im * im + floor * floor);
            im = 0;
        });
        const std::span<float> cepstrum = transformBack();
        cepstrum.front() /= 2;
        transform(cepstrum, 1 / static_cast<float>(fft_.frames));
        forEachBin([](float& re, float& im) {
            const std::complex<float> bin = std::polar(std::exp(re), im);
            re = bin.real();
            im = bin.imag();
        });
    }

private:
    size_t lanes_;
    BlockTransform fft_;
    AlignedFloats samples_, bins_;
};

} // namespace

std::vector<double> minimumPhaseTaps(std::span<const double> magnitudes, double floor) {
    const size_t half = magnitudes.size() - 1;
    std::vector<std::complex<double>> bins(half + 1);
    for (size_t k = 0; k <= half; ++k)
        bins[k] = std::log(magnitudes[k] * magnitudes[k] + floor * floor) / 2;

    // A filter has minimum phase when its cepstrum is causal, so fold the past onto the future.
    std::vector<double> cepstrum = fourier::inverseRealFft(bins, 2 * half);
    for (size_t n = 1; n < half; ++n) {
        cepstrum[n] *= 2;
        cepstrum[2 * half - n] = 0;
    }
    bins = fourier::realFft(cepstrum);
    for (std::complex<double>& bin : bins)
        bin = std::exp(bin);
    return fourier::inverseRealFft(bins, 2 * half);
}

std::vector<std::complex<double>> excessPhaseOf(std::vector<std::complex<double>> bins,
                                                std::span<const double> magnitudes) {
    const double floor = std::ranges::max(magnitudes) * dbToGain(-80);
    const auto minimum = fourier::realFft(minimumPhaseTaps(magnitudes, floor));
    for (size_t k = 0; k < bins.size(); ++k)
        bins[k] = std::polar(1.0, std::arg(bins[k] * std::conj(minimum[k])));
    return bins;
}

Channel toMinimumPhase(const Channel& taps) {
    const auto peak = std::ranges::max_element(taps, {}, [](float tap) { return std::abs(tap); });
    if (peak == taps.end() || !std::isnormal(*peak))
        return taps;
    const FlushSubnormals flush;

    // Deep notches have long cepstra, which wrap round unless the transform is far longer than the taps.
    constexpr size_t largestRetry = size_t{1} << 20;
    Channel result(taps.size());
    for (size_t frames = std::bit_ceil(std::max<size_t>(2048, taps.size()));; frames *= 4) {
        Block block(frames);
        block.transform(taps, 1 / *peak);
        const bool isLastTry = frames * 4 > largestRetry;
        const std::vector<double> wanted = isLastTry ? std::vector<double>() : block.magnitudes();
        const double top = block.greatestMagnitude();
        block.minimizePhase(static_cast<float>(top * dbToGain(-100)));
        std::ranges::transform(block.transformBack().first(taps.size()), result.begin(),
                               [&](float tap) { return tap / static_cast<float>(frames) * *peak; });
        if (isLastTry)
            return result;
        block.transform(result, 1 / *peak);
        if (magnitudesAgree(block.magnitudes(), wanted, top, 0.05))
            return result;
    }
}

} // namespace cauchy
