// SOFA files, matrices that are wider than libsndfile's, and Ambisonics.

#include "dsp/io/atomic_file.h"
#include "dsp/io/bytes.h"
#include "tests/readers/reading.h"
#include "tests/readers/setups.h"

#include <mysofa.h>

#include <array>

using namespace cauchy;
using namespace cauchy::test;

namespace {

const std::filesystem::path head = pathFromUtf8(CAUCHY_FIXTURES "/head.sofa");

/// What head.cdl says of the inputs through these of its measurements.
void checkEars(const Played& played, const std::vector<std::size_t>& measurements) {
    std::vector<Exact> ears(2, Exact(Channel(played.input[0].size())));
    for (std::size_t input = 0; input < measurements.size(); ++input)
        for (const std::size_t ear : {0U, 1U}) {
            const std::size_t row = 2 * measurements[input] + ear;
            ears[ear] =
                ears[ear] +
                Exact(played.input[input]).through(Channel{static_cast<float>(row + 1), -0.5F}, 40 + 3 * row);
        }
    checkOutputs(played, ears);
}

/// Floats, with a header that may promise more frames than follow.
std::string wavOf(const Audio& audio, std::size_t frames, bool isMarkedBFormat = false) {
    const std::size_t count = audio.channels.size();
    std::string format = bytesOf(isMarkedBFormat ? 0xFFFE : 3, 2) + bytesOf(count, 2) + bytesOf(48000, 4) +
                         bytesOf(48000 * 4 * count, 4) + bytesOf(4 * count, 2) + bytesOf(32, 2);
    if (isMarkedBFormat)
        format += bytesOf(22, 2) + bytesOf(32, 2) + bytesOf(0, 4) + bytesOf(3, 4) + bytesOf(0x11D30721, 4) +
                  bytesOf(0x8644C8C1CA000000, 8, true);
    std::string bytes = "RIFF" + bytesOf(20 + format.size() + 4 * count * frames, 4) + "WAVEfmt " +
                        bytesOf(format.size(), 4) + format + "data" + bytesOf(4 * count * frames, 4);
    for (std::size_t frame = 0; frame < audio.frames(); ++frame)
        for (const Channel& taps : audio.channels)
            bytes += rawBytes({taps[frame]}, RawEncoding::f32);
    return bytes;
}

} // namespace

TEST_CASE("a SOFA file plays each loudspeaker from its standard angle, with its delays") {
    const SharedSource source = throughPreset({{head}});
    checkEars(play(source, usualBus(1, 2)), {0});
    checkEars(play(source, usualBus(2, 2)), {1, 2});
    checkEars(play(source, usualBus(6, 2)), {1, 2, 0, 0, 5, 6});
    checkEars(play(source, {plainSpeakers(6), stereoSpeakers()}), {1, 2, 0, 0, 5, 6});
    const Played played = play(source, usualBus(8, 2));
    checkEars(played, {1, 2, 0, 0, 7, 8, 3, 4});
    CHECK(played.notes.empty());
}

TEST_CASE("chosen loudspeakers get the nearest measured direction") {
    const auto at = [](std::string_view speakers, std::size_t inputs) {
        return play(throughPreset({{head}, {.speakers = parseDirections(speakers)}}), usualBus(inputs, 2));
    };
    const Played three = at("-93,50:40,120:-80", 3);
    checkEars(three, {4, 9, 5});
    CHECK(three.words() ==
          "\"head.sofa\" was not measured near the direction 120:-80, so 110 is used in its place.\n");

    // Half a frame of delay.
    const std::complex<double> turn = std::polar(1.0, -2 * std::acos(-1.0) * 6000 / 48000);
    CHECK(std::abs(responseAt(at("180", 1).ir.taps.channels[0], 6000, 48000) -
                   (23.0 - 0.5 * turn) * std::pow(turn, 106.5)) < 0.01);

    for (const char* wrong : {"", "left", "30:91", "400", "30:"})
        CHECK_THROWS_AS(parseDirections(wrong), Error);
    const ScratchFolder folder;
    CHECK_THROWS_WITH(readIr({{folder.write("a.txt", "1\n0.5\n")}, {.speakers = {{30, 0}}}}),
                      mentions("is not a SOFA file"));
}

