#include "standalone/audio/live_chain.h"

#include "dsp/core/decibels.h"
#include "standalone/audio/recorder.h"
#include "standalone/audio/sound_loop.h"
#include "standalone/audio/sweep_capture.h"

#include <algorithm>
#include <utility>

namespace cauchy {

using std::size_t;

LiveChain::LiveChain(const StreamWiring& wiring, Process effect, const Guards& guards,
                     std::unique_ptr<OutputFilter> filter)
    : wiring_(wiring), bus_{wiring.bus().inputs, filter ? filter->inputs() : wiring.bus().outputs},
      effect_(std::move(effect)), filter_(std::move(filter)), inputMixer_(wiring.inputs, bus_.inputs),
      sweepMixer_(stereoSpeakers(), bus_.outputs), outputMixer_(wiring.bus().outputs, wiring.outputs),
      chunk_(std::max({bus_.inputs.size(), bus_.outputs.size(), wiring.outputs.size()})),
      silence_(wiring.inputs.size()),
      effectLimiter_(bus_.outputs.size(), wiring.rateHz, filter_ ? 1 : dbToGain(guards.ceilingDb)),
      outputLimiter_(wiring.bus().outputs.size(), wiring.rateHz, dbToGain(guards.ceilingDb)),
      outputGain_(wiring.rateHz) {
    if (guards.stopsHowls && !wiring.inputs.empty())
        howlGuard_.emplace(wiring.inputs.size(), wiring.bus().outputs.size(), wiring.rateHz);
}

void LiveChain::process(const float* const* input, float* const* output, size_t frames,
                        bool followsXrun) noexcept {
    const auto loop = loop_.use();
    const auto recorder = recorder_.use();
    const auto capture = capture_.use();
    if (capture && followsXrun)
        capture->noteXrun();

    float* const* channels = chunk_.data();
    for (size_t done = 0; done < frames; done += chunkFrames) {
        const size_t count = std::min(frames - done, chunkFrames);
        inputMixer_.replace({input, done}, {channels}, count);
        if (howlGuard_)
            howlGuard_->listen(capture || loop ? silence_.data() : channels, count, isLimiting_);
        if (capture)
            capture->listen(channels[0], channels[1], count);
        else if (loop)
            loop->read(channels, count);

        effect_(channels, static_cast<int>(count));
        isLimiting_ = effectLimiter_.process(channels, count);
        if (recorder)
            recorder->push(channels, count);

        applyMute(isMuted_ || capture, count);
        if (capture)
            addSweep(*capture, count);

        if (filter_)
            filter_->process(channels, count);
        if (filter_ || capture)
            isLimiting_ = outputLimiter_.process(channels, count) || isLimiting_;
        if (isLimiting_)
            hasLimited_ = true;
        if (howlGuard_)
            howlGuard_->process(channels, count);
        if (output != nullptr)
            outputMixer_.replace({isSilenced_ ? nullptr : channels}, {output, done}, count);
    }
}

void LiveChain::applyMute(bool isMuted, size_t frames) noexcept {
    outputGain_.setTarget(isMuted ? 0 : 1);
    if (!std::exchange(hasStarted_, true))
        outputGain_.jumpToTarget();
    if (outputGain_.snapToTarget() && !isMuted)
        return;
    for (size_t i = 0; i < frames; ++i) {
        const float gain = outputGain_.next();
        for (size_t output = 0; output < bus_.outputs.size(); ++output)
            chunk_[output][i] *= gain;
    }
}

void LiveChain::addSweep(SweepCapture& capture, size_t frames) noexcept {
    if (capture.playsInTurn())
        return capture.play(chunk_.data(), frames);
    for (size_t side = 0; side < 2; ++side)
        std::fill_n(sweep_[side], frames, 0.0F);
    capture.play(sweep_.data(), frames);
    sweepMixer_.add({sweep_.data()}, {chunk_.data()}, frames);
}

} // namespace cauchy
