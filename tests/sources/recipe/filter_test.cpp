#include "dsp/core/decibels.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/fir_design.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <algorithm>
#include <cmath>

using namespace cauchy;
using namespace cauchy::test;

namespace {

double levelDb(const Biquad& section, double hz) {
    return gainToDb(section.magnitudeAt(hz, 48000));
}

Channel impulseResponse(const std::vector<Biquad>& sections) {
    Channel taps(8000);
    taps[0] = 1;
    applyBiquads(sections, taps);
    return taps;
}

void checkDesign(const std::function<double(double)>& gain, double rateHz, Phase phase) {
    const Channel taps = designFir(gain, rateHz, phase, 0.1);
    double worstDb = 0;
    for (int step = 0; step <= 300; ++step) {
        const double hz = 20 * std::pow(1000, step / 300.0);
        if (gain(hz) > 0.001)
            worstDb =
                std::max(worstDb, std::abs(gainToDb(std::abs(responseAt(taps, hz, rateHz)) / gain(hz))));
    }
    CAPTURE(rateHz, phase, taps.size());
    CHECK(worstDb < 0.1);
    if (phase == Phase::linear) {
        CHECK(std::equal(taps.begin(), taps.end(), taps.rbegin()));
        CHECK(2 * findPeak({rateHz, {taps}}).frame + 1 == taps.size());
    }
}

} // namespace

TEST_CASE("Each biquad has the levels that define it") {
    CHECK_THAT(levelDb(Biquad::peak(1000, 2, -7, 48000), 1000), within(1e-6, -7));
    CHECK_THAT(levelDb(Biquad::peak(1000, 2, -7, 48000), 0), within(1e-6, 0));
    // A peak has half of its decibels at the edges of its band, which for this Q is one octave wide.
    CHECK_THAT(levelDb(Biquad::peak(100, std::sqrt(2), 12, 48000), 141.42), within(0.01, 6));
    CHECK_THAT(levelDb(Biquad::lowShelf(300, 0.7, 8, 48000), 0), within(1e-6, 8));
    CHECK_THAT(levelDb(Biquad::lowShelf(300, 0.7, 8, 48000), 300), within(1e-6, 4));
    CHECK_THAT(levelDb(Biquad::lowShelf(300, 0.7, 8, 48000), 24000), within(1e-6, 0));
    CHECK_THAT(levelDb(Biquad::highShelf(9000, 0.7, -5, 48000), 0), within(1e-6, 0));
    CHECK_THAT(levelDb(Biquad::highShelf(9000, 0.7, -5, 48000), 9000), within(1e-6, -2.5));
    CHECK_THAT(levelDb(Biquad::highShelf(9000, 0.7, -5, 48000), 24000), within(1e-6, -5));
    CHECK_THAT(Biquad::lowPass(5000, 3, 48000).magnitudeAt(5000, 48000), within(1e-6, 3));
    CHECK_THAT(Biquad::highPass(5000, 3, 48000).magnitudeAt(5000, 48000), within(1e-6, 3));
    CHECK_THAT(levelDb(Biquad::bandPass(100, std::sqrt(2), 48000), 141.42), within(0.01, -3.01));
    CHECK(levelDb(Biquad::notch(50, 10, 48000), 50) < -120);
    const std::complex<double> turned =
        responseAt(impulseResponse({Biquad::allPass(700, 1, 48000)}), 700, 48000);
    CHECK(std::abs(turned + 1.0) < 1e-5);
}

TEST_CASE("Butterworth sections in series have Butterworth's response") {
    const int order = GENERATE(2, 4, 6);
    const double hz = GENERATE(500.0, 1000.0, 2000.0);
    const double ratio = std::tan(std::numbers::pi * hz / 48000) / std::tan(std::numbers::pi / 48);
    CHECK_THAT(std::norm(responseAt(impulseResponse(butterworthLowPass(1000, order, 48000)), hz, 48000)),
               within(1e-5, 1 / (1 + std::pow(ratio, 2 * order))));
    CHECK_THAT(std::norm(responseAt(impulseResponse(butterworthHighPass(1000, order, 48000)), hz, 48000)),
               within(1e-5, 1 / (1 + std::pow(ratio, -2 * order))));
}

TEST_CASE("A designed filter follows its curve") {
    const double rateHz = GENERATE(44100.0, 96000.0);
    const Phase phase = GENERATE(Phase::minimum, Phase::linear);
    const Biquad narrow = Biquad::peak(40, 8, -12, rateHz);
    const Biquad shelf = Biquad::highShelf(9000, 0.7, -6, rateHz);
    checkDesign([&](double hz) { return narrow.magnitudeAt(hz, rateHz) * shelf.magnitudeAt(hz, rateHz); },
                rateHz, phase);
    checkDesign([](double hz) { return 1 / std::sqrt(1 + std::pow(hz / 1000, 16)); }, rateHz, phase);
    checkDesign([](double hz) { return std::pow(hz / 80, 4) / std::sqrt(1 + std::pow(hz / 80, 8)); }, rateHz,
                phase);
    checkDesign([](double hz) { return dbToGain(std::clamp(6 * std::log2(hz / 50), -6.0, 0.0)); }, rateHz,
                phase);
}

TEST_CASE("A minimum-phase design follows a notch down to -60 dB") {
    const Biquad notch = Biquad::notch(1000, 4, 48000);
    const Channel taps =
        designFir([&](double hz) { return notch.magnitudeAt(hz, 48000); }, 48000, Phase::minimum, 0.1);
    for (const double hz : {900.0, 999.0, 999.85, 1000.2})
        CHECK_THAT(gainToDb(std::abs(responseAt(taps, hz, 48000))), within(0.1, levelDb(notch, hz)));
}

TEST_CASE("A minimum-phase design of a biquad's curve is that biquad") {
    const Biquad peak = Biquad::peak(500, 2, 9, 48000);
    const Channel taps =
        designFir([&](double hz) { return peak.magnitudeAt(hz, 48000); }, 48000, Phase::minimum, 0.01);
    CHECK(errorDb(taps, impulseResponse({peak})) < -60);
    CHECK(taps.size() < 2000);
}

TEST_CASE("A flat curve is one tap") {
    const Channel taps =
        designFir([](double) { return 0.5; }, 48000, GENERATE(Phase::minimum, Phase::linear), 0.1);
    REQUIRE(taps.size() == 1);
    CHECK_THAT(taps[0], within(1e-6, 0.5));
}

TEST_CASE("A curve that no filter can follow is refused") {
    const auto design = [](double (*gain)(double)) { return designFir(gain, 8000, Phase::linear, 0.1); };
    CHECK_THROWS_WITH(design([](double hz) { return hz < 1000 ? 1.0 : 0.1; }), mentions("too sharp"));
    CHECK_THROWS_WITH(design([](double) { return 0.0; }), mentions("nothing through"));
    CHECK_THROWS_WITH(design([](double hz) { return 1 / hz; }), mentions("no finite gain at 0 Hz"));
}
