#include "dsp/realtime/tone_glide.h"

#include <algorithm>

namespace cauchy {
namespace {

constexpr double timeConstantSeconds = 0.02;
constexpr std::size_t stepFrames = 32;

} // namespace

ToneGlide::ToneGlide(double rateHz)
    : numbers_{Smoothed(rateHz, timeConstantSeconds), Smoothed(rateHz, timeConstantSeconds),
               Smoothed(rateHz, timeConstantSeconds), Smoothed(rateHz, timeConstantSeconds),
               Smoothed(rateHz, timeConstantSeconds)} {
    setTarget(toneOf({}, rateHz));
    jumpToTarget();
}

void ToneGlide::setTarget(const Tone& target) noexcept {
    isMoving_ = isMoving_ || target != target_;
    target_ = target;
    const std::array numbers{std::log(target.low.warp), target.low.amount, std::log(target.high.warp),
                             target.high.amount, target.width};
    for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers_[i].setTarget(numbers[i]);
}

void ToneGlide::jumpToTarget() noexcept {
    for (Smoothed& number : numbers_)
        number.jumpToTarget();
    now_ = target_;
    isMoving_ = false;
}

ToneStep ToneGlide::step(std::size_t first, std::size_t chunkEnd) noexcept {
    if (!isMoving_)
        return {first, chunkEnd - first, now_, now_};
    const std::size_t frames = std::min(stepFrames, chunkEnd - first);
    const Tone from = now_;
    auto& [lowLog, lowAmount, highLog, highAmount, width] = numbers_;
    now_ = {{std::exp(lowLog.after(frames)), lowAmount.after(frames)},
            {std::exp(highLog.after(frames)), highAmount.after(frames)},
            width.after(frames)};
    if (std::ranges::all_of(numbers_, &Smoothed::snapToTarget))
        jumpToTarget();
    return {first, frames, from, now_};
}

} // namespace cauchy
