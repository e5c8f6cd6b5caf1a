#include "standalone/audio/sweep_capture.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

constexpr double leadInSeconds = 1;

SweepCapture::SweepCapture(const CaptureSettings& settings)
    : sweep_(makeSweep(settings.sweep)), speakers_(settings.speakers),
      leadInFrames_(framesIn(leadInSeconds, sweep_.rateHz)) {
    const double tailSeconds = settings.tailSeconds;
    if (std::isnan(tailSeconds) || tailSeconds < minTailSeconds || tailSeconds > maxTailSeconds)
        throw Error(text("A capture cannot have a tail of ", tailSeconds, " seconds. Choose one from ",
                         minTailSeconds, " to ", maxTailSeconds, " seconds."));
    const Channel silence(leadInFrames_ + sweep_.frames() + framesIn(tailSeconds, sweep_.rateHz));
    recording_ = {sweep_.rateHz, std::vector(settings.isStereo ? 2 : 1, silence)};
}

void SweepCapture::listen(const float* left, const float* right, std::size_t frames) noexcept {
    const std::size_t heard = heardFrames_;
    const std::size_t count = std::min(frames, recording_.frames() - heard);
    for (std::size_t channel = 0; channel < recording_.channels.size(); ++channel)
        std::copy_n(channel == 0 ? left : right, count, recording_.channels[channel].data() + heard);
    heardFrames_ = heard + count;
}

void SweepCapture::play(float* left, float* right, std::size_t frames) noexcept {
    const std::size_t end = leadInFrames_ + sweep_.frames();
    for (std::size_t i = 0; i < frames && playedFrames_ < end; ++i, ++playedFrames_) {
        const float sample =
            playedFrames_ < leadInFrames_ ? 0 : sweep_.channels.front()[playedFrames_ - leadInFrames_];
        left[i] += speakers_ == SweptSide::right ? 0 : sample;
        right[i] += speakers_ == SweptSide::left ? 0 : sample;
    }
}

void SweepCapture::noteXrun() noexcept {
    if (playedFrames_ > leadInFrames_ && playedFrames_ < leadInFrames_ + sweep_.frames())
        hasXrun_ = true;
}

double SweepCapture::progress() const {
    return static_cast<double>(heardFrames_) / static_cast<double>(recording_.frames());
}

Measurement SweepCapture::measure() const {
    if (!isComplete())
        throw Error("The capture was interrupted before its end, so nothing was saved. Capture again.");
    Measurement measurement = deconvolve(sweep_, recording_);
    measurement.delaySeconds -= leadInSeconds;
    // Not every xrun loses sound, and deconvolve() refuses a recording in which it finds a gap.
    if (hasXrun_)
        measurement.warnings.emplace_back("The audio system reported a dropout during the sweep. If the "
                                          "result sounds wrong, use a larger buffer and capture again.");
    return measurement;
}

} // namespace cauchy
