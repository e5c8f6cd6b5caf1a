#include "dsp/io/sound_writer.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <sndfile.h>

#include <array>
#include <limits>

using namespace cauchy;
using namespace cauchy::test;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

fs::path writeWav(const ScratchFolder& folder, std::string_view name, const Channels& taps,
                  double rateHz = 48000) {
    writeSound(folder / "new.wav", {rateHz, taps}, SampleFormat::float32);
    fs::rename(folder / "new.wav", folder / name);
    return folder / name;
}

/// Has libsndfile write a kind of file that we do not.
fs::path writeAs(const ScratchFolder& folder, int format, int channels, const Channel& interleaved,
                 bool ambisonic = false) {
    SF_INFO info{.samplerate = 8000, .channels = channels, .format = format};
    SNDFILE* file = sf_open((folder / "sound").string().c_str(), SFM_WRITE, &info);
    REQUIRE(file != nullptr);
    if (ambisonic)
        sf_command(file, SFC_WAVEX_SET_AMBISONIC, nullptr, SF_AMBISONIC_B_FORMAT);
    sf_write_float(file, interleaved.data(), std::ssize(interleaved));
    sf_close(file);
    return folder / "sound";
}

} // namespace

TEST_CASE("the content tells what a file is, whatever its name") {
    const ScratchFolder folder;
    const std::string name = "Salle à manger 教会 🎸"s + GENERATE("", ".wav", ".irs", ".txt", ".raw");
    const Channels taps{{0.3F, -0.1F, 0.7F}};
    CHECK(readRecording({writeWav(folder, name, taps)}).audio.channels == taps);
    CHECK(readRecording({folder.write(name, "0.3\n-0.1\n0.7\n")}).audio.channels == taps);
    CHECK(readRecording({folder.write(name, rawBytes(taps[0], RawEncoding::f32))}).audio.channels == taps);
    CHECK(readIr({{folder.write(name, "Preamp: -3 dB")}})->as<EqCurve>()->name == name);
}

TEST_CASE("text is not taken for a sound file by its name or its first word") {
    const ScratchFolder folder;
    CHECK(readRecording({folder.write("h.mat", "# name: h\n0.5 1\n")}).audio.channels == Channels{{0.5F, 1}});
    CHECK(readRecording({folder.write("h.txt", "FORMAT: float\n0.5\n")}).audio.channels == Channels{{0.5F}});
}

TEST_CASE("the rarer kinds of sound file are read") {
    const ScratchFolder folder;
    const Channel taps = sine(1000, 200, 8000, 0.5);
    for (const auto& [container, encoding] :
         std::vector<std::pair<int, int>>{{SF_FORMAT_WAV, SF_FORMAT_PCM_U8},
                                          {SF_FORMAT_WAV, SF_FORMAT_ULAW},
                                          {SF_FORMAT_WAVEX, SF_FORMAT_DOUBLE},
                                          {int{SF_FORMAT_WAV} | SF_ENDIAN_BIG, SF_FORMAT_PCM_32},
                                          {SF_FORMAT_CAF, SF_FORMAT_ALAC_24},
                                          {SF_FORMAT_AIFF, SF_FORMAT_FLOAT},
                                          {SF_FORMAT_IRCAM, SF_FORMAT_FLOAT},
                                          {SF_FORMAT_NIST, SF_FORMAT_PCM_16},
                                          {SF_FORMAT_PAF, SF_FORMAT_PCM_16},
                                          {SF_FORMAT_SVX, SF_FORMAT_PCM_16},
                                          {SF_FORMAT_MAT5, SF_FORMAT_DOUBLE}}) {
        CAPTURE(container, encoding);
        const Recording recording = readRecording({writeAs(folder, container | encoding, 1, taps)});
        CHECK(recording.audio.rateHz == 8000);
        REQUIRE(recording.audio.frames() == taps.size());
        CHECK(errorDb(recording.audio.channels[0], taps) < -30);
        CHECK(notesOf(recording).empty());
    }
}

TEST_CASE("a header that says B-format chooses the layout") {
    const ScratchFolder folder;
    const int format = int{SF_FORMAT_WAVEX} | SF_FORMAT_FLOAT;
    CHECK(readRecording({writeAs(folder, format, 4, {1, 0, 0, 0}, true)}).routing.layout == Layout::bFormat);
    CHECK(readRecording({writeAs(folder, format, 4, {1, 0, 0, 0})}).routing.layout == Layout::automatic);
}

TEST_CASE("a bare MATLAB array has no rate of its own") {
    const ScratchFolder folder;
    writeAs(folder, int{SF_FORMAT_MAT5} | SF_FORMAT_DOUBLE, 1, {0.5F, 0.25F});
    constexpr std::size_t headerBytes = 128, rateVariableBytes = 72;
    const std::string bytes = folder.read("sound").erase(headerBytes, rateVariableBytes);
    const Recording recording = readRecording({folder.write("h.mat", bytes)}, {.rateHz = 96000});
    CHECK(recording.audio == Audio{96000, {{0.5F, 0.25F}}});
}

