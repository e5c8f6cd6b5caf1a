#include "dsp/sources/curve/eq_curve.h"
#include "tests/support/catch.h"

using namespace cauchy;
using namespace cauchy::test;
using Type = EqFilter::Type;

namespace {

std::vector<EqChannel> parse(const std::string& text) {
    return parseEqCurve("eq.txt", text).channels;
}

} // namespace

TEST_CASE("a filter list is read as each program writes it") {
    const std::string text = GENERATE(
        "Preamp: -6.2 dB\nFilter 1: ON PK Fc 1250 Hz Gain -3.1 dB Q 0.70\n",
        "\xEF\xBB\xBFPreamp: -6,2 dB\r\nFilter: ON PK Fc 1.250 Hz Gain -3,1 dB Q 0,70\r\n",
        "My headphones\n# 1\npreamp: -6.2db\nfilter1: on peq fc 1.25kHz gain -3.1dB q .7 # 2\n",
        "Exported at 10:30\nScore: 5.4\nFilter list of 1 May, 10:30\nPreamp: -6.2 dB\n"
        "Filter 1: ON PK Fc 1250 Hz Gain -3.1 dB Q 0.70\nFilter 2: ON PK Fc 0 Hz Gain 0.0 dB Q 0.000\n",
        "Device: all\nPreamp: -3.1 dB\nPreamp: -3.1 dB\nFilter: ON PK Fc 1 250 Hz Gain -3.1 dB Q 0.7\n",
        "```\nPreamp: -6.2 dB\nFilter: ON Modal Fc 1250.0 Hz Gain -3.1 dB Q 0.7 T60 target 100 ms\n```",
        "Filter Settings file\n\nRoom EQ V5.19\nDated: 09-02-2021 16:28:20\n\nNotes:\n\nEqualiser: Generic\n"
        "Feb 9 16:20:01\nPreamp: -6.2 dB\nFilter  1: ON  PK       Fc   1,250 Hz  Gain  -3.1 dB  Q  0.700\n"
        "Filter  2: OFF PK       Fc   100 Hz  Gain  9.0 dB  Q  1.000\nFilter  3: ON  None\n");
    CAPTURE(text);
    CHECK(isEqCurve(text));
    CHECK(parse(text) == std::vector<EqChannel>{{-6.2, {{Type::peak, 1250, -3.1, 0.7}}}});
}

TEST_CASE("GraphicEQ bands are read with either decimal mark, in any order") {
    const std::vector<EqChannel> expected{{.graphs = {{{20, -3.1}, {21.5, 3}}}}};
    CHECK(parse("GraphicEQ: 20 -3.1; 21.5 3.0") == expected);
    CHECK(parse("GraphicEQ: 21,5 3; 20 -3,1;") == expected);
}

TEST_CASE("Channel chooses the sides that later lines apply to") {
    CHECK(parse("Preamp: -1 dB\nChannel: R\nPreamp: -2 dB\nChannel: 1 2\nPreamp: -4 dB") ==
          std::vector<EqChannel>{{-5}, {-7}});
    CHECK(parse("Channel: L\nPreamp: -1 dB\nChannel: R\nPreamp: -1 dB").size() == 1);
}

TEST_CASE("a joined curve comes back from its text") {
    const EqCurve left = parseEqCurve("l", "Title\nPreamp: -1 dB"),
                  right = parseEqCurve("r", "Title\nPreamp: -2 dB");
    const EqCurve pair = joinEqCurves("pair", left, right);
    CHECK(parse(pair.text) == std::vector<EqChannel>{{-1}, {-2}});
    CHECK(joinEqCurves("twice", left, left).channels == left.channels);
    CHECK_THROWS_WITH(joinEqCurves("a", pair, right), mentions("Load it alone"));
}

