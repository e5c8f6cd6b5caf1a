// `cauchy correct`, `tone-match`, and what `deconvolve` does for them.

#include "tests/standalone/shell.h"
#include "tests/support/simulated_room.h"

#include <nlohmann/json.hpp>

namespace cauchy::test {
namespace {

void saveSofaMeasurements(const Shell& shell) {
    for (const std::size_t seat : {0U, 1U}) {
        const std::string number = std::to_string(seat + 1) + ".wav";
        shell.save("L" + number, {SimulatedSpeaker{leftSpeaker}.heardAt(seatOnSofa(seat))});
        shell.save("R" + number, {SimulatedSpeaker{rightSpeaker}.heardAt(seatOnSofa(seat))});
        shell.save("S" + number, {SimulatedSpeaker{cornerSubwoofer, 25, 0, 200}.heardAt(seatOnSofa(seat))});
    }
}

TEST_CASE("correct writes a filter, a matrix with a subwoofer, and a preset whose target can be changed") {
    const Shell shell;
    saveSofaMeasurements(shell);
    CHECK_THAT(shell.succeeds(
                   "cauchy correct pair.wav --speaker L?.wav --speaker R?.wav --target flat --plot pair.png"),
               mentions("2 seats") && mentions("Right, on output 2") && mentions("no delay"));
    const Audio pair = shell.load("pair.wav");
    REQUIRE(pair.channels.size() == 2);
    const Channel left = shell.load("L1.wav").channels.front();
    CHECK(spreadOf(bandLevelsDb(convolved(left, pair.channels[0]), 100, 10000)) <
          0.6 * spreadOf(bandLevelsDb(left, 100, 10000)));
    CHECK(shell.folder.read("pair.png").substr(1, 3) == "PNG");

    const auto report =
        nlohmann::json::parse(shell.succeeds("cauchy correct --speaker L?.wav --speaker R?.wav --sub S?.wav "
                                             "--crossover 100 --rate 44100 --json all.wav"));
    CHECK((report["inputs"] == 2 && report["outputs"] == 3 && report["crossoverHz"] == 100));
    const Audio all = shell.load("all.wav");
    REQUIRE(all.channels.size() == 6);
    CHECK((all.rateHz == 44100 && all.channels[2] == all.channels[5] && peakDb(all.channels[1]) < -200));

    shell.succeeds("cauchy correct room.json --speaker L?.wav --speaker R?.wav");
    shell.succeeds("cauchy correct flat.json --from room.json --target flat");
    shell.succeeds("cauchy export again.wav --preset flat.json");
    CHECK(shell.load("again.wav") == pair);
}

TEST_CASE("correct names what is wrong, and writes nothing") {
    const Shell shell;
    saveSofaMeasurements(shell);
    shell.save("hiss.wav", {noise(48000, 1)});
    shell.fails(1, "cauchy correct out.wav --speaker L1.wav L2.wav --speaker R1.wav", "\"R1.wav\" has 1");
    shell.fails(1, "cauchy correct out.wav --speaker hiss.wav", "\"hiss.wav\" is noisy");
    shell.fails(1, "cauchy correct out.wav --speaker S1.wav", "\"S1.wav\" has no treble");
    shell.fails(1, "cauchy correct L1.wav --speaker L1.wav", "L1.wav");
    shell.fails(1, "cauchy correct out.wav --from .", "holds no measurements");
    shell.fails(2, "cauchy correct out.wav", "--speaker");
    shell.fails(2, "cauchy correct out.wav --speaker L1.wav --crossover 80", "--sub");
    shell.fails(2, "cauchy correct out.wav --speaker L1.wav --range 500-20", "--range");
}

TEST_CASE("deconvolve keeps the delay, takes the microphone out, and writes a file for each sweep") {
    const Shell shell;
    shell.succeeds("cauchy sweep sweep.wav --seconds 1 --format float");
    const Channel sweep = shell.load("sweep.wav").channels.front();
    Channel heard(200000);
    std::ranges::copy(sweep, heard.begin() + 480);
    shell.save("one.wav", {heard});
    shell.folder.write("mic.txt", "\"Sens Factor =-1dB\"\n20 0\n1000 0\n4000 6\n20000 6\n");
    shell.succeeds("cauchy deconvolve sweep.wav one.wav kept.wav --keep-delay --mic mic.txt");
    const Audio kept = shell.load("kept.wav");
    CHECK(findPeak(kept).frame == 480);
    CHECK_THAT(bandLevelsDb(kept.channels[0], 8000, 8000).front(), within(0.1, -6));
    CHECK_THAT(bandLevelsDb(kept.channels[0], 500, 500).front(), within(0.1, 0));

    std::ranges::copy(scaled(sweep, 0.5), heard.begin() + 100000);
    shell.save("two.wav", {heard});
    CHECK_THAT(shell.succeeds("cauchy deconvolve sweep.wav two.wav ir.wav"), mentions("holds 2 sweeps"));
    CHECK_THAT(peakDb(shell.load("ir-2.wav").channels[0]) - peakDb(shell.load("ir-1.wav").channels[0]),
               within(0.05, -6.02));
}

TEST_CASE("tone-match goes by the spectra, or by the very samples of one take") {
    const Shell shell;
    const Channel mine = scaled(noise(4 * 48000, 1), 0.2);
    Channel other = scaled(noise(4 * 48000, 2), 0.02), same = scaled(mine, -0.5);
    applyBell(other, 1000, 1, 8);
    same.insert(same.begin(), 1000, 0.0F);
    shell.save("mine.wav", {mine});
    shell.save("other.wav", {other});
    shell.save("same.wav", {same});

    shell.succeeds("cauchy tone-match mine.wav other.wav tone.wav --amount 50");
    const Channel tone = shell.load("tone.wav").channels.front();
    CHECK_THAT(bandLevelsDb(tone, 1000, 1000).front() - bandLevelsDb(tone, 12000, 12000).front(),
               within(0.5, 4));

    const std::string said = shell.succeeds("cauchy tone-match mine.wav same.wav body.wav --same-take");
    const Audio body = shell.load("body.wav");
    const std::size_t peak = findPeak(body).frame;
    CHECK(numberAfter("reference comes ", said) + static_cast<double>(peak) == 1000);
    CHECK_THAT(body.channels[0][peak], within(0.002, -0.5));
    shell.fails(1, "cauchy tone-match mine.wav other.wav none.wav --same-take", "not of the same take");
}

} // namespace
} // namespace cauchy::test