TEST_CASE("the rate comes from the file, the user, the name or the host, in that order") {
    const ScratchFolder folder;
    const auto check = [](const Recording& recording, double rateHz, RateOrigin origin, const char* note) {
        CHECK(recording.audio.rateHz == rateHz);
        CHECK(recording.rateOrigin == origin);
        CHECK_THAT(notesOf(recording), mentions(note));
    };
    const ReadOptions user{.rateHz = 32000}, host{.hostRateHz = 192000};
    check(readRecording({writeWav(folder, "96k.wav", {{1}})}, user), 48000, RateOrigin::file, "was not used");
    check(readRecording({folder.write("96k.txt", "1")}, user), 32000, RateOrigin::user, "as given");
    check(readRecording({folder / "96k.txt"}, host), 96000, RateOrigin::name, "from its name");
    check(readRecording({folder.write("a.txt", "1")}, host), 192000, RateOrigin::host, "from the host");
    fs::create_directory(folder / "88200");
    check(readRecording({folder.write("88200/L.txt", "1")}, host), 88200, RateOrigin::name,
          "from its folder");
}

TEST_CASE("a rate is found in a name, and other numbers are not") {
    for (const char* name : {"a_44100.raw", "a-44100Hz", "44.1kHz a", "a 44,1 kHz", "a44k1.pcm",
                             "8192taps_44k", "lp 8000Hz 44100"})
        CHECK(rateInName(name) == 44100);
    for (const char* name : {"Cor1L44.dbl", "Pulse44R.dbl", "Cor2S44.raw"})
        CHECK(rateInName(name) == 44100);
    CHECK(rateInName("phone 8kHz.txt") == 8000);
    for (const char* name : {"a.raw", "65536.raw", "48000 taps", "lowpass 8000Hz", "16k.raw", "1441000",
                             "48kick", "Cor1L8.dbl", "take 96.raw"})
        CHECK_FALSE(rateInName(name));
}

TEST_CASE("a pair is ordered by its names and padded to the longer file") {
    const ScratchFolder folder;
    const auto [left, right] =
        GENERATE(table<std::string, std::string>({{"Hall L.wav", "Hall R.wav"},
                                                  {"l_hall.wav", "r_hall.wav"},
                                                  {"HallLeft.wav", "HallRight.wav"},
                                                  {"LEFT room.wav", "RIGHT room.wav"},
                                                  {"room-l-48k.wav", "room-r-48k.wav"}}));
    writeWav(folder, left, {{1, 5}, {2, 6}});
    writeWav(folder, right, {{3}, {4}});
    writeWav(folder, "Other R.wav", {{1}});
    const Channels trueStereo{{1, 5}, {2, 6}, {3, 0}, {4, 0}};
    CHECK(readRecording({folder / left, folder / right}).audio.channels == trueStereo);
    CHECK(readRecording({folder / right, folder / left}).audio.channels == trueStereo);
    CHECK(findSet(folder / left) == std::vector{folder / left, folder / right});
    CHECK(findSet(folder / right) == std::vector{folder / right, folder / left});
    CHECK(findSet(folder / "Other R.wav").empty());
}

TEST_CASE("four mono files are true stereo, in the order that their names tell") {
    const ScratchFolder folder;
    const auto names =
        GENERATE(std::array{"Hall LL", "Hall LR", "Hall RL", "Hall RR"},
                 std::array{"hallll", "halllr", "hallrl", "hallrr"},
                 std::array{"L-L 48k", "L-R 48k", "R-L 48k", "R-R 48k"},
                 std::array{"Left to Left", "Left to Right", "Right to Left", "Right to Right"});
    const std::vector files{writeWav(folder, names[0], {{1}}), writeWav(folder, names[1], {{2, 5}}),
                            writeWav(folder, names[2], {{0}}), writeWav(folder, names[3], {{4}})};
    const Recording recording = readRecording({files[2], files[3], files[1], files[0]});
    CHECK(recording.audio.channels == Channels{{1, 0}, {2, 5}, {0, 0}, {4, 0}});
    CHECK(recording.notes.empty());
    CHECK(findSet(files[2]) == files);

    const Recording asGiven = readRecording({files[3], files[0], files[0], writeWav(folder, "x", {{7}})});
    CHECK(asGiven.audio.channels == Channels{{4}, {1}, {1}, {7}});
    CHECK(asGiven.notes == Notes{Note(Note::Kind::pathOrderAssumed)});
    CHECK_THROWS_WITH(readRecording(std::vector(4, writeWav(folder, "x", {{1}, {1}}))),
                      mentions("four mono"));
}

