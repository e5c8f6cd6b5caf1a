#include "tests/support/simulated_room.h"

#include "tests/support/signals.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

namespace cauchy::test {
namespace {

using std::size_t;
using Polynomial = std::array<double, 3>; ///< in s, from the constant up, with the corner at s = 1

void applyAnalogue(std::span<float> samples, double hz, Polynomial above, Polynomial below) {
    const double k = 1 / std::tan(std::numbers::pi * hz / roomRateHz);
    const auto digital = [k](Polynomial p) {
        return Polynomial{p[0] + p[1] * k + p[2] * k * k, 2 * (p[0] - p[2] * k * k),
                          p[0] - p[1] * k + p[2] * k * k};
    };
    const Polynomial b = digital(above), a = digital(below);
    double x1 = 0, x2 = 0, y1 = 0, y2 = 0;
    for (float& sample : samples) {
        const double y = (b[0] * sample + b[1] * x1 + b[2] * x2 - a[1] * y1 - a[2] * y2) / a[0];
        x2 = x1;
        x1 = sample;
        y2 = y1;
        y1 = y;
        sample = std::abs(y) < 1e-30 ? 0 : static_cast<float>(y);
    }
}

struct Image {
    double squaredMetres;
    int reflections;
};

std::vector<Image> imagesAlong(double length, double speaker, double seat) {
    constexpr int farthest = 30;
    std::vector<Image> images;
    for (int room = -farthest; room <= farthest; ++room) {
        const double place = room * length + (room % 2 == 0 ? speaker : length - speaker);
        images.push_back({(place - seat) * (place - seat), std::abs(room)});
    }
    return images;
}

} // namespace

Position seatOnSofa(size_t seat) {
    constexpr std::array<Position, 9> offsets{{{0, 0, 0},
                                               {0.1, -0.5, 0.05},
                                               {-0.1, 0.5, -0.05},
                                               {0.25, 0.2, 0.1},
                                               {-0.25, -0.2, -0.1},
                                               {0.05, -0.3, -0.08},
                                               {-0.05, 0.3, 0.08},
                                               {0.18, -0.1, 0},
                                               {-0.15, 0.1, 0.03}}};
    return {3.3 + offsets.at(seat)[0], 1.95 + offsets.at(seat)[1], 1.05 + offsets.at(seat)[2]};
}

std::vector<float> SimulatedSpeaker::heardAt(const Position& seat) const {
    constexpr double metresPerSecond = 343;
    std::vector<float> taps(24000), echoes(taps.size());
    const std::vector<Image> alongY = imagesAlong(4.1, position[1], seat[1]),
                             alongZ = imagesAlong(2.6, position[2], seat[2]);
    for (const Image& x : imagesAlong(5.3, position[0], seat[0]))
        for (const Image& y : alongY)
            for (const Image& z : alongZ) {
                const double metres = std::sqrt(x.squaredMetres + y.squaredMetres + z.squaredMetres);
                const auto frame = static_cast<size_t>(std::lround(metres / metresPerSecond * roomRateHz));
                const int reflections = x.reflections + y.reflections + z.reflections;
                // Real walls do not all push in step, or the bass would pile up.
                const double sign = reflections > 2 && (frame * 2654435761U >> 13) % 2 == 0 ? -1 : 1;
                if (frame < taps.size() && reflections < 40)
                    (reflections == 0 ? taps : echoes)[frame] +=
                        static_cast<float>(sign * std::pow(reflection, reflections) / metres);
            }
    applyAnalogue(echoes, 1500, {1, 1.3, 0.3}, {1, 2, 1}); // a speaker beams its treble
    std::ranges::transform(taps, echoes, taps.begin(), std::plus{});

    for (const double damping : {0.7654, 1.8478})
        applyAnalogue(taps, rollOffHz, {0, 0, 1}, {1, damping, 1});
    constexpr double root2 = std::numbers::sqrt2;
    if (crossoverHz > 0)
        applyAnalogue(taps, crossoverHz, {1, -root2, 1}, {1, root2, 1});
    for (int half = 0; topHz > 0 && half < 2; ++half)
        applyAnalogue(taps, topHz, {1, 0, 0}, {1, root2, 1});
    applyBell(taps, 700, 1.5, colourDb);
    applyBell(taps, 3000, 1, -0.6 * colourDb);
    return taps;
}

void applyBell(std::span<float> samples, double hz, double q, double gainDb) {
    const double root = std::pow(10, gainDb / 40);
    applyAnalogue(samples, hz, {1, root / q, 1}, {1, 1 / (root * q), 1});
}

std::vector<float> convolved(std::span<const float> a, std::span<const float> b) {
    const std::vector<double> exact = referenceConvolution(a, b);
    std::vector<float> result(exact.size());
    std::ranges::transform(exact, result.begin(), [](double sample) { return static_cast<float>(sample); });
    return result;
}

std::vector<double> bandLevelsDb(std::span<const float> taps, double lowHz, double highHz, double octaves,
                                 double rateHz) {
    const size_t size = std::bit_ceil(std::max<size_t>(taps.size(), 65536));
    const auto bins = referenceSpectrum(taps, size);
    std::vector<double> levels;
    for (int step = 0; lowHz * std::exp2(step / 24.0) <= highHz * 1.0001; ++step) {
        const double centre = lowHz * std::exp2(step / 24.0) * static_cast<double>(size) / rateHz;
        const auto first = static_cast<size_t>(std::lround(centre / std::exp2(octaves / 2)));
        const auto last = static_cast<size_t>(std::lround(centre * std::exp2(octaves / 2)));
        double power = 0;
        for (size_t k = first; k <= last; ++k)
            power += std::norm(bins[k]);
        levels.push_back(10 * std::log10(power / static_cast<double>(last + 1 - first)));
    }
    return levels;
}

double meanOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double spreadOf(std::span<const double> values) {
    const double mean = meanOf(values);
    double sum = 0;
    for (const double value : values)
        sum += (value - mean) * (value - mean);
    return std::sqrt(sum / static_cast<double>(values.size()));
}

std::vector<double> spreadsAfterPlainInverse(std::span<const std::vector<double>> designed,
                                             std::span<const std::vector<double>> judged) {
    std::vector<double> meanDb(designed.front().size());
    for (const std::vector<double>& seat : designed)
        for (size_t band = 0; band < seat.size(); ++band)
            meanDb[band] += std::pow(10, (seat[band] - meanOf(seat)) / 10);
    for (double& band : meanDb)
        band = 10 * std::log10(band);
    std::vector<double> spreads;
    for (std::vector<double> seat : judged) {
        for (size_t band = 0; band < seat.size(); ++band)
            seat[band] += std::min(6.0, meanOf(meanDb) - meanDb[band]);
        spreads.push_back(spreadOf(seat));
    }
    return spreads;
}

} // namespace cauchy::test
