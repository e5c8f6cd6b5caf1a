#include "dsp/convolve/section.h"

#include <algorithm>
#include <bit>
#include <numbers>

namespace cauchy {

using std::size_t;

namespace {

size_t ringFrames(const Plan& plan) {
    return 3 * std::max(plan.stages.empty() ? 0 : plan.stages.back().blockFrames, maxHeadFrames);
}

size_t guardFrames(const Plan& plan) {
    size_t frames = plan.head.empty() ? 0 : (plan.head.end + firFrames - 1) / firFrames * firFrames;
    for (const StagePlan& stage : plan.stages)
        frames = std::max(frames, stage.originFrames());
    return frames;
}

} // namespace

Section::Section(size_t inputs, size_t outputs, std::span<const PlacedPath> paths, const Plan& plan,
                 Transform transform, bool takesTurns)
    : kernels_(activeKernels()), tickFrames_(plan.tickFrames),
      inputs_(inputs, ringFrames(plan), guardFrames(plan)), outputs_(outputs, ringFrames(plan)) {
    float wrapSign = 0;
    Schedule schedule;
    for (const StagePlan& stage : plan.stages) {
        std::vector<Partition> partitions =
            findPartitions(paths, stage.taps, stage.blockFrames, stage.originFrames());
        if (partitions.empty())
            continue;
        const bool sharesHead = stage.canShare(plan.head);
        if (sharesHead)
            partitions = findPartitions(paths, {0, stage.taps.end}, stage.blockFrames);
        stages_.emplace_back(stage, partitions, transform, kernels_).join(schedule, tickFrames_);
        wrapSign = sharesHead ? stages_.back().wrapSign() : wrapSign;
        takesWholeBlocks_ = takesWholeBlocks_ || stage.delayFrames == 0;
        memoryTicks_ = std::max(memoryTicks_, stages_.back().memoryFrames() / tickFrames_ + 1);
    }
    head_.emplace(paths, plan.head, wrapSign, kernels_);
    firstPosition_ = firstPositionOf(paths, takesTurns);
    start();
}

/// Instances in one project all start together. Each response begins at a tick that is drawn from its taps,
/// so that their heavier ticks do not all fall in the same call of the host. Steps of the golden ratio spread
/// any number of twins evenly from there.
size_t Section::firstPositionOf(std::span<const PlacedPath> paths, bool takesTurns) const {
    constexpr size_t twinsInOneTurn = 4; // so that a copy of a track still cancels it to the last bit
    std::uint32_t bits = 0;
    for (const PlacedPath& path : paths)
        bits = (bits + std::bit_cast<std::uint32_t>(path.taps[path.taps.size() / 2])) * 2654435761U;
    const size_t ticks = inputs_.frames() / tickFrames_;
    const size_t turn = takesTurns && !stages_.empty() ? stages_.back().twins() / twinsInOneTurn : 0;
    const size_t stride = static_cast<size_t>(static_cast<double>(ticks) / 3 / std::numbers::phi) | 1;
    return ((bits >> 16) + turn * stride) % ticks * tickFrames_;
}

void Section::process(At<const float> in, At<float> out, size_t frames) noexcept {
    if (takesWholeBlocks_ && isAsleep())
        frameInTick_ = 0;
    for (size_t done = 0; done < frames;) {
        const size_t count = std::min(frames - done, tickFrames_ - frameInTick_);
        processWithinTick({in.channels, in.frame + done}, {out.channels, out.frame + done}, count);
        done += count;
        frameInTick_ += count;
        if (frameInTick_ == tickFrames_)
            endTick();
    }
}

void Section::reset() noexcept {
    inputs_.clear();
    outputs_.clear();
    start();
}

void Section::start() noexcept {
    position_ = firstPosition_;
    frameInTick_ = 0;
    ticksUntilSleep_ = 0;
    for (Stage& stage : stages_)
        stage.start(inputs_, outputs_, position_);
}

void Section::processWithinTick(At<const float> in, At<float> out, size_t frames) noexcept {
    // All inputs are read before any output is written, since they may be the same memory. Silence is known
    // in advance, so a block of it is served at its start, however the calls cut it.
    const size_t at = position_ + frameInTick_;
    for (size_t channel = 0; channel < inputs_.channels(); ++channel)
        if (in.channels == nullptr)
            std::fill_n(inputs_.at(channel, at), tickFrames_ - frameInTick_, 0.0F);
        else if (kernels_.copyClean(in.channels[channel] + in.frame, inputs_.at(channel, at), frames))
            ticksUntilSleep_ = memoryTicks_;
    if (!isAsleep() && !takesWholeBlocks_)
        head_->process(inputs_, outputs_, position_, frameInTick_, frameInTick_ + frames);
    else if (!isAsleep() && frameInTick_ == 0)
        stages_.front().serve();
    for (size_t channel = 0; channel < outputs_.channels(); ++channel)
        kernels_.moveClean(outputs_.at(channel, at), out.channels[channel] + out.frame, frames);
}

void Section::endTick() noexcept {
    frameInTick_ = 0;
    if (isAsleep())
        return;
    --ticksUntilSleep_;
    inputs_.refreshGuards(position_, tickFrames_);
    position_ = inputs_.wrap(position_ + tickFrames_);
    for (Stage& stage : stages_)
        stage.tick(inputs_, outputs_, position_);
}

} // namespace cauchy
