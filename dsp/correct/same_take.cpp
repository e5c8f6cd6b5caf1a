// The filter between two recordings of one take, by least squares.

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/correct/tone_match.h"
#include "dsp/error.h"
#include "dsp/fourier/convolution.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/magnitudes.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace cauchy {
namespace {

using std::ptrdiff_t;
using std::size_t;

constexpr double greatestOffsetSeconds = 1.05;
constexpr double excerptSeconds = 20;
constexpr double sameTakeIrSeconds = 0.17;
constexpr double beforeStrongestSeconds = 0.01;

double energyOf(std::span<const float> samples) {
    return std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0);
}

Channel mixedToMono(const Audio& sound) {
    Channel mono(sound.frames());
    for (const Channel& channel : sound.channels)
        std::ranges::transform(mono, channel, mono.begin(), std::plus{});
    scale(mono, 1 / static_cast<double>(sound.channels.size()));
    return mono;
}

/// With silence where there are no samples.
Channel excerptOf(const Channel& samples, ptrdiff_t first, size_t frames) {
    Channel part(frames);
    for (ptrdiff_t i = std::max<ptrdiff_t>(0, -first);
         i < std::ssize(part) && first + i < std::ssize(samples); ++i)
        part[static_cast<size_t>(i)] = samples[static_cast<size_t>(first + i)];
    return part;
}

size_t startOfLoudest(std::span<const float> samples, size_t frames) {
    size_t best = 0;
    double most = 0;
    for (size_t first = 0; first + frames <= samples.size(); first += frames / 4)
        if (const double energy = energyOf(samples.subspan(first, frames)); energy > most) {
            most = energy;
            best = first;
        }
    return best;
}

/// Σ a[n]·b[n + lag], for lags from 0 up and, at the end, from the least up to -1. With `whitens` all
/// frequencies that both have count alike, which leaves one sharp peak where held notes would give many.
std::vector<double> correlate(const Channel& a, const Channel& b, size_t greatestLag, bool whitens = false) {
    const size_t size = std::bit_ceil(std::max(a.size(), b.size()) + greatestLag);
    const auto spectrumOf = [size](const Channel& samples) {
        std::vector<double> padded(size);
        std::ranges::copy(samples, padded.begin());
        return fourier::realFft(padded);
    };
    auto bins = spectrumOf(b);
    const auto others = spectrumOf(a);
    const double floor = 1e-4 * std::sqrt(energyOf(a) * energyOf(b)) + 1e-30;
    for (size_t k = 0; k < bins.size(); ++k) {
        bins[k] *= std::conj(others[k]);
        if (whitens)
            bins[k] /= std::sqrt(std::norm(bins[k])) + floor;
    }
    return fourier::inverseRealFft(bins, size);
}

ptrdiff_t strongestLag(const Channel& mine, const Channel& reference, size_t greatestLag) {
    std::vector<double> lags = correlate(mine, reference, 2 * greatestLag, true);
    lags.resize(2 * greatestLag);
    return std::ranges::max_element(lags, {}, [](double each) { return std::abs(each); }) - lags.begin();
}

/// Levinson's recursion, for the symmetric Toeplitz system whose first row is `row`.
Channel solveToeplitz(std::span<const double> row, std::span<const double> wanted) {
    std::vector<double> predictor{1}, solution{wanted[0] / row[0]};
    double error = row[0];
    for (size_t order = 1; order < row.size(); ++order) {
        const auto weighed = [&](const std::vector<double>& taps) {
            return std::transform_reduce(taps.rbegin(), taps.rend(), row.begin() + 1, 0.0);
        };
        const double reflection = -weighed(predictor) / error;
        predictor.push_back(0);
        for (size_t low = 0, high = order; low <= high; ++low, --high) {
            const double first = predictor[low], second = predictor[high];
            predictor[low] = first + reflection * second;
            predictor[high] = second + reflection * first;
        }
        error *= 1 - reflection * reflection;

        const double step = (wanted[order] - weighed(solution)) / error;
        solution.push_back(0);
        for (size_t i = 0; i <= order; ++i)
            solution[i] += step * predictor[order - i];
    }
    Channel taps(solution.size());
    std::ranges::transform(solution, taps.begin(), [](double tap) { return static_cast<float>(tap); });
    return taps;
}

