#include "standalone/audio/audio_callback.h"

#include <algorithm>

namespace cauchy {

void AudioCallback::process(const float* const* input, float* const* output, std::size_t frames) noexcept {
    const auto chain = chain_.use();
    if (!chain || frames == 0)
        return;
    // Nothing is lost by what happens before the first sound.
    const bool followsXrun = isXrunPending_.exchange(false) && frames_ > 0;
    const auto start = std::chrono::steady_clock::now();
    chain->process(input, output, frames, followsXrun);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    xruns_ += followsXrun ? 1 : 0;
    frames_ += frames;

    constexpr std::uint64_t averagedFrames = 16384;
    const auto count = static_cast<double>(frames);
    const double weight =
        std::min(1.0, count / static_cast<double>(std::min(frames_.load(), averagedFrames)));
    secondsPerFrame_ = secondsPerFrame_ + weight * (taken.count() / count - secondsPerFrame_);
}

} // namespace cauchy
