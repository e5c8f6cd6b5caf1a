#include "dsp/correct/curve_db.h"

#include "dsp/core/decibels.h"
#include "dsp/fourier/convolution.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/minimum_phase.h"

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

using std::size_t;

std::vector<double> powersIn(const CurveDb& curve) {
    std::vector<double> powers(curve.size());
    std::ranges::transform(curve, powers.begin(), [](float db) { return dbToGain(2 * db); });
    return powers;
}

CurveDb inDecibels(const std::vector<double>& powers) {
    CurveDb curve(powers.size());
    std::ranges::transform(powers, curve.begin(),
                           [](double power) { return static_cast<float>(powerToDb(power)); });
    return curve;
}

template <typename Value>
std::vector<Value> meansOver(const std::vector<Value>& values, Smoothing smoothing) {
    std::vector<Value> means(values.size());
    for (size_t column = 0; column < values.size(); ++column) {
        const double height = std::clamp(std::log10(curveAxis.centreHz(column) / 100) / 2, 0.0, 1.0);
        const double reach =
            std::lerp(smoothing.bassOctaves, smoothing.trebleOctaves, height) * columnsPerOctave / 2;
        const auto whole = static_cast<size_t>(std::lround(reach));
        double sum = 0, weights = 0;
        for (size_t each = column - std::min(column, whole); each <= column + whole && each < values.size();
             ++each) {
            const auto distance = static_cast<double>(std::max(each, column) - std::min(each, column));
            const double weight = std::min(1.0, reach + 0.5 - distance);
            sum += weight * values[each];
            weights += weight;
        }
        means[column] = static_cast<Value>(sum / weights);
    }
    return means;
}

CurveDb within(const CurveDb& curve, Band band) {
    return {curve.data() + columnAt(band.lowHz),
            curve.data() + columnAt(std::max(band.lowHz, band.highHz)) + 1};
}

} // namespace

CurveDb curveOf(const std::function<double(double hz)>& dbAtHz) {
    CurveDb curve(curveAxis.columns);
    for (size_t column = 0; column < curve.size(); ++column)
        curve[column] = static_cast<float>(dbAtHz(curveAxis.centreHz(column)));
    return curve;
}

CurveDb curveOf(Bins power) {
    const std::vector<float> means = meanPerColumn(power, curveAxis);
    CurveDb curve = inDecibels({means.begin(), means.end()});
    const size_t last = columnAt(0.49 * power.rateHz);
    std::fill(curve.data() + last + 1, curve.data() + curve.size(), curve[last]);
    return curve;
}

CurveDb curveOf(std::span<const ResponsePoint> points) {
    const double halfColumn = std::exp2(0.5 / columnsPerOctave);
    const auto firstFrom = [&](double hz) {
        return std::ranges::lower_bound(points, hz, {}, &ResponsePoint::hz);
    };
    return curveOf([&](double hz) {
        if (const std::span inside(firstFrom(hz / halfColumn), firstFrom(hz * halfColumn));
            inside.size() > 1) {
            double power = 0;
            for (const ResponsePoint& point : inside)
                power += dbToGain(2 * point.db);
            return powerToDb(power / static_cast<double>(inside.size()));
        }
        const auto above = firstFrom(hz);
        if (above == points.begin() || above == points.end())
            return above == points.end() ? points.back().db : points.front().db;
        const ResponsePoint& below = *(above - 1);
        return std::lerp(below.db, above->db, std::log(hz / below.hz) / std::log(above->hz / below.hz));
    });
}

double dbAt(const CurveDb& curve, double hz) {
    const double position = std::clamp(curveAxis.xOf(std::max(hz, curveAxis.lowHz)) - 0.5, 0.0,
                                       static_cast<double>(curve.size() - 1));
    const size_t below = std::min(static_cast<size_t>(position), curve.size() - 2);
    return std::lerp(double{curve[below]}, double{curve[below + 1]}, position - static_cast<double>(below));
}

