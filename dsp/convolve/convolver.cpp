#include "dsp/convolve/convolver.h"

#include "dsp/convolve/head.h"
#include "dsp/convolve/stage.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/kernels/flush_subnormals.h"

#include <algorithm>
#include <bit>
#include <optional>

namespace cauchy {

using std::size_t;

class Convolver::Engine {
public:
    Engine(size_t inputs, size_t outputs, std::span<const PlacedPath> paths, const Plan& plan,
           Transform transform)
        : kernels_(activeKernels()), tickFrames_(plan.tickFrames),
          inputs_(inputs, ringFrames(plan), guardFrames(plan)), outputs_(outputs, ringFrames(plan)),
          firstPosition_(firstPositionOf(paths)) {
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
        start();
    }

    void process(const float* const* in, float* const* out, size_t frames) noexcept {
        // Silence is the chance to fall in step with the calls again.
        if (takesWholeBlocks_ && ticksUntilSleep_ == 0)
            frameInTick_ = 0;
        for (size_t done = 0; done < frames;) {
            const size_t count = std::min(frames - done, tickFrames_ - frameInTick_);
            processWithinTick(in, out, done, count);
            done += count;
            frameInTick_ += count;
            if (frameInTick_ == tickFrames_)
                endTick();
        }
    }

    void reset() noexcept {
        inputs_.clear();
        outputs_.clear();
        start();
    }

private:
    static size_t ringFrames(const Plan& plan) {
        return 3 * std::max(plan.stages.empty() ? 0 : plan.stages.back().blockFrames, maxHeadFrames);
    }

    static size_t guardFrames(const Plan& plan) {
        size_t frames = plan.head.empty() ? 0 : (plan.head.end + firFrames - 1) / firFrames * firFrames;
        for (const StagePlan& stage : plan.stages)
            frames = std::max(frames, stage.originFrames());
        return frames;
    }

    /// Instances in one project all start together. Each response begins at a tick that is drawn from its
    /// taps, so that their heavier ticks do not all fall in the same call of the host.
    [[nodiscard]] size_t firstPositionOf(std::span<const PlacedPath> paths) const {
        std::uint32_t bits = 0;
        for (const PlacedPath& path : paths)
            bits = (bits + std::bit_cast<std::uint32_t>(path.taps[path.taps.size() / 2])) * 2654435761U;
        return (bits >> 16) % (inputs_.frames() / tickFrames_) * tickFrames_;
    }

    void start() noexcept {
        position_ = firstPosition_;
        frameInTick_ = 0;
        ticksUntilSleep_ = 0;
        for (Stage& stage : stages_)
            stage.start(inputs_, outputs_, position_);
    }

    void processWithinTick(const float* const* in, float* const* out, size_t offset, size_t frames) noexcept {
        // All inputs are read before any output is written, since they may be the same memory.
        const size_t at = position_ + frameInTick_;
        for (size_t channel = 0; channel < inputs_.channels(); ++channel)
            if (kernels_.copyClean(in[channel] + offset, inputs_.at(channel, at), frames))
                ticksUntilSleep_ = memoryTicks_;
        if (ticksUntilSleep_ > 0 && takesWholeBlocks_)
            stages_.front().serve(inputs_, outputs_, position_, frameInTick_, frameInTick_ + frames);
        else if (ticksUntilSleep_ > 0)
            head_->process(inputs_, outputs_, position_, frameInTick_, frameInTick_ + frames);
        for (size_t channel = 0; channel < outputs_.channels(); ++channel)
            kernels_.moveClean(outputs_.at(channel, at), out[channel] + offset, frames);
    }

    /// Once silence has outlasted the response, all state is zero, and the clock stops until sound returns.
    void endTick() noexcept {
        frameInTick_ = 0;
        if (ticksUntilSleep_ == 0)
            return;
        --ticksUntilSleep_;
        inputs_.refreshGuards(position_, tickFrames_);
        position_ = inputs_.wrap(position_ + tickFrames_);
        for (Stage& stage : stages_)
            stage.tick(inputs_, outputs_, position_);
    }

    const Kernels& kernels_;
    size_t tickFrames_;
    Rings inputs_;
    Rings outputs_;
    size_t firstPosition_;
    std::optional<Head> head_;
    std::vector<Stage> stages_;
    bool takesWholeBlocks_ = false; ///< then the first stage does the head's work

    size_t memoryTicks_ = maxHeadFrames / firFrames + 1;
    size_t ticksUntilSleep_ = 0;
    size_t position_ = 0; ///< of the current tick, in the rings; no counter grows with time
    size_t frameInTick_ = 0;
};

Convolver::Convolver(int inputs, int outputs, std::span<const Path> paths, ConvolverOptions options) {
    const FlushSubnormals flush;
    const std::vector<PlacedPath> placed = placePaths(inputs, outputs, paths, options.latencyFrames);
    if (options.blockFrames < 0)
        throw Error(text("A convolver's blocks cannot be of ", options.blockFrames, " frames."));
    const Plan plan =
        makePlan(placed, options.transform, static_cast<size_t>(options.blockFrames), activeKernels());
    engine_ = std::make_unique<Engine>(static_cast<size_t>(inputs), static_cast<size_t>(outputs), placed,
                                       plan, options.transform);
}

Convolver::~Convolver() = default;
Convolver::Convolver(Convolver&&) noexcept = default;
Convolver& Convolver::operator=(Convolver&&) noexcept = default;

void Convolver::process(const float* const* in, float* const* out, int frames) noexcept {
    const FlushSubnormals flush;
    engine_->process(in, out, static_cast<size_t>(std::max(frames, 0)));
}

void Convolver::reset() noexcept {
    engine_->reset();
}

} // namespace cauchy
