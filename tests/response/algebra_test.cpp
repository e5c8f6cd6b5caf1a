#include "dsp/response/algebra.h"
#include "dsp/response/bus_routing.h"
#include "tests/response/matrices.h"

#include <numbers>

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;

namespace {

Response matrixOf(size_t inputs, size_t outputs) {
    return {distinctTaps(inputs * outputs), Wiring::matrix(plainSpeakers(inputs), plainSpeakers(outputs))};
}

Signals play(const Response& ir, const Signals& input) {
    Convolver convolver = makeConvolver(ir, {ir.wiring.inputs, ir.wiring.outputs}, {});
    return stream(convolver, input, ir.wiring.outputs.size());
}

} // namespace

TEST_CASE("a chain sounds like one matrix played into the other") {
    const Response first = matrixOf(2, 3);
    const Response second = matrixOf(3, 4);
    const Signals input = distinctNoise(2, 100, 200);
    checkSums(play(chain(first, second), input), matrixSums(3, 4), play(first, input), second.taps);
}

TEST_CASE("a chain with the identity is exact, and has no paths that neither leads through") {
    const Response each{{48000, {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}}}, Wiring::each(plainSpeakers(3))};
    CHECK(chain(identityResponse(48000, plainSpeakers(3)), each) == each);
}

TEST_CASE("a sum has the paths of both, and is as long as the longer") {
    Response sum = plainResponse({48000, {{1}, {2}}});
    add(sum, plainResponse({48000, {{0, 2}, {4, 0}, {0, 6}, {8, 0}}}), 0.5);
    CHECK(sum == plainResponse({48000, {{1, 1}, {2, 0}, {0, 3}, {6, 0}}}));
    CHECK_THROWS_WITH(addTaps(sum, {0, 0}, Channel{1}, 1, maxIrFrames), mentions("the limit is"));
}

TEST_CASE("a delay by any part of a frame turns the phase and keeps the level") {
    for (const double frames : {0.5, 7.0, -3.25, 100.9}) {
        Response ir = plainResponse({48000, {padded(Channel(50), 51)}});
        ir.taps.channels[0][50] = 1;
        delay(ir, frames);
        for (const double hz : {0.0, 1000.0, 20000.0}) {
            const std::complex<double> expected =
                std::polar(1.0, -2 * std::numbers::pi * hz / 48000 * (50 + frames));
            CHECK(std::abs(responseAt(ir.taps.channels[0], hz, 48000) - expected) < 0.001);
        }
    }
}
