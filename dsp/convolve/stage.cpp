#include "dsp/convolve/stage.h"

#include "dsp/core/shared_copy.h"
#include "dsp/kernels/hartley.h"
#include "dsp/kernels/real_fft.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace cauchy {

using std::size_t;
using std::uint32_t;

/// The partition that meets the spectrum of one age. The overlap of a head's partition is heard with the next
/// partition, so both make one term.
struct Stage::Term {
    const PlacedPath* path = nullptr;
    uint32_t age = 0;
    const Partition* partition = nullptr;
    const Partition* head = nullptr;
};

namespace {

/// Filters of up to this size are not asked for ahead. With AVX-512 that pays even for the smallest, which in
/// a project leave the cache between two calls. With AVX2 it costs them up to a tenth.
size_t nearBytes(size_t lanes) {
    return lanes == 16 ? 0 : size_t{1} << 16;
}

size_t indexOf(const std::vector<size_t>& channels, size_t channel) {
    return static_cast<size_t>(std::ranges::find(channels, channel) - channels.begin());
}

} // namespace

Stage::Stage(const StagePlan& plan, std::span<const Partition> partitions, Transform transform,
             const Kernels& kernels)
    : plan_(plan), transform_(sharedTransform(transform == Transform::fft ? makeRealFft : makeHartley,
                                              kernels, plan.blockFrames)) {
    std::vector<Term> terms;
    for (const Partition& partition : partitions) {
        const size_t newest = plan.delayFrames / plan.blockFrames;
        const auto age = static_cast<uint32_t>(std::max(partition.index, newest) - newest);
        if (terms.empty() || terms.back().path != partition.path || terms.back().age != age)
            terms.push_back({partition.path, age});
        (partition.index < newest ? terms.back().head : terms.back().partition) = &partition;
    }

    std::vector<std::span<const Term>> runs;
    for (const Term& term : terms)
        if (!runs.empty() && runs.back().back().path == term.path && runs.back().back().age + 1 == term.age)
            runs.back() = {runs.back().data(), runs.back().size() + 1};
        else
            runs.emplace_back(&term, 1);
    std::ranges::stable_sort(runs, {}, [](std::span<const Term> run) {
        return std::pair(run.front().path->output, run.size() < leastTermsSummedAhead);
    });

    allocate(terms, kernels.lanes);
    AlignedFloats filters(terms.size() * 2 * plan_.blockFrames);
    products_.filters = filters.data();
    for (const std::span<const Term> run : runs)
        addRun(run);
    products_.runs = runs_;
    filters_ = sharedCopy(std::move(filters));
    twins_ = static_cast<size_t>(filters_.use_count() - 1);
    products_.filters = const_cast<float*>(filters_->data()); // only makeFilter writes there
}

void Stage::allocate(std::span<const Term> terms, size_t lanes) {
    for (const Term& term : terms) {
        if (indexOf(inputChannels_, term.path->input) == inputChannels_.size())
            inputChannels_.push_back(term.path->input);
        if (outputChannels_.empty() || outputChannels_.back() != term.path->output)
            outputChannels_.push_back(term.path->output);
    }
    const uint32_t slots = std::ranges::max(terms, {}, &Term::age).age + 1;
    for (size_t slot = 0; slot < 2 * size_t{slots}; ++slot)
        places_.push_back(static_cast<uint32_t>(slot % slots * 2 * lanes));

    const size_t spectrumFloats = 2 * plan_.blockFrames;
    history_ = AlignedFloats(inputChannels_.size() * slots * spectrumFloats);
    if (slots >= leastTermsSummedAhead)
        sumsAhead_ =
            AlignedFloats(outputChannels_.size() * spectrumFloats / packsPerTile * packsAheadPerTile);

    // An output's spectrum takes the place of an input's, each slice of which has gone to the history by
    // then.
    inputBuffers_.resize(inputChannels_.size());
    outputBuffers_.resize(outputChannels_.size());
    work_ = AlignedFloats(std::max(inputBuffers_.size(), outputBuffers_.size()) * transform_->workFloats);
    for (std::vector<Buffers>* side : {&inputBuffers_, &outputBuffers_})
        for (size_t i = 0; i < side->size(); ++i)
            (*side)[i].work = work_.data() + i * transform_->workFloats;

    products_ = {.inputs = inputBuffers_,
                 .history = history_.data(),
                 .slots = slots,
                 .terms = static_cast<uint32_t>(terms.size()),
                 .isFar = terms.size() * spectrumFloats * sizeof(float) > nearBytes(lanes)};
}

