#include "tests/support/signals.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <random>

namespace cauchy::test {
namespace {

using Complex = std::complex<double>;
constexpr double tau = 2 * std::numbers::pi;

/// Stockham's radix-2 FFT, which none of the product's transforms uses.
void transform(std::vector<Complex>& data, double sign) {
    const std::size_t half = data.size() / 2;
    std::vector<Complex> next(data.size());
    for (std::size_t stride = 1; stride <= half; stride *= 2) {
        for (std::size_t start = 0; start < half; start += stride) {
            const Complex twiddle =
                std::polar(1.0, sign * tau * static_cast<double>(start) / static_cast<double>(data.size()));
            for (std::size_t i = start; i < start + stride; ++i) {
                next[start + i] = data[i] + data[i + half];
                next[start + i + stride] = (data[i] - data[i + half]) * twiddle;
            }
        }
        data.swap(next);
    }
}

/// Not a number stays not a number, so that it fails every comparison.
double toDb(double power) {
    return 10 * std::log10(power + 1e-40);
}

} // namespace

std::vector<float> noise(std::size_t frames, unsigned seed) {
    std::mt19937 random(seed);
    std::vector<float> samples(frames);
    for (float& sample : samples)
        sample = static_cast<float>(random() >> 8) / (1 << 23) - 1;
    return samples;
}

std::vector<float> decayingNoise(std::size_t frames, unsigned seed) {
    std::vector<float> samples = noise(frames, seed);
    const double decayPerFrame = std::log(1000.0) / static_cast<double>(frames);
    for (std::size_t i = 0; i < frames; ++i)
        samples[i] *= static_cast<float>(std::sqrt(6 * decayPerFrame) *
                                         std::exp(-decayPerFrame * static_cast<double>(i)));
    return samples;
}

std::vector<float> sine(std::size_t frames, double hz, double rateHz, double amplitude) {
    std::vector<float> samples(frames);
    for (std::size_t i = 0; i < frames; ++i)
        samples[i] = static_cast<float>(amplitude * std::sin(tau * hz * static_cast<double>(i) / rateHz));
    return samples;
}

std::vector<Complex> referenceSpectrum(std::span<const float> samples, std::size_t size) {
    std::vector<Complex> data(size);
    std::ranges::copy(samples, data.begin());
    transform(data, -1);
    return data;
}

std::vector<double> referenceConvolution(std::span<const float> a, std::span<const float> b) {
    std::vector<double> result(a.size() + b.size() - 1);
    if (std::min(a.size(), b.size()) <= 64) {
        for (std::size_t i = 0; i < a.size(); ++i)
            for (std::size_t j = 0; j < b.size(); ++j)
                result[i + j] += static_cast<double>(a[i]) * b[j];
        return result;
    }
    const std::size_t size = std::bit_ceil(result.size());
    std::vector<Complex> product = referenceSpectrum(a, size);
    const std::vector<Complex> other = referenceSpectrum(b, size);
    for (std::size_t i = 0; i < size; ++i)
        product[i] *= other[i];
    transform(product, 1);
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = product[i].real() / static_cast<double>(size);
    return result;
}

std::complex<double> responseAt(std::span<const float> taps, double hz, double rateHz) {
    const Complex step = std::polar(1.0, -tau * hz / rateHz);
    Complex sum = 0;
    for (std::size_t i = taps.size(); i-- > 0;)
        sum = sum * step + static_cast<double>(taps[i]);
    return sum;
}

double errorDb(std::span<const float> actual, std::span<const double> expected) {
    double error = 0;
    double power = 0;
    for (std::size_t i = 0; i < actual.size(); ++i) {
        const double right = i < expected.size() ? expected[i] : 0;
        error += (actual[i] - right) * (actual[i] - right);
        power += right * right;
    }
    return toDb(error / power);
}

double errorDb(std::span<const float> actual, std::span<const float> expected) {
    return errorDb(actual, std::vector<double>(expected.begin(), expected.end()));
}

double rmsDb(std::span<const float> samples) {
    double energy = 0;
    for (const double sample : samples)
        energy += sample * sample;
    return toDb(energy / static_cast<double>(samples.size()));
}

double peakDb(std::span<const float> samples) {
    double peak = 0;
    for (const double sample : samples)
        if (std::isnan(sample) || sample * sample > peak)
            peak = sample * sample;
    return toDb(peak);
}

} // namespace cauchy::test
