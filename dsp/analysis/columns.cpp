#include "dsp/analysis/columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace cauchy {
namespace {

/// In several sums side by side, which the compiler makes one vector of.
double sumOf(std::span<const float> values) {
    std::array<float, 8> sums{};
    std::size_t done = 0;
    for (; done + sums.size() <= values.size(); done += sums.size())
        for (std::size_t lane = 0; lane < sums.size(); ++lane)
            sums[lane] += values[done + lane];
    return std::reduce(values.begin() + static_cast<std::ptrdiff_t>(done), values.end(),
                       done > 0 ? std::reduce(sums.begin(), sums.end(), 0.0) : 0.0);
}

/// A stretch of the line through the bins, between two positions that need not be whole.
class Stretch {
public:
    Stretch(std::span<const float> values, double low, double high)
        : atLow_(valueAt(values, low)), atHigh_(valueAt(values, high)), before_(binAt(low) + 1 - low),
          after_(high - binAt(high)), width_(high - low),
          inside_(values.data() + binAt(low) + 1, values.data() + binAt(high) + 1) {}

    [[nodiscard]] double peak() const {
        const double atEdges = std::max(atLow_, atHigh_);
        return inside_.empty() ? atEdges : std::max<double>(atEdges, std::ranges::max(inside_));
    }

    [[nodiscard]] double mean() const {
        if (inside_.empty())
            return (atLow_ + atHigh_) / 2;
        const double first = inside_.front();
        const double last = inside_.back();
        const double between = sumOf(inside_) - (first + last) / 2;
        return (before_ * (atLow_ + first) / 2 + between + after_ * (last + atHigh_) / 2) / width_;
    }

private:
    static int binAt(double position) { return static_cast<int>(position); }

    static double valueAt(std::span<const float> values, double position) {
        const int bin = std::min(binAt(position), static_cast<int>(values.size()) - 2);
        const float* const pair = values.data() + bin;
        return pair[0] * (bin + 1 - position) + pair[1] * (position - bin);
    }

    double atLow_;
    double atHigh_;
    double before_;
    double after_;
    double width_;
    std::span<const float> inside_;
};

template <double (Stretch::*measure)() const>
std::vector<float> perColumn(Bins bins, const FrequencyAxis& axis, double octaves) {
    const auto lastBin = static_cast<double>(bins.values.size() - 1);
    const double step = axis.hzAt(1) / axis.lowHz;
    const double reach = std::sqrt(std::max(step, std::exp2(octaves)));
    const double lastCentre = lastBin * std::sqrt(step);
    double centre = axis.centreHz(0) * lastBin / (bins.rateHz / 2);
    std::vector<float> columns(axis.columns);
    for (float& column : columns) {
        if (centre >= lastCentre)
            break;
        const Stretch band(bins.values, centre / reach, std::min(centre * reach, lastBin));
        column = static_cast<float>((band.*measure)());
        centre *= step;
    }
    return columns;
}

} // namespace

std::vector<float> peakPerColumn(Bins bins, const FrequencyAxis& axis) {
    return perColumn<&Stretch::peak>(bins, axis, 0);
}

std::vector<float> meanPerColumn(Bins bins, const FrequencyAxis& axis, double octaves) {
    return perColumn<&Stretch::mean>(bins, axis, octaves);
}

} // namespace cauchy