TEST_CASE("a SOFA file that is cut short or damaged is refused") {
    const ScratchFolder folder;
    const std::string bytes = readFile(head, 1 << 20);
    for (std::size_t size = 8; size < bytes.size(); size += 97)
        CHECK_THROWS_WITH(readIr({{folder.write("cut é.sofa", bytes.substr(0, size))}}),
                          mentions("SOFA file"));
    std::string astray = bytes;
    astray[39] = astray[43] = 0x7F; // which puts an address far beyond the end, in 32 bits too
    CHECK_THROWS_WITH(readIr({{folder.write("astray.sofa", astray)}}), mentions("SOFA file"));
    CHECK(readIr({{folder.write("whole é.sofa", bytes)}})->facts({}).format == "SOFA, 12 directions");
}

TEST_CASE("the KEMAR head plays as libmysofa looks it up") {
    const char* path = "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa";
    SKIP_UNLESS(std::filesystem::exists(path), "libmysofa's KEMAR set is not installed");
    const Played played = play(throughPreset({{path}}), usualBus(6, 2), 44100);
    int length = 0, status = 0;
    MYSOFA_EASY* sofa = mysofa_open_no_norm(path, 44100, &length, &status);
    REQUIRE(sofa != nullptr);
    std::vector<Exact> ears(2, Exact(Channel(played.input[0].size())));
    std::size_t input = 0;
    for (const float degrees : {30.0F, -30.0F, 0.0F, 0.0F, 110.0F, -110.0F}) {
        std::array place{degrees, 0.0F, 1.4F};
        mysofa_s2c(place.data());
        const float* taps =
            sofa->hrtf->DataIR.values + 2 * length * mysofa_lookup(sofa->lookup, place.data());
        for (const int ear : {0, 1})
            ears[ear != 0] =
                ears[ear != 0] +
                Exact(played.input[input]).through({taps + ear * length, taps + (ear + 1) * length});
        ++input;
    }
    mysofa_close(sofa);
    checkOutputs(played, ears);
    CHECK(rmsDb(played.ir.taps.channels[0]) >
          rmsDb(played.ir.taps.channels[1]) + 5); // the left is heard left
}

TEST_CASE("a WAV of 4096 channels is a matrix of 64 by 64") {
    const ScratchFolder folder;
    Audio matrix{48000, {}};
    for (unsigned path = 0; path < 4096; ++path)
        matrix.channels.push_back(noise(5, path));
    const SharedSource source =
        throughPreset({{folder.write("m.wav", wavOf(matrix, 5))}, {}, parseRouting("64x64")});
    Notes notes;
    const Response ir = source->resolve(48000, {}, Phase::minimum, notes);
    CHECK((ir.taps == matrix));
    CHECK(ir.wiring.paths[64 * 3 + 7] == Ends{3, 7});

    // The rest of these files is a hole, which takes no room and is never read.
    for (const auto& [channels, layout] : std::map<std::size_t, std::string>{{4096, "auto"}, {64, "8x8"}}) {
        const std::size_t frames = maxResponseTaps / channels + 1;
        const auto path = folder.write("long.wav", wavOf({48000, Channels(channels)}, frames));
        std::filesystem::resize_file(path, 44 + 4 * channels * frames);
        CHECK_THROWS_WITH(readIr({{path}, {}, parseRouting(layout)}),
                          mentions(text(channels, " paths of ", frames)));
    }
}

TEST_CASE("an .amb of any order is a room in Ambisonics") {
    const ScratchFolder folder;
    const auto count = GENERATE(as<std::size_t>(), 3, 4, 5, 6, 7, 8, 9, 11, 16, 25, 64);
    const bool isMarked = GENERATE(true, false);
    CAPTURE(count, isMarked);
    const Audio taps = distinctTaps(count);
    const SharedSource source =
        throughPreset({{folder.write("room.amb", wavOf(taps, taps.frames(), isMarked))}});
    const Speakers components = count > 16 ? ambisonicSpeakers(count) : furseMalhamSpeakers(count);
    const Played played = play(source, {monoSpeakers(), components});
    checkSums(played.output, matrixSums(1, count), played.input, taps);
    CHECK(played.notes.empty() == (isMarked && count <= 16));
    CHECK(play(source, usualBus(2, 2)).ir.wiring.isStereo());
}
