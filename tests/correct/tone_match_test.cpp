#include "dsp/correct/tone_match.h"
#include "tests/correct/rooms.h"
#include "tests/measure/rig.h"

#include <random>

namespace cauchy::test {
namespace {

/// Synthesized plucked notes through a little distortion, with pauses that hold only hiss.
Channel riff(unsigned seed, double seconds = 20) {
    std::minstd_rand random(seed);
    Channel sound(rigFrames(seconds));
    for (std::size_t start = 0; start + 24000 < sound.size(); start += random() % 8 == 0 ? 48000U : 8000U) {
        Channel string =
            noise(static_cast<std::size_t>(582 / std::exp2(static_cast<double>(random() % 30) / 12)),
                  static_cast<unsigned>(random()));
        for (std::size_t n = 0; n < 16000; ++n) {
            float& sample = string[n % string.size()];
            sound[start + n] += 0.3F * sample * (1 - static_cast<float>(n) / 16000);
            sample = 0.498F * (sample + string[(n + 1) % string.size()]);
        }
    }
    const Channel hiss = noise(sound.size(), seed);
    std::ranges::transform(sound, hiss, sound.begin(),
                           [](float x, float h) { return 0.3F * std::tanh(3 * x) + 1e-5F * h; });
    return sound;
}

Channel matched(const Channel& mine, const Channel& reference, ToneMatchSettings settings = {}) {
    return matchTone(soundingSpectrumOf({48000, {mine}}, "").levels(),
                     soundingSpectrumOf({48000, {reference}}, "").levels(), settings, 48000)
        .channels.front();
}

std::vector<double> differenceInThirds(const Channel& one, const Channel& other) {
    std::vector<double> difference = bandLevelsDb(one, 80, 10000, 1.0 / 3);
    std::ranges::transform(difference, bandLevelsDb(other, 80, 10000, 1.0 / 3), difference.begin(),
                           std::minus{});
    return difference;
}

TEST_CASE("from different passages a tone match recovers a cabinet, whatever the pauses hold") {
    const Channel cabinet = synthesizedCabinet();
    Channel reference = convolved(riff(2), cabinet);
    const Channel hum = sine(20 * 48000, 120, 48000, 0.003);
    reference.insert(reference.end(), hum.begin(), hum.end());
    CHECK(spreadOf(differenceInThirds(matched(riff(1), reference), cabinet)) < 1.5);
}

TEST_CASE("a sound matched to itself is flat, and the amount and the boost are obeyed") {
    const Channel mine = riff(1, 8);
    for (const double db : bandLevelsDb(matched(mine, planted(mine, 0, 0.1F)), 20, 20000))
        CHECK_THAT(db, within(0.1, 0));

    Channel bright = mine;
    applyBell(bright, 12000, 1, 12);
    const auto boostDb = [&](ToneMatchSettings settings) {
        return bandLevelsDb(matched(mine, bright, settings), 12000, 12000).front();
    };
    const double plainDb = bandLevelsDb(matched(mine, bright), 200, 200).front();
    CHECK_THAT(boostDb({}) - plainDb, within(0.5, 12));
    CHECK_THAT(boostDb({.amountPercent = 50}) - bandLevelsDb(matched(mine, bright, {50}), 200, 200).front(),
               within(0.5, 6));
    CHECK_THAT(boostDb({.maxBoostDb = 3}), within(0.1, 3));
    CHECK_THROWS_WITH(soundingSpectrumOf({48000, {Channel(96000)}}, "di.wav"),
                      mentions("\"di.wav\" holds only 0.0"));
}

TEST_CASE("from one take a tone match finds the delay and the phase, and nulls") {
    const Channel mine = riff(3, 8);
    Channel system =
        convolved(synthesizedCabinet(), Channel{0.5F, 0, 0, -1}); // which is not of minimum phase
    for (const std::ptrdiff_t delay : {45000, -20000}) {
        const Channel clean = convolved(mine, system);
        Channel reference = delay > 0 ? planted(clean, static_cast<std::size_t>(delay), 1)
                                      : Channel(clean.begin() - delay, clean.end());
        const Channel hiss =
            planted(noise(reference.size(), 9), 0,
                    static_cast<float>(std::sqrt(3) * std::pow(10, (rmsDb(clean) - 40) / 20)));
        std::ranges::transform(reference, hiss, reference.begin(), std::plus{});

        const SameTakeMatch match = matchSameTake({48000, {mine}}, {48000, {reference}}, {});
        REQUIRE(std::abs(match.delayFrames - delay) < 100);
        CHECK(match.nullDb < -25);
        const Channel other = riff(4, 3);
        const Channel got =
            convolved(other, planted(match.ir.channels.front(),
                                     static_cast<std::size_t>(100 + match.delayFrames - delay), 1));
        CHECK(errorDb(got, convolved(other, planted(system, 100, 1))) < -25);
    }
    CHECK_THROWS_WITH(matchSameTake({48000, {mine}}, {48000, {riff(5, 8)}}, {}),
                      mentions("not of the same take"));
}

} // namespace
} // namespace cauchy::test
