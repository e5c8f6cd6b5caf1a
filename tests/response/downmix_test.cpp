#include "dsp/core/text.h"
#include "dsp/response/downmix.h"
#include "tests/support/catch.h"

#include <cmath>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;
using enum Speaker;

namespace {

/// Such as "L>L C>L*0.707".
std::string spelled(const Speakers& from, const Speakers& to) {
    std::string words;
    for (const Feed& feed : downmix(from, to))
        words += text(words.empty() ? "" : " ", toText(from[feed.from]), '>', toText(to[feed.to]),
                      feed.gain == 1 ? "" : text('*', fixed(feed.gain, 3)));
    return words;
}

} // namespace

TEST_CASE("speakers meet by name, whatever their order") {
    CHECK(downmix({left, right, centre}, {centre, left, right}) == std::vector<Feed>{{0, 1}, {1, 2}, {2, 0}});
    CHECK(spelled(usualSpeakers(6), {left, right, centre, lfe, backLeft, backRight}) ==
          "L>L R>R C>C LFE>LFE SL>BL SR>BR");
    CHECK(spelled(stereoSpeakers(), usualSpeakers(12)) == "L>L R>R");
}

TEST_CASE("a speaker that is not there is mixed down as BS.775 has it") {
    CHECK(spelled(usualSpeakers(6), stereoSpeakers()) == "L>L R>R C>L*0.707 C>R*0.707 SL>L*0.707 SR>R*0.707");
    CHECK(spelled(usualSpeakers(6), monoSpeakers()) == "L>M*0.500 R>M*0.500 C>M*0.707 SL>M*0.354 SR>M*0.354");
    CHECK(spelled({backLeft, topBackRight}, usualSpeakers(6)) == "BL>SL TBR>SR*0.707");
}

TEST_CASE("mono goes to the centre, to both sides, to W or to every number") {
    CHECK(spelled(monoSpeakers(), usualSpeakers(6)) == "M>C");
    CHECK(spelled(monoSpeakers(), usualSpeakers(4)) == "M>L M>R");
    CHECK(spelled(monoSpeakers(), furseMalhamSpeakers(4)) == "M>W*0.707");
    CHECK(spelled(monoSpeakers(), plainSpeakers(3)) == "M>1 M>2 M>3");
}

TEST_CASE("numbers meet names in a WAV's order") {
    CHECK(spelled(plainSpeakers(4), {sideLeft, centre, right, left, lfe}) == "1>L 2>R 3>C 4>LFE");
    CHECK(spelled(furseMalhamSpeakers(4), plainSpeakers(3)) == "W>1 X>2 Y>3");
}

TEST_CASE("a plane wave in Furse-Malham form becomes the same wave in AmbiX") {
    const double azimuth = 0.7, elevation = 0.4;
    const double x = std::cos(azimuth) * std::cos(elevation), y = std::sin(azimuth) * std::cos(elevation),
                 z = std::sin(elevation), root3 = std::sqrt(3);
    // W X Y Z R S T U V K L M N O P Q, and the SN3D harmonics by ACN number.
    const std::vector<double> wave{std::sqrt(0.5),
                                   x,
                                   y,
                                   z,
                                   (3 * z * z - 1) / 2,
                                   2 * z * x,
                                   2 * y * z,
                                   x * x - y * y,
                                   2 * x * y,
                                   z * (5 * z * z - 3) / 2,
                                   std::sqrt(135.0 / 256) * x * (5 * z * z - 1),
                                   std::sqrt(135.0 / 256) * y * (5 * z * z - 1),
                                   std::sqrt(27.0 / 4) * z * (x * x - y * y),
                                   std::sqrt(27) * x * y * z,
                                   x * (x * x - 3 * y * y),
                                   y * (3 * x * x - y * y)};
    const std::vector<double> expected{1,
                                       y,
                                       z,
                                       x,
                                       root3 * x * y,
                                       root3 * y * z,
                                       (3 * z * z - 1) / 2,
                                       root3 * x * z,
                                       root3 / 2 * (x * x - y * y),
                                       std::sqrt(5.0 / 8) * y * (3 * x * x - y * y),
                                       std::sqrt(15) * x * y * z,
                                       std::sqrt(3.0 / 8) * y * (5 * z * z - 1),
                                       z * (5 * z * z - 3) / 2,
                                       std::sqrt(3.0 / 8) * x * (5 * z * z - 1),
                                       std::sqrt(15) / 2 * z * (x * x - y * y),
                                       std::sqrt(5.0 / 8) * x * (x * x - 3 * y * y)};
    const std::vector<Feed> feeds = downmix(furseMalhamSpeakers(16), ambisonicSpeakers(16));
    REQUIRE(feeds.size() == 16);
    for (const Feed& feed : feeds)
        CHECK_THAT(feed.gain * wave[feed.from], within(1e-6, expected[feed.to]));
}

TEST_CASE("Ambisonics meets loudspeakers at their angles") {
    CHECK(spelled(ambisonicSpeakers(9), stereoSpeakers()) ==
          "ACN0>L*0.500 ACN0>R*0.500 ACN1>L*0.500 ACN1>R*-0.500");
    CHECK(spelled({centre, lfe, sideRight}, ambisonicSpeakers(4)) ==
          "C>ACN0 C>ACN3 SR>ACN0 SR>ACN1*-0.940 SR>ACN3*-0.342");
    CHECK(directionOf(sideLeft, usualSpeakers(8)).azimuth == 90);
    CHECK(directionOf(backRight, usualSpeakers(8)).azimuth == -135);
    CHECK(directionOf(backRight, {left, right, centre, lfe, backLeft, backRight}).azimuth == -110);
}

TEST_CASE("speakers have names for people and for presets") {
    CHECK(describe(usualSpeakers(12)) == "7.1.4");
    CHECK(describe(ambisonicSpeakers(64)) == "Ambisonics of order 7");
    CHECK(describe(furseMalhamSpeakers(6)) == "Ambisonics of order 2");
    CHECK(describe(usualSpeakers(7)) == "7 channels");
    for (const Speakers& speakers : {usualSpeakers(12), plainSpeakers(64), monoSpeakers()})
        for (const Speaker speaker : speakers)
            CHECK(parseSpeaker(toText(speaker)) == speaker);
    CHECK_THROWS_WITH(parseSpeaker("65"), mentions("no speaker"));
}
