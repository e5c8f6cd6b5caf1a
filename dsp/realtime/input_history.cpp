#include "dsp/realtime/input_history.h"

#include <algorithm>

namespace cauchy {

using std::size_t;

static_assert(std::atomic<float>::is_always_lock_free && std::atomic<FramePosition>::is_always_lock_free);

// The ring is a little longer than what it offers, so that what is being read is not being written.
InputHistory::InputHistory(size_t channels, size_t frames)
    : keptFrames_(frames), ringFrames_(frames + 8 * chunkFrames), samples_(channels * ringFrames_) {}

FramePosition InputHistory::oldest() const noexcept {
    const FramePosition newest = end();
    return std::max(start(), newest - std::min<FramePosition>(newest, keptFrames_));
}

void InputHistory::restartAt(FramePosition position) noexcept {
    start_.store(position, std::memory_order_release);
    end_.store(position, std::memory_order_release);
}

template <typename Visit>
void InputHistory::forEachRun(FramePosition from, size_t frames, Visit visit) const noexcept {
    const auto first = static_cast<size_t>(from % ringFrames_);
    const size_t beforeWrap = std::min(frames, ringFrames_ - first);
    visit(first, size_t{0}, beforeWrap);
    if (beforeWrap < frames)
        visit(size_t{0}, beforeWrap, frames - beforeWrap);
}

void InputHistory::append(const Chunk& chunk, size_t frames) noexcept {
    const FramePosition from = end();
    forEachRun(from, frames, [&](size_t at, size_t done, size_t count) {
        for (size_t channel = 0; channel < chunk.channels(); ++channel) {
            const float* input = chunk[channel] + done;
            std::atomic<float>* ring = samples_.data() + channel * ringFrames_ + at;
            for (size_t i = 0; i < count; ++i)
                ring[i].store(input[i], std::memory_order_relaxed);
        }
    });
    end_.store(from + frames, std::memory_order_release);
}

void InputHistory::read(FramePosition from, const Chunk& chunk, size_t frames) const noexcept {
    forEachRun(from, frames, [&](size_t at, size_t done, size_t count) {
        for (size_t channel = 0; channel < chunk.channels(); ++channel) {
            const std::atomic<float>* ring = samples_.data() + channel * ringFrames_ + at;
            float* output = chunk[channel] + done;
            for (size_t i = 0; i < count; ++i)
                output[i] = ring[i].load(std::memory_order_relaxed);
        }
    });
}

void InputHistory::readDelayed(size_t delayFrames, const Chunk& chunk, size_t frames) const noexcept {
    const size_t back = delayFrames + frames;
    read(end() + ringFrames_ - back, chunk, frames);
    if (const FramePosition known = end() - start(); known < back)
        for (size_t channel = 0; channel < chunk.channels(); ++channel)
            std::fill_n(chunk[channel], std::min(frames, static_cast<size_t>(back - known)), 0.0F);
}

} // namespace cauchy
