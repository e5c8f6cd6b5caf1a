#include "bench/measure.h"
#include "bench/sections.h"
#include "bench/table.h"
#include "dsp/correct/design.h"
#include "dsp/error.h"
#include "dsp/io/sound_reader.h"
#include "tests/support/process.h"
#include "tests/support/simulated_room.h"

#include <cstdlib>
#include <cstring>

namespace cauchy::bench {
namespace {

using std::size_t;

struct MeasuredRoom {
    std::string name;
    double lowHz;
    Signals designed, judged;
};

MeasuredRoom simulatedRoom(std::string name, const test::Position& speaker) {
    MeasuredRoom room{std::move(name), 60, {}, {}};
    for (size_t seat = 0; seat < 9; ++seat)
        (seat < 5 ? room.designed : room.judged)
            .push_back(test::SimulatedSpeaker{speaker}.heardAt(test::seatOnSofa(seat)));
    return room;
}

std::vector<MeasuredRoom> measuredRooms() {
    std::vector rooms{simulatedRoom("simulated, left", test::leftSpeaker),
                      simulatedRoom("simulated, right", test::rightSpeaker)};
    if (const char* irs = std::getenv("CAUCHY_TEST_IRS"))
        for (const int source : {1, 5}) {
            const Signals all = readSound(text(irs, "/../rooms/office/rir_source_", source, ".wav")).channels;
            rooms.push_back({text("office, source ", source),
                             100,
                             {all[15], all[0], all[7], all[23], all[31]},
                             {all[3], all[11], all[19], all[27]}});
        }
    return rooms;
}

Audio ourFilters(const std::vector<Signals>& speakers, bool isMixedPhase = false) {
    Loudspeakers measured(speakers.size());
    std::vector<std::string> warnings;
    for (size_t index = 0; index < speakers.size(); ++index)
        for (const Channel& taps : speakers[index])
            measured[index].seats.push_back(seatOf("", taps, rateHz, warnings));
    return design({"",
                   std::make_shared<const Loudspeakers>(std::move(measured)),
                   {.target = flatCurve(), .isMixedPhase = isMixedPhase}},
                  rateHz)
        .ir.taps;
}

/// From the first seat, with its usual settings and its flat target.
Channel drcFilter(Channel seat) {
    const auto fileNamed = [listing = test::run({"dpkg", "-L", "drc"}).out](const std::string& name) {
        const size_t end = listing.find('/' + name + '\n');
        if (end == std::string::npos)
            throw Error("drc is not installed.");
        const size_t start = listing.rfind('\n', end) + 1;
        return listing.substr(start, end + 1 + name.size() - start);
    };
    const test::ScratchFolder folder;
    seat.insert(seat.begin(), 72000, 0.0F);
    seat.resize(seat.size() + 96000);
    folder.write("ir.pcm", {reinterpret_cast<const char*>(seat.data()), seat.size() * sizeof(float)});
    const test::Outcome outcome = test::run(
        {"drc", "--BCInFile=" + (folder / "ir.pcm").string(), "--PSPointsFile=" + fileNamed("pa-48.0.txt"),
         "--PSOutFile=" + (folder / "filter.pcm").string(), "--TCOutFile=" + (folder / "test.pcm").string(),
         fileNamed("normal-48.0.drc")});
    if (outcome.status != 0)
        throw Error("drc failed: " + outcome.out);
    const std::string bytes = folder.read("filter.pcm");
    Channel filter(bytes.size() / sizeof(float));
    std::memcpy(filter.data(), bytes.data(), filter.size() * sizeof(float));
    return filter;
}

std::vector<std::vector<double>> levelsThrough(const Channel& filter, const Signals& seats, double lowHz) {
    std::vector<std::vector<double>> levels(seats.size());
    std::ranges::transform(seats, levels.begin(), [&](const Channel& seat) {
        return test::bandLevelsDb(test::convolved(seat, filter), lowHz, 10000);
    });
    return levels;
}

} // namespace

void compareCorrections() {
    printTable("RMS decibels from flat, at seats that the design never saw",
               {"room", "before", "drc, one seat", "plain inverse", "Cauchy", "drc's seconds"});
    const std::vector<MeasuredRoom> rooms = measuredRooms();
    for (const MeasuredRoom& room : rooms) {
        const auto spreadThrough = [&](const Channel& filter) {
            double sum = 0;
            for (const std::vector<double>& seat : levelsThrough(filter, room.judged, room.lowHz))
                sum += test::spreadOf(seat);
            return figure(sum / static_cast<double>(room.judged.size()));
        };
        Channel theirs;
        const double drcNs = timeNs([&] { theirs = drcFilter(room.designed.front()); });
        printRow({room.name, spreadThrough({1}), spreadThrough(theirs),
                  figure(test::meanOf(
                      test::spreadsAfterPlainInverse(levelsThrough({1}, room.designed, room.lowHz),
                                                     levelsThrough({1}, room.judged, room.lowHz)))),
                  spreadThrough(ourFilters({room.designed}).channels.front()), figure(drcNs / 1e9)});
    }
    printTable("A stereo pair at five seats, from impulse responses to filters", {"phase", "ms"});
    const std::vector pair{rooms[rooms.size() - 2].designed, rooms.back().designed};
    for (const bool isMixed : {false, true})
        printRow({isMixed ? "mixed" : "minimum",
                  figure(leastNs([&] { (void)ourFilters(pair, isMixed); }, 1) / 1e6)});
}

} // namespace cauchy::bench
