#include "dsp/convolve/convolver.h"

#include "dsp/convolve/section.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/kernels/flush_subnormals.h"

#include <algorithm>
#include <optional>

namespace cauchy {

using std::size_t;

namespace {

/// One call's worth of sound, on each output.
class Scratch {
public:
    Scratch(size_t channels, size_t frames) : samples_(channels * frames) {
        for (size_t channel = 0; channel < channels; ++channel)
            channels_.push_back(samples_.data() + channel * frames);
    }

    [[nodiscard]] Section::At<float> at() const noexcept { return {channels_.data()}; }

private:
    AlignedFloats samples_;
    std::vector<float*> channels_;
};

std::vector<PlacedPath> cutAt(std::span<const PlacedPath> paths, size_t end) {
    std::vector<PlacedPath> cut;
    for (PlacedPath path : paths)
        if (const TapRange kept = path.range().within({0, end}); !kept.empty()) {
            path.taps = path.taps.first(kept.end - kept.begin);
            cut.push_back(path);
        }
    return cut;
}

} // namespace

/// Mostly this is one section. A plan for whole blocks has a first stage that could serve a part of a block
/// only at the cost of the whole. So that stage's taps are there twice: as planned, and with a FIR for any
/// call. Each call's input goes to one of the two, while the other plays out what it has and falls asleep.
/// Convolution is linear, so their sum is right. The later taps are in one section that hears all.
class Convolver::Engine {
public:
    Engine(size_t inputs, size_t outputs, std::span<const PlacedPath> paths, Plan plan,
           const ConvolverOptions& options)
        : kernels_(activeKernels()), outputs_(outputs), blockFrames_(plan.tickFrames) {
        const auto make = [&](std::optional<Section>& section, std::span<const PlacedPath> its,
                              const Plan& by) {
            section.emplace(inputs, outputs, its, by, options.transform, options.blockFrames != 0);
        };
        if (plan.stages.empty() || plan.stages.front().delayFrames != 0) {
            make(anyCalls_, paths, plan);
            return;
        }
        const std::vector<PlacedPath> early = cutAt(paths, plan.stages.front().taps.end);
        make(wholeBlocks_, early, {{}, {plan.stages.front()}, plan.tickFrames});
        make(anyCalls_, early, makePlan(early, options.transform, 0, kernels_));
        plan.stages.erase(plan.stages.begin());
        if (!plan.stages.empty())
            make(later_, paths, plan);
        sum_.emplace(outputs, blockFrames_);
        part_.emplace(outputs, blockFrames_);
    }

    void process(const float* const* in, float* const* out, size_t frames) noexcept {
        if (!wholeBlocks_)
            return anyCalls_->process({in}, {out}, frames);
        const bool isWhole = takesAsWholeBlocks(frames);
        Section& hearing = isWhole ? *wholeBlocks_ : *anyCalls_;
        Section& resting = isWhole ? *anyCalls_ : *wholeBlocks_;
        if (!later_ && resting.isAsleep())
            return hearing.process({in}, {out}, frames);

        for (size_t done = 0; done < frames; done += blockFrames_) {
            const size_t count = std::min(frames - done, blockFrames_);
            hearing.process({in, done}, sum_->at(), count);
            if (later_)
                add(*later_, {in, done}, count);
            if (!resting.isAsleep())
                add(resting, {nullptr}, count);
            for (size_t channel = 0; channel < outputs_; ++channel)
                kernels_.copyClean(sum_->at().channels[channel], out[channel] + done, count);
        }
    }

    void reset() noexcept {
        for (std::optional<Section>* section : {&anyCalls_, &wholeBlocks_, &later_})
            if (*section)
                (*section)->reset();
    }

private:
    /// Both work for a while after each change, so the way back is taken only after a long run of whole
    /// blocks.
    bool takesAsWholeBlocks(size_t frames) noexcept {
        constexpr size_t patience = 16;
        const size_t enoughFrames = patience * anyCalls_->memoryFrames();
        const bool isWhole = (frames & (blockFrames_ - 1)) == 0;
        wholeFrames_ = isWhole ? std::min(wholeFrames_ + frames, enoughFrames) : 0;
        return isWhole && wholeBlocks_->isInStep() && (anyCalls_->isAsleep() || wholeFrames_ == enoughFrames);
    }

    void add(Section& section, Section::At<const float> in, size_t frames) noexcept {
        section.process(in, part_->at(), frames);
        for (size_t channel = 0; channel < outputs_; ++channel) {
            float* sum = sum_->at().channels[channel];
            std::transform(sum, sum + frames, part_->at().channels[channel], sum, std::plus{});
        }
    }

    const Kernels& kernels_;
    size_t outputs_;
    size_t blockFrames_;
    std::optional<Section> anyCalls_, wholeBlocks_, later_;
    std::optional<Scratch> sum_, part_;
    size_t wholeFrames_ = 0; ///< since the last call that was not whole blocks
};

Convolver::Convolver(int inputs, int outputs, std::span<const Path> paths, ConvolverOptions options) {
    const FlushSubnormals flush;
    const std::vector<PlacedPath> placed = placePaths(inputs, outputs, paths, options.latencyFrames);
    if (options.blockFrames < 0)
        throw Error(text("A convolver's blocks cannot be of ", options.blockFrames, " frames."));
    const Plan plan =
        makePlan(placed, options.transform, static_cast<size_t>(options.blockFrames), activeKernels());
    engine_ = std::make_unique<Engine>(static_cast<size_t>(inputs), static_cast<size_t>(outputs), placed,
                                       plan, options);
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
