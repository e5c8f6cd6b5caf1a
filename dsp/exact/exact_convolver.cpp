// Uniformly partitioned overlap-save over a prime field.
//
// The field tells apart integers up to nearly ±2^63, but one path can reach 2^23 · 2^23 · 2^24. So each
// sample is split into two parts of at most 2^11, which are convolved separately with the same filter
// spectra. Their sums stay within 2^11 · 2^23 · 2^28, and are joined in a wider integer.

#include "dsp/exact/exact_convolver.h"

#include "dsp/core/audio.h"
#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <bit>

namespace cauchy {
namespace {

constexpr std::int32_t fullScale = 1 << 23;
constexpr int lowerBits = 12;
constexpr std::size_t maxTapsPerOutput = std::size_t{1} << 28;

void require24Bits(std::span<const std::int32_t> values, const char* what) {
    for (const std::int32_t value : values)
        if (value < -fullScale || value >= fullScale)
            throw Error(text("Exact convolution takes integers of up to 24 bits, but the ", what, " holds ",
                             value, ". Convert it to 16 or 24-bit PCM."));
}

void requireValidPaths(int inputs, int outputs, std::span<const ExactPath> paths) {
    if (inputs < 0 || outputs < 0)
        throw Error("The counts of inputs and outputs cannot be negative.");
    std::vector<std::size_t> tapsByOutput(static_cast<std::size_t>(outputs));
    for (const ExactPath& path : paths) {
        if (path.input < 0 || path.input >= inputs || path.output < 0 || path.output >= outputs)
            throw Error(text("The path from input ", path.input, " to output ", path.output,
                             " lies outside the ", inputs, " inputs and ", outputs,
                             " outputs, which are counted from 0."));
        if (path.taps.size() > maxIrFrames)
            throw Error(text("The impulse response has ", path.taps.size(), " taps. Shorten it to ",
                             maxIrFrames, " or fewer."));
        std::size_t& taps = tapsByOutput[static_cast<std::size_t>(path.output)];
        taps += path.taps.size();
        if (taps > maxTapsPerOutput)
            throw Error(text("More than ", maxTapsPerOutput, " taps lead into output ", path.output,
                             ", which is too many to sum exactly. Use fewer or shorter paths."));
    }
    for (const ExactPath& path : paths)
        require24Bits(path.taps, "impulse response");
}

std::size_t longestOf(std::span<const ExactPath> paths) {
    std::size_t longest = 1;
    for (const ExactPath& path : paths)
        longest = std::max(longest, path.taps.size());
    return longest;
}

/// A few partitions cost little more for each frame than one, and need far smaller transforms.
std::size_t blockFramesFor(std::span<const ExactPath> paths) {
    return std::clamp(std::bit_ceil(longestOf(paths)) / 4, std::size_t{256}, std::size_t{1} << 20);
}

/// upper·2^lowerBits + lower.
ExactSum join(std::int64_t upper, std::int64_t lower) {
    constexpr int bitsInLow = 32 - lowerBits;
    const std::int64_t rest = ((upper & ((1 << bitsInLow) - 1)) << lowerBits) + lower;
    return {(upper >> bitsInLow) + (rest >> 32), static_cast<std::uint32_t>(rest)};
}

} // namespace

ExactConvolver::ExactConvolver(int inputs, int outputs, std::span<const ExactPath> paths)
    : blockFrames_(blockFramesFor(paths)),
      transform_(2 * blockFrames_), sum_{Spectrum(2 * blockFrames_), Spectrum(2 * blockFrames_)} {
    requireValidPaths(inputs, outputs, paths);
    inputs_.resize(static_cast<std::size_t>(inputs));
    for (Input& input : inputs_) {
        input.window.resize(2 * blockFrames_);
        input.history.resize((longestOf(paths) + blockFrames_ - 1) / blockFrames_, sum_);
    }
    filtersByOutput_.resize(static_cast<std::size_t>(outputs));
    for (const ExactPath& path : paths)
        filtersByOutput_[static_cast<std::size_t>(path.output)].push_back(makeFilter(path));
}

void ExactConvolver::process(const std::int32_t* const* in, ExactSum* const* out) {
    for (std::size_t channel = 0; channel < inputs_.size(); ++channel)
        require24Bits({in[channel], blockFrames_}, "input");
    for (std::size_t channel = 0; channel < inputs_.size(); ++channel)
        takeIn({in[channel], blockFrames_}, inputs_[channel]);
    for (std::size_t channel = 0; channel < filtersByOutput_.size(); ++channel)
        sumUp(filtersByOutput_[channel], {out[channel], blockFrames_});
}

ExactConvolver::Filter ExactConvolver::makeFilter(const ExactPath& path) const {
    Filter filter{static_cast<std::size_t>(path.input), {}};
    for (std::size_t start = 0; start < path.taps.size(); start += blockFrames_) {
        const auto taps = path.taps.subspan(start, std::min(blockFrames_, path.taps.size() - start));
        filter.partitions.push_back(fourier::detail::padded<Field>(taps, 2 * blockFrames_));
        transform_.forward(filter.partitions.back());
    }
    return filter;
}

void ExactConvolver::takeIn(std::span<const std::int32_t> block, Input& input) const {
    const auto newest = std::span(input.window).last(blockFrames_);
    std::copy(newest.begin(), newest.end(), input.window.begin());
    std::copy(block.begin(), block.end(), newest.begin());

    std::rotate(input.history.begin(), input.history.end() - 1, input.history.end());
    SplitSpectrum& spectrum = input.history.front();
    for (std::size_t n = 0; n < input.window.size(); ++n) {
        const std::int32_t upper = (input.window[n] + (1 << (lowerBits - 1))) >> lowerBits;
        spectrum.upper[n] = Field(upper);
        spectrum.lower[n] = Field(input.window[n] - upper * (1 << lowerBits));
    }
    transform_.forward(spectrum.upper);
    transform_.forward(spectrum.lower);
}

void ExactConvolver::sumUp(std::span<const Filter> filters, std::span<ExactSum> block) {
    std::fill(sum_.upper.begin(), sum_.upper.end(), Field());
    std::fill(sum_.lower.begin(), sum_.lower.end(), Field());
    for (const Filter& filter : filters) {
        for (std::size_t age = 0; age < filter.partitions.size(); ++age) {
            const Spectrum& taps = filter.partitions[age];
            const SplitSpectrum& samples = inputs_[filter.input].history[age];
            for (std::size_t k = 0; k < taps.size(); ++k) {
                sum_.upper[k] = sum_.upper[k] + samples.upper[k] * taps[k];
                sum_.lower[k] = sum_.lower[k] + samples.lower[k] * taps[k];
            }
        }
    }
    transform_.inverse(sum_.upper);
    transform_.inverse(sum_.lower);
    // The first half of the window has wrapped round.
    for (std::size_t n = 0; n < blockFrames_; ++n)
        block[n] =
            join(sum_.upper[blockFrames_ + n].signedValue(), sum_.lower[blockFrames_ + n].signedValue());
}

} // namespace cauchy
