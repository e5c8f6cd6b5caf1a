// The formats beyond sound files, plain lists of taps and Equalizer APO's text.

#include "dsp/io/bytes.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <zlib.h>

using namespace cauchy;
using namespace cauchy::test;
using namespace std::string_literals;
using Kind = Note::Kind;
using Type = EqFilter::Type;

namespace {

SharedSource readBytes(const std::string& bytes, std::string_view name = "file") {
    const ScratchFolder folder;
    return readIr({{folder.write(name, bytes)}});
}

Audio audioIn(const std::string& bytes) {
    return readBytes(bytes)->as<Recording>()->audio;
}

EqCurve curveOf(const std::string& bytes) {
    return *readBytes(bytes)->as<EqCurve>();
}

void checkRefused(const std::string& words, std::initializer_list<std::string> texts) {
    for (const std::string& text : texts) {
        CAPTURE(text);
        CHECK_THROWS_WITH(readBytes(text), mentions(words));
    }
}

std::string matElement(std::uint64_t type, const std::string& body) {
    return bytesOf(type, 4) + bytesOf(body.size(), 4) + body + std::string((8 - body.size() % 8) % 8, '\0');
}

/// Of the class double, stored as `type`.
std::string matVariable(const std::string& name, std::uint64_t rows, std::uint64_t columns,
                        std::uint64_t type, const std::string& values) {
    return matElement(14, matElement(6, bytesOf(6, 8)) +
                              matElement(5, bytesOf(rows, 4) + bytesOf(columns, 4)) + matElement(1, name) +
                              matElement(type, values));
}

std::string matCompressed(const std::string& element) {
    std::string packed(element.size() + 64, '\0');
    uLongf size = static_cast<uLongf>(packed.size());
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(element.data()),
             static_cast<uLong>(element.size()));
    return bytesOf(15, 4) + bytesOf(size, 4) + packed.substr(0, size);
}

} // namespace

TEST_CASE("a MATLAB file gives its one array, and the rate beside it") {
    const std::string header = "MATLAB 5.0 MAT-file"s.append(105, ' ') + "\0\1IM"s;
    const std::string doubles = rawBytes({0.5F, -0.25F, 0.125F}, RawEncoding::f64);
    const std::string row = matVariable("h", 1, 3, 9, doubles), column = matVariable("h", 3, 1, 9, doubles);
    const std::string rate = matVariable("Fs", 1, 1, 4, bytesOf(44100, 2));
    for (const std::string& body : {row + rate, rate + column, matCompressed(column) + matCompressed(rate),
                                    text(matVariable("order", 1, 1, 2, "\2"), row, rate)})
        CHECK(audioIn(header + body) == Audio{44100, {{0.5F, -0.25F, 0.125F}}});

    const std::string six = rawBytes({1, 2, 3, 4, 5, 6}, RawEncoding::f32);
    CHECK(audioIn(header + matVariable("h", 3, 2, 7, six)).channels == Channels{{1, 2, 3}, {4, 5, 6}});
    CHECK(audioIn(header + matVariable("h", 2, 3, 7, six)).channels == Channels{{1, 3, 5}, {2, 4, 6}});
    CHECK(audioIn(header + matVariable("h", 1, 2, 1, "\1\xFF")).channels == Channels{{1, -1}});
    checkRefused("MATLAB", {header + row + column, header + rate, header + row.substr(0, row.size() - 8),
                            header + matVariable("h", 1, 4, 9, doubles), "MATLAB 7.3 MAT-file\0"s});
    CHECK_THROWS_WITH(readBytes("\0\0\0\0\1\0\0\0"s, "old.mat"), mentions("MATLAB"));
}

TEST_CASE("a Waves IR is interleaved floats behind its header") {
    const std::string header =
        "wvIR"s.append(18, '\0') + bytesOf(2, 2) + bytesOf(96000, 4) + std::string(12, '\0');
    const std::string file = header + rawBytes({0.5F, 0.25F, -1, 2}, RawEncoding::f32);
    CHECK(audioIn(file) == Audio{96000, {{0.5F, -1}, {0.25F, 2}}});
    CHECK(readBytes(file)->notes().empty());
    CHECK(readBytes(file + "abcd")->notes() == Notes{Note(Kind::endMissing, "file")});
    checkRefused("cut short", {"wvIR", "wvIR"s.append(100, '\0')});
}

