#pragma once

#include "dsp/convolve/head.h"
#include "dsp/convolve/stage.h"

#include <optional>

namespace cauchy {

/// One plan at work: a head and stages on one clock. It plays a whole response, or a stretch of one.
class Section {
public:
    /// With `takesTurns`, sections that have the same filters start at different ticks, and so round
    /// differently.
    Section(std::size_t inputs, std::size_t outputs, std::span<const PlacedPath> paths, const Plan& plan,
            Transform transform, bool takesTurns);

    /// The channels of a call, from some frame on.
    template <typename Sample>
    struct At {
        Sample* const* channels;
        std::size_t frame = 0;
    };

    /// Null input is silence. A plan for whole blocks takes no other input but whole blocks, while
    /// isInStep().
    void process(At<const float> in, At<float> out, std::size_t frames) noexcept;
    void reset() noexcept;

    /// Whether silence has outlasted the response. All state is then zero, and the clock stands.
    [[nodiscard]] bool isAsleep() const noexcept { return ticksUntilSleep_ == 0; }
    [[nodiscard]] bool isInStep() const noexcept { return isAsleep() || frameInTick_ == 0; }
    [[nodiscard]] std::size_t memoryFrames() const noexcept { return memoryTicks_ * tickFrames_; }

private:
    [[nodiscard]] std::size_t firstPositionOf(std::span<const PlacedPath> paths, bool takesTurns) const;
    void start() noexcept;
    void processWithinTick(At<const float> in, At<float> out, std::size_t frames) noexcept;
    void endTick() noexcept;

    const Kernels& kernels_;
    std::size_t tickFrames_;
    Rings inputs_;
    Rings outputs_;
    std::size_t firstPosition_ = 0;
    std::optional<Head> head_;
    std::vector<Stage> stages_;
    bool takesWholeBlocks_ = false; ///< then the first stage does the head's work

    std::size_t memoryTicks_ = maxHeadFrames / firFrames + 1;
    std::size_t ticksUntilSleep_ = 0;
    std::size_t position_ = 0; ///< of the current tick, in the rings; no counter grows with time
    std::size_t frameInTick_ = 0;
};

} // namespace cauchy