TEST_CASE("a Preamp within REW's header, and the misprint in Equalizer APO's example, are read") {
    const EqCurve curve = parseEqCurve("a", "Filter Settings file\nPreamp: -3 dB\nRoom EQ V5.20\nMy laptop\n"
                                            "Filter 1: ON PK Fc 100H z Gain 3,0 dB Q 5\n");
    CHECK(curve.channels == std::vector<EqChannel>{{-3, {{EqFilter::Type::peak, 100, 3, 5}}}});
}

TEST_CASE("what is wrong or not supported is named with its line") {
    const auto [line, words] = GENERATE(table<std::string, std::string>({
        {"Include: a.txt", "\"Include\" is not supported"},
        {"Delay: 5 ms", "\"Delay\" is not supported"},
        {"Device: Speakers", "\"Device\" is not supported"},
        {"Filtre 1: ON PK Fc 100 Hz Gain 1 dB Q 1", "\"Filtre 1\" is not supported"},
        {"Filter 1 ON PK Fc 100 Hz Gain 1 dB Q 1", "not a command"},
        {"Channel: C", "\"C\" is not supported"},
        {"Preamp: loud", "number is missing"},
        {"Filter: PK Fc 100 Hz Gain 1 dB Q 1", "ON or OFF"},
        {"Premp: -3 dB", "\"Premp\" is not supported"},
        {"Filter: ON BU4 Fc 900 Hz", "\"BU4\" is not supported"},
        {"Filter: ON IIR Order 2 Coefficients 1 0 1 0", "needs an Order"},
        {"Filter: ON IIR Order 2 Coefficients 1 0 0 1 -1.9 0.89", "unstable"},
        {"Filter: ON L-T Fc 50 Hz Q 1", "needs Q, Fp and Qp"},
        {"Filter: ON PK Fc 100 Hz Gain 1 dB", "needs Q"},
        {"Filter: ON LS Fc 100 Hz", "needs Gain"},
        {"Filter: ON BP Fc 100 Hz Gain 3 dB Q 1", "takes no Gain"},
        {"Filter: ON HP 24 dB Fc 100 Hz", "takes no slope"},
        {"Filter: ON PK Fc 0 Hz Gain 1 dB Q 1", "Fc is 0"},
        {"Filter: ON PK Fc 100 Hz Gain 1 dB Q 0", "Q is 0"},
        {"Filter: ON PK Fc 100 Hz Gain 1 dB Q 1 Q 2", "given twice"},
        {"Filter: ON HP Fc 100 Hz BW 2", "not understood"},
        {"Filter: ON HP Fc 100 Hz BW", "not understood"},
        {"Filter: ON PK Fc 20.000 Hz Gain 1.0 dB Q 1", "may mean 20 Hz or 20000 Hz"},
        {"Filter: ON LSC 48 dB Fc 100 Hz Gain 40 dB", "too steep"},
        {"GraphicEQ: 20 -3; 25", "not a frequency and a gain"},
        {"GraphicEQ:", "no bands"},
    }));
    CAPTURE(line);
    CHECK_THROWS_WITH(parse("# first\n" + line + "\nPreamp: 0 dB"), mentions("line 2: ") && mentions(words));
}

TEST_CASE("a curve beyond the limits is refused") {
    std::string text;
    for (std::size_t count = 0; count < maxEqFilters; ++count)
        text += "Filter: ON HP Fc 20 Hz\n";
    CHECK(parse(text)[0].filters.size() == maxEqFilters);
    CHECK_THROWS_WITH(parse(text + "GraphicEQ: 20 0"), mentions("more than 256"));
    CHECK_THROWS_WITH(parse(std::string(maxEqBytes + 1, '#')), mentions("1 MiB"));
    CHECK_THROWS_WITH(parse("# nothing"), mentions("has no Preamp"));
}

TEST_CASE("taps are no curve") {
    CHECK_FALSE(isEqCurve("Filter: low-pass\n0.5\n0.25\n"));
    CHECK_FALSE(isEqCurve("# Preamp: -3 dB\n0.5\n"));
}