void Stage::addRun(std::span<const Term> terms) {
    const size_t spectrumFloats = 2 * plan_.blockFrames;
    const size_t input = indexOf(inputChannels_, terms.front().path->input);
    const size_t output = indexOf(outputChannels_, terms.front().path->output);
    float* const work = outputBuffers_[output].work;
    runs_.push_back(
        {.history = history_.data() + input * products_.slots * spectrumFloats,
         .work = work,
         .sumsAhead = terms.size() < leastTermsSummedAhead
                          ? nullptr
                          : sumsAhead_.data() + output * sumsAhead_.size() / outputChannels_.size(),
         .age = terms.front().age,
         .firstTerm = runs_.empty() ? 0 : runs_.back().firstTerm + runs_.back().terms,
         .terms = static_cast<uint32_t>(terms.size()),
         .isFirst = runs_.empty() || runs_.back().work != work});

    AlignedFloats block(plan_.blockFrames);
    const auto transform = [&](const Partition& partition, float* to) {
        partition.copyTo({block.data(), block.size()});
        transform_->run(Step::Kind::forward, {.block = block.data(), .work = to});
    };
    for (size_t term = 0; term < terms.size(); ++term) {
        transform(terms[term].partition != nullptr ? *terms[term].partition : Partition{}, work);
        if (terms[term].head != nullptr) {
            AlignedFloats overlap(transform_->workFloats);
            transform(*terms[term].head, overlap.data());
            transform_->advanceByBlock(overlap.data());
            std::transform(work, work + overlap.size(), overlap.data(), work, std::plus{});
        }
        for (const Step& step : transform_->steps)
            if (step.kind == Step::Kind::multiply)
                transform_->makeFilter(step.slice, products_, runs_.back(), term);
    }
}

void Stage::join(Schedule& schedule, size_t tickFrames) {
    tickShift_ = std::countr_zero(tickFrames);
    std::vector<double> costs;
    for (const Step& step : transform_->steps) {
        // A term counts as one pass, and moving an input to and from its history as four.
        const size_t times = step.kind == Step::Kind::forward   ? inputBuffers_.size()
                             : step.kind == Step::Kind::inverse ? outputBuffers_.size()
                                                                : 4 * inputBuffers_.size() + products_.terms;
        if (plan_.delayFrames > 0)
            costs.push_back(static_cast<double>(step.cost * times));
    }
    const double total = std::accumulate(costs.begin(), costs.end(), 0.0);
    for (double& cost : costs)
        cost *= plan_.cost * static_cast<double>(plan_.blockFrames) / total;
    firstStepOfTick_ = schedule.deal(costs, {(plan_.blockFrames - plan_.originFrames()) / tickFrames,
                                             plan_.workTicks(tickFrames), plan_.blockFrames / tickFrames});
}

void Stage::start(Rings& inputs, Rings& outputs, size_t position) noexcept {
    // On silence, the steps that this period has already had would have changed nothing.
    history_.clear();
    sumsAhead_.clear();
    work_.clear();
    products_.period = 0;
    beginPeriod(inputs, outputs, inputs.wrap(position + inputs.frames() - framesIntoPeriod(position)));
}

void Stage::beginPeriod(Rings& inputs, Rings& outputs, size_t position) noexcept {
    // A block that lies across the start of the ring is read from the guard.
    const size_t frames = plan_.blockFrames;
    const size_t framesBack = plan_.delayFrames == 0 ? 0 : frames;
    const size_t readFrom = position == 0 && framesBack > 0 ? inputs.frames() : position;
    const size_t heardAt = outputs.wrap(position + plan_.delayFrames - framesBack);
    for (size_t i = 0; i < inputBuffers_.size(); ++i)
        inputBuffers_[i].block = inputs.at(inputChannels_[i], readFrom) - framesBack;
    for (size_t i = 0; i < outputBuffers_.size(); ++i) {
        outputBuffers_[i].output = outputs.at(outputChannels_[i], heardAt);
        outputBuffers_[i].overlap = outputs.at(outputChannels_[i], outputs.wrap(heardAt + frames));
    }

    // The newest slot moves down, so that terms of rising age read the history upwards.
    newestSlot_ = (newestSlot_ == 0 ? products_.slots : newestSlot_) - 1;
    products_.places = places_.data() + newestSlot_;
    products_.period = (products_.period + 1) % periodsPerCycle;
}

void Stage::run(size_t firstStep, size_t endStep) noexcept {
    const BlockTransform& transform = *transform_;
    const Step* const end = transform.steps.data() + endStep;
    for (const Step* step = transform.steps.data() + firstStep; step != end; ++step) {
        if (step->kind == Step::Kind::multiply)
            transform.multiplyAdd(step->slice, products_);
        else
            for (const Buffers& buffers : step->kind == Step::Kind::forward ? inputBuffers_ : outputBuffers_)
                step->pass(step->slice, buffers);
    }
}

size_t Stage::memoryFrames() const noexcept {
    // The wait to be heard, the stay in the history, and the overlap.
    return std::max(plan_.delayFrames, plan_.blockFrames) + (products_.slots + 1) * plan_.blockFrames;
}

} // namespace cauchy
