#pragma once

#include <cstddef>

namespace cauchy {

/// Keeps sound under a ceiling, with no delay. It turns all channels down at the very sample that
/// would pass it, holds that gain over a cycle of the lowest bass, and then lets go. At all other
/// times the samples pass bit for bit.
class Limiter {
public:
    Limiter(std::size_t channels, double rateHz, double ceiling);

    /// The samples must be finite. Returns whether it turned any down.
    bool process(float* const* channels, std::size_t frames) noexcept;

private:
    std::size_t channels_;
    double ceiling_;
    std::size_t holdFrames_;
    double releasePerFrame_;
    std::size_t framesToHold_ = 0;
    double level_ = 1; ///< by which the sound is divided
};

} // namespace cauchy
