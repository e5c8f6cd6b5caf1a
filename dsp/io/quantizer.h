#pragma once

#include <cstdint>
#include <span>

namespace cauchy {

/// Rounds samples to integers of 16 or 24 bits, and clips them at full scale.
class Quantizer {
public:
    /// Dither is triangular, two steps wide, and the same on every run.
    Quantizer(int bits, bool dither) : bits_(bits), dither_(dither) {}

    /// The results fill the top bits of each integer. A NaN becomes zero.
    void convert(std::span<const float> samples, std::int32_t* results) noexcept;

private:
    int bits_;
    bool dither_;
    std::uint32_t sampleCount_ = 0;
};

/// The greatest magnitude so far, and the count of samples beyond full scale. A NaN counts as infinite.
struct Overload {
    float peak = 0;
    std::uint64_t samples = 0;

    void add(std::span<const float> block) noexcept;
};

} // namespace cauchy
