#include "dsp/analysis/decay.h"
#include "dsp/shaping/bake_tone.h"
#include "tests/shaping/support.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;

namespace {

Audio shaped(const Audio& ir, const Shaping& shaping, const ToneControls& controls = {}) {
    return withBakedTone(prepareIr(plainResponse(ir), ir.rateHz, shaping, Normalize::off), controls)
        .response.taps;
}

Audio ramp() {
    Audio ir{48000, {Channel(10000)}};
    for (std::size_t i = 0; i < ir.frames(); ++i)
        ir.channels[0][i] = static_cast<float>(i + 1);
    return ir;
}

/// The level of the tenth of a second from `seconds` on.
double levelAtDb(const Audio& ir, double seconds) {
    return rmsDb(std::span(ir.channels[0]).subspan(static_cast<std::size_t>(seconds * ir.rateHz), 4800));
}

} // namespace

TEST_CASE("At the defaults no bit changes") {
    const Audio ir{44100, {noise(500, 1), Channel(500), noise(500, 2), noise(500, 3)}};
    const PreparedIr prepared = prepareIr(plainResponse(ir), 44100, {}, Normalize::off);
    CHECK(prepared.response.taps == ir);
    CHECK(prepared.leadInFrames == 0);
    CHECK(prepared.normalizingGainDb == 0);
}

TEST_CASE("Safe normalizing only turns down, and full goes both ways") {
    const auto prepare = [](float tap, Normalize normalize) {
        return prepareIr(plainResponse({48000, {{tap}}}), 48000, {}, normalize);
    };
    CHECK_THAT(prepare(10, Normalize::safe).normalizingGainDb, within(1e-6, -20));
    CHECK_THAT(prepare(10, Normalize::safe).response.taps.channels[0][0], within(1e-6, 1));
    CHECK(prepare(0.1F, Normalize::safe).response.taps.channels[0][0] == 0.1F);
    CHECK(prepare(0.1F, Normalize::safe).normalizingGainDb == 0);
    CHECK_THAT(prepare(0.1F, Normalize::full).normalizingGainDb, within(1e-6, 20));
    CHECK_THAT(prepare(0.1F, Normalize::full).response.taps.channels[0][0], within(1e-6, 1));
    CHECK(prepareIr(plainResponse({44100, {{1}}}), 96000, {}, Normalize::safe).normalizingGainDb == 0);
}

TEST_CASE("Safe normalizing leaves a real correction filter alone") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    const Audio ir = realIr("autoeq-hd800s.wav");
    CHECK(prepareIr(plainResponse(ir), ir.rateHz, {}, Normalize::safe).response.taps == ir);
}

TEST_CASE("A trim keeps its part of the original and fades only the edges that it cut") {
    const Channel middle = shaped(ramp(), {.startPercent = 10, .endPercent = 60}).channels[0];
    REQUIRE(middle.size() == 5000);
    CHECK(middle[100] == 1101);
    CHECK(middle[4000] == 5001);
    CHECK(middle.front() < 10);
    CHECK(middle.back() < 10);
    CHECK(shaped(ramp(), {.endPercent = 50}).channels[0].front() == 1);
    CHECK(shaped(ramp(), {.startPercent = 50}).channels[0].back() == 10000);
    CHECK(shaped(ramp(), {.startPercent = 70, .endPercent = 20}).channels[0].at(24) == 7025);
    CHECK(shaped(ramp(), {.startPercent = 100}).frames() == 48);
}

TEST_CASE("Fades are half way down at half their length") {
    const Channel taps = shaped({48000, {Channel(9600, 1)}}, {.fadeInMs = 20, .fadeOutMs = 100}).channels[0];
    CHECK_THAT(taps[480], within(0.002, 0.5));
    CHECK(taps[960] == 1);
    CHECK(taps[4799] == 1);
    CHECK_THAT(taps[7200], within(0.002, 0.5));
}

TEST_CASE("Silence is trimmed, pre-delay is added and taps are reversed, alike on all paths") {
    const Audio ir{8000, {{0, 1e-5F, 0, 0, 1}, {0, 0, 0, 0.5F, 0}}};
    CHECK(shaped(ir, {.trimSilence = true}) == Audio{8000, {{0, 1}, {0.5F, 0}}});
    CHECK(shaped(ir, {.trimSilence = true, .reverse = true}, {.preDelayMs = 0.25}) ==
          Audio{8000, {{0, 0, 1, 0}, {0, 0, 0, 0.5F}}});
}

