#include "dsp/realtime/pre_delay.h"

#include "dsp/realtime/smoothing.h"

#include <algorithm>

namespace cauchy {

using std::size_t;

PreDelay::PreDelay(size_t channels, size_t longestFrames, size_t fadeFrames)
    : line_(channels, longestFrames), other_(channels), fadeFrames_(fadeFrames) {}

void PreDelay::process(const Chunk& wet, size_t frames, bool sounds) noexcept {
    if (delay_ == nextDelay_ && delay_ != target_) {
        nextDelay_ = target_;
        fadedFrames_ = 0;
        if (delay_ == 0)
            line_.restartAt(line_.end());
    }
    silentFrames_ = sounds ? 0 : silentFrames_ + frames;
    const size_t longest = std::max(delay_, nextDelay_);
    framesUntilRest_ = longest - std::min(longest, silentFrames_);
    if (longest == 0)
        return;

    // A line that starts in the middle of a sound is faded into, or that start would come out as a click.
    const bool isStarting = delay_ == 0;
    for (size_t channel = 0; isStarting && channel < wet.channels(); ++channel)
        for (size_t i = 0; i < frames; ++i)
            other_[channel][i] = wet[channel][i] * fadeAt(fadedFrames_ + i, fadeFrames_);
    line_.append(isStarting ? other_ : wet, frames);
    if (!isStarting)
        line_.readDelayed(delay_, wet, frames);
    if (delay_ == nextDelay_)
        return;

    line_.readDelayed(nextDelay_, other_, frames);
    for (size_t channel = 0; channel < wet.channels(); ++channel)
        for (size_t i = 0; i < frames; ++i) {
            const float share = fadeAt(fadedFrames_ + i, fadeFrames_);
            wet[channel][i] = (1 - share) * wet[channel][i] + share * other_[channel][i];
        }
    fadedFrames_ += frames;
    if (fadedFrames_ >= fadeFrames_)
        delay_ = nextDelay_;
}

void PreDelay::reset() noexcept {
    line_.restartAt(line_.end());
    delay_ = nextDelay_ = target_;
    framesUntilRest_ = 0;
    silentFrames_ = target_;
}

} // namespace cauchy
