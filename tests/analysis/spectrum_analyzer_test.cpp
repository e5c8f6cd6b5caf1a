#include "dsp/analysis/spectrum_analyzer.h"
#include "dsp/core/decibels.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <algorithm>
#include <limits>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr SpectrumStyle plain{.tilt = false, .smoothing = false};
constexpr FrequencyAxis axis{800};

void play(SpectrumAnalyzer& analyzer, double hz, double levelDb) {
    const double rateHz = analyzer.rateHz();
    analyzer.push(0, sine(static_cast<std::size_t>(rateHz / 5), hz, rateHz, dbToGain(levelDb)));
    analyzer.update(0.2);
}

double readDb(const SpectrumAnalyzer& analyzer, Trace trace, double hz, SpectrumStyle style = plain) {
    return analyzer.levelsDb(trace, axis, style)[static_cast<std::size_t>(axis.xOf(hz))];
}

} // namespace

TEST_CASE("The recent samples are the last ones, in order and fit for use") {
    RecentSamples recent(4);
    const auto held = [&recent] { return std::vector(recent.samples().begin(), recent.samples().end()); };
    recent.push(std::vector<float>{1, 2});
    CHECK(held() == std::vector<float>{0, 0, 1, 2});
    recent.push(std::vector<float>{3, 4, 5, 6, 7});
    CHECK(held() == std::vector<float>{4, 5, 6, 7});
    recent.push(std::vector{std::nanf(""), std::numeric_limits<float>::infinity(), -1e30F, 1e-40F});
    CHECK(held() == std::vector<float>{0, 0, -1000, 0});
}

TEST_CASE("The windowed spectrum is that of the defining sum") {
    const std::vector<float> samples = noise(100, 1);
    std::vector<float> windowed = samples;
    for (std::size_t i = 0; i < windowed.size(); ++i)
        windowed[i] *=
            static_cast<float>(std::pow(std::sin(0.0314159265 * (static_cast<double>(i) + 0.5)), 2));
    WindowedSpectrum spectrum(100);
    std::vector<float> sums(spectrum.bins(), 1);
    spectrum.addTo(sums, samples, 2);
    REQUIRE(sums.size() == 257);
    for (std::size_t k = 0; k < sums.size(); ++k)
        CHECK_THAT(sums[k],
                   within(1e-5, 1 + 2 * std::norm(responseAt(windowed, static_cast<double>(k), 512) / 25.0)));
}

TEST_CASE("A power rises at once, falls alike at any frame rate, and is held") {
    const int steps = GENERATE(1, 7, 60);
    Ballistics ballistics(1, 1e-6F);
    ballistics.update(std::vector{1.0F}, 0);
    CHECK(ballistics.falling()[0] == 1);
    for (int step = 0; step < steps; ++step)
        ballistics.update(std::vector{0.0F}, 0.25 / steps);
    CHECK_THAT(std::sqrt(ballistics.falling()[0]), within(1e-5, std::exp(-1)));
    CHECK(ballistics.held()[0] == 1);
    CHECK_FALSE(ballistics.isAtRest());
    ballistics.update(std::vector{0.0F}, 2);
    CHECK(ballistics.isAtRest());
    ballistics.resetHeld();
    CHECK(ballistics.held()[0] == 0);
}

TEST_CASE("A sine of -12 dBFS reads -12 in its own column, wherever it lies among the bins") {
    const double rateHz = GENERATE(44100, 48000, 88200, 96000, 176400, 192000);
    std::vector<double> frequencies{20.5, 33.3, 997, 19990};
    for (int step = 0; step <= 16; ++step)
        frequencies.push_back((64 + step / 16.0) * 48000 / 8192);
    SpectrumAnalyzer analyzer(rateHz);
    for (const double hz : frequencies) {
        play(analyzer, hz, -12);
        for (const FrequencyAxis each : {FrequencyAxis{50}, FrequencyAxis{801}, FrequencyAxis{5000}}) {
            CAPTURE(rateHz, hz, each.columns);
            const std::vector<float> levels = analyzer.levelsDb(Trace::latest, each, plain);
            CHECK_THAT(levels[static_cast<std::size_t>(each.xOf(hz))], within(0.2, -12));
            CHECK_THAT(std::ranges::max(levels), within(0.2, -12));
            CHECK(levels[static_cast<std::size_t>(each.xOf(4000))] < -110);
        }
    }
}

TEST_CASE("Tilt turns about 1 kHz, and smoothing spreads a sine's power over a twelfth of an octave") {
    SpectrumAnalyzer analyzer(48000);
    for (const double octaves : {-2, 0, 3}) {
        const double hz = 1000 * std::exp2(octaves);
        play(analyzer, hz, -12);
        CHECK_THAT(readDb(analyzer, Trace::latest, hz, {.smoothing = false}),
                   within(0.2, -12 + 4.5 * octaves));
    }
    // A Hann window's noise bandwidth is 1.5 bins.
    const double share = 1.5 * 48000 / 8192 / (8000 * (std::exp2(1 / 24.0) - std::exp2(-1 / 24.0)));
    CHECK_THAT(readDb(analyzer, Trace::latest, 8000, {.tilt = false}), within(0.1, -12 + powerToDb(share)));
    CHECK(readDb(analyzer, Trace::latest, 8150, {.tilt = false}) > -31);
    CHECK(readDb(analyzer, Trace::latest, 8400, {.tilt = false}) < -90);
}

TEST_CASE("After a note, one trace is gone, one falls and one is held") {
    SpectrumAnalyzer analyzer(48000);
    play(analyzer, 500, -12);
    play(analyzer, 5000, -12);
    CHECK(readDb(analyzer, Trace::latest, 500) == -120);
    CHECK_THAT(readDb(analyzer, Trace::falling, 500), within(0.2, -12 - 6.95));
    CHECK_THAT(readDb(analyzer, Trace::held, 500), within(0.2, -12));
    analyzer.resetHeld();
    CHECK(readDb(analyzer, Trace::held, 500) == readDb(analyzer, Trace::falling, 500));
}

TEST_CASE("Channels in opposite phase do not cancel") {
    SpectrumAnalyzer analyzer(48000, 2);
    analyzer.push(1, sine(9600, 1000, 48000, -dbToGain(-12)));
    play(analyzer, 1000, -12);
    CHECK_THAT(readDb(analyzer, Trace::latest, 1000), within(0.2, -12));
}

TEST_CASE("The analyzer comes to rest on the floor in silence, or when nothing arrives, and wakes again") {
    const std::vector<float> faint = sine(GENERATE(0U, 4800U), 1000, 48000, 1e-6);
    SpectrumAnalyzer analyzer(48000, 1, -90);
    CHECK_FALSE(analyzer.update(0.1));
    play(analyzer, 15000, 0);
    int pictures = 0;
    do
        analyzer.push(0, faint);
    while (analyzer.update(0.1) && ++pictures < 100);
    CHECK_THAT(pictures, within(4, 35));
    CHECK(analyzer.levelsDb(Trace::falling, axis, {}) == std::vector<float>(axis.columns, -90));
    play(analyzer, 15000, -100);
    CHECK(analyzer.update(0.01));
    CHECK(readDb(analyzer, Trace::falling, 15000, {.smoothing = false}) > -85);
}

TEST_CASE("The analyzer refuses an impossible rate") {
    CHECK_THROWS_WITH(SpectrumAnalyzer(0), mentions("sample rate"));
    CHECK_THROWS_WITH(SpectrumAnalyzer(std::nan("")), mentions("sample rate"));
}
