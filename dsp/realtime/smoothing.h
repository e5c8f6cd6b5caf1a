#pragma once

// The two ways in which the effect moves a level without a click.

#include <cmath>
#include <cstddef>

namespace cauchy {

inline constexpr double crossfadeSeconds = 0.04;

/// A rise from 0 to 1 over `length` frames. Its slope and its curvature are zero at both ends, which keeps
/// it from spreading a low tone into the treble.
[[nodiscard]] inline float fadeAt(std::size_t frame, std::size_t length) noexcept {
    if (frame >= length)
        return 1;
    const float x = static_cast<float>(frame) / static_cast<float>(length);
    return x * x * x * (10 + x * (6 * x - 15));
}

/// Follows a target that may change at any time, through two one-pole filters, and ends exactly on it.
class Smoothed {
public:
    explicit Smoothed(double rateHz, double timeConstantSeconds = 0.007)
        : step_(1 - std::exp(-1 / (timeConstantSeconds * rateHz))) {}

    void setTarget(double target) noexcept { target_ = target; }
    void jumpToTarget() noexcept { first_ = second_ = target_; }

    /// Jumps to the target if the rest of the way is inaudible, and tells whether it did.
    [[nodiscard]] bool snapToTarget() noexcept {
        constexpr double inaudible = 1e-6;
        if (std::abs(first_ - target_) + std::abs(second_ - target_) > inaudible)
            return false;
        jumpToTarget();
        return true;
    }

    [[nodiscard]] float next() noexcept { return static_cast<float>(after(1)); }

    [[nodiscard]] double after(std::size_t frames) noexcept {
        for (std::size_t i = 0; i < frames; ++i) {
            first_ += step_ * (target_ - first_);
            second_ += step_ * (first_ - second_);
        }
        return second_;
    }

private:
    double step_;
    double target_ = 0;
    double first_ = 0;
    double second_ = 0;
};

} // namespace cauchy
