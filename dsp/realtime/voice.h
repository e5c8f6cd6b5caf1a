#pragma once

#include "dsp/realtime/balance.h"
#include "dsp/realtime/history.h"

namespace cauchy {

/// One IR in action: its engine, and the input that it has heard.
///
/// A new voice catches up with the input of the one that is playing. It then sounds as if it had always been
/// there, tail and all, and a short crossfade between the two is all that a change of IR takes.
class Voice {
public:
    /// Throws Error.
    Voice(const PlayableIr& ir, const StreamFormat& format);

    /// Takes clean input, and leaves the result in wet(). Wait-free, as is all below.
    void process(const Chunk& input, std::size_t frames, bool sounds) noexcept;

    [[nodiscard]] const Chunk& wet() const noexcept { return wet_; }

    /// The input of the last process(), delayed by the IR's latency.
    [[nodiscard]] const Chunk& dry(const Chunk& input, std::size_t frames) const noexcept;

    [[nodiscard]] bool passesDry() const noexcept { return passesDry_; }

    /// Gives wet() its width and its level.
    void balance(const ToneStep& step) noexcept { balance_.process(wet_, step); }

    /// Hears up to `maxFrames` of what `other` has heard, and tells whether that was all. The other voice may
    /// be playing on another thread meanwhile.
    bool catchUpWith(const Voice& other, std::size_t maxFrames) noexcept;

    /// Whether silence has outlasted the tail.
    [[nodiscard]] bool isAtRest() const noexcept { return framesUntilRest_ == 0; }

    [[nodiscard]] FramePosition position() const noexcept { return history_.end(); }
    [[nodiscard]] std::size_t fadeFrames() const noexcept { return fadeFrames_; }

    /// Forgets all input, and goes on from `position`.
    void restartAt(FramePosition position) noexcept;

private:
    Convolver convolver_;
    Balance balance_;
    bool passesDry_;
    std::size_t latencyFrames_;
    std::size_t tailFrames_;
    std::size_t fadeFrames_;
    std::size_t memoryFrames_; ///< how much of another's input is worth hearing
    InputHistory history_;
    Chunk wet_;
    Chunk dry_;

    std::size_t framesUntilRest_ = 0;
    bool isFresh_ = true;
    bool startsInMidSound_ = false;
};

} // namespace cauchy
