#include "dsp/realtime/cuts.h"

#include <algorithm>
#include <numbers>
#include <tuple>

namespace cauchy {
namespace {

constexpr double damping = std::numbers::sqrt2;

/// Less than any float, so it changes no bit of the output, wherever a block's end cuts it off.
constexpr double negligible = 1e-50;

struct Coefficients {
    double amount;
    double loopGain, toBand, toLow;

    Coefficients(double warp, double share) noexcept
        : amount(share), loopGain(1 / (1 + warp * (warp + damping))), toBand(warp * loopGain),
          toLow(warp * toBand) {}
};

} // namespace

template <Cut Tone::*Which>
bool Cuts::run(std::vector<State>& states, const Chunk& wet, const ToneStep& step) noexcept {
    const Cut from = step.from.*Which;
    const Cut to = step.to.*Which;
    if (from.amount == 0 && to.amount == 0)
        return false;
    const bool moves = from != to;
    const auto filter = [](State& state, const Coefficients& now, double sample) {
        const double rest = sample - state.low;
        const double band = now.loopGain * state.band + now.toBand * rest;
        const double rise = now.toBand * state.band + now.toLow * rest;
        const double cut = Which == &Tone::low ? rest - rise - damping * band : state.low + rise;
        state = {2 * band - state.band, state.low + 2 * rise};
        return static_cast<float>((1 - now.amount) * sample + now.amount * cut);
    };

    // Two channels at once, so that one's arithmetic fills the other's waits. An odd one is its own partner.
    for (std::size_t first = 0; first < states.size(); first += 2) {
        const std::size_t second = std::min(first + 1, states.size() - 1);
        State one = states[first], other = states[second];
        Coefficients now(to.warp, to.amount);
        for (std::size_t i = 0; i < step.frames; ++i) {
            if (moves)
                now = {from.warp + step.shareAt(i) * (to.warp - from.warp),
                       from.amount + step.shareAt(i) * (to.amount - from.amount)};
            float &left = wet[first][step.first + i], &right = wet[second][step.first + i];
            std::tie(left, right) = std::pair(filter(one, now, left), filter(other, now, right));
        }
        states[first] = one;
        states[second] = other;
    }
    bool rings = false;
    for (State& state : states) {
        // The engine overflows on absurd input and recovers. A filter would hold the NaN for ever.
        const double size = std::abs(state.band) + std::abs(state.low);
        if (to.amount > 0 && size > negligible && std::isfinite(size))
            rings = true;
        else
            state = {};
    }
    return rings;
}

void Cuts::process(const Chunk& wet, const ToneStep& step, bool sounds) noexcept {
    if (!sounds && isAtRest_)
        return;
    const bool lowRings = run<&Tone::low>(low_, wet, step);
    const bool highRings = run<&Tone::high>(high_, wet, step);
    isAtRest_ = !lowRings && !highRings;
}

void Cuts::reset() noexcept {
    std::ranges::fill(low_, State{});
    std::ranges::fill(high_, State{});
    isAtRest_ = true;
}

} // namespace cauchy
