#include "tests/correct/rooms.h"

namespace cauchy::test {
namespace {

Channel filterFor(const std::vector<Channel>& seats, CorrectionSettings settings = {.target = flatCurve()}) {
    return design(correctionOf({measured(seats)}, std::move(settings)), roomRateHz).ir.taps.channels.front();
}

double gainDbAt(const Channel& taps, double hz, double rateHz = roomRateHz) {
    return 20 * std::log10(std::abs(responseAt(taps, hz, rateHz)));
}

/// A speaker with no room round it, and no faults but its roll-off.
Channel anechoic(double rollOffHz = 50) {
    return SimulatedSpeaker{.rollOffHz = rollOffHz, .crossoverHz = 0, .colourDb = 0, .reflection = 0}.heardAt(
        seatOnSofa(0));
}

double groupDelayMs(const Channel& taps, double hz) {
    return -1000 * std::arg(responseAt(taps, hz + 0.5, roomRateHz) / responseAt(taps, hz - 0.5, roomRateHz)) /
           (2 * std::numbers::pi);
}

TEST_CASE("a correction helps at seats that it never saw, about as much as the plain inverse") {
    for (const Position& position : {leftSpeaker, rightSpeaker})
        checkHelpsElsewhere(atSeats({position}, 0, 5), atSeats({position}, 5, 9), 60);
}

TEST_CASE("a correction follows its target, at any rate, and only within its range") {
    Channel speaker = anechoic();
    applyBell(speaker, 200, 2, 6);
    applyBell(speaker, 4000, 1, 6);
    for (const double rateHz : {44100.0, 96000.0}) {
        const Channel filter =
            design(correctionOf({measured({speaker})}, {}), rateHz).ir.taps.channels.front();
        const auto heardDb = [&](double hz) { return gainDbAt(filter, hz, rateHz) + gainDbAt(speaker, hz); };
        for (const double hz : {125.0, 200.0, 500.0, 4000.0, 8000.0})
            CHECK_THAT(heardDb(hz) - heardDb(1000), within(0.3, -0.7 * std::log2(hz / 1000)));
    }
    const Channel bassOnly = filterFor({speaker}, {.target = flatCurve(), .range = {20, 500}});
    CHECK(gainDbAt(bassOnly, 200) - gainDbAt(bassOnly, 1000) < -4);
    CHECK_THAT(gainDbAt(bassOnly, 4000) - gainDbAt(bassOnly, 1000), within(0.02, 0));
}

TEST_CASE(
    "a correction is safe: a limited boost, none under the roll-off or in a null, and no gain over 0 dB") {
    Channel speaker = anechoic(100);
    applyBell(speaker, 500, 1.5, -12);
    applyBell(speaker, 8000, 40, -25);
    const Channel rumble = sine(speaker.size(), 10, roomRateHz, 1e-4);
    std::ranges::transform(speaker, rumble, speaker.begin(), std::plus{});
    for (const double maxBoostDb : {0.0, 3.0, 6.0}) {
        const Channel filter = filterFor({speaker}, {.target = flatCurve(), .maxBoostDb = maxBoostDb});
        const double plainDb = gainDbAt(filter, 23000);
        CHECK_THAT(gainDbAt(filter, 500) - plainDb, within(0.1, maxBoostDb));
        CHECK_THAT(std::ranges::max(bandLevelsDb(filter, 10, 22000, 0)), within(0.02, 0));
        CHECK(std::ranges::max(bandLevelsDb(filter, 10, 100, 0)) - plainDb < 0.1);
        CHECK(gainDbAt(filter, 8000) - plainDb < 1);
        CHECK(peakFrameOf(filter) < 48);
    }
}

TEST_CASE("a microphone's own response is taken out, and not doubled") {
    Channel heard = anechoic();
    Channel microphone(4096);
    microphone.front() = 1;
    for (Channel* taps : {&heard, &microphone})
        applyBell(*taps, 9000, 1, 5);
    const CurveDb calibration =
        curveOf([&](double hz) { return gainDbAt(microphone, std::min(hz, 23900.0)); });
    CHECK(spreadOf(bandLevelsDb(filterFor({heard}, {.target = flatCurve(), .microphone = calibration}), 200,
                                16000)) < 0.05);

    Audio ir{roomRateHz, {heard}};
    removeMicrophone(ir, calibration);
    CHECK(errorDb(ir.channels.front(), anechoic()) < -35);
}

TEST_CASE("the speakers are matched in time and level") {
    const std::vector<Channel> left = atSeats({leftSpeaker}, 0, 3);
    std::vector<Channel> right = atSeats({rightSpeaker}, 0, 3);
    for (Channel& seat : right)
        seat = planted(seat, 157, 0.6F);
    const CorrectionDesign result = design(correctionOf({measured(left), measured(right)}), roomRateHz);
    REQUIRE(result.ir.wiring == Wiring::each(stereoSpeakers()));
    const Channel fromLeft = convolved(left[0], pathOf(result.ir, 0, 0)),
                  fromRight = convolved(right[0], pathOf(result.ir, 1, 1));
    CHECK_THAT(static_cast<double>(peakFrameOf(fromLeft)),
               within(4.8, static_cast<double>(peakFrameOf(fromRight))));
    CHECK_THAT(meanOf(bandLevelsDb(fromLeft, 300, 3000)),
               within(0.5, meanOf(bandLevelsDb(fromRight, 300, 3000))));
    CHECK(peakFrameOf(pathOf(result.ir, 1, 1)) < 48);
    CHECK(result.latencySeconds == 0);
}

TEST_CASE("a subwoofer is joined, whatever its delay, polarity and level") {
    const SimulatedSpeaker subwoofer{
        .position = cornerSubwoofer, .rollOffHz = 22, .crossoverHz = 0, .topHz = 250, .reflection = 0.5};
    const Channel left = SimulatedSpeaker{.position = leftSpeaker, .reflection = 0.5}.heardAt(seatOnSofa(0));
    const Channel bass = subwoofer.heardAt(seatOnSofa(0));
    const auto join = [&](std::size_t delayFrames, float gain) {
        const Channel heard = planted(bass, delayFrames, gain);
        const CorrectionDesign result =
            design(correctionOf({measured({left}), measured({left}), measured({heard}, true)}), roomRateHz);
        REQUIRE(result.ir.wiring.paths == std::vector<Ends>{{0, 0}, {0, 2}, {1, 1}, {1, 2}});
        CHECK(result.crossoverHz == 80);
        const Channel above = convolved(left, pathOf(result.ir, 0, 0)),
                      below = convolved(heard, pathOf(result.ir, 0, 2));
        const double lossDb = crossoverLossDb({above, below}, 80);
        CHECK(lossDb < 0.75);
        CHECK_THAT(result.alignment.crossoverLossDb.value_or(9), within(0.1, lossDb));
        CHECK_THAT(meanOf(bandLevelsDb(below, 30, 45)), within(1.5, meanOf(bandLevelsDb(above, 300, 3000))));
        CHECK(gainDbAt(pathOf(result.ir, 0, 0), 20) < -40);
        CHECK(std::ranges::max(bandLevelsDb(pathOf(result.ir, 0, 2), 10, 500, 0)) < -6);
        return result.alignment.outputs;
    };
    const auto plain = join(0, 1), late = join(960, -0.3F);
    CHECK(late[2].isInverted != plain[2].isInverted);
    CHECK_THAT((plain[2].delaySeconds - plain[0].delaySeconds) -
                   (late[2].delaySeconds - late[0].delaySeconds),
               within(1e-4, 0.02));
}

TEST_CASE("a subwoofer among the speakers, as in 5.1, keeps its place and gets an input") {
    const Wiring wiring = wiringOf({{false, {}}, {true, {}}, {false, {}}});
    CHECK(wiring.paths == std::vector<Ends>{{0, 0}, {0, 1}, {1, 1}, {2, 1}, {2, 2}});
}

TEST_CASE("mixed phase mends a crossover's delay, and leaves no pre-echo at other seats") {
    for (const double crossoverHz : {300.0, 800.0, 2500.0}) {
        CAPTURE(crossoverHz);
        const SimulatedSpeaker speaker{.crossoverHz = crossoverHz};
        const std::vector<Channel> seats = atSeats(speaker, 0, 5);
        const CorrectionDesign mixed = design(
            correctionOf({measured(seats)}, {.target = flatCurve(), .isMixedPhase = true}), roomRateHz);
        const Channel &filter = mixed.ir.taps.channels.front(), minimum = filterFor(seats);
        CHECK(mixed.latencySeconds < 0.025);
        CHECK_THAT(static_cast<double>(peakFrameOf(filter)) / roomRateHz,
                   within(0.0005, mixed.latencySeconds));

        double before = 0, after = 0;
        for (int step = -8; step <= 4; ++step) {
            const double ratio = std::exp2(step / 4.0), hz = crossoverHz * ratio;
            const double ownMs = 1000 * std::numbers::sqrt2 / (std::numbers::pi * crossoverHz) *
                                 (1 + ratio * ratio) / (1 + std::pow(ratio, 4));
            before += ownMs;
            after += std::abs(ownMs + groupDelayMs(filter, hz) - groupDelayMs(minimum, hz) -
                              1000 * mixed.latencySeconds);
        }
        CHECK(after < before / 2);

        for (const Channel& unseen : atSeats(speaker, 5, 9)) {
            const Channel heard = convolved(unseen, filter);
            CHECK(preEchoDb(heard, 0.005) < -50);
            CHECK(preEchoDb(heard, 0.02) < -80);
        }
    }
}

TEST_CASE("switched off, a correction is flat and as loud as it was") {
    const std::vector<Channel> seats = atSeats({}, 0, 3);
    const Channel on = filterFor(seats), off = filterFor(seats, {.target = flatCurve(), .isOn = false});
    CHECK(spreadOf(bandLevelsDb(off, 20, 20000)) < 0.01);
    const auto pinkDb = [&](const Channel& filter) {
        double power = 0;
        for (const Channel& seat : seats)
            for (const double db : bandLevelsDb(convolved(seat, filter), 60, 12000))
                power += std::pow(10, db / 10);
        return 10 * std::log10(power);
    };
    CHECK_THAT(pinkDb(off), within(0.2, pinkDb(on)));
}

TEST_CASE("a bad measurement is named, with its cause") {
    std::vector<std::string> warnings;
    const Channel good = anechoic();
    const auto withNoise = [&](float level) {
        Channel taps = noise(good.size(), 1);
        std::ranges::transform(taps, good, taps.begin(),
                               [level](float hiss, float tap) { return tap + level * hiss; });
        return taps;
    };
    Channel clipped = SimulatedSpeaker().heardAt(seatOnSofa(0));
    for (float& tap : clipped)
        tap = std::clamp(12 * tap, -1.0F, 1.0F);
    CHECK_THROWS_WITH(seatOf("a.wav", Channel(48000), 48000, warnings), mentions("\"a.wav\" is empty"));
    CHECK_THROWS_WITH(seatOf("b.wav", clipped, 48000, warnings), mentions("\"b.wav\" is clipped"));
    CHECK_THROWS_WITH(seatOf("c.wav", withNoise(0.05F), 48000, warnings), mentions("\"c.wav\" is noisy"));
    CHECK(seatOf("d.wav", withNoise(0.0005F), 48000, warnings).hasPhase());
    CHECK(warnings.empty());
    CHECK(seatOf("e.wav", withNoise(0.01F), 48000, warnings).hasPhase());
    CHECK_THAT(warnings.at(0), mentions("\"e.wav\" is noisy"));
    CHECK_THROWS_WITH(design(correctionOf({measured({good, good}), measured({good})}), 48000),
                      mentions("unequal") && mentions("\"seat.wav\" has 1"));
}

} // namespace
} // namespace cauchy::test
