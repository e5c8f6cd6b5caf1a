#include "dsp/realtime/player.h"

#include "dsp/kernels/flush_subnormals.h"

#include <algorithm>

namespace cauchy {

using std::size_t;

Player::Player(std::unique_ptr<Voice> first, const StreamFormat& format, Monitor& monitor)
    : kernels_(activeKernels()), dryFeeds_(format.bus.outputs.size()), monitor_(monitor),
      input_(format.bus.inputs.size()), dryGain_(format.rateHz), wetGain_(format.rateHz),
      rateHz_(format.rateHz), tone_(format.rateHz), cuts_(format.bus.outputs.size()),
      preDelay_(format.bus.outputs.size(), ToneControls{ToneControls::maxPreDelayMs}.preDelayFrames(rateHz_),
                static_cast<size_t>(crossfadeSeconds * rateHz_)),
      current_(std::move(first)), playing_(current_.get()) {
    for (const Feed& feed : downmix(format.bus.inputs, format.bus.outputs))
        dryFeeds_[feed.to].push_back(feed);
}

Player::~Player() {
    delete offered_.load();
    collectGarbage();
}

void Player::offer(std::unique_ptr<Voice> voice) {
    // Only this thread frees, so the playing voice stays alive even if it retires meanwhile. A host that
    // runs faster than real time may never be caught; the audio thread then does the rest.
    constexpr size_t maxFrames = 2 * maxIrFrames;
    const FlushSubnormals flush;
    const Voice& playing = *playing_.load();
    voice->catchUpWith(playing, 0);
    const FramePosition behind = playing.position() - std::min(playing.position(), voice->position());
    voice->catchUpWith(
        playing, static_cast<size_t>(std::min<FramePosition>(2 * behind + 16 * chunkFrames, maxFrames)));
    collectGarbage();
    delete offered_.exchange(voice.release());
}

void Player::collectGarbage() {
    retired_.consume_all([](Voice* voice) { delete voice; });
}

void Player::setToneControls(const ToneControls& controls) noexcept {
    if (controls == toneControls_)
        return;
    toneControls_ = controls;
    tone_.setTarget(toneOf(controls, rateHz_));
    preDelay_.setTarget(controls.preDelayFrames(rateHz_));
}

void Player::process(const float* const* in, float* const* out, size_t frames, Levels levels) noexcept {
    const FlushSubnormals flush;
    dryGain_.setTarget(levels.dry);
    wetGain_.setTarget(levels.wet);
    for (size_t done = 0; done < frames; done += chunkFrames) {
        const size_t count = std::min(frames - done, chunkFrames);
        advanceChange(count);

        // Out of silence there is nothing to smooth, and a bounce must be right from its first sample.
        const bool wasSounding = !current_->isAtRest() || isFading_;
        if (!wasSounding && cuts_.isAtRest() && preDelay_.isAtRest()) {
            tone_.jumpToTarget();
            preDelay_.reset();
            dryGain_.jumpToTarget();
            wetGain_.jumpToTarget();
        }

        bool sounds = false;
        for (size_t channel = 0; channel < input_.channels(); ++channel)
            sounds = kernels_.copyClean(in[channel] + done, input_[channel], count) || sounds;
        current_->process(input_, count, sounds);
        if (isFading_)
            next_->process(input_, count, sounds);
        applyToneControls(count, wasSounding || sounds);
        mix(out, done, count);
        monitor_.feed({input_.data(), input_.channels()}, {out, dryFeeds_.size()}, done, count);
    }
}

void Player::reset() noexcept {
    // The step of one frame tells any voice that is catching up to start again.
    const FramePosition position = current_->position() + 1;
    if (next_)
        completeChange();
    current_->restartAt(position);
    cuts_.reset();
    preDelay_.reset();
}

void Player::advanceChange(size_t frames) noexcept {
    if (isFading_ && fadedFrames_ >= next_->fadeFrames())
        completeChange();
    if (!next_ && offered_.load(std::memory_order_relaxed) != nullptr)
        next_.reset(offered_.exchange(nullptr));
    if (!next_ || isFading_ || !next_->catchUpWith(*current_, 2 * frames))
        return;
    if (current_->isAtRest() && next_->isAtRest()) {
        completeChange();
    } else {
        isFading_ = true;
        fadedFrames_ = 0;
    }
}

void Player::completeChange() noexcept {
    playing_.store(next_.get());
    retired_.push(current_.release());
    current_ = std::move(next_);
    isFading_ = false;
}

/// Leaves the whole wet sound in the current voice. The pre-delay comes last, so that a normalizing gain
/// never meets sound that was made for another.
void Player::applyToneControls(size_t frames, bool sounds) noexcept {
    const Chunk& wet = current_->wet();
    const bool wasRinging = !cuts_.isAtRest();
    for (size_t i = 0; isFading_ && i < frames; ++i)
        fadeRamp_[i] = fadeAt(fadedFrames_++, next_->fadeFrames());
    for (size_t done = 0; done < frames;) {
        const ToneStep step = tone_.step(done, frames);
        done += step.frames;
        current_->balance(step);
        if (isFading_) {
            next_->balance(step);
            for (size_t output = 0; output < wet.channels(); ++output)
                for (size_t i = step.first; i < done; ++i)
                    wet[output][i] += fadeRamp_[i] * (next_->wet()[output][i] - wet[output][i]);
        }
        cuts_.process(wet, step, sounds);
    }
    preDelay_.process(wet, frames, sounds || wasRinging);
}

const float* Player::dryFor(size_t output, const Chunk* dry, Samples& room, size_t frames) const noexcept {
    const std::span<const Feed> feeds = dry != nullptr ? dryFeeds_[output] : std::span<const Feed>();
    if (feeds.size() == 1 && feeds.front().gain == 1)
        return (*dry)[feeds.front().from];
    std::fill_n(room.begin(), frames, 0.0F);
    for (const Feed& feed : feeds)
        for (size_t i = 0; i < frames; ++i)
            room[i] += feed.gain * (*dry)[feed.from][i];
    return room.data();
}

void Player::mix(float* const* out, size_t offset, size_t frames) noexcept {
    const bool isSteady = !isFading_ && dryGain_.snapToTarget() && wetGain_.snapToTarget();
    const float steadyDry = isSteady ? dryGain_.next() : 0;
    const float steadyWet = isSteady ? wetGain_.next() : 0;
    for (size_t i = 0; !isSteady && i < frames; ++i) {
        dryRamp_[i] = dryGain_.next();
        wetRamp_[i] = wetGain_.next();
    }

    if (steadyDry == 0 && steadyWet == 1) {
        for (size_t output = 0; output < dryFeeds_.size(); ++output)
            kernels_.copyClean(current_->wet()[output], out[output] + offset, frames);
        return;
    }

    const auto dryOf = [&](const Voice& voice) {
        return voice.passesDry() ? &voice.dry(input_, frames) : nullptr;
    };
    const Chunk* ownDry = dryOf(*current_);
    const Chunk* next = isFading_ ? dryOf(*next_) : ownDry;
    for (size_t output = 0; output < dryFeeds_.size(); ++output) {
        const float* wet = current_->wet()[output];
        const float* dry = dryFor(output, ownDry, dry_, frames);
        if (isSteady) {
            for (size_t i = 0; i < frames; ++i)
                sum_[i] = steadyDry * dry[i] + steadyWet * wet[i];
        } else {
            const float* nextDry = dryFor(output, next, nextDry_, frames);
            for (size_t i = 0; i < frames; ++i)
                sum_[i] =
                    dryRamp_[i] * (dry[i] + fadeRamp_[i] * (nextDry[i] - dry[i])) + wetRamp_[i] * wet[i];
        }
        kernels_.copyClean(sum_.data(), out[output] + offset, frames);
    }
}

} // namespace cauchy
