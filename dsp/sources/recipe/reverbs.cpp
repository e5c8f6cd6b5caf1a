#include "dsp/sources/recipe/reverbs.h"

#include "dsp/analysis/loudness.h"
#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/resample.h"
#include "dsp/sources/recipe/random.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <complex>
#include <numbers>

namespace cauchy {
namespace {

/// Noise drawn at another rate would be another room, so every reverb is made at this one and resampled.
constexpr double nativeHz = 48000;
/// So much silence comes first that resampling needs no lead-in.
constexpr double quietStartSeconds = 0.003;
constexpr double soundMetresPerSecond = 343;
using std::numbers::pi;

/// The decay time is the recipe's near 700 Hz, and moves smoothly to its bass and treble values.
double decaySecondsAt(const Reverb& reverb, double hz) {
    const double bass = 1 + (reverb.bassDecayPercent / 100 - 1) / (1 + std::pow(hz / 250, 4));
    const double trebleLoss = (100 / reverb.trebleDecayPercent - 1) * std::pow(hz / 8000, 2);
    return reverb.decaySeconds * bass / (1 + trebleLoss);
}

/// Long enough for the slowest part to fall by 72 dB.
std::size_t lengthFrames(const Reverb& reverb, double buildUpSeconds) {
    const double slowestSeconds = reverb.decaySeconds * std::max(1.0, reverb.bassDecayPercent / 100);
    return framesIn(buildUpSeconds + 1.2 * slowestSeconds, nativeHz);
}

/// White noise that starts with a power of 1 and decays at each frequency as the recipe says. It is made of
/// overlapping grains, each with a random spectrum.
Channel diffuseTail(const Reverb& reverb, std::size_t frames, Random& random) {
    constexpr std::size_t hop = 256;
    constexpr std::size_t size = 2 * hop;
    std::array<double, size> window{};
    for (std::size_t i = 0; i < size; ++i)
        window[i] = std::sin(pi * (static_cast<double>(i) + 0.5) / size);
    std::array<double, hop> levels{};
    std::array<double, hop> fallPerHop{};
    for (std::size_t k = 0; k < hop; ++k) {
        levels[k] = std::sqrt(1.5 * size);
        fallPerHop[k] = dbToGain(-60 * (hop / nativeHz) /
                                 decaySecondsAt(reverb, static_cast<double>(k) * nativeHz / size));
    }

    Channel tail(frames + 3 * hop);
    std::vector<std::complex<double>> bins(hop + 1);
    for (std::size_t start = 0; start < frames + hop; start += hop) {
        for (std::size_t k = 0; k < hop; ++k) {
            bins[k] = {levels[k] * random.noise(), levels[k] * random.noise()};
            levels[k] = levels[k] > 1e-12 ? levels[k] * fallPerHop[k] : 0;
        }
        const std::vector<double> grain = fourier::inverseRealFft(bins, size);
        for (std::size_t i = 0; i < size; ++i)
            tail[start + i] += static_cast<float>(grain[i] * window[i]);
    }
    tail.erase(tail.begin(), tail.begin() + hop);
    tail.resize(frames);
    return tail;
}

using Point = std::array<double, 3>;

/// A box with two sources and two microphones, none of them on a line of symmetry.
struct Box {
    Point size;
    std::array<Point, 2> sources;
    std::array<Point, 2> microphones;

    Box(double lengthMetres, Random& random) : size{lengthMetres, 0.74 * lengthMetres, 0.43 * lengthMetres} {
        const auto near = [&](Point place) {
            for (std::size_t axis = 0; axis < 3; ++axis)
                place[axis] = (place[axis] + 0.03 * random.noise()) * size[axis];
            return place;
        };
        sources = {near({0.22, 0.3, 0.35}), near({0.22, 0.7, 0.35})};
        microphones = {near({0.62, 0.38, 0.45}), near({0.62, 0.62, 0.45})};
    }

