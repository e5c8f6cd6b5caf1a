#include "dsp/correct/excess_phase.h"

#include "dsp/fourier/real_fft.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/minimum_phase.h"

#include <algorithm>
#include <bit>
#include <numbers>

namespace cauchy {
namespace {

using std::size_t;

/// Milliseconds in each column of curveAxis.
using GroupDelay = std::vector<float>;

/// Only what lies so close to the direct sound is corrected: from 20 ms at 20 Hz to 0.5 ms at 20 kHz. The
/// rest differs from seat to seat, and undoing it at one would be a pre-echo at the others.
double windowSeconds(double hz) {
    return 0.02 * std::pow(20 / std::max(hz, 20.0), 0.534);
}

/// The all-pass part of a seat's early sound, with the direct sound at frame 0 and what is earlier at the
/// end.
std::vector<double> earlyAllPassOf(const Seat& seat) {
    const double rateHz = seat.ir.rateHz;
    const Channel& taps = seat.ir.channels.front();
    const size_t arrival = seat.arrivalFrame();
    const size_t before = std::min(arrival, framesIn(0.003, rateHz));
    Channel early(taps.data() + arrival - before, taps.data() + taps.size());
    early.resize(before + framesIn(0.08, rateHz));
    fadeOut(early, early.size() * 3 / 4);

    std::vector<double> samples(std::bit_ceil(framesIn(0.3, rateHz)));
    std::ranges::copy(early, samples.begin());
    std::rotate(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(before), samples.end());
    const auto bins = fourier::realFft(samples);
    std::vector<double> magnitudes(bins.size());
    std::ranges::transform(bins, magnitudes.begin(), [](auto bin) { return std::sqrt(std::norm(bin)); });
    return fourier::inverseRealFft(excessPhaseOf(bins, magnitudes), samples.size());
}

double groupDelayMsAt(double hz, const std::vector<double>& allPass, double rateHz) {
    const auto reach = static_cast<std::ptrdiff_t>(framesIn(windowSeconds(hz), rateHz));
    const std::complex<double> turn = std::polar(1.0, -2 * std::numbers::pi * hz / rateHz);
    std::complex<double> phasor = 1, sum, timedSum;
    for (std::ptrdiff_t frame = -reach; frame <= reach; ++frame, phasor *= turn) {
        const double fromEdge =
            std::min(1.0, 2 - 2 * static_cast<double>(std::abs(frame)) / static_cast<double>(reach));
        const auto term = fromEdge * fromEdge * (3 - 2 * fromEdge) *
                          allPass[static_cast<size_t>(frame + std::ssize(allPass)) % allPass.size()] * phasor;
        sum += term;
        timedSum += static_cast<double>(frame) * term;
    }
    return 1000 * (timedSum * std::conj(sum)).real() / (std::norm(sum) + 1e-12) / rateHz;
}

/// Against that of the treble.
GroupDelay excessGroupDelayOf(const Seat& seat) {
    constexpr int pointsPerOctave = 8;
    const std::vector<double> allPass = earlyAllPassOf(seat);
    const double topHz = std::min(16000.0, 0.4 * seat.ir.rateHz);
    std::vector<ResponsePoint> points;
    for (int step = 10 * pointsPerOctave; step >= 0; --step) {
        const double hz = topHz * std::exp2(-static_cast<double>(step) / pointsPerOctave);
        points.push_back({hz, groupDelayMsAt(hz, allPass, seat.ir.rateHz)});
    }
    const GroupDelay delay = curveOf(points);
    return delay + -medianDb(delay, {topHz / 2, topHz});
}

/// The median over the seats, less half of their usual distance from it.
GroupDelay sharedGroupDelayOf(const Loudspeaker& speaker, Band band) {
    std::vector<GroupDelay> seats(speaker.seats.size());
    std::ranges::transform(speaker.seats, seats.begin(), excessGroupDelayOf);
    const auto medianOf = [](std::vector<double> values) {
        std::ranges::sort(values);
        return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
    };
    return movingMean(curveOf([&](double hz) {
                          std::vector<double> delays(seats.size());
                          std::ranges::transform(seats, delays.begin(),
                                                 [hz](const GroupDelay& seat) { return dbAt(seat, hz); });
                          const double median = medianOf(delays);
                          for (double& delay : delays)
                              delay = std::abs(delay - median);
                          return band.shareAt(hz) *
                                 std::clamp(median - medianOf(delays) / 2, 0.0, 600 * windowSeconds(hz));
                      }),
                      {0.5});
}

/// The phase that makes up for a delay, in half turns at each of so many bins.
std::vector<double> advanceFor(const GroupDelay& delay, size_t bins, double rateHz) {
    const double binHz = rateHz / 2 / static_cast<double>(bins - 1);
    std::vector<double> halfTurns(bins);
    for (size_t k = 1; k < bins; ++k)
        halfTurns[k] =
            halfTurns[k - 1] + 2 * binHz * dbAt(delay, (static_cast<double>(k) - 0.5) * binHz) / 1000;
    return halfTurns;
}

Channel allPassWith(const std::vector<double>& advance, double wholeHalfTurns, double rateHz) {
    std::vector<std::complex<double>> bins(advance.size(), 1);
    for (size_t k = 0; wholeHalfTurns > 0 && k < bins.size(); ++k)
        bins[k] = std::polar(1.0, std::numbers::pi * advance[k] * wholeHalfTurns / advance.back());
    const std::vector<double> circular = fourier::inverseRealFft(bins, 2 * (bins.size() - 1));

    const size_t ahead = framesIn(mixedPhaseSeconds, rateHz);
    Channel taps(2 * ahead);
    for (size_t frame = 0; frame < taps.size(); ++frame)
        taps[frame] = static_cast<float>(circular[(circular.size() + frame - ahead) % circular.size()]);
    fadeIn(taps, ahead / 3);
    fadeOut(taps, ahead / 3);
    return taps;
}

} // namespace

std::vector<Channel> excessPhaseFilters(const Correction& correction,
                                        std::span<const Equalization> equalizations, double rateHz) {
    const Loudspeakers& speakers = *correction.speakers;
    const Band range = correction.settings.range;
    const size_t bins = std::bit_ceil(framesIn(4 * mixedPhaseSeconds, rateHz)) + 1;
    std::vector<std::vector<double>> advances;
    bool areAllOdd = true;
    for (size_t index = 0; index < speakers.size(); ++index) {
        const Band band{std::max(range.lowHz, equalizations[index].ownRange.lowHz),
                        std::min(range.highHz, 14000.0)};
        const bool isSubwoofer = speakers[index].isSubwoofer;
        advances.push_back(
            advanceFor(isSubwoofer ? flatCurve() : sharedGroupDelayOf(speakers[index], band), bins, rateHz));
        areAllOdd = areAllOdd && (isSubwoofer || std::lround(advances.back().back()) % 2 == 1);
    }

    // The treble of all speakers must stay in phase, so each turns it by whole turns, or all by a half more.
    std::vector<Channel> filters;
    filters.reserve(advances.size());
    for (const std::vector<double>& advance : advances)
        filters.push_back(allPassWith(
            advance, areAllOdd ? std::round(advance.back()) : 2 * std::round(advance.back() / 2 - 0.1),
            rateHz));
    return filters;
}

} // namespace cauchy