TEST_CASE("a mono pair with other names is taken in the order given") {
    const ScratchFolder folder;
    const Recording pair =
        readRecording({folder.write("b.txt", "0.5"), writeWav(folder, "a.wav", {{1}}, 44100)});
    CHECK(pair.audio == Audio{44100, {{0.5F}, {1}}});
    CHECK_THAT(notesOf(pair), mentions("\"b.txt\" was taken as the left") && mentions("from its partner"));
}

TEST_CASE("two EQ curves are one for each side") {
    const ScratchFolder folder;
    const std::vector files{folder.write("R.txt", "Preamp: -2 dB"), folder.write("L.txt", "Preamp: -1 dB")};
    CHECK(readIr({files})->as<EqCurve>()->channels == std::vector<EqChannel>{{-1}, {-2}});
}

TEST_CASE("files that do not belong together are no pair") {
    const ScratchFolder folder;
    const fs::path mono = writeWav(folder, "a", {{1}}), seven = writeWav(folder, "7", Channels(7, {1}));
    CHECK_THROWS_WITH(readRecording({mono, writeWav(folder, "b", {{1}}, 44100)}), mentions("same rate"));
    CHECK_THROWS_WITH(readRecording({mono, writeWav(folder, "b", {{1}, {1}})}), mentions("1 and 2 channels"));
    CHECK_THROWS_WITH(readRecording({seven, seven}), mentions("7 and 7 channels"));
    CHECK_THROWS_WITH(readRecording({mono, folder.write("b", "Preamp: 0 dB")}),
                      mentions("only one is an EQ curve"));
    CHECK_THROWS_WITH(readRecording({mono, mono, mono}), mentions("not 3 files"));
}

TEST_CASE("an IR beyond the limits, empty, silent or not finite is refused") {
    const ScratchFolder folder;
    const auto read = [&](const Channels& taps, double rateHz = 48000) {
        return readRecording({writeWav(folder, "a.wav", taps, rateHz)});
    };
    CHECK_NOTHROW(read(Channels(64, {1}), 8000));
    CHECK_NOTHROW(read({{1}}, 384000));
    CHECK_THROWS_WITH(checkIr({48000, Channels(4097, {1})}), mentions("4097 channels"));
    CHECK_THROWS_WITH(read({{1}}, 7999), mentions("7999 Hz"));
    CHECK_THROWS_WITH(read({{1}}, 384001), mentions("384001 Hz"));
    CHECK_THROWS_WITH(read(Channels(1)), mentions("is empty"));
    CHECK_THROWS_WITH(read({{0, 0}}), mentions("all zero"));
    CHECK_THROWS_WITH(read({{1, 1}, {1, std::numeric_limits<float>::quiet_NaN()}}),
                      mentions("sample 2 of channel 2"));
    CHECK_THROWS_WITH(readRecording({folder.write("a", "")}), mentions("is empty"));
    CHECK_THROWS_WITH(readRecording({folder.write("a", "0\n0.0\n")}), mentions("all zero"));
    CHECK_THROWS_WITH(readRecording({folder.write("a", "1")}, {.rateHz = 48}), mentions("48 Hz"));
}

TEST_CASE("a file that is too long is refused by its size") {
    const ScratchFolder folder;
    writeSound(folder / "a.wav", {48000, {{0.5F}}}, SampleFormat::pcm16);
    const fs::path path = folder.write("a.wav", folder.read("a.wav").replace(40, 4, "\xFF\xFF\xFF\xFF"));
    fs::resize_file(path, 44 + 2 * (maxIrFrames + 1));
    CHECK_THROWS_WITH(readRecording({path}), mentions("too long"));
    fs::resize_file(folder.write("a.raw", "\1"), maxRawBytes + 1);
    CHECK_THROWS_WITH(readRecording({folder / "a.raw"}), mentions("too large"));
}

TEST_CASE("other kinds of file are named, and never read as raw samples") {
    const ScratchFolder folder;
    const auto [start, kind] = GENERATE(table<std::string, std::string>({{"PK\3\4", "ZIP"},
                                                                         {"\x89HDF", "SOFA"},
                                                                         {"\x93NUMPY", "NumPy"},
                                                                         {"wvpk", "WavPack"},
                                                                         {"BW64", "does not read"},
                                                                         {"RIFF", "damaged"}}));
    const fs::path path = folder.write("a.raw", start + std::string(100, '\1'));
    CHECK_THROWS_WITH(readRecording({path}, {.encoding = RawEncoding::s16}), mentions(kind));
}

TEST_CASE("a folder lists its IRs in natural order") {
    const ScratchFolder folder;
    for (const char* name : {"Hall 10.wav", "hall 2.FLAC", "README.txt", "._Hall 1.wav", "cover.png"})
        folder.write(name, "");
    CHECK(irFilesIn(folder.path()) == std::vector{folder / "hall 2.FLAC", folder / "Hall 10.wav"});
    CHECK(irFilesIn(folder / "absent").empty());
}
