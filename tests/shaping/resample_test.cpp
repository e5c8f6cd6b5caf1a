#include "dsp/analysis/loudness.h"
#include "dsp/signal/resample.h"
#include "tests/shaping/support.h"

#include <array>
#include <cmath>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr std::array usualRates{44100.0, 48000.0, 88200.0, 96000.0, 176400.0, 192000.0};

void checkResponseIsKept(const Audio& ir) {
    for (const double rateHz : usualRates) {
        CAPTURE(ir.rateHz, rateHz, ir.frames());
        const Resampled result = resampleIr(ir, rateHz);
        CHECK(worstDifferenceDb(result.audio, ir, 18000) < 0.05);
        CHECK(static_cast<double>(result.leadInFrames) <= rateHz / 1000);
    }
}

Channel onePole(double pole, std::size_t frames) {
    Channel taps(frames);
    for (std::size_t i = 0; i < frames; ++i)
        taps[i] = static_cast<float>((1 - pole) * std::pow(pole, i));
    return taps;
}

double gainOf(const Audio& ir) {
    return normalizingGain(plainResponse(ir));
}

} // namespace

TEST_CASE("Resampling keeps the response of filters that start abruptly") {
    for (const double rateHz : usualRates) {
        checkResponseIsKept({rateHz, {{1}}});
        checkResponseIsKept({rateHz, {onePole(0.95, 300), onePole(-0.5, 300)}});
        for (const double silenceMs : {0.2, 0.5, 1.0, 1.5}) {
            Channel late(static_cast<std::size_t>(rateHz * silenceMs / 1000) + 1);
            late.push_back(1);
            checkResponseIsKept({rateHz, {late}});
        }
    }
}

TEST_CASE("Resampling keeps the response of a real headphone filter and a real cabinet") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    for (const char* name : {"autoeq-hd800s.wav", "cab-vintage-uk.wav"}) {
        CAPTURE(name);
        checkResponseIsKept(realIr(name));
        checkResponseIsKept(resampleIr(realIr(name), 192000).audio);
    }
}

TEST_CASE("The lead-in is the whole delay, on every path") {
    const double rateHz = GENERATE(44100.0, 96000.0, 48001.0, 50000.5);
    Audio ir{48000, {Channel(200), Channel(200)}};
    ir.channels[0][0] = ir.channels[1][199] = 1;
    const Resampled result = resampleIr(ir, rateHz);
    for (std::size_t path = 0; path < 2; ++path) {
        const double delaySeconds = static_cast<double>(result.leadInFrames) / rateHz;
        const std::complex<double> expected = responseAt(ir.channels[path], 1000, 48000) *
                                              std::polar(1.0, -2000 * std::numbers::pi * delaySeconds);
        CHECK(std::abs(responseAt(result.audio.channels[path], 1000, rateHz) - expected) < 0.002);
    }
}

TEST_CASE("Only the lead-in that is needed is added") {
    Channel quiet(48);
    quiet.push_back(1);
    const Resampled unmoved = resampleIr({48000, {quiet}}, 96000);
    CHECK(unmoved.leadInFrames == 0);
    CHECK(findPeak(unmoved.audio).frame == 96);

    Channel smooth(400);
    for (std::size_t i = 0; i < smooth.size(); ++i)
        smooth[i] = static_cast<float>(std::exp(-std::pow((static_cast<double>(i) - 24) / 6, 2)));
    CHECK(resampleIr({48000, {smooth}}, 44100).leadInFrames == 0);
    CHECK(resampleIr({96000, {{1}}}, 192000).leadInFrames < 64);
}

TEST_CASE("At its own rate nothing is resampled") {
    const Audio ir{44100, {noise(100, 1), noise(100, 2)}};
    CHECK(resampleIr(ir, 44100).audio == ir);
    CHECK(resampleIr(ir, 44100).leadInFrames == 0);
    CHECK(resampleSound(ir, 44100) == ir);
}

TEST_CASE("Resampled sound keeps its height and timing") {
    const Audio result = resampleSound({44100, {sine(4410, 15000, 44100, 0.5)}}, 96000);
    REQUIRE(result.frames() == 9600);
    const Channel expected = sine(9600, 15000, 96000, 0.5);
    CHECK(errorDb(std::span(result.channels[0]).subspan(1000, 7000), std::span(expected).subspan(1000)) <
          -90);
}

TEST_CASE("Resampling refuses what it cannot do") {
    CHECK_THROWS_WITH(resampleIr({8000, {Channel(400000, 1)}}, 384000), mentions("the limit is 43.7 s"));
    CHECK_THROWS_WITH(resampleIr({48000, {{1}}}, 0), mentions("sample rate"));
    CHECK_THROWS_WITH(resampleSound({std::nan(""), {{1}}}, 48000), mentions("sample rate"));
}

TEST_CASE("The normalizing gain undoes a plain gain in every layout") {
    CHECK_THAT(gainOf({48000, {{0, -4}}}), within(1e-6, 0.25));
    CHECK_THAT(gainOf({8000, {{2}, {2}}}), within(1e-6, 0.5));
    CHECK_THAT(gainOf({48000, {{1}, {0}}}), within(1e-6, std::sqrt(2)));
    CHECK_THAT(gainOf({48000, {{0}, {1}, {1}, {0}}}), within(1e-6, 1));
    CHECK_THAT(gainOf({48000, {{1e-30F}}}) / 1e30, within(1e-6, 1));
    CHECK_THAT(gainOf({48000, {{1e30F}}}) * 1e30, within(1e-6, 1));
    CHECK(gainOf({48000, {{0, 0}}}) == 1);
}

TEST_CASE("The normalizing gain is the inverse of the response's mean over octaves") {
    const Channel taps = GENERATE(onePole(0.99, 2000), Channel{1, -1}, decayingNoise(1500, 3));
    constexpr int steps = 10000;
    double power = 0;
    for (int step = 0; step < steps; ++step)
        power += std::norm(responseAt(taps, 20 * std::pow(1000, (step + 0.5) / steps), 48000)) / steps;
    CHECK_THAT(gainToDb(gainOf({48000, {taps}})), within(0.02, -powerToDb(power)));
}

TEST_CASE("The normalizing gain does not depend on the rate or on trailing zeros") {
    Audio ir{48000, {decayingNoise(30000, 1), decayingNoise(30000, 2)}};
    const double gain = gainOf(ir);
    for (const double rateHz : usualRates)
        CHECK_THAT(gainToDb(gainOf(resampleIr(ir, rateHz).audio) / gain), within(0.02, 0));
    for (Channel& taps : ir.channels)
        taps.resize(200000);
    CHECK(gainOf(ir) == gain);
}

TEST_CASE("A delay does not change the normalizing gain") {
    Channel taps = onePole(0.998, 5000);
    const double gain = gainOf({48000, {taps}});
    for (int step = 0; step < 12; ++step) {
        taps.insert(taps.begin(), 4000, 0);
        CHECK_THAT(gainToDb(gainOf({48000, {taps}}) / gain), within(0.01, 0));
    }
}

TEST_CASE("An echo counts by its power, however far away it is") {
    Channel echo(32768);
    echo.front() = echo.back() = 1;
    CHECK_THAT(gainToDb(gainOf({48000, {echo}})), within(0.05, -3.01));
}
