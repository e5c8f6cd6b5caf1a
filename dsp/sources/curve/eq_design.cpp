#include "dsp/sources/curve/eq_design.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/sources/curve/direct_filters.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

namespace {

/// Half of what is promised: the designer checks its error only at certain frequencies.
constexpr double toleranceDb = 0.05;

/// Straight lines over the logarithm of frequency, and level beyond the outer points.
double graphDbAt(const std::vector<EqPoint>& points, double hz) {
    const auto above =
        std::partition_point(points.begin(), points.end(), [=](EqPoint point) { return point.hz <= hz; });
    if (above == points.begin())
        return above->gainDb;
    const EqPoint& below = *(above - 1);
    if (above == points.end())
        return below.gainDb;
    return std::lerp(below.gainDb, above->gainDb, std::log(hz / below.hz) / std::log(above->hz / below.hz));
}

ClosestFir designFromMagnitudes(const EqChannel& channel, double rateHz, Phase phase) {
    struct Section {
        Biquad biquad;
        double rateHz;
    };
    std::vector<Section> sections;
    for (const EqFilter& filter : channel.filters) {
        if (isAppliedDirectly(filter, rateHz))
            continue;
        // A filter that lies beyond half the rate still shapes what is below, as it would at a higher rate.
        double sectionRateHz = rateHz;
        while (std::max(filter.hz, filter.targetHz) >= sectionRateHz / 2)
            sectionRateHz *= 2;
        sections.push_back({biquadOf(filter, sectionRateHz), sectionRateHz});
    }
    const auto gainAt = [&](double hz) {
        double gainDb = channel.preampDb;
        for (const std::vector<EqPoint>& graph : channel.graphs)
            gainDb += graphDbAt(graph, hz);
        double gain = dbToGain(gainDb);
        for (const Section& section : sections)
            gain *= section.biquad.magnitudeAt(hz, section.rateHz);
        return gain;
    };
    return designClosestFir(gainAt, rateHz, phase, toleranceDb);
}

bool hasCoefficients(const EqChannel& channel) {
    return std::ranges::any_of(channel.filters,
                               [](const EqFilter& each) { return !each.coefficients.empty(); });
}

} // namespace

Audio designEq(const EqCurve& curve, double rateHz, Phase phase, Notes* notes) {
    ClosestFir::Miss worst;
    Audio ir{rateHz, {}};
    const auto longest = [&] { return std::max(ir.channels.front().size(), ir.channels.back().size()); };
    try {
        if (!(rateHz > 0) || curve.channels.empty())
            throw Error("It needs a curve, and a sample rate above zero.");
        for (const EqChannel& channel : curve.channels) {
            ClosestFir fir = designFromMagnitudes(channel, rateHz, phase);
            ir.channels.push_back(std::move(fir.taps));
            worst = fir.miss.db > worst.db ? fir.miss : worst;
        }
        if (!std::isnormal(findPeak(ir).magnitude))
            throw Error("Its gains add up to a level that no filter can have. Correct them.");

        const std::size_t centredFrames = longest();
        for (std::size_t side = 0; side < ir.channels.size(); ++side) {
            Channel& taps = ir.channels[side];
            if (phase == Phase::linear)
                taps.insert(taps.begin(), (centredFrames - taps.size()) / 2, 0.0F);
            applyDirectFilters(curve.channels[side], rateHz, toleranceDb, taps);
        }
    } catch (const Error& error) {
        throw Error(text('"', curve.name, "\" cannot be made into a filter. ", error.what()));
    }
    const std::size_t frames = longest();
    for (Channel& taps : ir.channels)
        taps.resize(frames);
    if (notes != nullptr && worst.db > 2 * toleranceDb)
        notes->emplace_back(Note::Kind::curveApproximated, curve.name, fixed(ir.seconds(), 0),
                            fixed(worst.db, 2), fixed(worst.hz, 0));
    if (notes != nullptr && std::ranges::any_of(curve.channels, hasCoefficients))
        notes->emplace_back(Note::Kind::coefficientsAtHostRate, curve.name, rateHz);
    return ir;
}

} // namespace cauchy