TEST_CASE("The lead-in that is reported is the one that the shaped IR has") {
    Channel late(1000);
    late[500] = 1;
    CHECK(prepareIr(plainResponse({48000, {late}}), 96000, {}, Normalize::off).leadInFrames == 0);
    const PreparedIr prepared =
        withBakedTone(prepareIr(plainResponse({48000, {late}}), 96000, {.trimSilence = true}, Normalize::off),
                      {.preDelayMs = 10});
    CHECK(prepared.leadInFrames > 0);
    CHECK(findPeak(prepared.response.taps).frame == prepared.leadInFrames + 960);
}

TEST_CASE("The decay changes by the percentage") {
    const Audio ir{48000, {decayingNoise(48000, 1)}};
    const double percent = GENERATE(25, 60, 150, 200);
    const Audio result = shaped(ir, {.decayPercent = percent});
    const double seconds = percent / 100;
    CAPTURE(percent);
    for (const double part : {0.2, 0.4, 0.6, 0.75})
        CHECK_THAT(levelAtDb(result, part * seconds) - levelAtDb(result, 0), within(1.5, -60 * part));
}

TEST_CASE("A longer decay falls on through where the noise was") {
    Audio ir{48000, {decayingNoise(48000, 1)}};
    ir.channels[0].resize(192000);
    const Channel hiss = noise(ir.frames(), 2);
    for (std::size_t i = 0; i < hiss.size(); ++i)
        ir.channels[0][i] += 1e-4F * hiss[i];
    Audio result = shaped(ir, {.decayPercent = 200});
    result.channels[0].resize(ir.frames());
    CHECK_THAT(levelAtDb(result, 1.2) - levelAtDb(result, 0), within(1.5, -36));
    for (const double seconds : {1.7, 2.5, 3.8})
        CHECK(levelAtDb(result, seconds) < levelAtDb(ir, 3.8));
}

TEST_CASE("The decay of real reverbs changes by the percentage") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    for (const char* name :
         {"plate-emt140.wav", "hall-mono.flac", "hall-truestereo.flac", "warehouse-L.aif"}) {
        const Audio ir = realIr(name);
        for (const double percent : {50, 200}) {
            CAPTURE(name, percent);
            const double ratio = decayTime(shaped(ir, {.decayPercent = percent})).value().seconds /
                                 decayTime(ir).value().seconds;
            CHECK_THAT(100 * ratio / percent, within(0.15, 1));
        }
    }
}

TEST_CASE("Stretch moves taps in time and the response in frequency") {
    Audio ir{48000, {Channel(2000)}};
    ir.channels[0][1000] = 1;
    ir.channels[0][1004] = 0.5F;
    for (const double percent : {50, 150, 200}) {
        const Audio result = shaped(ir, {.stretchPercent = percent});
        CHECK(static_cast<double>(findPeak(result).frame) == 10 * percent);
        CHECK_THAT(levelDb(result, 4000 * 100 / percent), within(0.01, levelDb(ir, 4000)));
    }
}

TEST_CASE("The cuts are Butterworth filters, also on an IR of one tap") {
    const Audio result = shaped({48000, {{1}}}, {}, {.lowCutHz = 40, .highCutHz = 5000});
    CHECK_THAT(levelDb(result, 20), within(0.02, -12.3));
    CHECK_THAT(levelDb(result, 40), within(0.02, -3.01));
    CHECK_THAT(levelDb(result, 500), within(0.02, 0));
    CHECK_THAT(levelDb(result, 5000), within(0.02, -3.01));
    CHECK(shaped({8000, {{1}}}, {}, {.highCutHz = 5000}) == Audio{8000, {{1}}});
}

TEST_CASE("Width scales the side of the output and keeps its mid") {
    CHECK(shaped({48000, {{4}, {8}}}, {}, {.widthPercent = 0}) == Audio{48000, {{2}, {2}, {4}, {4}}});
    CHECK(shaped({48000, {{4}, {8}}}, {}, {.widthPercent = 200}) == Audio{48000, {{6}, {-2}, {-4}, {12}}});
    CHECK(shaped({48000, {{8}, {4}, {0}, {4}}}, {}, {.widthPercent = 50}) ==
          Audio{48000, {{7}, {5}, {1}, {3}}});
    CHECK(shaped({48000, {{4}}}, {}, {.widthPercent = 0}) == Audio{48000, {{4}}});
}

