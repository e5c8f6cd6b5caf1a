#include "dsp/io/quantizer.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

// Magnitudes are compared as integers, which order the same way: without fast-math, a compiler does not
// vectorize a loop that compares floats.

namespace cauchy {

namespace {

constexpr auto fullScaleBits = std::bit_cast<std::int32_t>(1.0F);
constexpr auto infinityBits = std::bit_cast<std::int32_t>(std::numeric_limits<float>::infinity());

std::int32_t magnitudeBits(float sample) {
    return std::bit_cast<std::int32_t>(sample) & std::numeric_limits<std::int32_t>::max();
}

float clipped(float sample) {
    const std::int32_t magnitude = magnitudeBits(sample);
    const std::int32_t unlessNan = -static_cast<std::int32_t>(magnitude <= infinityBits);
    return std::copysign(std::bit_cast<float>(std::min(magnitude, fullScaleBits) & unlessNan), sample);
}

/// Floats from 2^23 to 2^24 are whole numbers, so the addition rounds.
std::int32_t nearestInteger(float value) {
    const float offset = std::copysign(0x1p23F, value);
    return static_cast<std::int32_t>((value + offset) - offset);
}

/// The difference of two uniform numbers, both drawn from a hash of the sample's index.
float triangularNoise(std::uint32_t index) {
    std::uint32_t hash = index * 0x9E3779B9U;
    hash = (hash ^ (hash >> 16)) * 0x85EBCA6BU;
    hash = (hash ^ (hash >> 13)) * 0xC2B2AE35U;
    hash ^= hash >> 16;
    return static_cast<float>(static_cast<int>(hash >> 16) - static_cast<int>(hash & 0xFFFFU)) * 0x1p-16F;
}

} // namespace

void Quantizer::convert(std::span<const float> samples, std::int32_t* results) noexcept {
    const std::int32_t fullScale = 1 << (bits_ - 1);
    const auto scale = static_cast<float>(fullScale);
    const int shift = 32 - bits_;
    const auto stored = [=](float steps) {
        return std::min(std::max(nearestInteger(steps), -fullScale), fullScale - 1) << shift;
    };
    const std::uint32_t first = sampleCount_;
    if (dither_)
        for (std::size_t i = 0; i < samples.size(); ++i)
            results[i] =
                stored(clipped(samples[i]) * scale + triangularNoise(first + static_cast<std::uint32_t>(i)));
    else
        for (std::size_t i = 0; i < samples.size(); ++i)
            results[i] = stored(clipped(samples[i]) * scale);
    sampleCount_ += static_cast<std::uint32_t>(samples.size());
}

void Overload::add(std::span<const float> block) noexcept {
    std::int32_t greatest = magnitudeBits(peak);
    std::uint32_t count = 0;
    for (const float sample : block) {
        greatest = std::max(greatest, magnitudeBits(sample));
        count += static_cast<std::uint32_t>(magnitudeBits(sample) > fullScaleBits);
    }
    peak = std::bit_cast<float>(std::min(greatest, infinityBits));
    samples += count;
}

} // namespace cauchy
