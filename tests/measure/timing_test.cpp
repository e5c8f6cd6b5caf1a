// Clocks that drift, recordings of several sweeps, and the time origin that speakers share.

#include "dsp/measure/sweeps_in_turn.h"
#include "tests/measure/rig.h"
#include "tests/support/catch.h"
#include "tests/support/simulated_room.h"

namespace cauchy::test {
namespace {

/// As a recorder whose clock is fast would have it.
Audio withDrift(const Channel& sound, double ppm) {
    return {rigRateHz, resampleSound({rigRateHz, {sound}}, rigRateHz * (1 + ppm / 1e6)).channels};
}

Channel heardThrough(const Channel& taps, const Channel& played) {
    Channel heard = convolved(played, taps);
    heard.resize(played.size() + rigFrames(0.6));
    heard.insert(heard.begin(), 3000, 0.0F);
    const Channel hiss = noise(heard.size(), 5);
    std::ranges::transform(heard, hiss, heard.begin(), [](float x, float h) { return x + 1e-5F * h; });
    return heard;
}

TEST_CASE("a drift of the microphone's clock is measured from one sweep, and undone") {
    const Audio sweep = makeSweep({.seconds = 10});
    const Channel speaker = SimulatedSpeaker().heardAt(seatOnSofa(0));
    for (const auto& [taps, ppm, tolerance] :
         {std::tuple(Channel{1}, 20.0, 0.5), std::tuple(Channel{1}, -200.0, 1.0),
          std::tuple(speaker, 120.0, 5.0)}) {
        CAPTURE(taps.size(), ppm);
        const Channel heard = heardThrough(taps, sweep.channels.front());
        const Measurement steady = deconvolve(sweep, withDrift(heard, 1e-6));
        const Measurement mended = deconvolve(sweep, withDrift(heard, ppm));
        CHECK(steady.driftPpm == 0);
        CHECK_THAT(mended.driftPpm, within(tolerance, ppm));
        // The resampler that plants the drift takes half a decibel of the peak with the top of the band.
        CHECK_THAT(peakDb(mended.ir.channels[0]), within(1, peakDb(steady.ir.channels[0])));
        CHECK(peakDb(deconvolve(sweep, withDrift(heard, ppm), 0).ir.channels[0]) <
              peakDb(steady.ir.channels[0]) - 2);
    }
}

TEST_CASE("a recording of several sweeps gives a response for each, and an echo does not") {
    const Audio sweep = makeSweep({.seconds = 2});
    const Channel room = synthesizedRoom(0.3, 1);
    Channel played;
    for (const float gain : {1.0F, 0.1F, -0.5F}) {
        for (const float sample : sweep.channels.front())
            played.push_back(gain * sample);
        played.resize(played.size() + rigFrames(0.7));
    }
    const std::vector<Measurement> three = deconvolveEach(sweep, {rigRateHz, {heardThrough(room, played)}});
    REQUIRE(three.size() == 3);
    CHECK_THAT(peakDb(three[1].ir.channels[0]) - peakDb(three[0].ir.channels[0]), within(0.1, -20));
    CHECK_THAT(three[2].delaySeconds, within(1e-4, 5.4 + 3000 / rigRateHz));
    CHECK(three[0].ir.seconds() < 0.7);

    Channel echo = synthesizedRoom(3, 2);
    echo[rigFrames(0.8)] = 0.1F;
    played = sweep.channels.front();
    played.resize(rigFrames(8));
    CHECK(deconvolveEach(sweep, {rigRateHz, {heardThrough(echo, played)}}).size() == 1);
}

TEST_CASE("speakers that are measured in turn share a time origin, even if the clock drifts") {
    const SweepsInTurn turns({.seconds = 3}, 1, 3);
    const std::array speakers{
        SimulatedSpeaker{leftSpeaker}.heardAt(seatOnSofa(1)),
        SimulatedSpeaker{rightSpeaker}.heardAt(seatOnSofa(1)),
        SimulatedSpeaker{.position = cornerSubwoofer, .rollOffHz = 25, .topHz = 150}.heardAt(seatOnSofa(1))};
    Channel heard = heardThrough({0}, Channel(turns.frames()));
    for (const Cue& cue : turns.cues())
        for (std::size_t frame = 3000 + cue.frame;
             const float sample : convolved(*cue.samples, speakers.at(cue.channel)))
            heard[frame++] += sample;

    // The time from the speaker's true response to the measured one, by their phases.
    const auto lagSeconds = [](const Channel& measured, const Channel& truth, double hz) {
        const auto ratioAt = [&](double each) {
            return responseAt(measured, each, rigRateHz) / responseAt(truth, each, rigRateHz);
        };
        return std::arg(ratioAt(hz) / ratioAt(hz + 20)) / (2 * std::numbers::pi * 20);
    };
    for (const double ppm : {-200.0, 35.0}) {
        const std::vector<Measurement> got = turns.measure(withDrift(heard, ppm));
        CHECK_THAT(got[0].driftPpm, within(0.5, ppm));
        const double leftLag = lagSeconds(got[0].ir.channels[0], speakers[0], 500);
        CHECK_THAT(lagSeconds(got[1].ir.channels[0], speakers[1], 500), within(1e-4, leftLag));
        CHECK_THAT(lagSeconds(got[2].ir.channels[0], speakers[2], 60), within(3e-4, leftLag));
    }
    heard.erase(heard.begin() + 270000, heard.begin() + 271024); // in the pause after the first sweep
    CHECK_THROWS_WITH(turns.measure({rigRateHz, {heard}}), mentions("lost between the sweeps"));
}

} // namespace
} // namespace cauchy::test