TEST_CASE("Normalizing foresees what the cuts and the width do to the level") {
    const double rateHz = GENERATE(8000, 44100, 192000);
    const Channel dull = shaped({rateHz, {decayingNoise(3000, 3)}}, {}, {.highCutHz = 300}).channels[0];
    const auto path = [&](unsigned seed) { return decayingNoise(dull.size(), seed); };
    for (const Audio& ir : {Audio{rateHz, {dull}}, Audio{rateHz, {path(1), dull}},
                            Audio{rateHz, {dull, path(1), path(2), dull}}}) {
        const PreparedIr prepared = prepareIr(plainResponse(ir), rateHz, {}, Normalize::full);
        for (const ToneControls& controls : {ToneControls{0, 30, 0, 0}, ToneControls{5, 8000, 0, 200},
                                             ToneControls{0, 0, 200, 40}, ToneControls{0, 3000, 200, 100}}) {
            CAPTURE(rateHz, ir.channels.size(), controls.lowCutHz, controls.highCutHz);
            CHECK_THAT(gainToDb(normalizingGain(withBakedTone(prepared, controls).response)),
                       within(0.02, 0));
        }
    }
}

TEST_CASE("Minimum phase reflects zeros into the unit circle") {
    const Audio result =
        shaped({48000, {{0, 0.5F, 1}, {0, 0, 0}, {0, 0, -1}, {1, 0.5F, 0}}}, {.minimumPhase = true});
    CHECK(errorDb(result.channels[0], Channel{1, 0.5F}) < -100);
    CHECK(result.channels[1] == Channel(3));
    CHECK(errorDb(result.channels[2], Channel{-1}) < -100);
    CHECK(errorDb(result.channels[3], Channel{1, 0.5F}) < -100);
}

TEST_CASE("Minimum phase keeps the magnitude of a linear-phase filter, whose zeros are on the circle") {
    const bool windowed = GENERATE(true, false);
    Audio ir{48000, {Channel(255)}};
    for (std::size_t i = 0; i < ir.frames(); ++i) {
        const double x = std::numbers::pi * (static_cast<double>(i) - 127);
        const double window = windowed ? 0.54 + 0.46 * std::cos(x / 127) : 1;
        ir.channels[0][i] = static_cast<float>(window * (i == 127 ? 0.2 : std::sin(0.2 * x) / x));
    }
    const Audio result = shaped(ir, {.minimumPhase = true});
    CHECK(worstDifferenceDb(result, ir, 24000) < 0.1);
    CHECK(findPeak(result).frame < 20);
}

TEST_CASE("Minimum phase keeps the magnitude of a real cabinet and a real filter") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    const Audio ir = realIr(GENERATE("cab-vintage-uk.wav", "autoeq-hd800s.wav"));
    CHECK(worstDifferenceDb(shaped(ir, {.minimumPhase = true}), ir, 22000) < 0.1);
}

TEST_CASE("Any values on any IR give finite taps") {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const double value = GENERATE_COPY(-infinity, 0.0, 1e-9, 50.0, 100.0, 101.0, infinity, std::nan(""));
    for (const Channel& taps : {Channel{1}, Channel(300), noise(300, 1), decayingNoise(300, 1)}) {
        for (const double start : {0.0, value}) {
            const Shaping shaping{start, value, value, value, true,  value, value,
                                  true,  true,  value, value, value, value};
            const Audio result =
                prepareIr(plainResponse({8000, {taps, taps}}), 11025, shaping, Normalize::full).response.taps;
            CAPTURE(value, start, taps.size());
            CHECK(result.frames() > 0);
            CHECK(std::isfinite(rmsDb(result.channels[0])));
        }
    }
}

TEST_CASE("What cannot be prepared is refused") {
    CHECK_THROWS_WITH(shaped({48000, {{1}}}, {}, {.preDelayMs = 400000}), mentions("the limit is 349.5 s"));
    CHECK_THROWS_WITH(shaped({48000, {{3e38F}, {3e38F}}}, {}, {.widthPercent = 200}), mentions("too loud"));
    CHECK_THROWS_WITH(shaped({48000, {}}, {}), mentions("empty"));
}
