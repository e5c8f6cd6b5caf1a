#pragma once

#include "standalone/audio/live_chain.h"

#include <chrono>
#include <cstdint>

namespace cauchy {

/// Where an audio system's thread meets a LiveChain. It counts what passes.
class AudioCallback {
public:
    /// Returns when the audio thread has let go of the previous chain. Null is none.
    void setChain(LiveChain* chain) { chain_.set(chain); }

    /// For the audio thread. Without a chain it leaves the output as it is, and counts nothing.
    void process(const float* const* input, float* const* output, std::size_t frames) noexcept;

    /// From any thread: sound was lost before the next block.
    void noteXrun() noexcept { isXrunPending_ = true; }

    [[nodiscard]] std::uint64_t frames() const { return frames_; }
    [[nodiscard]] std::uint64_t xruns() const { return xruns_; }

    /// The part of the time that the chain has lately taken, from 0 to 1.
    [[nodiscard]] double load(double rateHz) const { return secondsPerFrame_ * rateHz; }

private:
    AudioThreadPointer<LiveChain> chain_;
    std::atomic<std::uint64_t> frames_ = 0;
    std::atomic<std::uint64_t> xruns_ = 0;
    std::atomic<bool> isXrunPending_ = false;
    std::atomic<double> secondsPerFrame_ = 0;
};

} // namespace cauchy
