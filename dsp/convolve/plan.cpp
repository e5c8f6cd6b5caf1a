#include "dsp/convolve/plan.h"

#include "dsp/convolve/cost_model.h"
#include "dsp/kernels/hartley.h"
#include "dsp/kernels/real_fft.h"

#include <limits>
#include <map>

namespace cauchy {
namespace {

using std::size_t;

constexpr size_t maxBlockFrames = size_t{1} << 18;
constexpr double never = std::numeric_limits<double>::infinity();

struct Choice {
    Plan plan;
    double cost = never;
};

void keepCheaper(Choice& best, Choice other) {
    if (other.cost < best.cost)
        best = std::move(other);
}

/// What a plan must keep to.
struct Limits {
    size_t smallestFrames;
    size_t largestFrames;
    size_t callFrames; ///< that whole blocks may be as long as; 0 if calls may be of any length
    double burstCost;  ///< that a stage may add to its mean, in the calls in which it works
};

/// Finds the cheapest stages for one length of tick.
class Planner {
public:
    Planner(const CostModel& model, const Limits& limits, size_t tickFrames)
        : model_(model), taps_(model.taps()), limits_(limits), tickFrames_(tickFrames) {}

    Choice withHead(size_t headEnd) {
        const TapRange head = taps_.within({0, headEnd});
        const size_t begin = std::max(headEnd, taps_.begin);
        if (begin >= taps_.end)
            return {{head}, model_.head(head, false)};
        Choice best;
        for (size_t frames = limits_.smallestFrames; frames <= std::min(begin, limits_.largestFrames);
             frames *= 2) {
            Choice choice = from(frames, begin);
            if (choice.cost == never)
                continue;
            choice.plan.head = head;
            choice.cost += model_.head(head, choice.plan.stages.front().canShare(head));
            keepCheaper(best, std::move(choice));
        }
        return best;
    }

    Choice withWholeBlocks() {
        Choice choice = taps_.begin < tickFrames_ ? from(tickFrames_, taps_.begin) : Choice{};
        if (choice.plan.stages.size() > 1)
            choice.cost += model_.section(tickFrames_);
        return choice;
    }

private:
    /// A stage that starts at `begin` goes on to the end, or to where a larger one takes over. The sooner
    /// that is, the fewer partitions it needs, and the less time the larger one has for its work.
    const Choice& from(size_t frames, size_t begin) {
        const auto [known, isNew] = known_.try_emplace({frames, begin});
        Choice& best = known->second;
        if (!isNew)
            return best;

        StagePlan first{frames, {begin, taps_.end}, std::min(begin / tickFrames_ * tickFrames_, 2 * frames)};
        best = {{{}, {first}, tickFrames_}, costOf(first)};
        for (size_t next = 2 * frames; next <= limits_.largestFrames; next *= 2)
            for (size_t end = 2 * next; end >= next; end -= std::max(next / 8, tickFrames_)) {
                if (end <= begin || end >= taps_.end)
                    continue;
                first.taps.end = end;
                const Choice& rest = from(next, end);
                if (const double cost = costOf(first) + rest.cost; cost < best.cost) {
                    best = {rest.plan, cost};
                    best.plan.stages.insert(best.plan.stages.begin(), first);
                }
            }
        return best;
    }

    [[nodiscard]] double costOf(const StagePlan& stage) const {
        const double cost = model_.stage(stage);
        const size_t workFrames = std::max(stage.workTicks(tickFrames_) * tickFrames_, limits_.callFrames);
        const double burst =
            cost * (static_cast<double>(stage.blockFrames) / static_cast<double>(workFrames) - 1);
        // One that works in every second tick cannot make a call more than twice the mean.
        return burst <= limits_.burstCost || stage.blockFrames <= 2 * firFrames ? cost : never;
    }

    const CostModel& model_;
    TapRange taps_;
    Limits limits_;
    size_t tickFrames_;
    std::map<std::pair<size_t, size_t>, Choice> known_;
};

Choice cheapest(const CostModel& model, const Limits& limits) {
    Choice best;
    Planner planner(model, limits, firFrames);
    for (size_t headEnd = 0; headEnd <= maxHeadFrames; headEnd += firFrames)
        keepCheaper(best, planner.withHead(headEnd));
    for (size_t frames = limits.smallestFrames; frames <= std::min(limits.callFrames, limits.largestFrames);
         frames *= 2)
        keepCheaper(best, Planner(model, limits, frames).withWholeBlocks());
    return best;
}

size_t largestBlockFrames(TapRange taps) {
    // A stage's buffers take about 70 bytes for each frame of its block, beside 16 for each tap.
    const size_t withLatency = std::min(taps.begin / 2, taps.end - taps.begin);
    return std::min(std::max({taps.end / 16, withLatency, size_t{2048}}), maxBlockFrames);
}

} // namespace

Plan makePlan(std::span<const PlacedPath> paths, Transform transform, size_t callFrames,
              const Kernels& kernels) {
    if (paths.empty())
        return {};
    const CostModel model(paths, transform, kernels);
    Limits limits{transform == Transform::fft ? minFftFrames : minHartleyFrames,
                  largestBlockFrames(model.taps()),
                  callFrames & (~callFrames + 1), // the greatest power of two in it
                  never};

    // With the coarseness of the steps, this keeps the worst call at about twice the mean.
    limits.burstCost = 0.85 * cheapest(model, limits).cost;
    Plan plan = cheapest(model, limits).plan;
    for (StagePlan& stage : plan.stages)
        stage.cost = model.stage(stage);
    return plan;
}

} // namespace cauchy
