// From nothing to corrected speakers, with the real program on JACK.

#include "dsp/io/sound_reader.h"
#include "tests/standalone/live/live_room.h"
#include "tests/standalone/live/studio.h"
#include "tests/support/catch.h"

#include <algorithm>

namespace cauchy::test {

TEST_CASE("capture --seats checks the level and measures each speaker, and correct takes its folder") {
    SKIP_UNLESS(isInstalled("jackd"), "jackd is not installed");
    Studio studio;
    studio.startJack();
    LiveRoom room;
    const JackClient client(studio, "room", [&room](JackClient::Buffers input, JackClient::Buffers output) {
        room.play(input[0].data(), input[1].data(), output[0]);
    });
    const Arguments capture{
        "capture", studio.path("sofa"), "--seats", "1",      "--input", "room", "--output",
        "room",    "--seconds",         "1",       "--tail", "0.8"};
    const Outcome outcome = studio.runCauchy(capture);
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK_THAT(outcome.out, mentions("Put the microphone at the main seat") && mentions("a good level"));
    checkFailure(studio.runCauchy(capture), "holds measurements already");

    REQUIRE(studio
                .runCauchy(
                    {"correct", studio.path("filter.wav"), "--from", studio.path("sofa"), "--target", "flat"})
                .status == 0);
    const Audio filter = readSound(studio.path("filter.wav"));
    std::array<double, 2> arrivals{};
    for (const std::size_t side : {0U, 1U}) {
        const Channel heard = convolved(LiveRoom::heard(side, 0), filter.channels.at(side));
        const std::vector<double> before = bandLevelsDb(LiveRoom::heard(side, 0), 100, 10000);
        std::vector<double> error = bandLevelsDb(
            readSound(studio.path("sofa/speaker-" + std::to_string(side + 1) + "-seat-1.wav")).channels[0],
            100, 10000);
        std::ranges::transform(error, before, error.begin(), std::minus{});
        CHECK(spreadOf(error) < 0.1);
        CHECK(spreadOf(bandLevelsDb(heard, 100, 10000)) < 0.6 * spreadOf(before));
        arrivals[side] = static_cast<double>(findPeak({48000, {heard}}).frame);
    }
    CHECK_THAT(arrivals[0], within(4.8, arrivals[1]));
}

} // namespace cauchy::test
