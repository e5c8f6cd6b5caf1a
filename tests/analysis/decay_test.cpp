#include "dsp/analysis/decay.h"
#include "dsp/core/decibels.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// Noise that falls by 60 dB in `decaySeconds`, over a steady noise at `floorDb`.
Audio reverb(double decaySeconds, double lengthSeconds, double floorDb) {
    const auto frames = static_cast<std::size_t>(lengthSeconds * 48000);
    Channel taps = noise(frames, 1);
    const Channel floor = noise(frames, 2);
    for (std::size_t i = 0; i < frames; ++i)
        taps[i] = static_cast<float>(taps[i] * dbToGain(-60 * static_cast<double>(i) / 48000 / decaySeconds) +
                                     floor[i] * dbToGain(floorDb));
    return {48000, {taps}};
}

void checkDecay(const Audio& ir, double seconds, DecayBasis basis) {
    const std::optional<DecayTime> time = decayTime(ir);
    REQUIRE(time);
    CHECK_THAT(time->seconds / seconds, within(0.04, 1));
    CHECK(time->basis == basis);
}

} // namespace

TEST_CASE("The decay time is T30, T20 or none, as the noise allows") {
    const double seconds = GENERATE(0.1, 1.5);
    const double lengthSeconds = seconds * GENERATE(1.2, 6.0);
    CAPTURE(seconds, lengthSeconds);
    checkDecay(reverb(seconds, lengthSeconds, -300), seconds, DecayBasis::t30);
    checkDecay(reverb(seconds, lengthSeconds, -50), seconds, DecayBasis::t30);
    checkDecay(reverb(seconds, lengthSeconds, -40), seconds, DecayBasis::t20);
    CHECK_FALSE(decayTime(reverb(seconds, lengthSeconds, -28)));
}

TEST_CASE("Silence at either end, a direct sound and an early cut do not change the decay time") {
    Audio ir = reverb(1, 1.5, -60);
    Channel& taps = ir.channels[0];
    taps.insert(taps.begin(), 20000, 0);
    taps.resize(300000);
    checkDecay(ir, 1, DecayBasis::t30);
    taps[15000] = 40;
    checkDecay(ir, 1, DecayBasis::t30);
    checkDecay(reverb(1, 0.7, -300), 1, DecayBasis::t20);
}

TEST_CASE("Loud ultrasound does not hide the decay") {
    Audio ir = reverb(1, 1.5, -60);
    const Channel whistle = sine(ir.frames(), 23500, ir.rateHz, 0.1);
    for (std::size_t i = 0; i < whistle.size(); ++i)
        ir.channels[0][i] += whistle[i];
    checkDecay(ir, 1, DecayBasis::t30);
}

TEST_CASE("What does not decay has no decay time") {
    for (const Channel& taps : {Channel{}, Channel{1}, Channel(5000), noise(48000, 1)}) {
        CHECK_FALSE(decayTime({48000, {taps}}));
        CHECK_FALSE(findNoiseFloor({48000, {taps}}));
    }
    Channel impulse(48000, 1e-9F);
    impulse[0] = 1;
    for (const OctaveDecay& octave : octaveDecayTimes({48000, {impulse}}))
        CHECK_FALSE(octave.time);
}

TEST_CASE("Each octave has its own decay time") {
    const auto secondsAt = [](double hz) { return 2.2 - 0.2 * std::log2(hz / 63); };
    Audio ir{24000, {Channel(72000)}};
    for (const double hz : {63, 125, 250, 500, 1000, 2000, 4000, 8000}) {
        const Channel tone = sine(ir.frames(), hz, ir.rateHz);
        for (std::size_t i = 0; i < tone.size(); ++i)
            ir.channels[0][i] += static_cast<float>(
                tone[i] * dbToGain(-60 * static_cast<double>(i) / ir.rateHz / secondsAt(hz)));
    }
    const std::vector<OctaveDecay> octaves = octaveDecayTimes(ir);
    REQUIRE(octaves.size() == 8);
    for (const OctaveDecay& octave : octaves) {
        REQUIRE(octave.time);
        CHECK_THAT(octave.time->seconds / secondsAt(octave.centreHz), within(0.03, 1));
    }
    CHECK(octaveDecayTimes({8000, {{1}}}).back().centreHz == 2000);
}

TEST_CASE("The noise floor is found where the decay meets it") {
    const std::optional<NoiseFloor> floor = findNoiseFloor(reverb(1, 3, -45));
    REQUIRE(floor);
    CHECK_THAT(static_cast<double>(floor->frame) / 48000, within(0.04, 0.75));
    CHECK_THAT(floor->fallDbPerSecond, within(4, 60));
}
