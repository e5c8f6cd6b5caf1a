#pragma once

#include "dsp/convolve/plan.h"

namespace cauchy {

/// What the parts of a plan take, in nanoseconds per frame. Only the ratios matter.
class CostModel {
public:
    /// `paths` is not empty.
    CostModel(std::span<const PlacedPath> paths, Transform transform, const Kernels& kernels);

    /// From the first tap of any path to the last.
    [[nodiscard]] TapRange taps() const { return taps_; }

    [[nodiscard]] double head(TapRange taps, bool isShared) const;
    [[nodiscard]] double stage(const StagePlan& stage) const;

    /// Of running later stages on a clock of their own, as a plan for whole blocks does.
    [[nodiscard]] double section(std::size_t tickFrames) const;

private:
    struct Times;
    static const Times& timesOf(const Kernels& kernels);

    const Times& times_;
    Transform transform_;
    TapRange taps_;
    double paths_;
    double channels_; ///< the mean of the inputs and outputs in use
};

} // namespace cauchy
