#include "dsp/realtime/cuts.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace cauchy {
namespace {

enum class Passes { highs, lows };

/// A state-variable filter with trapezoidal integrators, whose states are those of its band-pass and its
/// low-pass.
RecursiveFilter::Matrix matrixOf(const Cut& cut, Passes passes) noexcept {
    if (cut.amount == 0)
        return RecursiveFilter::passThrough;
    constexpr double damping = std::numbers::sqrt2;
    const double loopGain = 1 / (1 + cut.warp * (cut.warp + damping));
    const double toBand = cut.warp * loopGain, toLow = cut.warp * toBand;
    const std::array input{1.0, 0.0, 0.0}, band{toBand, loopGain, -toBand}, low{toLow, toBand, 1 - toLow};

    RecursiveFilter::Matrix matrix{};
    for (std::size_t i = 0; i < 3; ++i) {
        const double passed = passes == Passes::lows ? low[i] : input[i] - damping * band[i] - low[i];
        matrix[0][i] = (1 - cut.amount) * input[i] + cut.amount * passed;
        matrix[1][i] = 2 * band[i] - (i == 1 ? 1 : 0);
        matrix[2][i] = 2 * low[i] - (i == 2 ? 1 : 0);
    }
    return matrix;
}

Cut partOfTheWay(const Cut& from, const Cut& to, double share) noexcept {
    return {from.warp + share * (to.warp - from.warp), from.amount + share * (to.amount - from.amount)};
}

/// Clears the states of a filter that does not.
bool stillRings(RecursiveFilter& filter) noexcept {
    // Less than any float, so it changes no bit of the output, wherever a block's end cuts it off.
    constexpr double negligible = 1e-50;
    const double size = std::accumulate(filter.states.begin(), filter.states.end(), 0.0,
                                        [](double sum, double state) { return sum + std::abs(state); });
    // The engine overflows on absurd input and recovers. A filter would hold the NaN for ever.
    if (size > negligible && std::isfinite(size))
        return true;
    filter.states = {};
    return false;
}

} // namespace

void Cuts::tune(const Cut& low, const Cut& high) noexcept {
    if (low == low_ && high == high_)
        return;
    low_ = low;
    high_ = high;
    const RecursiveFilter::Matrix lowCut = matrixOf(low, Passes::highs),
                                  highCut = matrixOf(high, Passes::lows);
    for (auto& pair : pairs_) {
        pair[0].matrix = lowCut;
        pair[1].matrix = highCut;
    }
}

/// An odd channel is its own partner.
void Cuts::run(const Chunk& wet, std::size_t first, std::size_t frames) noexcept {
    for (std::size_t left = 0; left < wet.channels(); left += 2)
        kernels_.filterTwice(pairs_[left / 2], wet[left] + first,
                             wet[std::min(left + 1, wet.channels() - 1)] + first, frames);
}

void Cuts::process(const Chunk& wet, const ToneStep& step, bool sounds) noexcept {
    const Tone &from = step.from, &to = step.to;
    const bool areOff = from.low.amount + from.high.amount + to.low.amount + to.high.amount == 0;
    if (isAtRest_ && (areOff || !sounds))
        return;
    if (from.low == to.low && from.high == to.high) {
        tune(to.low, to.high);
        run(wet, step.first, step.frames);
    } else {
        for (std::size_t i = 0; i < step.frames; ++i) {
            tune(partOfTheWay(from.low, to.low, step.shareAt(i)),
                 partOfTheWay(from.high, to.high, step.shareAt(i)));
            run(wet, step.first + i, 1);
        }
    }
    isAtRest_ = true;
    for (auto& pair : pairs_)
        for (RecursiveFilter& filter : pair)
            isAtRest_ = !stillRings(filter) && isAtRest_;
}

void Cuts::reset() noexcept {
    for (auto& pair : pairs_)
        for (RecursiveFilter& filter : pair)
            filter.states = {};
    isAtRest_ = true;
}

} // namespace cauchy
