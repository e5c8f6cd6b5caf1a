#include "dsp/correct/seat.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/kernels/power_spectrum.h"
#include "dsp/measure/recording_faults.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

using std::size_t;
using Complex = std::complex<double>;

constexpr double keptSeconds = 1;
constexpr double keptBeforePeakSeconds = 0.1;

size_t peakFrameOf(std::span<const float> taps) {
    return static_cast<size_t>(std::ranges::max_element(taps, {}, [](float tap) { return std::abs(tap); }) -
                               taps.begin());
}

/// Against the quietest tenth of what follows the peak. One that is cut short tells nothing of its noise.
double peakOverNoiseDb(std::span<const float> taps, double rateHz) {
    const size_t peak = peakFrameOf(taps);
    if (taps.size() < framesIn(0.1, rateHz))
        return -silenceDb;
    const size_t count = taps.size() / 10;
    double least = std::numeric_limits<double>::max();
    for (size_t first = std::min(peak, taps.size() - count); first + count <= taps.size(); first += count)
        least = std::min(least, std::inner_product(&taps[first], &taps[first] + count, &taps[first], 0.0));
    return gainToDb(taps[peak]) - powerToDb(least / static_cast<double>(count));
}

/// A sharp peak is clipped for only a few samples, but then they are equal to the last bit.
bool hasFlatTop(std::span<const float> taps) {
    const float peak = peakOf(taps);
    const auto atPeak =
        std::ranges::count_if(taps, [peak](float tap) { return std::abs(tap) >= 0.99996F * peak; });
    const auto nearPeak =
        std::ranges::count_if(taps, [peak](float tap) { return std::abs(tap) >= 0.98F * peak; });
    return gainToDb(peak) > -30 && atPeak >= 3 && 2 * atPeak > nearPeak;
}

void checkMeasurement(const std::string& name, std::span<const float> taps, double rateHz,
                      std::vector<std::string>& warnings) {
    if (!std::isnormal(peakOf(taps)))
        throw Error(text('"', name, "\" is empty: it holds only silence. Measure that seat again."));
    if (hasFlatTop(taps))
        throw Error(text('"', name,
                         "\" is clipped: its peaks are cut off flat. Export it at a lower level or as "
                         "floats, or measure that seat again."));
    const double clearDb = peakOverNoiseDb(taps, rateHz);
    const std::string noisy = text('"', name, "\" is noisy: the noise is only ", fixed(clearDb, 0),
                                   " dB below its peak. Measure with a longer or louder sweep.");
    if (clearDb < 30)
        throw Error(noisy + " If this is the recording of a sweep, deconvolve it first.");
    if (clearDb < 42)
        warnings.push_back(noisy);
}

Seat roundItsPeak(std::string name, std::span<const float> taps, double rateHz) {
    const size_t peak = peakFrameOf(taps);
    const size_t first = peak - std::min(peak, framesIn(keptBeforePeakSeconds, rateHz));
    const size_t end = std::min(taps.size(), first + framesIn(keptSeconds, rateHz));
    Channel kept(taps.data() + first, taps.data() + end);
    if (end < taps.size())
        fadeOut(kept, kept.size() / 10);
    return {std::move(name), {}, {rateHz, {std::move(kept)}}, static_cast<double>(first) / rateHz};
}

Complex responseAt(const ResponsePoint& point, double delaySeconds) {
    return std::polar(dbToGain(point.db),
                      std::numbers::pi * (point.degrees / 180 + 2 * point.hz * delaySeconds));
}

/// The delay that leaves the phase the stillest. Points that are spaced by octaves cannot be unwrapped, but
/// they agree on only one delay.
double bulkDelaySeconds(std::span<const ResponsePoint> points) {
    constexpr double earliest = -0.05, step = 25e-6;
    std::vector<Complex> sums(10000);
    const size_t stride = points.size() / 1500 + 1;
    for (size_t index = 0; index < points.size(); index += stride) {
        Complex turned = responseAt(points[index], earliest);
        const Complex turn = std::polar(1.0, 2 * std::numbers::pi * points[index].hz * step);
        for (Complex& sum : sums) {
            sum += turned;
            turned *= turn;
        }
    }
    const auto best = std::ranges::max_element(sums, {}, [](Complex sum) { return std::norm(sum); });
    return earliest + step * static_cast<double>(best - sums.begin());
}

