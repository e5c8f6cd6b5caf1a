// Real measurements, which belong to others. They lie in "rooms", beside the folder that CAUCHY_TEST_IRS
// names.

#include "dsp/io/sound_reader.h"
#include "dsp/measure/deconvolve.h"
#include "dsp/readers/read_measurement.h"
#include "tests/correct/rooms.h"

#include <cstdlib>
#include <fstream>

namespace cauchy::test {
namespace {

std::filesystem::path realRooms() {
    const char* irs = std::getenv("CAUCHY_TEST_IRS");
    const std::filesystem::path folder = std::filesystem::path(irs != nullptr ? irs : "") / ".." / "rooms";
    return irs != nullptr && std::filesystem::is_directory(folder) ? folder : "";
}

constexpr const char* noRooms = "there is no folder \"rooms\" beside CAUCHY_TEST_IRS";

/// As bandLevelsDb(), from REW's text and through a filter.
std::vector<double> levelsOfText(const std::filesystem::path& file, const Channel& filter) {
    const auto bins = referenceSpectrum(filter, 65536);
    std::vector<std::pair<double, double>> powers;
    std::ifstream lines(file);
    for (std::string line; std::getline(lines, line);)
        if (line.front() != '*') {
            std::size_t next = 0;
            const double hz = std::stod(line, &next);
            powers.emplace_back(
                hz, std::pow(10, std::stod(line.substr(next)) / 10) *
                        std::norm(bins[static_cast<std::size_t>(std::lround(hz / 48000 * 65536))]));
        }
    std::vector<double> levels;
    for (int step = 0; 60 * std::exp2(step / 24.0) <= 10000; ++step) {
        std::vector<double> inside;
        for (const auto& [hz, power] : powers)
            if (std::abs(std::log2(hz / 60) - step / 24.0) <= 1.0 / 12)
                inside.push_back(power);
        levels.push_back(10 * std::log10(meanOf(inside)));
    }
    return levels;
}

TEST_CASE("in a real office a correction beats drc, and mixed phase leaves no pre-echo") {
    SKIP_UNLESS(!realRooms().empty(), noRooms);
    for (const auto& [name, drcDb] :
         {std::pair("rir_source_1.wav", 1.72), std::pair("rir_source_5.wav", 1.39)}) {
        CAPTURE(name);
        const std::vector<Channel> all = readSound(realRooms() / "office" / name).channels;
        const std::vector designed{all[15], all[0], all[7], all[23], all[31]},
            judged{all[3], all[11], all[19], all[27]};
        CHECK(checkHelpsElsewhere(designed, judged, 100) < drcDb);

        const Correction mixed =
            correctionOf({measured(designed)}, {.target = flatCurve(), .isMixedPhase = true});
        const Channel filter = design(mixed, 48000).ir.taps.channels.front();
        for (Channel seat : judged) {
            std::fill_n(seat.begin(), peakFrameOf(seat) - 48, 0.0F); // its own noise is no pre-echo
            CHECK(preEchoDb(convolved(seat, filter), 0.005) < -50);
            CHECK(preEchoDb(convolved(seat, filter), 0.02) < -80);
        }
    }
}

TEST_CASE("in a real cinema a correction from REW's text helps at the other seats") {
    SKIP_UNLESS(!realRooms().empty(), noRooms);
    for (const std::string speaker : {"FL", "C"}) {
        CAPTURE(speaker);
        const auto fileOf = [&](int seat) {
            return realRooms() / "cinema-curves" /
                   ("barmatic_" + speaker + "_P0" + std::to_string(seat) + ".txt");
        };
        std::vector<std::string> warnings;
        const Loudspeaker odd{false, readSeats(std::vector{fileOf(1), fileOf(3), fileOf(5)}, warnings)};
        const Channel filter = design(correctionOf({odd}), 48000).ir.taps.channels.front();
        std::vector<std::vector<double>> designed, before, after;
        for (const int seat : {1, 3, 5}) {
            designed.push_back(levelsOfText(fileOf(seat), {1}));
            before.push_back(levelsOfText(fileOf(seat + 1), {1}));
            after.push_back(levelsOfText(fileOf(seat + 1), filter));
        }
        checkHelpsElsewhere(designed, before, after);
    }
}

TEST_CASE("real subwoofers are joined, with a delay and an inversion planted") {
    SKIP_UNLESS(!realRooms().empty(), noRooms);
    const auto read = [](const char* name) {
        return readSound(realRooms() / "cinema-subs" / name).channels.front();
    };
    const Channel left = read("FL.wav"), right = read("FR.wav");
    const Channel late = planted(read("SW1.wav"), 960, -1), other = read("SW2.wav");
    for (const std::vector<Channel>& subwoofers :
         std::vector<std::vector<Channel>>{{late}, {other}, {late, other}}) {
        Loudspeakers speakers{measured({left}), measured({right})};
        for (const Channel& each : subwoofers)
            speakers.push_back(measured({each}, true));
        const CorrectionDesign result = design(correctionOf(speakers), 48000);
        for (const std::size_t input : {0U, 1U}) {
            CAPTURE(subwoofers.size(), input, result.crossoverHz,
                    result.alignment.crossoverLossDb.value_or(-1));
            std::vector<Channel> parts{convolved(input == 0 ? left : right, pathOf(result.ir, input, input))};
            for (std::size_t index = 0; index < subwoofers.size(); ++index)
                parts.push_back(convolved(subwoofers[index], pathOf(result.ir, input, 2 + index)));
            CHECK(crossoverLossDb(parts, result.crossoverHz) < 0.75);
        }
    }
}

TEST_CASE("real calibrations and targets are read in their makers' dialects") {
    SKIP_UNLESS(!realRooms().empty(), noRooms);
    const auto dbIn = [](const char* file, double hz) { return dbAt(readCurve(realRooms() / file), hz); };
    CHECK_THAT(dbIn("microphones/imm6c_cmm26181.txt", 20000), within(0.1, -3));
    CHECK_THAT(dbIn("microphones/omnimic2_2080581.omm", 16105), within(0.05, -1.52));
    CHECK_THAT(dbIn("microphones/umik2_8105623.txt", 11.1), within(0.05, -4));
    CHECK_THAT(dbIn("home-sweeps/room-mic-calibration.txt", 19771), within(0.05, -6.25));
    CHECK_THAT(dbIn("targets/target_acoustix.txt", 40), within(0.05, -1.5));
    CHECK_THAT(dbIn("targets/target_harman-in-room-loudspeaker-target.csv", 20), within(0.05, 7.23));
}

TEST_CASE("a real recording of two sweeps gives two responses") {
    SKIP_UNLESS(!realRooms().empty(), noRooms);
    const std::filesystem::path folder = realRooms() / "home-sweeps";
    const Audio sweep = readSound(folder / "sweep.wav");
    const std::vector<Measurement> two = deconvolveEach(sweep, readSound(folder / "room-FL,FR-left.wav"));
    REQUIRE(two.size() == 2);
    for (const Measurement& each : two)
        CHECK(each.ir.seconds() < 2.2);
    CHECK(deconvolveEach(sweep, readSound(folder / "room-FC-left.wav")).size() == 1);
}

} // namespace
} // namespace cauchy::test