Channel wienerFilter(Channel mine, Channel reference, size_t frames) {
    for (Channel* samples : {&mine, &reference}) {
        fadeIn(*samples, samples->size() / 8);
        fadeOut(*samples, samples->size() / 8);
    }
    std::vector<double> row = correlate(mine, mine, frames);
    row.resize(frames);
    row.front() *= 1 + 1e-6; // which keeps the filter from raising a band that holds only noise
    return solveToeplitz(row, correlate(mine, reference, frames));
}

/// Keeps the excess phase, and changes the rest as matchTone() would.
void applySettings(Channel& taps, double rateHz, double plainGainDb, const ToneMatchSettings& settings) {
    const std::vector<double> magnitudes = magnitudesOf(taps, std::bit_ceil(2 * taps.size()));
    std::vector<float> power(magnitudes.size());
    std::ranges::transform(magnitudes, power.begin(),
                           [](double gain) { return static_cast<float>(gain * gain); });
    const CurveDb gain = smoothed(curveOf(Bins{power, rateHz}), {1.0 / 12}) + -plainGainDb;
    const CurveDb change =
        withBoostLimited(gain * (settings.amountPercent / 100), settings.maxBoostDb, {1, 1e5}) - gain;
    if (std::ranges::all_of(change, [](float db) { return db == 0; }))
        return;
    const size_t frames = taps.size();
    taps = fourier::linearConvolution(taps, minimumPhaseFilter(change, rateHz, 0.08));
    taps.resize(frames);
}

} // namespace

SameTakeMatch matchSameTake(const Audio& mine, const Audio& reference, const ToneMatchSettings& settings) {
    const double rateHz = mine.rateHz;
    const Channel from = mixedToMono(mine);
    const Channel to = resampleSound({reference.rateHz, {mixedToMono(reference)}}, rateHz).channels.front();
    size_t frames = std::min({from.size(), to.size(), framesIn(excerptSeconds, rateHz)});
    auto first = static_cast<ptrdiff_t>(
        startOfLoudest(std::span(from).first(std::min(from.size(), to.size())), frames));

    const size_t reach = framesIn(greatestOffsetSeconds, rateHz);
    ptrdiff_t delay =
        strongestLag(excerptOf(from, first, frames),
                     excerptOf(to, first - static_cast<ptrdiff_t>(reach), frames + 2 * reach), reach) -
        static_cast<ptrdiff_t>(reach + framesIn(beforeStrongestSeconds, rateHz));

    // Only what both recordings hold can be compared.
    const ptrdiff_t end = std::min(first + static_cast<ptrdiff_t>(frames), std::ssize(to) - delay);
    first = std::max(first, -delay);
    frames = static_cast<size_t>(std::max<ptrdiff_t>(end - first, 0));
    const Channel played = excerptOf(from, first, frames), heard = excerptOf(to, first + delay, frames);
    const size_t irFrames = framesIn(sameTakeIrSeconds, rateHz);
    const char* const notOneTake =
        "The two recordings are not of the same take, or lie more than a second apart.";
    if (frames < 4 * irFrames || energyOf(played) == 0 || energyOf(heard) == 0)
        throw Error(notOneTake);

    Audio ir{rateHz, {wienerFilter(played, heard, irFrames)}};
    Channel& taps = ir.channels.front();
    const size_t onset = findOnset(ir, -50), silent = onset - std::min(onset, framesIn(0.0005, rateHz));
    std::fill_n(taps.begin(), silent, 0.0F);
    fadeOut(taps, irFrames / 8);

    Channel residue = fourier::linearConvolution(played, taps);
    residue.resize(frames);
    std::ranges::transform(residue, heard, residue.begin(), std::minus{});
    const double nullDb = powerToDb(energyOf(std::span(residue).subspan(irFrames)) /
                                    energyOf(std::span(heard).subspan(irFrames)));
    if (!(nullDb < -3))
        throw Error(notOneTake);

    keepFrames(ir, silent, irFrames);
    applySettings(ir.channels.front(), rateHz, powerToDb(energyOf(heard) / energyOf(played)), settings);
    return {std::move(ir), delay + static_cast<ptrdiff_t>(silent), nullDb};
}

} // namespace cauchy