Seat withImpulseResponse(std::string name, std::span<const ResponsePoint> points) {
    constexpr double rateHz = 48000;
    constexpr size_t frames = 65536;
    const double delaySeconds = bulkDelaySeconds(points);
    const double referenceDb = std::ranges::max(points, {}, &ResponsePoint::db).db;
    std::vector<Complex> bins(frames / 2 + 1);
    for (size_t k = 0; k < bins.size(); ++k) {
        const double hz = rateHz * static_cast<double>(k) / frames;
        const auto above = std::ranges::upper_bound(points, hz, {}, &ResponsePoint::hz);
        if (above == points.begin() || above == points.end())
            continue;
        const ResponsePoint& below = *(above - 1);
        const double share = (hz - below.hz) / (above->hz - below.hz);
        bins[k] = ((1 - share) * responseAt(below, delaySeconds) + share * responseAt(*above, delaySeconds)) *
                  std::polar(dbToGain(-referenceDb), -2 * std::numbers::pi * hz * keptBeforePeakSeconds);
    }
    const std::vector<double> taps = fourier::inverseRealFft(bins, frames);
    Channel rounded(frames);
    std::ranges::transform(taps, rounded.begin(),
                           [&](double tap) { return static_cast<float>(tap * dbToGain(referenceDb)); });
    Seat seat = roundItsPeak(std::move(name), rounded, rateHz);
    seat.startSeconds += delaySeconds - keptBeforePeakSeconds;
    return seat;
}

} // namespace

size_t Seat::arrivalFrame() const {
    const Channel& taps = ir.channels.front();
    const size_t onset = findOnset(ir, -8);
    const size_t count = std::min(taps.size() - onset, framesIn(0.0002, ir.rateHz));
    return onset + peakFrameOf(std::span(taps).subspan(onset, count));
}

double Seat::arrivalSeconds() const {
    return startSeconds + static_cast<double>(arrivalFrame()) / ir.rateHz;
}

Seat seatOf(std::string name, std::span<const float> taps, double rateHz,
            std::vector<std::string>& warnings) {
    checkMeasurement(name, taps, rateHz, warnings);
    Seat seat = roundItsPeak(std::move(name), taps, rateHz);
    Channel padded = seat.ir.channels.front();
    padded.resize(std::bit_ceil(framesIn(keptSeconds, rateHz)));
    const double peak = peakOf(padded);
    scale(padded, 1 / peak);
    std::vector<float> power(padded.size() / 2 + 1);
    PowerSpectrum(padded.size()).compute(padded, power);
    seat.levels = curveOf(Bins{power, rateHz}) + gainToDb(peak);
    return seat;
}

Seat seatOf(std::string name, std::span<const ResponsePoint> points, bool hasPhase) {
    constexpr size_t fewestPoints = 10;
    if (points.size() < fewestPoints || points.back().hz < 4 * points.front().hz)
        throw Error(text('"', name, "\" is all but empty: it has ", points.size(), " points, from ",
                         points.front().hz, " to ", points.back().hz, " Hz. Export the whole measurement."));
    Seat seat = hasPhase ? withImpulseResponse(std::move(name), points) : Seat{std::move(name)};

    // What was not measured counts as rolled off, so that nothing is boosted there.
    constexpr double dbPerOctave = 24;
    seat.levels =
        curveOf(points) + curveOf([&](double hz) {
            return dbPerOctave * std::log2(std::min({1.0, hz / points.front().hz, points.back().hz / hz}));
        });
    return seat;
}

} // namespace cauchy