    /// How far sound travels from a source to a microphone by way of so many mirrorings along each axis.
    [[nodiscard]] double metres(std::size_t path, std::array<int, 3> mirrorings) const {
        double squared = 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double source = sources[path / 2][axis];
            const double image =
                mirrorings[axis] * size[axis] + (mirrorings[axis] % 2 == 0 ? source : size[axis] - source);
            squared += std::pow(image - microphones[path % 2][axis], 2);
        }
        return std::sqrt(squared);
    }
};

/// Adds a spike and the millisecond or two that a rough wall scatters behind it: together, amplitude² of
/// energy.
void addReflection(std::span<float> taps, double amplitude, Random& random) {
    constexpr std::size_t scatterFrames = 120;
    constexpr double scatterFall = 0.975;
    taps[0] += static_cast<float>(amplitude * (random.noise() < 0 ? -0.7 : 0.7));
    double level = amplitude * std::sqrt(1.5 * (1 - scatterFall * scatterFall));
    for (float& tap : taps.subspan(1, std::min(scatterFrames, taps.size() - 1))) {
        tap += static_cast<float>(level * random.noise());
        level *= scatterFall;
    }
}

/// Lets a tail swell over `buildUpSeconds`, and fills the energy that it then lacks with the box's
/// reflections.
void addEarlyReflections(Channel& tail, const Box& box, std::size_t path, double buildUpSeconds,
                         double decaySeconds, double gain, Random& random) {
    const std::size_t buildUpFrames = framesIn(buildUpSeconds, nativeHz);
    fadeIn(tail, buildUpFrames);

    // Mirror images fill space evenly, so with this strength they bring as much energy a second as the tail.
    const double volume = box.size[0] * box.size[1] * box.size[2];
    const double strength = gain * std::sqrt(nativeHz * volume / (4 * pi * soundMetresPerSecond));
    const double directMetres = box.metres(path, {0, 0, 0});
    constexpr int order = 7;
    for (int x = -order; x <= order; ++x) {
        for (int y = -order; y <= order; ++y) {
            for (int z = -order; z <= order; ++z) {
                const double metres = box.metres(path, {x, y, z});
                const double seconds = (metres - directMetres) / soundMetresPerSecond;
                if (seconds <= 0 || seconds >= buildUpSeconds)
                    continue;
                const double tailShare = std::pow(std::sin(pi / 2 * seconds / buildUpSeconds), 4);
                const double level = std::sqrt(1 - tailShare) * dbToGain(-60 * seconds / decaySeconds);
                addReflection(std::span(tail).subspan(framesIn(seconds, nativeHz)), strength * level / metres,
                              random);
            }
        }
    }
}

/// Adds the spectrum of a spring: a delay that grows with frequency, fed back on itself.
void addSpring(std::span<std::complex<double>> bins, const Reverb& reverb, double echoSeconds,
               double dispersion) {
    const double binHz = nativeHz / 2 / static_cast<double>(bins.size() - 1);
    // Four times above the high cut, nothing is left to be heard.
    for (std::size_t k = 1; k < bins.size() && static_cast<double>(k) * binHz < 4 * reverb.highCutHz; ++k) {
        const double hz = static_cast<double>(k) * binHz;
        // The round trip takes longer by `dispersion` at the high cut, and its phase is the integral of that.
        const double x = hz / reverb.highCutHz;
        const double tripSeconds = echoSeconds * (1 + 2 * dispersion * x * x / (1 + x * x));
        const double tripCycles = echoSeconds * (hz + 2 * dispersion * reverb.highCutHz * (x - std::atan(x)));
        const std::complex<double> oneWay =
            std::polar(dbToGain(-30 * tripSeconds / decaySecondsAt(reverb, hz)), -pi * tripCycles);
        bins[k] += std::sqrt(echoSeconds * nativeHz) * oneWay / (1.0 - oneWay * oneWay);
    }
}

/// Colours the paths, makes them equally loud, and brings them to the rate that was asked for.
Audio colourAndResample(Audio ir, std::span<const Biquad> tone, double rateHz) {
    const double pathShare = ir.channels.size() == 4 ? std::sqrt(0.5) : 1;
    for (Channel& taps : ir.channels) {
        applyBiquads(tone, taps);
        fadeOut(taps, taps.size() / 10);
        scale(taps, pathShare * normalizingGain(plainResponse({nativeHz, {taps}})));
        taps.insert(taps.begin(), framesIn(quietStartSeconds, nativeHz), 0);
    }
    return resampleIr(ir, rateHz).audio;
}

} // namespace

