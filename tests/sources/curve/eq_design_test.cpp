#include "dsp/sources/curve/eq_design.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <algorithm>
#include <cmath>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// Analogue prototypes in decibels, at one frequency as the bilinear transform warps it.
struct Prototypes {
    double hz;
    double rateHz;

    /// (b2 s² + b1 s + b0) / (a2 s² + a1 s + a0), with s = i at the centre.
    [[nodiscard]] double section(double centreHz, double b2, double b1, double b0, double a2, double a1,
                                 double a0) const {
        const double w =
            std::tan(std::numbers::pi * hz / rateHz) / std::tan(std::numbers::pi * centreHz / rateHz);
        return 20 * std::log10(std::hypot(b0 - b2 * w * w, b1 * w) / std::hypot(a0 - a2 * w * w, a1 * w));
    }
    [[nodiscard]] double peak(double centreHz, double gainDb, double q) const {
        const double a = std::pow(10, gainDb / 40);
        return section(centreHz, 1, a / q, 1, 1, 1 / (a * q), 1);
    }
    [[nodiscard]] double lowShelf(double centreHz, double gainDb, double q) const {
        const double a = std::pow(10, gainDb / 40);
        return gainDb / 2 + section(centreHz, 1, std::sqrt(a) / q, a, a, std::sqrt(a) / q, 1);
    }
    [[nodiscard]] double highShelf(double centreHz, double gainDb, double q) const {
        return gainDb - lowShelf(centreHz, gainDb, q);
    }
};

using Curve = std::function<double(const Prototypes&)>;

double qOfSlope(double gainDb, double slope) {
    return 1 / std::sqrt(2 * std::cosh(gainDb / 40 * std::numbers::ln10) * (1 / slope - 1) + 2);
}

double levelDb(const Channel& taps, double hz, double rateHz) {
    return 20 * std::log10(std::abs(responseAt(taps, hz, rateHz)));
}

Audio design(const std::string& text, double rateHz = 48000, Phase phase = Phase::minimum) {
    return designEq(parseEqCurve("eq.txt", text), rateHz, phase);
}

/// From 20 Hz to 20 kHz, wherever the curve is above -60 dB.
double worstErrorDb(const Audio& ir, const Curve& curve) {
    constexpr int steps = 240;
    double worstDb = 0;
    for (int step = 0; step <= steps; ++step) {
        const double hz = 20 * std::pow(1000.0, static_cast<double>(step) / steps);
        if (const double wantedDb = curve({hz, ir.rateHz}); wantedDb > -60)
            worstDb = std::max(worstDb, std::abs(levelDb(ir.channels[0], hz, ir.rateHz) - wantedDb));
    }
    return worstDb;
}

void checkAtEveryRate(const std::string& text, const Curve& curve) {
    for (const double rateHz : {44100, 48000, 96000, 192000})
        for (const Phase phase : {Phase::minimum, Phase::linear}) {
            const Audio ir = design(text, rateHz, phase);
            CAPTURE(rateHz, phase, ir.frames());
            CHECK(worstErrorDb(ir, curve) < 0.1);
            CHECK(ir.seconds() < 2);
        }
}

} // namespace

