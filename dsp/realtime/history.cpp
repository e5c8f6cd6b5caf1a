#include "dsp/realtime/history.h"

#include <algorithm>

namespace cauchy {

using std::size_t;

static_assert(std::atomic<float>::is_always_lock_free && std::atomic<FramePosition>::is_always_lock_free);

namespace {

void copySamples(const float* from, float* to, size_t count) noexcept {
    std::copy_n(from, count, to);
}

/// No compiler unrolls a loop of atomic stores by itself.
void copySamples(const float* from, std::atomic<float>* to, size_t count) noexcept {
    constexpr size_t atOnce = 16;
    size_t done = 0;
    for (; done + atOnce <= count; done += atOnce)
        for (size_t i = 0; i < atOnce; ++i)
            to[done + i].store(from[done + i], std::memory_order_relaxed);
    for (; done < count; ++done)
        to[done].store(from[done], std::memory_order_relaxed);
}

void copySamples(const std::atomic<float>* from, float* to, size_t count) noexcept {
    for (size_t i = 0; i < count; ++i)
        to[i] = from[i].load(std::memory_order_relaxed);
}

} // namespace

// The ring is a little longer than what it offers, so that what is being read is not being written.
template <typename Sample>
History<Sample>::History(size_t channels, size_t frames)
    : keptFrames_(frames), ringFrames_(frames + 8 * chunkFrames), samples_(channels * ringFrames_) {}

template <typename Sample>
FramePosition History<Sample>::oldest() const noexcept {
    const FramePosition newest = end();
    return std::max(start(), newest - std::min<FramePosition>(newest, keptFrames_));
}

template <typename Sample>
void History<Sample>::restartAt(FramePosition position) noexcept {
    start_.store(position, std::memory_order_release);
    end_.store(position, std::memory_order_release);
}

template <typename Sample>
template <typename Visit>
void History<Sample>::forEachRun(FramePosition from, size_t frames, Visit visit) const noexcept {
    const auto first = static_cast<size_t>(from % ringFrames_);
    const size_t beforeWrap = std::min(frames, ringFrames_ - first);
    visit(first, size_t{0}, beforeWrap);
    if (beforeWrap < frames)
        visit(size_t{0}, beforeWrap, frames - beforeWrap);
}

template <typename Sample>
void History<Sample>::append(const Chunk& chunk, size_t frames) noexcept {
    const FramePosition from = end();
    forEachRun(from, frames, [&](size_t at, size_t done, size_t count) {
        for (size_t channel = 0; channel < chunk.channels(); ++channel)
            copySamples(chunk[channel] + done, samples_.data() + channel * ringFrames_ + at, count);
    });
    end_.store(from + frames, std::memory_order_release);
}

template <typename Sample>
void History<Sample>::read(FramePosition from, const Chunk& chunk, size_t frames) const noexcept {
    forEachRun(from, frames, [&](size_t at, size_t done, size_t count) {
        for (size_t channel = 0; channel < chunk.channels(); ++channel)
            copySamples(samples_.data() + channel * ringFrames_ + at, chunk[channel] + done, count);
    });
}

template <typename Sample>
void History<Sample>::readDelayed(size_t delayFrames, const Chunk& chunk, size_t frames) const noexcept {
    const size_t back = delayFrames + frames;
    read(end() + ringFrames_ - back, chunk, frames);
    if (const FramePosition known = end() - start(); known < back)
        for (size_t channel = 0; channel < chunk.channels(); ++channel)
            std::fill_n(chunk[channel], std::min(frames, static_cast<size_t>(back - known)), 0.0F);
}

template class History<float>;
template class History<std::atomic<float>>;

} // namespace cauchy
