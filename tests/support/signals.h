#pragma once

// Test signals, and reference mathematics that shares no code with the product.

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace cauchy::test {

/// Uniform white noise in [-1, 1), the same on every platform for a seed.
std::vector<float> noise(std::size_t frames, unsigned seed);

/// Noise that falls by 60 dB over its length and has about unit energy: a plain reverb.
std::vector<float> decayingNoise(std::size_t frames, unsigned seed);

std::vector<float> sine(std::size_t frames, double hz, double rateHz, double amplitude = 1);

/// The discrete Fourier transform of the samples, padded to `size`, which is a power of two.
std::vector<std::complex<double>> referenceSpectrum(std::span<const float> samples, std::size_t size);

/// Linear convolution in double precision: a.size() + b.size() - 1 samples.
std::vector<double> referenceConvolution(std::span<const float> a, std::span<const float> b);

/// A filter's response at one frequency, by the defining sum.
std::complex<double> responseAt(std::span<const float> taps, double hz, double rateHz);

/// The RMS of the difference relative to the RMS of `expected`, over the length of `actual`.
/// `expected` counts as zero past its end.
double errorDb(std::span<const float> actual, std::span<const double> expected);
double errorDb(std::span<const float> actual, std::span<const float> expected);

double rmsDb(std::span<const float> samples);
double peakDb(std::span<const float> samples);

} // namespace cauchy::test