TEST_CASE("each type of filter has Equalizer APO's shape") {
    const double root2 = std::numbers::sqrt2;
    const std::vector<std::pair<std::string, Curve>> cases{
        {"PK Fc 900 Hz Gain -9 dB Q 2.5", [](auto& p) { return p.peak(900, -9, 2.5); }},
        {"PEQ Fc 200 Hz Gain 9 dB BW Oct 1", [=](auto& p) { return p.peak(200, 9, root2); }},
        {"LP Fc 8000 Hz", [=](auto& p) { return p.section(8000, 0, 0, 1, 1, root2, 1); }},
        {"LPQ Fc 10000 Hz Q 0.4", [](auto& p) { return p.section(10000, 0, 0, 1, 1, 2.5, 1); }},
        {"HP Fc 30 Hz", [=](auto& p) { return p.section(30, 1, 0, 0, 1, root2, 1); }},
        {"HPQ Fc 80 Hz Q 2", [](auto& p) { return p.section(80, 1, 0, 0, 1, 0.5, 1); }},
        {"BP Fc 1000 Hz Q 0.1", [](auto& p) { return p.section(1000, 0, 10, 0, 1, 10, 1); }},
        {"NO Fc 800 Hz", [](auto& p) { return p.section(800, 1, 0, 1, 1, 1.0 / 30, 1); }},
        {"LS Fc 300 Hz Gain 12 dB", [](auto& p) { return p.lowShelf(300, 12, qOfSlope(12, 0.9)); }},
        {"HS Fc 1000 Hz Gain -12 dB", [](auto& p) { return p.highShelf(1000, -12, qOfSlope(-12, 0.9)); }},
        {"LSC Fc 300 Hz Gain 5 dB Q 1.2", [](auto& p) { return p.lowShelf(300, 5, 1.2); }},
        {"HSC 6 dB Fc 100 Hz Gain -6 dB", [](auto& p) { return p.highShelf(100, -6, qOfSlope(-6, 0.5)); }},
        {"LS Q Fc 300 Hz Gain 5 dB Q 1.2", [](auto& p) { return p.lowShelf(300, 5, 1.2); }},
        {"HP Q Fc 80 Hz Q 2", [](auto& p) { return p.section(80, 1, 0, 0, 1, 0.5, 1); }},
        {"Notch Q Fc 800 Hz Q 4", [](auto& p) { return p.section(800, 1, 0, 1, 1, 0.25, 1); }},
        {"LP1 Fc 5000 Hz", [](auto& p) { return p.section(5000, 0, 0, 1, 0, 1, 1); }},
        {"HP1 Fc 100 Hz", [](auto& p) { return p.section(100, 0, 1, 0, 0, 1, 1); }},
        {"L-T Fc 50 Hz Q 1.25 Fp 25 Qp 0.5", [](auto& p) { return p.section(50, 1, 0.8, 1, 1, 1, 0.25); }},
        {"LS Q 0.7071 Fc 100 Hz Gain 10 dB", // a Q before a number is no part of the type's name
         [=](auto& p) { return p.lowShelf(100 * std::pow(10, 5.0 / 40), 10, 1 / root2); }},
        // A corner lies half of the gain away from the centre, along a line of 20 or 40 dB to a decade.
        {"LS 6dB Fc 50 Hz Gain 10 dB",
         [](auto& p) { return p.lowShelf(50 * std::pow(10, 5.0 / 20), 10, qOfSlope(10, 0.5)); }},
        {"HS 12dB Fc 500 Hz Gain -10 dB",
         [=](auto& p) { return p.highShelf(500 / std::pow(10, 5.0 / 40), -10, 1 / root2); }},
        {"LS Fc 100 Hz Gain 10 dB Q 0.7071",
         [=](auto& p) { return p.lowShelf(100 * std::pow(10, 5.0 / 40), 10, 1 / root2); }},
    };
    for (const auto& [settings, curve] : cases) {
        CAPTURE(settings);
        for (const Phase phase : {Phase::minimum, Phase::linear})
            CHECK(worstErrorDb(design("Filter: ON " + settings, 48000, phase), curve) < 0.1);
    }
}

TEST_CASE("a headphone and room correction is followed within 0.1 dB") {
    checkAtEveryRate("Preamp: -6.2 dB\n"
                     "Filter 1: ON LSC Fc 105 Hz Gain 6.5 dB Q 0.70\n"
                     "Filter 2: ON PK Fc 42 Hz Gain -9 dB Q 5\n"
                     "Filter 3: ON PK Fc 5800 Hz Gain -7 dB Q 6\n"
                     "Filter 4: ON HSC Fc 10000 Hz Gain -4 dB Q 0.70\n"
                     "Filter 5: ON PK Fc 19000 Hz Gain 5 dB Q 2\n",
                     [](const Prototypes& p) {
                         return -6.2 + p.lowShelf(105, 6.5, 0.7) + p.peak(42, -9, 5) + p.peak(5800, -7, 6) +
                                p.highShelf(10000, -4, 0.7) + p.peak(19000, 5, 2);
                     });
}

TEST_CASE("GraphicEQ is followed within 0.1 dB, in straight lines over octaves") {
    checkAtEveryRate("GraphicEQ: 40 6; 160 0; 1000 0; 2000 -9; 16000 3", [](const Prototypes& p) {
        const auto octavesAbove = [&](double hz, double most) {
            return std::clamp(std::log2(p.hz / hz), 0.0, most);
        };
        return 6 - 3 * octavesAbove(40, 2) - 9 * octavesAbove(1000, 1) + 4 * octavesAbove(2000, 3);
    });
}

TEST_CASE("minimum phase starts at once, and linear phase keeps the sides in step") {
    const std::string text =
        "Filter: ON PK Fc 3000 Hz Gain 3 dB Q 1\nChannel: R\nFilter: ON PK Fc 100 Hz Gain -6 dB Q 1";
    CHECK(findPeak(design(text)).frame == 0);
    const Audio ir = design(text, 48000, Phase::linear);
    REQUIRE(ir.channels.size() == 2);
    for (const Channel& taps : ir.channels)
        CHECK(std::equal(taps.begin(), taps.end(), taps.rbegin()));
    CHECK_THAT(levelDb(ir.channels[0], 100, 48000), within(0.1, 0));
    CHECK_THAT(levelDb(ir.channels[1], 100, 48000), within(0.1, -6));
}