TEST_CASE("a JSON object names its taps and their rate") {
    for (const char* json :
         {R"({"sampleRate": 44100, "taps": [0.25, 0.5, 1e-7]})",
          R"({"name": "a", "filter": {"b": [0.25, 0.5, 1e-7], "a": [1], "fs": "44100"}})",
          R"({"band": [20, 80], "coefficients": [0.25, 0.5, 1e-7], "sample_rate": 44100})"})
        CHECK(audioIn(json) == Audio{44100, {{0.25F, 0.5F, 1e-7F}}});
    CHECK(audioIn(R"({"right": [0, 1], "left": [0.5, 0]})").channels == Channels{{0.5F, 0}, {0, 1}});
    checkRefused("IIR", {R"({"b": [1, 2], "a": [1, 0.5]})"});
    checkRefused("one list of taps", {R"({"bands": [1, 2]})", R"({"taps": [1], "h": [2]})"});
    checkRefused("line 2: the JSON is damaged", {"{\"taps\":\n[1, 2"});
    checkRefused("is a preset", {R"({"format": "cauchy-preset"})"});

    const ScratchFolder folder;
    CHECK(isPresetFile(folder.write("a.JSON", R"({"format": "cauchy-preset"})")));
    CHECK_FALSE(isPresetFile(folder.write("a.json", R"({"taps": [1]})")));
}

TEST_CASE("a COE file keeps its first tap, in any radix") {
    for (const char* coe :
         {"Radix = 10;\nCoefData = 2,\n-1,\n16;", "; by hand\nradix=10; coefdata=2 -1 16; the end",
          "Radix = 16;\nCoefficient_Width = 12;\nCoefData =\n2,fff,\n10;\n",
          "memory_initialization_radix=2;\nmemory_initialization_vector=000010,111111,010000;"})
        CHECK(audioIn(coe).channels == Channels{{2, -1, 16}});
    checkRefused("line 2: the width",
                 {"Radix = 16;\nCoefData = 2, fff;", "Radix = 16;\nCoefData = 3f800000;"});
    checkRefused("line 3: \"0.2x\" is not a number", {"Radix = 10;\nCoefData = 1,\n0.2x;"});
    checkRefused("more numbers follow", {"CoefData = 0.5;\n0.25;"});
}

TEST_CASE("miniDSP's biquads become their impulse response, at a rate that is not stated") {
    const std::string list = GENERATE(
        "biquad1,\nb0=0.5,\nb1=0.25,\nb2=0,\na1=0.5,\na2=0,\nbiquad2,\nb0=0,\nb1=0,\nb2=1.0,\na1=0,\na2=0\n",
        "Left\nbiquad1, b0=0.5, b1=0.25, b2=0, a0=1, a1=0.5, a2=0,\nbiquad2,b0=0,b1=0,b2=1,a1=0,a2=0",
        "biquad1,\nb0=0,5,\nb1=0,25,\nb2=0,\na1=0,5,\na2=0,\nbiquad2,\nb0=0,\nb1=0,\nb2=1,\na1=0,\na2=0");
    const auto recording = *readBytes(list, "room 96k.txt")->as<Recording>();
    CHECK(recording.audio.rateHz == 96000);
    Channel expected{0, 0, 0.5F, 0.5F};
    while (expected.size() < recording.audio.frames())
        expected.push_back(expected.back() / 2);
    CHECK(expected.back() < 1e-5);
    CHECK(errorDb(recording.audio.channels.at(0), expected) < -120);
}

TEST_CASE("a list of biquads that is not whole, or not stable, is refused") {
    const std::string flat = "biquad1,b0=1,b1=0,b2=0,a1=0,a2=0\n";
    checkRefused("line 1: this biquad has no a2", {"biquad1,b0=1,b1=0,b2=0,a1=0"});
    checkRefused("signs turned", {"biquad1,b0=1,b1=-1.9,b2=0.9,a1=-1.9,a2=0.91"});
    checkRefused("line 2: a second list", {flat + flat});
    checkRefused("line 2: ", {flat + "b0=1", flat + "oops"});
}