std::vector<float> onAxis(const CurveDb& curve, const FrequencyAxis& axis) {
    std::vector<float> levels(axis.columns);
    for (size_t column = 0; column < levels.size(); ++column)
        levels[column] = static_cast<float>(dbAt(curve, axis.centreHz(column)));
    return levels;
}

size_t columnAt(double hz) {
    return std::min(static_cast<size_t>(curveAxis.xOf(std::max(hz, curveAxis.lowHz))), curveAxis.columns - 1);
}

CurveDb operator+(CurveDb curve, const CurveDb& other) {
    std::ranges::transform(curve, other, curve.begin(), std::plus{});
    return curve;
}

CurveDb operator-(CurveDb curve, const CurveDb& other) {
    return std::move(curve) + other * -1;
}

CurveDb operator+(CurveDb curve, double db) {
    for (float& each : curve)
        each = static_cast<float>(each + db);
    return curve;
}

CurveDb operator*(CurveDb curve, double factor) {
    scale(curve, factor);
    return curve;
}

CurveDb smoothed(const CurveDb& curve, Smoothing smoothing) {
    return inDecibels(meansOver(powersIn(curve), smoothing));
}

CurveDb movingMean(const CurveDb& curve, Smoothing smoothing) {
    return meansOver(curve, smoothing);
}

CurveDb meanPower(std::span<const CurveDb> curves) {
    std::vector<double> sums(curveAxis.columns);
    for (const CurveDb& curve : curves)
        std::ranges::transform(sums, powersIn(curve), sums.begin(), std::plus{});
    return inDecibels(sums) + -powerToDb(static_cast<double>(curves.size()));
}

double Band::shareAt(double hz) const {
    const double inside = std::clamp(3 * std::log2(std::min(hz / lowHz, highHz / hz)), 0.0, 1.0);
    return (1 - std::cos(std::numbers::pi * inside)) / 2;
}

double meanDb(const CurveDb& curve, Band band) {
    const CurveDb part = within(curve, band);
    return std::reduce(part.begin(), part.end(), 0.0) / static_cast<double>(part.size());
}

double rmsErrorDb(const CurveDb& curve, Band band) {
    const CurveDb part = within(curve, band);
    return std::sqrt(std::inner_product(part.begin(), part.end(), part.begin(), 0.0) /
                     static_cast<double>(part.size()));
}

double medianDb(const CurveDb& curve, Band band) {
    CurveDb part = within(curve, band);
    std::ranges::sort(part);
    return part[part.size() / 2];
}

double pinkLevelDb(const CurveDb& curve, Band band) {
    const std::vector<double> powers = powersIn(within(curve, band));
    return powerToDb(std::reduce(powers.begin(), powers.end()) / static_cast<double>(powers.size()));
}

CurveDb withBoostLimited(CurveDb gain, double maxBoostDb, Band band) {
    const CurveDb limit = curveOf([&](double hz) { return maxBoostDb * band.shareAt(hz); });
    std::ranges::transform(gain, limit, gain.begin(),
                           [](float db, float most) { return std::min(db, most); });
    return gain;
}

Channel minimumPhaseFilter(const CurveDb& gain, double rateHz, double seconds) {
    const size_t frames = std::bit_ceil(framesIn(seconds, rateHz));
    std::vector<double> magnitudes(frames + 1);
    for (size_t k = 0; k <= frames; ++k)
        magnitudes[k] =
            dbToGain(dbAt(gain, rateHz / 2 * static_cast<double>(k) / static_cast<double>(frames)));
    const std::vector<double> endless =
        minimumPhaseTaps(magnitudes, std::ranges::max(magnitudes) * dbToGain(-100));
    Channel taps(frames);
    std::transform(endless.data(), endless.data() + frames, taps.begin(),
                   [](double tap) { return static_cast<float>(tap); });
    fadeOut(taps, frames / 2);
    return taps;
}

void removeMicrophone(Audio& ir, const CurveDb& calibration) {
    const Channel inverse = minimumPhaseFilter(calibration * -1, ir.rateHz, 0.1);
    for (Channel& taps : ir.channels)
        taps = fourier::linearConvolution(taps, inverse);
}

} // namespace cauchy
