#include "dsp/sources/curve/direct_filters.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cauchy {

namespace {

using Type = EqFilter::Type;

double qOf(const EqFilter& filter, double rateHz) {
    if (filter.octaves == 0)
        return filter.q;
    const double angle = 2 * std::numbers::pi * filter.hz / rateHz;
    return 0.5 / std::sinh(std::numbers::ln2 / 2 * filter.octaves * angle / std::sin(angle));
}

Biquad fromCoefficients(const EqFilter& filter) {
    const std::span<const double> b = filter.numerator(), a = filter.denominator();
    const auto at = [&](std::span<const double> terms, std::size_t index) {
        return index < terms.size() ? terms[index] / a[0] : 0;
    };
    return {at(b, 0), at(b, 1), at(b, 2), at(a, 1), at(a, 2)};
}

/// The difference equation of a filter of any order.
void applyCoefficients(const EqFilter& filter, Channel& samples) {
    const std::span<const double> b = filter.numerator(), a = filter.denominator();
    std::vector<double> state(a.size());
    for (float& sample : samples) {
        double output = (b[0] * sample + state[0]) / a[0];
        output = std::abs(output) < 1e-60 ? 0 : output; // or it would turn subnormal, which is slow
        for (std::size_t delay = 1; delay < a.size(); ++delay)
            state[delay - 1] = state[delay] + b[delay] * sample - a[delay] * output;
        sample = static_cast<float>(output);
    }
}

void applyAll(std::span<const EqFilter> filters, double rateHz, Channel& samples) {
    std::vector<Biquad> sections;
    for (const EqFilter& filter : filters) {
        if (filter.denominator().size() > 3)
            applyCoefficients(filter, samples);
        else
            sections.push_back(biquadOf(filter, rateHz));
    }
    applyBiquads(sections, samples);
}

} // namespace

Biquad biquadOf(const EqFilter& filter, double rateHz) {
    const double q = qOf(filter, rateHz);
    switch (filter.type) {
    case Type::lowShelf:
        return Biquad::lowShelf(filter.hz, q, filter.gainDb, rateHz);
    case Type::highShelf:
        return Biquad::highShelf(filter.hz, q, filter.gainDb, rateHz);
    case Type::lowPass:
        return Biquad::lowPass(filter.hz, q, rateHz);
    case Type::highPass:
        return Biquad::highPass(filter.hz, q, rateHz);
    case Type::bandPass:
        return Biquad::bandPass(filter.hz, q, rateHz);
    case Type::notch:
        return Biquad::notch(filter.hz, q, rateHz);
    case Type::allPass:
        return Biquad::allPass(filter.hz, q, rateHz);
    case Type::firstOrderLowPass:
        return Biquad::firstOrder(0, 1, filter.hz, rateHz);
    case Type::firstOrderHighPass:
        return Biquad::firstOrder(1, 0, filter.hz, rateHz);
    case Type::firstOrderAllPass:
        return Biquad::firstOrder(-1, 1, filter.hz, rateHz);
    case Type::linkwitzTransform:
        return Biquad::linkwitzTransform(filter.hz, q, filter.targetHz, filter.targetQ, rateHz);
    case Type::coefficients:
        return fromCoefficients(filter);
    case Type::peak:
        break;
    }
    return Biquad::peak(filter.hz, q, filter.gainDb, rateHz);
}

bool isAppliedDirectly(const EqFilter& filter, double rateHz) {
    const Type type = filter.type;
    return type == Type::coefficients ||
           ((type == Type::notch || type == Type::allPass || type == Type::firstOrderAllPass) &&
            filter.hz < rateHz / 2);
}

void applyDirectFilters(const EqChannel& channel, double rateHz, double toleranceDb, Channel& taps) {
    std::vector<EqFilter> direct = channel.filters;
    std::erase_if(direct, [=](const EqFilter& each) { return !isAppliedDirectly(each, rateHz); });
    runThrough(direct, rateHz, dbToGain(-60) * (1 - dbToGain(-toleranceDb / 2)), taps);
}

void runThrough(std::span<const EqFilter> filters, double rateHz, double tolerance, Channel& taps) {
    if (filters.empty())
        return;
    for (const double seconds : {1, 4, 16}) {
        const auto room = static_cast<std::size_t>(seconds * rateHz);
        Channel ringing = taps;
        ringing.resize(taps.size() + room);
        applyAll(filters, rateHz, ringing);

        // What is cut off changes no frequency by more than the sum of its magnitudes.
        double sum = 0;
        for (const float tap : ringing)
            sum += std::abs(tap);
        if (!std::isfinite(sum))
            break;
        const double level = std::min<double>(findPeak({rateHz, {taps}}).magnitude, sum);
        const double negligible = level * tolerance;
        for (double lost = 0;
             ringing.size() > taps.size() && (lost += std::abs(ringing.back())) <= negligible;)
            ringing.pop_back();
        if (ringing.size() < taps.size() + room * 3 / 4) {
            taps = std::move(ringing);
            return;
        }
    }
    throw Error("A filter rings for longer than a few seconds. Lower its Q.");
}

} // namespace cauchy