TEST_CASE("REW's table of filters is read by its columns' names") {
    const std::string table = GENERATE(
        "Generic\nNumber\tEnabled\tControl\tType\tFrequency(Hz)\tGain(dB)\tQ\tBandwidth(Hz)\n"
        "1\tTrue\tAuto\tPK\t50.5\t-6\t4\t12.6\n2\tFalse\tAuto\tPK\t70\t9\t1\n3\tTrue\tAuto\tNone\t\n"
        "4\tTrue\tManual\tHP_Q\t20\t\t0.5\n\nCompound_"
        "filters\nNumber\tEnabled\tControl\tType\n1\tTrue\tAuto\tNone\n",
        "Notes:left\nNumber Enabled Control Type Frequency(Hz) Gain(dB) Q\n1 True Auto PK 50.50 -6.0 4.00\n"
        "2 True Auto HP_Q 20 0 0.5",
        "Number;Enabled;Type;Q;Gain(dB);Frequency(Hz)\n1;TRUE;PK;4;-6;50,5\n2;TRUE;HP_Q;0,5;;20");
    const EqCurve curve = curveOf(table);
    CHECK(curve.channels ==
          std::vector<EqChannel>{{0, {{Type::peak, 50.5, -6, 4}, {Type::highPass, 20, 0, 0.5}}}});
    CHECK(parseEqCurve("stored", curve.text).channels == curve.channels);
    checkRefused("line 4: ", {"Generic\n\nNumber Enabled Type Frequency(Hz)\n1 True Warp 50"});
}

TEST_CASE("a table that is plainly a correction is a curve, with a note") {
    const std::vector<EqChannel> expected{{.graphs = {{{20, 6}, {80, 0}}}}};
    for (const char* table : {"20 6\n80 0", "* House curve\n20.0\t6.0\n80.0\t0.0\n", "Freq,Gain\n20,6\n80,0",
                              "20,0;6,0\n80,0;0,0", "Gain (dB),Frequency (Hz)\n6.0,20\n0.0,80",
                              "f (kHz) dB\n0.02 6\n0.08 0", "Hz dB\n80 0\n20 6\n0 6"}) {
        CAPTURE(table);
        const EqCurve curve = curveOf(table);
        CHECK(curve.channels == expected);
        CHECK(curve.notes == Notes{Note(Kind::tableAsCurve, "file")});
    }
    const EqCurve autoEq =
        curveOf("frequency,raw,equalization,target\n20.00,-7.5,6.00,3.1\n80.00,1.5,0.00,2.0");
    CHECK(autoEq.channels == expected);
    CHECK(autoEq.notes == Notes{Note(Kind::columnAsCurve, "file", "equalization")});
}

TEST_CASE("a measurement is refused as one, and so is a table whose units are in doubt") {
    checkRefused("a measured frequency response",
                 {"* Freq(Hz) SPL(dB) Phase(degrees)\n20.1 75.2 10.0\n20.5 75.1 9.0", "20 75.2\n80 81.5",
                  "frequency,raw\n20.00,-3.1\n20.20,-3.0", "20 -3.1 45.0\n1000 0 10.5\n20000 -6 -90"});
    checkRefused("a microphone's calibration",
                 {"\"Sens Factor =-1.2dB, SERNO: 1\"\n10.054 -4.1\n10.179 -4.0\n100.5 0.1"});
    checkRefused("out of order", {"Hz;dB\n20;6,5\n800;0\n1.250;1\n20.000;-3,5"});
    checkRefused("only frequencies", {"Frequency (Hz)\n20\n80\n200"});
    checkRefused("does not name its units",
                 {"0 1\n100 2\n200 1\n300 0", "20 1.0\n100 0.9\n1000 0.5\n9000 0.1"});
}

TEST_CASE("other programs' settings are refused by their name") {
    checkRefused("CamillaDSP",
                 {"---\nfilters:\n  Preamp:\n    type: Gain\n", "devices:\n  samplerate: 44100\n"});
    checkRefused("PipeWire", {"context.modules = [\n { name = libpipewire-module-filter-chain }\n]"});
    checkRefused("Peace", {"[General]\nPreAmp=-3\n[Frequencies]\nFrequency1=105\n"});
    checkRefused("EasyEffects", {R"({"output": {"plugins_order": []}})"});
    CHECK(curveOf("# for libpipewire-module-parametric-equalizer\nPreamp: -3 dB").channels[0].preampDb == -3);
}
