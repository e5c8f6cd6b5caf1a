#include "dsp/analysis/decay.h"
#include "dsp/shaping/band_decay.h"
#include "tests/shaping/support.h"

#include <cmath>
#include <map>
#include <numbers>
#include <random>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr double roomRateHz = 32000;

/// A synthesized room in which the treble dies three times as fast as the bass.
double secondsAt(double hz) {
    return 1.5 * std::pow(hz / 63, -0.22);
}

/// Eight modes in each octave, which fall at known rates, and then `hiss` for as long again.
Audio room(float hiss = 0) {
    Audio ir{roomRateHz, {noise(static_cast<std::size_t>(3 * roomRateHz), 1)}};
    for (float& tap : ir.channels[0])
        tap *= hiss;
    std::minstd_rand random;
    for (int mode = 0; mode < 68; ++mode) {
        const double hz = 40 * std::exp2(mode / 8.0);
        const std::complex<double> turn =
            std::polar(dbToGain(-60 / secondsAt(hz) / roomRateHz), 2 * std::numbers::pi * hz / roomRateHz);
        std::complex<double> value = std::polar(1.0, static_cast<double>(random() % 628) / 100);
        for (float& tap : ir.channels[0])
            tap += static_cast<float>((value *= turn).real());
    }
    return ir;
}

std::map<double, double> timesOf(const Audio& ir) {
    std::map<double, double> times;
    for (const OctaveDecay& octave : octaveDecayTimes(ir))
        if (octave.time)
            times[octave.centreHz] = octave.time->seconds;
    return times;
}

Audio changed(Audio ir, BandDecay low, BandDecay high) {
    changeDecayByBand(ir, low, high);
    return ir;
}

} // namespace

TEST_CASE("Two octaves beyond a crossover, the decay time is what was asked") {
    const auto [low, high] = GENERATE(std::pair(0.25, 2.0), std::pair(2.0, 0.25), std::pair(0.6, 1.0));
    const auto times = timesOf(changed(room(), {250, low}, {2000, high}));
    CAPTURE(low, high);
    CHECK_THAT(times.at(63) / secondsAt(63) / low, within(0.1, 1));
    CHECK_THAT(times.at(8000) / secondsAt(8000) / high, within(0.1, 1));
}

TEST_CASE("Between the crossovers the decay time stays") {
    const double factor = GENERATE(0.25, 2.0);
    CHECK_THAT(timesOf(changed(room(), {250, factor}, {4000, factor})).at(1000) / secondsAt(1000),
               within(0.1, 1));
}

TEST_CASE("At 100 % no bit changes, and next to it the bands add up to the whole") {
    const Audio ir{48000, {decayingNoise(20000, 1)}};
    CHECK(changed(ir, {250, 1}, {4000, 1}) == ir);
    CHECK(errorDb(changed(ir, {250, 0.9999}, {4000, 0.9999}).channels[0], ir.channels[0]) < -70);
}

TEST_CASE("A longer decay in a band raises no swell out of the noise") {
    const Audio ir = room(0.005F);
    const Channel taps = changed(ir, {500, 2}, {2000, 2}).channels[0];
    constexpr std::size_t part = 8000;
    const auto levelDb = [](const Channel& of, std::size_t first) {
        return rmsDb(std::span(of).subspan(first, part));
    };
    for (std::size_t first = part; first + part <= taps.size(); first += part)
        CHECK(levelDb(taps, first) < levelDb(taps, first - part) + 0.5);
    CHECK(levelDb(taps, taps.size() - part) < levelDb(ir.channels[0], ir.frames() - part) + 0.5);
}

TEST_CASE("The decay of real reverbs changes by band") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    const char* name =
        GENERATE("plate-emt140.wav", "hall-mono.flac", "hall-truestereo.flac", "warehouse-L.aif");
    const Audio ir = realIr(name);
    const auto before = timesOf(ir);
    for (const double factor : {0.25, 0.5, 1.5, 2.0}) {
        const auto after = timesOf(changed(ir, {500, factor}, {2000, factor}));
        for (const double hz : {63, 125, 8000}) {
            CAPTURE(name, factor, hz);
            if (before.contains(hz) && after.contains(hz))
                CHECK_THAT(after.at(hz) / before.at(hz) / factor, within(0.1, 1));
        }
        CHECK(after.contains(8000));
    }
}
