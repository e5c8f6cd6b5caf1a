#include "dsp/signal/biquad.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace cauchy {
namespace {

/// A polynomial in s, which is i at the filter's own frequency.
struct Quadratic {
    double squared;
    double linear;
    double constant;
};

/// The bilinear transform of an analogue filter, exact at `hz`.
Biquad fromAnalogue(Quadratic numerator, Quadratic denominator, double hz, double rateHz) {
    const double warp = std::tan(std::numbers::pi * hz / rateHz);
    const auto at = [warp](Quadratic p, double sign) {
        return p.squared + sign * p.linear * warp + p.constant * warp * warp;
    };
    const auto middle = [warp](Quadratic p) { return 2 * (p.constant * warp * warp - p.squared); };
    const double a0 = at(denominator, 1);
    return {at(numerator, 1) / a0, middle(numerator) / a0, at(numerator, -1) / a0, middle(denominator) / a0,
            at(denominator, -1) / a0};
}

std::vector<Biquad> butterworth(Biquad (*design)(double, double, double), double hz, int order,
                                double rateHz) {
    std::vector<Biquad> sections;
    for (int pole = 1; pole < order; pole += 2)
        sections.push_back(design(hz, 0.5 / std::cos(std::numbers::pi * pole / (2 * order)), rateHz));
    return sections;
}

} // namespace

Biquad Biquad::peak(double hz, double q, double gainDb, double rateHz) {
    const double half = dbToGain(gainDb / 2);
    return fromAnalogue({1, half / q, 1}, {1, 1 / (half * q), 1}, hz, rateHz);
}

Biquad Biquad::lowShelf(double hz, double q, double gainDb, double rateHz) {
    const double half = dbToGain(gainDb / 2);
    const double damping = std::sqrt(half) / q;
    return fromAnalogue({half, half * damping, half * half}, {half, damping, 1}, hz, rateHz);
}

Biquad Biquad::highShelf(double hz, double q, double gainDb, double rateHz) {
    const double half = dbToGain(gainDb / 2);
    const double damping = std::sqrt(half) / q;
    return fromAnalogue({half * half, half * damping, half}, {1, damping, half}, hz, rateHz);
}

Biquad Biquad::lowPass(double hz, double q, double rateHz) {
    return fromAnalogue({0, 0, 1}, {1, 1 / q, 1}, hz, rateHz);
}

Biquad Biquad::highPass(double hz, double q, double rateHz) {
    return fromAnalogue({1, 0, 0}, {1, 1 / q, 1}, hz, rateHz);
}

Biquad Biquad::bandPass(double hz, double q, double rateHz) {
    return fromAnalogue({0, 1 / q, 0}, {1, 1 / q, 1}, hz, rateHz);
}

Biquad Biquad::notch(double hz, double q, double rateHz) {
    return fromAnalogue({1, 0, 1}, {1, 1 / q, 1}, hz, rateHz);
}

Biquad Biquad::allPass(double hz, double q, double rateHz) {
    return fromAnalogue({1, -1 / q, 1}, {1, 1 / q, 1}, hz, rateHz);
}

Biquad Biquad::firstOrder(double highGain, double lowGain, double hz, double rateHz) {
    const double warp = std::tan(std::numbers::pi * hz / rateHz);
    return {.b0 = (lowGain * warp + highGain) / (warp + 1),
            .b1 = (lowGain * warp - highGain) / (warp + 1),
            .a1 = (warp - 1) / (warp + 1)};
}

Biquad Biquad::linkwitzTransform(double hz, double q, double targetHz, double targetQ, double rateHz) {
    const double ratio = targetHz / hz;
    return fromAnalogue({1, 1 / q, 1}, {1, ratio / targetQ, ratio * ratio}, hz, rateHz);
}

double Biquad::magnitudeAt(double hz, double rateHz) const {
    const std::complex<double> delay = std::polar(1.0, -2 * std::numbers::pi * hz / rateHz);
    return std::sqrt(std::norm(b0 + delay * (b1 + delay * b2)) / std::norm(1.0 + delay * (a1 + delay * a2)));
}

std::vector<Biquad> butterworthLowPass(double hz, int order, double rateHz) {
    return butterworth(Biquad::lowPass, hz, order, rateHz);
}

std::vector<Biquad> butterworthHighPass(double hz, int order, double rateHz) {
    return butterworth(Biquad::highPass, hz, order, rateHz);
}

void applyBiquads(std::span<const Biquad> sections, std::span<float> samples) {
    struct State {
        double first = 0;
        double second = 0;
    };
    std::vector<State> states(sections.size());
    constexpr std::size_t blockFrames = 128;
    for (std::size_t start = 0; start < samples.size(); start += blockFrames) {
        for (float& sample : samples.subspan(start, std::min(blockFrames, samples.size() - start))) {
            double value = sample;
            for (std::size_t i = 0; i < sections.size(); ++i) {
                const Biquad& section = sections[i];
                const double input = value;
                value = section.b0 * input + states[i].first;
                states[i] = {section.b1 * input + states[i].second - section.a1 * value,
                             section.b2 * input - section.a2 * value};
            }
            sample = static_cast<float>(value);
        }
        // A state left to decay through silence would turn subnormal, which is slow.
        for (State& state : states)
            if (std::abs(state.first) + std::abs(state.second) < 1e-45)
                state = {};
    }
}

} // namespace cauchy
