#include "dsp/response/bus_routing.h"
#include "dsp/sources/recording/route.h"
#include "tests/response/matrices.h"

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;
using enum Speaker;

namespace {

/// Plays a file of so many channels in a layout on a bus. Returns what is said of the fit.
std::string checkPlays(size_t channels, const char* layout, const Bus& asked, const Sums& sums) {
    CAPTURE(channels, layout);
    const Audio taps = distinctTaps(channels);
    const Response ir = route(taps, parseRouting(layout), asked);
    const Bus bus = completed(asked, ir.wiring);
    const Signals input = distinctNoise(bus.inputs.size(), 100, taps.frames());
    Convolver convolver = makeConvolver(ir, bus, {});
    checkSums(stream(convolver, input, bus.outputs.size()), sums, input, taps);
    std::string words;
    for (const Note& note : notesOnRouting(ir.wiring, bus))
        words += note.words() + ' ';
    return words;
}

const double half = std::sqrt(0.5);

} // namespace

TEST_CASE("a matrix is read input by input") {
    const auto [inputs, outputs] =
        GENERATE(table<size_t, size_t>({{2, 6}, {6, 2}, {2, 2}, {1, 5}, {3, 1}, {16, 16}}));
    const std::string layout = text(inputs, 'x', outputs);
    CHECK(checkPlays(inputs * outputs, layout.c_str(), {usualSpeakers(inputs)}, matrixSums(inputs, outputs))
              .empty());
}

TEST_CASE("a matrix of 64 by 64 plays") {
    Audio taps{48000, std::vector<Channel>(4096, Channel(80))};
    for (size_t path = 0; path < 4096; ++path)
        taps.channels[path][path % 79] = 1 / (1 + static_cast<float>(path) / 79);
    const Bus bus{ambisonicSpeakers(64), ambisonicSpeakers(64)};
    Convolver convolver = makeConvolver(route(taps, parseRouting("64x64"), bus), bus, {});
    const Signals input = distinctNoise(64, 30, 80);
    checkSums(stream(convolver, input, 64), matrixSums(64, 64), input, taps);
}

TEST_CASE("as many channels as the sound has are a filter each") {
    const size_t count = GENERATE(3U, 4U, 6U, 14U, 64U);
    CHECK(checkPlays(count, "auto", {usualSpeakers(count)}, eachSums(count)).empty());
}

TEST_CASE("a file's channels are in a WAV's order, whatever the host's") {
    const Speakers film{left, centre, right, sideLeft, sideRight, lfe};
    checkPlays(6, "each", {film, film}, {{{0, 0}}, {{1, 2}}, {{2, 1}}, {{3, 4}}, {{4, 5}}, {{5, 3}}});
}

TEST_CASE("HeSuVi plays 7.1 and 5.1 to two ears, with the LFE through the centre") {
    CHECK(checkPlays(14, "auto", {usualSpeakers(8)},
                     {{{0, 0}, {1, 8}, {2, 6}, {3, 6}, {4, 4}, {5, 12}, {6, 2}, {7, 10}},
                      {{0, 1}, {1, 7}, {2, 13}, {3, 13}, {4, 5}, {5, 11}, {6, 3}, {7, 9}}})
              .empty());
    const std::string notes = checkPlays(14, "auto", usualBus(6, 6),
                                         {{{0, 0}, {1, 8}, {2, 6}, {3, 6}, {4, 2}, {5, 10}},
                                          {{0, 1}, {1, 7}, {2, 13}, {3, 13}, {4, 3}, {5, 9}},
                                          {},
                                          {},
                                          {},
                                          {}});
    CHECK_THAT(notes, mentions("5.1 to stereo") && mentions("C, LFE, SL, SR"));
}

TEST_CASE("a mono IR plays on every channel, and a stereo one on every pair") {
    CHECK(checkPlays(1, "auto", usualBus(3, 3), {{{0, 0}}, {{1, 0}}, {{2, 0}}}).empty());
    const Sums pairs{{{0, 0}}, {{1, 1}}, {{2, 0, 0.5}, {2, 1, 0.5}}, {{3, 0}}, {{4, 1}}};
    CHECK_THAT(checkPlays(2, "auto", usualBus(5, 5), pairs), mentions("each left and right pair"));
    CHECK_THAT(checkPlays(2, "auto", usualBus(3, 2), {{{0, 0}, {2, 0, half}}, {{1, 1}, {2, 1, half}}}),
               mentions("mixed from 3.0 to stereo"));
}

TEST_CASE("an IR that does not fit says what is lost") {
    CHECK_THAT(checkPlays(6, "each", usualBus(2, 2), eachSums(2)), mentions("3, 4, 5, 6"));
    CHECK_THAT(checkPlays(3, "each", usualBus(4, 4), {{{0, 0}}, {{1, 1}}, {{2, 2}}, {}}), mentions("BR"));
    CHECK_THAT(checkPlays(6, "2x3", usualBus(2, 2), {{{0, 0}, {1, 3}}, {{0, 1}, {1, 4}}}),
               mentions("outputs 3"));
}

TEST_CASE("a B-format IR puts the sound's W into the room, on an Ambisonic bus") {
    const Speakers first = ambisonicSpeakers(4);
    checkPlays(4, "b-format", {first, first}, {{{0, 0, 1 / half}}, {{0, 2}}, {{0, 3}}, {{0, 1}}});
}

TEST_CASE("every layout sounds on every bus") {
    std::vector<Speakers> sides{furseMalhamSpeakers(3), ambisonicSpeakers(25), plainSpeakers(7)};
    for (const size_t count : {1U, 2U, 4U, 6U, 12U})
        sides.push_back(usualSpeakers(count));
    for (const size_t channels : {1U, 2U, 4U, 6U, 14U})
        for (const Routing& routing : routingsFor(channels))
            for (const Speakers& inputs : sides)
                for (const Speakers& outputs : sides) {
                    CAPTURE(channels, toText(routing), describe(inputs), describe(outputs));
                    const Bus bus{inputs, outputs};
                    REQUIRE(filterCount(route({48000, {channels, {1}}}, routing, bus).wiring, bus) > 0);
                }
}

TEST_CASE("paths times taps have a limit") {
    CHECK_NOTHROW(checkResponseSize(4096, 16384));
    CHECK_THROWS_WITH(checkResponseSize(4096, 16385), mentions("4096 paths of 16385 taps"));
    Response sparse{{48000, {Channel(20000, 1)}}, {plainSpeakers(64), plainSpeakers(64), {{0, 1}}}};
    CHECK_THROWS_WITH(asChannels(sparse), mentions("the limit is 67108864"));
}
