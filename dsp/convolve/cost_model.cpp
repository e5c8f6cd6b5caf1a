#include "dsp/convolve/cost_model.h"

#include <cmath>
#include <set>

namespace cauchy {

using std::size_t;

namespace {

double blocksOf(TapRange taps, size_t frames, size_t origin = 0) {
    const size_t blocks =
        taps.empty() ? 0 : (taps.end - origin + frames - 1) / frames - (taps.begin - origin) / frames;
    return static_cast<double>(blocks);
}

} // namespace

/// Fitted to `scripts/bench model`.
struct CostModel::Times {
    double fir, firFromSilence; ///< for firFrames taps
    double level, block;        ///< of a transform and its inverse
    double term, run;           ///< of the multiply-add
    double fetch;               ///< for a spectrum in a stage that holds a megabyte
};

const CostModel::Times& CostModel::timesOf(const Kernels& kernels) {
    static constexpr Times avx512{0.7, 0.55, 0.1, 32, 0.04, 8, 0.025};  // on Zen 5
    static constexpr Times avx2{1.5, 1.05, 0.16, 32, 0.095, 13, 0.045}; // on Zen 3
    return kernels.lanes == 16 ? avx512 : avx2;
}

CostModel::CostModel(std::span<const PlacedPath> paths, Transform transform, const Kernels& kernels)
    : times_(timesOf(kernels)), transform_(transform), taps_(paths.front().range()),
      paths_(static_cast<double>(paths.size())) {
    std::set<size_t> inputs;
    std::set<size_t> outputs;
    for (const PlacedPath& path : paths) {
        taps_ = {std::min(taps_.begin, path.range().begin), std::max(taps_.end, path.range().end)};
        inputs.insert(path.input);
        outputs.insert(path.output);
    }
    channels_ = static_cast<double>(inputs.size() + outputs.size()) / 2;
}

double CostModel::head(TapRange taps, bool isShared) const {
    const double segments = blocksOf(taps, firFrames);
    return paths_ *
           (isShared ? times_.firFromSilence + times_.fir * (segments - 1) / 2 : times_.fir * segments);
}

double CostModel::section(size_t tickFrames) const {
    return channels_ * (times_.level + times_.block / static_cast<double>(tickFrames));
}

double CostModel::stage(const StagePlan& stage) const {
    const auto frames = static_cast<double>(stage.blockFrames);
    const double partitions = blocksOf(stage.taps, stage.blockFrames, stage.originFrames());
    const double transforms =
        (times_.level * std::log2(frames) + times_.block / frames) * (transform_ == Transform::fft ? 1 : 1.8);
    const double products = times_.term * partitions + times_.run / std::min(frames, 128.0);

    // The more that a stage holds, the further off is the cache that has it, until none does. The newest
    // partitions are read in more periods than one in four, and a channel's buffers count as ten spectra.
    const double megabytes = (paths_ + channels_) * partitions * frames * 8e-6;
    const double reads = std::min(partitions, (partitions + 6) / 4);
    const double fetches = paths_ * reads + channels_ * (reads + 10);
    return channels_ * transforms + paths_ * products +
           fetches * times_.fetch * std::sqrt(std::min(megabytes, 128.0));
}

} // namespace cauchy
