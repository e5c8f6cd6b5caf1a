#include "dsp/sources/recording/route.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"

#include <numbers>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// Each channel holds its own number, counted from 1.
Audio counting(int count) {
    Audio audio{48000, {}};
    for (int channel = 1; channel <= count; ++channel)
        audio.channels.push_back({static_cast<float>(channel)});
    return audio;
}

Channels routed(int count, std::string_view layout) {
    return route(counting(count), parseRouting(layout), usualBus(2, 2)).taps.channels;
}

} // namespace

TEST_CASE("the count of channels chooses the layout") {
    CHECK(routed(1, "auto") == Channels{{1}});
    CHECK(routed(2, "auto") == Channels{{1}, {2}});
    CHECK(routed(4, "auto") == Channels{{1}, {2}, {3}, {4}});
    CHECK(routed(14, "auto") == Channels{{1}, {2}, {9}, {8}});
    CHECK(describe(Routing{}, 4) == "true stereo");
}

TEST_CASE("the user may choose channels") {
    CHECK(routed(6, "3") == Channels{{3}});
    CHECK(routed(6, "6, 5") == Channels{{6}, {5}});
    CHECK(routed(4, "1,3,2,4") == Channels{{1}, {3}, {2}, {4}});
    CHECK(describe(parseRouting("3,4"), 6) == "channels 3, 4 as stereo");
}

TEST_CASE("B-format becomes two cardioids that face left and right") {
    for (const float azimuth : {0.0F, 0.5F, std::numbers::pi_v<float> / 2, -2.0F}) {
        const float x = std::cos(azimuth), y = std::sin(azimuth);
        for (const Audio& stereo :
             {route({48000, {{std::sqrt(0.5F)}, {x}, {y}, {0}}}, {Layout::bFormat}).taps,
              route({48000, {{std::sqrt(0.5F)}, {x}, {y}}}, {Layout::bFormat}).taps,
              route({48000, {{1}, {y}, {0}, {x}}}, {Layout::ambix}).taps}) {
            REQUIRE(stereo.channels.size() == 2);
            CHECK_THAT(stereo.channels[0][0],
                       within(1e-6, (1 + std::cos(azimuth - std::numbers::pi / 2)) / 2));
            CHECK_THAT(stereo.channels[1][0],
                       within(1e-6, (1 + std::cos(azimuth + std::numbers::pi / 2)) / 2));
        }
    }
}

TEST_CASE("every routing that is offered fits, and survives as text") {
    for (int count = 1; count <= 16; ++count)
        for (const Routing& routing : routingsFor(static_cast<std::size_t>(count))) {
            CHECK(parseRouting(toText(routing)) == routing);
            CHECK_NOTHROW(route(counting(count), routing));
        }
    CHECK(routingsFor(4).front().layout == Layout::trueStereo);
}

TEST_CASE("a layout that does not fit is refused by name") {
    CHECK_THROWS_WITH(routed(6, "auto"), mentions("6 channels"));
    CHECK_THROWS_WITH(routed(2, "hesuvi"), mentions("hesuvi needs 14"));
    CHECK_THROWS_WITH(routed(10, "2x6"), mentions("2x6 needs 12"));
    CHECK_THROWS_WITH(routed(2, "1,3"), mentions("no channel 3"));
    CHECK_THROWS_WITH(route({48000, {{1}, {0}}}, parseRouting("2")), mentions("all zero"));
    for (const char* words : {"", "surround", "0", "1,2,3", "1.5", "4097", "65x1", "2x", "2x2x2", "setup"})
        CHECK_THROWS_WITH(parseRouting(words), mentions("not a layout"));
}
