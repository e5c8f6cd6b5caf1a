#pragma once

#include "dsp/realtime/smoothing.h"
#include "dsp/shaping/tone.h"

#include <array>

namespace cauchy {

/// Some frames of a chunk, over which the tone moves in a straight line.
struct ToneStep {
    std::size_t first;
    std::size_t frames;
    Tone from;
    Tone to;

    /// How far along the line a frame is. The last is at 1.
    [[nodiscard]] double shareAt(std::size_t frame) const noexcept {
        return static_cast<double>(frame + 1) / static_cast<double>(frames);
    }
};

/// Moves the tone smoothly to a target that may change at any time, and ends exactly on it. Wait-free.
class ToneGlide {
public:
    explicit ToneGlide(double rateHz);

    void setTarget(const Tone& target) noexcept;
    void jumpToTarget() noexcept;

    /// The next step in a chunk. While the tone moves it is a short one.
    [[nodiscard]] ToneStep step(std::size_t first, std::size_t chunkEnd) noexcept;

private:
    Tone target_;
    Tone now_;
    bool isMoving_ = false;
    std::array<Smoothed, 5> numbers_;
};

} // namespace cauchy
