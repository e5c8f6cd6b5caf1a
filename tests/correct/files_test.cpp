#include "dsp/model/preset.h"
#include "dsp/model/running_ir.h"
#include "dsp/readers/read_ir.h"
#include "dsp/readers/read_measurement.h"
#include "dsp/sources/correction/correction_source.h"
#include "tests/correct/rooms.h"
#include "tests/support/scratch_folder.h"

#include <fstream>

namespace cauchy::test {
namespace {

std::filesystem::path textFile(const ScratchFolder& folder, const char* name, const std::string& content) {
    std::ofstream(folder / name, std::ios::binary) << content;
    return folder / name;
}

/// As REW exports it, with 96 points to the octave.
std::string asResponseText(const Channel& taps, bool hasPhase) {
    std::string lines = hasPhase ? "* Freq(Hz) SPL(dB) Phase(degrees)\n" : "* Freq(Hz) SPL(dB)\n";
    const auto bins = referenceSpectrum(taps, 1 << 18);
    for (int step = 0; step <= 1050; ++step) {
        const auto k =
            static_cast<std::size_t>(std::lround(10 * std::exp2(step / 96.0) / roomRateHz * (1 << 18)));
        lines += text(fixed(static_cast<double>(k) * roomRateHz / (1 << 18), 5), ' ',
                      fixed(80 + 20 * std::log10(std::abs(bins[k])), 4),
                      hasPhase ? ' ' + fixed(std::arg(bins[k]) * 180 / std::numbers::pi, 4) : "", '\n');
    }
    return lines;
}

TEST_CASE("a calibration is read in each dialect, and refused as an IR") {
    const ScratchFolder folder;
    for (const char* content : {"*1000Hz\t-36.0\n\n20.00\t0.2\n1000.00\t0.0\n10000.00\t2.5\n20000.00\t-3.0\n",
                                "\"Sens Factor =-5.6dB, SERNO: 1\"\r\n4.6758 -0.07 18.34\r\n1000.1 0.01 "
                                "1.2\r\n10000.2 2.5 -9.5\r\n19152.066 -1.6 -48.5\r\n",
                                "\"Sens Factor =-.86dB, AGain =18dB, SERNO: 2\"\n\"90-degree "
                                "file\"\n10.054\t-3.9156\n1000.1\t0.01\n10000.2\t2.5\n20016.8\t-6.2\n"}) {
        CAPTURE(content);
        const auto file = textFile(folder, "microphone.txt", content);
        CHECK_THAT(dbAt(readCurve(file), 10000), within(0.06, 2.5));
        CHECK_THROWS_WITH(readIr({{file}}), mentions("a microphone's calibration"));
    }
    CHECK_THROWS_WITH(readCurve(textFile(folder, "taps.txt", "0.5\n0.25\n0.1\n")),
                      mentions("not a table of rising frequencies"));
}

TEST_CASE("a frequency response as text gives the levels, and with phase the delays too") {
    const ScratchFolder folder;
    const Channel left = SimulatedSpeaker{.reflection = 0.3}.heardAt(seatOnSofa(0)),
                  right = planted(left, 120, 0.5F);
    const auto designFrom = [&](bool hasPhase) {
        Loudspeakers speakers;
        std::vector<std::string> warnings;
        for (const Channel& taps : {left, right})
            speakers.push_back(
                {false, readSeats(std::vector{textFile(folder, "seat.frd", asResponseText(taps, hasPhase))},
                                  warnings)});
        return design(correctionOf(speakers), roomRateHz);
    };
    const CorrectionDesign withPhase = designFrom(true), without = designFrom(false);
    CHECK_THAT(withPhase.alignment.outputs[0].delaySeconds, within(1e-4, 120 / roomRateHz));
    CHECK(without.alignment.outputs[0].delaySeconds == 0);
    CHECK_THAT(without.alignment.warnings.at(0), mentions("\"seat.frd\" has no phase"));
    CHECK_THAT(without.equalizations[0].trimDb, within(0.05, -6.02));
    const Channel fromIr = design(correctionOf({measured({left})}), roomRateHz).ir.taps.channels.front();
    std::vector<double> difference = bandLevelsDb(pathOf(without.ir, 0, 0), 100, 10000, 1.0 / 3);
    std::ranges::transform(difference, bandLevelsDb(fromIr, 100, 10000, 1.0 / 3), difference.begin(),
                           std::minus{});
    CHECK(spreadOf(difference) < 0.2);
}

TEST_CASE("a preset keeps the measurements, and is designed anew for each rate") {
    const Correction correction =
        correctionOf({measured(atSeats({leftSpeaker}, 0, 2)), measured(atSeats({rightSpeaker}, 0, 2))},
                     {.range = {30, 5000}, .maxBoostDb = 4, .isMixedPhase = true});
    const std::string document = toDocument({.sources = {makeSource(correction)}});
    const Preset preset = parsePreset(document);
    for (const double rateHz : {44100.0, 96000.0})
        CHECK(*buildIr(preset.patch(), {.rateHz = rateHz}).original == design(correction, rateHz).ir);

    std::string damaged = document;
    damaged.replace(damaged.find("\"maxBoost\": 4"), 13, "\"maxBoost\": 99");
    CHECK_THROWS_WITH(parsePreset(damaged), mentions("greatest boost"));
}

TEST_CASE("a folder of measurements gives its speakers back, and knows a subwoofer") {
    const ScratchFolder scratch;
    const MeasurementFolder folder(scratch / "room");
    folder.create();
    for (const std::size_t seat : {0U, 1U})
        folder.saveSeat(
            seat,
            std::vector<Measurement>{
                {{roomRateHz, {SimulatedSpeaker().heardAt(seatOnSofa(seat))}}},
                {{roomRateHz, {SimulatedSpeaker{.rollOffHz = 25, .topHz = 150}.heardAt(seatOnSofa(seat))}}}},
            {});
    std::vector<std::string> warnings;
    const Loudspeakers speakers = folder.read(warnings);
    REQUIRE(speakers.size() == 2);
    CHECK((!speakers[0].isSubwoofer && speakers[1].isSubwoofer && speakers[1].seats.size() == 2));
    CHECK_THROWS_WITH(folder.create(), mentions("holds measurements already"));
    CHECK_THROWS_WITH(MeasurementFolder(scratch.path()).read(warnings), mentions("holds no measurements"));
}

} // namespace
} // namespace cauchy::test
