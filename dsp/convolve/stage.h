#pragma once

#include "dsp/convolve/plan.h"
#include "dsp/convolve/rings.h"
#include "dsp/convolve/schedule.h"
#include "dsp/kernels/block_transform.h"

#include <vector>

namespace cauchy {

/// Uniformly partitioned overlap-add for one stretch of the response, on either transform.
///
/// In each period, which lasts one block, it transforms the block that has just ended, once for each
/// input; multiplies the recent spectra by the partitions; and transforms back, once for each output.
class Stage {
public:
    /// `partitions` is not empty, and is sorted as by findPartitions(). Those before the stage's delay
    /// are the head's, and only their overlap is wanted.
    Stage(const StagePlan& plan, std::span<const Partition> partitions, Transform transform,
          const Kernels& kernels);

    /// Takes its place in the schedule. This and start() come before all that follows.
    void join(Schedule& schedule, std::size_t tickFrames);

    /// Forgets all input, and goes on from the tick at `position`.
    void start(Rings& inputs, Rings& outputs, std::size_t position) noexcept;

    /// Does this tick's share of the period's work. The rings' `position` has just reached a tick.
    void tick(Rings& inputs, Rings& outputs, std::size_t position) noexcept {
        const std::size_t tick = framesIntoPeriod(position) >> tickShift_;
        if (tick == 0)
            beginPeriod(inputs, outputs, position);
        if (firstStepOfTick_[tick] != firstStepOfTick_[tick + 1])
            run(firstStepOfTick_[tick], firstStepOfTick_[tick + 1]);
    }

    /// For a stage with no delay, which leaves its ticks empty: does the whole period's work, once its block
    /// has come.
    void serve() noexcept { run(0, transform_->steps.size()); }

    /// How many other stages had the same filters when this one was made.
    [[nodiscard]] std::size_t twins() const noexcept { return twins_; }

    [[nodiscard]] float wrapSign() const noexcept { return transform_->wrapSign; }

    /// How long after the last sound all that the stage holds is zero again.
    [[nodiscard]] std::size_t memoryFrames() const noexcept;

private:
    struct Term;
    void allocate(std::span<const Term> terms, std::size_t lanes);
    void addRun(std::span<const Term> terms);
    void beginPeriod(Rings& inputs, Rings& outputs, std::size_t position) noexcept;
    void run(std::size_t firstStep, std::size_t endStep) noexcept;

    /// Periods begin so long before a multiple of the block that their results are heard from one.
    [[nodiscard]] std::size_t framesIntoPeriod(std::size_t position) const noexcept {
        return (position + plan_.delayFrames) & (plan_.blockFrames - 1);
    }

    StagePlan plan_;
    std::shared_ptr<const BlockTransform> transform_;

    std::vector<std::size_t> inputChannels_, outputChannels_;
    std::vector<Buffers> inputBuffers_, outputBuffers_;
    std::vector<Run> runs_;
    std::vector<std::uint32_t> places_; ///< the slots twice over, so that a turn is an offset
    std::shared_ptr<const AlignedFloats> filters_;
    std::size_t twins_ = 0;
    AlignedFloats history_, sumsAhead_, work_;
    Products products_;
    std::uint32_t newestSlot_ = 0;

    int tickShift_ = 0;
    std::vector<std::uint32_t> firstStepOfTick_; ///< and, last, the number of steps
};

} // namespace cauchy