Audio synthesizeRoom(const Reverb& reverb, double sizeMetres, double earlyLevelDb, double rateHz) {
    Random random(reverb.seed);
    const Box box(sizeMetres, random);
    const double buildUpSeconds = 2 * sizeMetres / soundMetresPerSecond;
    Audio ir{nativeHz, {}};
    for (std::size_t path = 0; path < 4; ++path) {
        // The far microphone hears less of a source's first reflections, which is what places the source.
        const double sideDb = path == 0 || path == 3 ? 1.5 : -2.5;
        ir.channels.push_back(diffuseTail(reverb, lengthFrames(reverb, buildUpSeconds), random));
        addEarlyReflections(ir.channels.back(), box, path, buildUpSeconds, reverb.decaySeconds,
                            dbToGain(earlyLevelDb + sideDb), random);
    }
    const std::array tone{Biquad::highPass(55, 0.6, nativeHz), Biquad::highShelf(2500, 0.5, -5, nativeHz),
                          Biquad::lowPass(reverb.highCutHz, 0.6, nativeHz)};
    return colourAndResample(std::move(ir), tone, rateHz);
}

Audio synthesizePlate(const Reverb& reverb, double rateHz) {
    constexpr double buildUpSeconds = 0.006;
    Random random(reverb.seed);
    Audio ir{nativeHz, {}};
    for (std::size_t path = 0; path < 4; ++path) {
        ir.channels.push_back(diffuseTail(reverb, lengthFrames(reverb, buildUpSeconds), random));
        fadeIn(ir.channels.back(), framesIn(buildUpSeconds, nativeHz));
    }
    const std::array tone{Biquad::highPass(110, 0.6, nativeHz), Biquad::highShelf(4000, 0.5, -3, nativeHz),
                          Biquad::lowPass(reverb.highCutHz, 0.6, nativeHz)};
    return colourAndResample(std::move(ir), tone, rateHz);
}

Audio synthesizeSpring(const Reverb& reverb, double echoMs, double dispersionPercent, double rateHz) {
    constexpr double washDb = -5;
    Random random(reverb.seed);
    const double echoSeconds = echoMs / 1000;
    const std::size_t frames = lengthFrames(reverb, 3 * echoSeconds);
    const std::size_t size = std::bit_ceil(frames + frames / 4);
    Audio ir{nativeHz, {}};
    for (std::size_t side = 0; side < 2; ++side) {
        // Flaws in the wire scatter the echoes into a wash.
        Channel taps = diffuseTail(reverb, frames, random);
        fadeIn(taps, framesIn(3 * echoSeconds, nativeHz));
        scale(taps, dbToGain(washDb));

        std::vector<std::complex<double>> bins(size / 2 + 1);
        for (const double length : {1.0, 1.23})
            addSpring(bins, reverb, echoSeconds * length * random.between(0.97, 1.03),
                      dispersionPercent / 100);
        const std::vector<double> springs = fourier::inverseRealFft(bins, size);
        for (std::size_t i = 0; i < frames; ++i)
            taps[i] += static_cast<float>(springs[i]);
        ir.channels.push_back(std::move(taps));
    }
    std::vector<Biquad> tone = butterworthLowPass(reverb.highCutHz, 8, nativeHz);
    tone.push_back(Biquad::highPass(140, 0.8, nativeHz));
    return colourAndResample(std::move(ir), tone, rateHz);
}

} // namespace cauchy