TEST_CASE("a hum notch is followed right down its sides") {
    for (const auto& [rateHz, phase] : {std::pair{44100.0, Phase::linear}, {192000.0, Phase::minimum}}) {
        const Audio ir =
            design("Filter: ON NO Fc 50 Hz\nFilter: ON PK Fc 200 Hz Gain 6 dB Q 1", rateHz, phase);
        for (const double hz : {20.0, 49.0, 49.9, 49.99, 50.002, 50.5, 200.0, 20000.0}) {
            const Prototypes p{hz, rateHz};
            const double wantedDb = p.section(50, 1, 0, 1, 1, 1.0 / 30, 1) + p.peak(200, 6, 1);
            CHECK_THAT(levelDb(ir.channels[0], hz, rateHz), within(0.1, wantedDb));
        }
        CHECK(levelDb(ir.channels[0], 50, rateHz) < -80);
    }
    CHECK_THROWS_WITH(design("Filter: ON NO Fc 20 Hz Q 1000", 8000), mentions("Lower its Q"));
}

TEST_CASE("a preamp alone is one tap") {
    const Audio ir = design("Preamp: -20 dB");
    REQUIRE(ir.frames() == 1);
    CHECK_THAT(ir.channels[0][0], within(1e-6, 0.1));
}

TEST_CASE("a filter above half the rate still shapes what is below") {
    const Audio ir = design("Filter: ON PK Fc 10000 Hz Gain 6 dB Q 0.5", 16000);
    CHECK_THAT(levelDb(ir.channels[0], 7000, 16000),
               within(0.1, Prototypes{7000, 32000}.peak(10000, 6, 0.5)));
}

TEST_CASE("an all-pass turns the phase and keeps the level") {
    for (const auto& [settings, turn] : {std::pair<std::string, std::complex<double>>{"AP Fc 900 Hz Q 2", -1},
                                         {"All pass Fc 900 Hz Q 0.5", -1},
                                         {"AP1 Fc 900 Hz", {0, -1}}}) {
        const Audio ir = design("Filter: ON " + settings);
        CHECK(worstErrorDb(ir, [](auto&) { return 0; }) < 0.01);
        CHECK(std::abs(responseAt(ir.channels[0], 900, 48000) - turn) < 1e-3);
    }
}

TEST_CASE("IIR coefficients of any order run at the host's rate, with a note") {
    const EqCurve curve =
        parseEqCurve("eq.txt", "Filter: ON IIR Order 3 Coefficients 1 0 0.5 0 2 -1 0.4 0.2\n"
                               "Filter: ON IIR Order 1 Coefficients 0 0.001 -1 0.9");
    Notes notes;
    const Audio ir = designEq(curve, 44100, Phase::minimum, &notes);
    CHECK(notes == Notes{Note(Note::Kind::coefficientsAtHostRate, "eq.txt", 44100)});
    for (const double hz : {20, 1000, 9000, 20000}) {
        const std::complex<double> z = std::polar(1.0, -2 * std::numbers::pi * hz / 44100);
        const auto wanted =
            (1.0 + 0.5 * z * z) / (2.0 + z * (-1.0 + z * (0.4 + 0.2 * z))) * 0.001 * z / (0.9 * z - 1.0);
        CHECK(std::abs(responseAt(ir.channels[0], hz, 44100) / wanted - 1.0) < 1e-3);
    }
}

TEST_CASE("a curve that is too sharp gets the closest filter, and a note of its true error") {
    const Phase phase = GENERATE(Phase::minimum, Phase::linear);
    Notes notes;
    const Audio ir = designEq(parseEqCurve("eq.txt", "GraphicEQ: 20 0; 25 -24; 31.5 0"), 8000, phase, &notes);
    CHECK(ir.seconds() <= 2);
    REQUIRE(notes.size() == 1);
    const double errorDb = std::abs(levelDb(ir.channels[0], 25, 8000) + 24);
    CHECK(errorDb < 3);
    CHECK_THAT(std::stod(notes[0].facts.at(2)), within(0.02, errorDb));
    CHECK(notes[0].facts.at(3) == "25");
    CHECK_THAT(levelDb(ir.channels[0], 50, 8000), within(0.01, 0));
}

TEST_CASE("a curve that no filter can have is refused") {
    CHECK_THROWS_WITH(design("Preamp: -200 dB\nPreamp: -200 dB\nPreamp: -200 dB\nPreamp: -200 dB"),
                      mentions("\"eq.txt\" cannot be made into a filter"));
}
