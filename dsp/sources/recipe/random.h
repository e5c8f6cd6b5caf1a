#pragma once

#include <cstdint>
#include <random>

namespace cauchy {

/// Random numbers that are the same on every platform, which those of the standard distributions are not.
class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}

    [[nodiscard]] double between(double lowest, double highest) {
        return lowest + (highest - lowest) * static_cast<double>(engine_()) * 0x1p-32;
    }

    [[nodiscard]] double noise() { return between(-1, 1); }

private:
    std::mt19937 engine_;
};

} // namespace cauchy
