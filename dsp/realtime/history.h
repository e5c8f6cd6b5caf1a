#pragma once

#include "dsp/realtime/chunk.h"

#include <atomic>
#include <cstdint>
#include <vector>

namespace cauchy {

/// A count of frames on the effect's clock. At 384 kHz it lasts a million years.
using FramePosition = std::uint64_t;

/// Sound that is wanted again later. All but the constructor is wait-free.
template <typename Sample>
class History {
public:
    History(std::size_t channels, std::size_t frames);

    /// All before this position counts as silence.
    [[nodiscard]] FramePosition start() const noexcept { return start_.load(std::memory_order_acquire); }
    [[nodiscard]] FramePosition oldest() const noexcept;
    [[nodiscard]] FramePosition end() const noexcept { return end_.load(std::memory_order_acquire); }

    /// Forgets all, and goes on from `position`.
    void restartAt(FramePosition position) noexcept;

    void append(const Chunk& chunk, std::size_t frames) noexcept;
    void read(FramePosition from, const Chunk& chunk, std::size_t frames) const noexcept;

    /// The newest `frames` frames, as they would leave a delay line.
    void readDelayed(std::size_t delayFrames, const Chunk& chunk, std::size_t frames) const noexcept;

private:
    /// Calls visit(place in the ring, frames done, count) for the one or two runs that a stretch makes.
    template <typename Visit>
    void forEachRun(FramePosition from, std::size_t frames, Visit visit) const noexcept;

    std::size_t keptFrames_;
    std::size_t ringFrames_;
    std::vector<Sample> samples_;
    std::atomic<FramePosition> start_ = 0;
    std::atomic<FramePosition> end_ = 0;
};

/// For one thread.
using DelayLine = History<float>;

/// One thread appends while another may read. The writer never looks at the reader, who must stay at or after
/// oldest(). The samples are atomic so that a reader who is overtaken all the same gets stale numbers, not
/// undefined behaviour.
using InputHistory = History<std::atomic<float>>;

extern template class History<float>;
extern template class History<std::atomic<float>>;

} // namespace cauchy
