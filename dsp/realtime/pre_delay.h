#pragma once

#include "dsp/realtime/history.h"

namespace cauchy {

/// Delays the wet sound by whole frames. A change crossfades from one delay to the next, so the pitch never
/// moves, and with no delay nothing is even stored. All but the constructor is wait-free.
class PreDelay {
public:
    PreDelay(std::size_t channels, std::size_t longestFrames, std::size_t fadeFrames);

    void setTarget(std::size_t frames) noexcept { target_ = frames; }

    /// `sounds` may be false if the input is all zeros.
    void process(const Chunk& wet, std::size_t frames, bool sounds) noexcept;

    /// Whether all that went in has come out.
    [[nodiscard]] bool isAtRest() const noexcept { return framesUntilRest_ == 0; }

    /// Forgets the sound, and goes straight to the target.
    void reset() noexcept;

private:
    DelayLine line_;
    Chunk other_;
    std::size_t fadeFrames_;
    std::size_t target_ = 0;
    std::size_t delay_ = 0;
    std::size_t nextDelay_ = 0; ///< differs during a crossfade
    std::size_t fadedFrames_ = 0;
    std::size_t framesUntilRest_ = 0;
    std::size_t silentFrames_ = 0;
};

} // namespace cauchy
