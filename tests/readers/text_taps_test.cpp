#include "dsp/readers/text_taps.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <clocale>
#include <locale>

using namespace cauchy;
using namespace cauchy::test;

namespace {

using Texts = std::initializer_list<std::string>;

const Channels mono{{0.5F, -0.25F, 0.001F}};
const Channels stereo{{0.5F, -0.25F, 0.001F}, {0.75F, 0, -1.5F}};

Recording readText(const std::string& bytes) {
    const ScratchFolder folder;
    return readRecording({folder.write("taps", bytes)});
}

void checkAllGive(const Channels& taps, Texts texts, double rateHz = 48000) {
    for (const std::string& text : texts) {
        CAPTURE(text);
        Recording recording;
        CHECK_NOTHROW(recording = readText(text));
        CHECK(recording.audio.channels == taps);
        CHECK(recording.audio.rateHz == rateHz);
    }
}

void checkAllRefused(const std::string& words, Texts texts) {
    for (const std::string& text : texts) {
        CAPTURE(text);
        CHECK_THROWS_WITH(readText(text), mentions(words));
    }
}

std::string inUnits(std::u16string_view text, int unitBytes, bool bigEndian) {
    std::string bytes;
    for (const std::uint32_t unit : text)
        for (int byte = 0; byte < unitBytes; ++byte)
            bytes += static_cast<char>(unit >> 8 * (bigEndian ? unitBytes - 1 - byte : byte));
    return bytes;
}

std::string repeated(const std::string& piece, std::size_t count) {
    std::string all;
    while (count-- > 0)
        all += piece;
    return all;
}

std::string rewExport(const std::string& state, const std::string& length) {
    return "* Impulse Response data saved by REW V5.40\n* IR is " + state +
           "\n0.5 // Peak value before normalisation\n0 // Peak index\n" + length +
           " // Response length\n2.2675736961451248E-5 // Sample interval (seconds)\n"
           "-0.1 // Start time (seconds)\n120.0 // Data offset (dB)\n* Data start\n0.5\n-0.25\n1.0E-3\n";
}

} // namespace

TEST_CASE("one column or one row is one channel") {
    checkAllGive(mono,
                 {"0.5\n-0.25\n0.001\n", "  +.5\n\n\t-2.5e-1\n1E-03", "0.5 -0.25 0.001", "0.5,-0.25,0.001\n",
                  "0.5; -0.25; 0.001;", "0.5\t-0.25\t0.001", "0.5,\n-0.25,\n0.001,\n",
                  "0.5f, -0.25f,\n0.001f", "0.5" + std::string(200, '0') + "\n-0.25\n0.001",
                  "\"0.5\"\n\"-0.25\"\n\"0.001\"\n", "０．５\n−0.25\n\u00A00.001"});
}

TEST_CASE("a column for each channel") {
    checkAllGive(stereo, {"0.5 0.75\n-0.25 0\n0.001 -1.5", "0.5,0.75\n-0.25,0\n0.001,-1.5\n,\n",
                          "0.5\t0.75\n-0.25\t0\n0.001\t-1.5", "0.5;0.75;\n-0.25;0;\n0.001;-1.5;",
                          ",0.5,0.75\n,-0.25,0\n,0.001,-1.5", "Left,Right\n0.5,0.75\n-0.25,0\n0.001,-1.5",
                          "Right,Left\n0.75,0.5\n0,-0.25\n-1.5,0.001"});
}

TEST_CASE("a long row for each channel") {
    checkAllGive({Channel(100, 0.5F), Channel(100, 0.25F)},
                 {repeated("0.5 ", 100) + "\n" + repeated("0.25 ", 100)});
}

TEST_CASE("decimal commas") {
    checkAllGive(mono, {"0,5\n-0,25\n1,0E-3", "0,5 -0,25 0,001", "0,5;-0,25;0,001"});
    checkAllGive(stereo, {"0,5;0,75\n-0,25;0\n0,001;-1,5", "0,5\t0,75\n-0,25\t0\n0,001\t-1,5",
                          "\"0,5\",\"0,75\"\n\"-0,25\",0\n\"0,001\",\"-1,5\""});
    CHECK_THAT(notesOf(readText("0,5\n0,25")), mentions("decimal marks"));
}

TEST_CASE("numbers that can be read in two ways are refused") {
    checkAllRefused("decimal comma, or two numbers", {"1,0\n0,1", "120,35\n14,7"});
    checkAllRefused("both as decimal marks and as column breaks", {"0,05,0,25\n0,5,0,1", "0,5, 0,25, 0,125"});
    checkAllRefused("decimals or thousands", {"29,490\n512\n-1,024", "29.490;512\n-1.024;7"});
    checkAllRefused("one list or a table", {"0.5, 0.25,\n0.1, 0.2,\n"});
}

TEST_CASE("any encoding and any line ending") {
    const std::u16string marked = u"\uFEFF# Caf\u00E9\r\n0.5\r\n-0.25\r\n0.001\r\n";
    checkAllGive(mono, {"0.5\r\n-0.25\r\n0.001\r\n", "0.5\r-0.25\r0.001", "0.5\r\n-0.25\n0.001\r\n\x1A",
                        "\uFEFF0.5\n-0.25\n0.001", "Caf\xE9\n0.5\n-0.25\n0.001", inUnits(marked, 2, false),
                        inUnits(marked, 2, true), inUnits(marked, 4, false),
                        inUnits(marked.substr(1), 2, false), inUnits(marked.substr(1), 2, true)});
}

TEST_CASE("comments, titles and headings are not taps") {
    for (const std::string top :
         {"# 3 taps, 0.5", "% Filter Length : 3\nNumerator:", "// 12", "/* 1\n2 */", "; cut at 80", "3 taps",
          "Filter 1", "Gain: 0.5", "My filter\n\ncoefficient", "係数", "Made by frequency sampling",
          "Frequency sampling, Hann"})
        checkAllGive(mono, {top + "\n0.5\n-0.25 # the 2nd\n\n0.001\n"});
    checkAllGive(mono, {"```text\n0.5\n-0.25\n0.001\n```\n"});
    CHECK_THAT(notesOf(readText("Kick\n1")), mentions("\"Kick\", was taken as a heading"));
    checkAllGive({Channel(9, 0.5F)}, {"9\n" + repeated("0.5\n", 9)});
}

TEST_CASE("a comment may state the rate") {
    for (const std::string top :
         {"# fs = 44100", "% Sample rate: 44.1 kHz", "sampling frequency;44100", "44100"})
        checkAllGive(mono, {top + "\n0.5\n-0.25\n0.001"}, 44100);
}

TEST_CASE("an index or a time is not a channel") {
    checkAllGive(mono, {"0 0.5\n1 -0.25\n2 0.001", "1;0,5\n2;-0,25\n3;0,001", ",0\n0,0.5\n1,-0.25\n2,0.001",
                        "n,h\n7,0.5\n8,-0.25\n9,0.001"});
    checkAllGive(stereo, {"index,L,R\n0,0.5,0.75\n1,-0.25,0\n2,0.001,-1.5"});
    checkAllGive(mono,
                 {"0 0.5\n1.0417e-5 -0.25\n2.0833e-5 0.001", "0 0.5\n0.010417 -0.25\n0.020833 0.001",
                  "Time [ms],Level\n5,0.5\n5.010417,-0.25\n5.020833,0.001",
                  "n t h\n0 0 0.5\n1 1.0417e-5 -0.25\n2 2.0833e-5 0.001"},
                 96000);
    checkAllGive({Channel(8, 0.5F)}, {"0.5 0\n0.5 1\n0.5 2\n0.5 3\n0.5 4\n0.5 5\n0.5 6\n0.5 7"});
    checkAllGive({{0.1F, 0.2F, 0.3F}, {1, 0, 0}}, {"0.1 1\n0.2 0\n0.3 0"});
    checkAllRefused("rises like an index or a time",
                    {repeated("0 1\n", 48) + repeated("0.001 0\n", 48) + "0.002 0"});
    checkAllRefused("only an index", {"index\n0\n1\n2\n3\n4\n5\n6\n7"});
    checkAllRefused("line 4: column 1 rises like an index", {"0 1\n1 0\n2 1\n4 0\n5 1\n6 0\n7 1\n8 0\n9 1"});
}

TEST_CASE("arrays of C, MATLAB, NumPy and JSON") {
    checkAllGive(mono, {"#define N 3\nstatic const float h[N] = {\n  0.5f, -0.25f, // 2\n  1e-3f,\n};\n",
                        "const int BL = 3;\nconst double B[3] =\n{ 0.5, -0.25, 0.001 };",
                        "h = [0.5 -0.25 0.001];", "h = [0.5; -0.25; 0.001]';",
                        "h = [0.5, ...\n -0.25 ...\n 0.001];", "[ 0.5  -0.25\n  0.001]",
                        "array([0.5, -0.25, 0.001], dtype=float32)", "[\n 0.5,\n -0.25,\n 0.001\n]"});
    checkAllGive(stereo,
                 {"h = [0.5 0.75\n-0.25 0\n0.001 -1.5];", "[[0.5, 0.75], [-0.25, 0], [0.001, -1.5]]"});
    checkAllRefused("never closed", {"h = {0.5, 0.25,"});
    checkAllRefused("second array", {"b = [1 2];\na = [1 0.5];"});
    checkAllRefused("scaled by a formula", {"h = [1 2 1] / 4;"});
    checkAllRefused("nest too deeply", {repeated("[", 100000)});
    checkAllRefused("\"...\" is not a number", {"[0.5 0.25 ... 0.1]"});
    checkAllRefused("\"null\" is not a number", {"[null, 0.5]"});
}

TEST_CASE("miniDSP's FIR text") {
    checkAllGive(mono,
                 {"b0 = 0.5,\nb1 = -0.25,\nb2 = 0.001,\n", "B0=0,5,\nb1=-0,25,\nb2=0,001\n,\n",
                  "h[0] = 0.5;\nh[1] = -0.25;\nh[2] = 0.001;", "h(1) = 0.5;\nh(2) = -0.25;\nh(3) = 0.001;"});
    checkAllRefused("line 2: tap 2 stands where tap 1", {"b0 = 1,\nb2 = 0.5,"});
}

TEST_CASE("REW's header gives the rate and the level") {
    checkAllGive(mono, {rewExport("not normalised", "3")}, 44100);
    checkAllGive({{0.25F, -0.125F, 0.0005F}}, {rewExport("normalised", "3")}, 44100);
    CHECK(notesOf(readText(rewExport("not normalised", "3"))).empty());
    CHECK_THAT(notesOf(readText(rewExport("not normalised", "4"))), mentions("cut short"));
    checkAllRefused("line 5: REW's header is damaged", {rewExport("normalised", "x")});
}

TEST_CASE("a row that numbers the columns is a heading, unless it may be taps") {
    checkAllGive({{0.5F, 0.25F}, {0.75F, 0}},
                 {"0,1\n0.5,0.75\n0.25,0.0", "0;1\n0,5;0,75\n0,25;0,0", "1\t2\n0.5\t0.75\n0.25\t0"});
    CHECK_THAT(notesOf(readText("0,1\n0.5,0.5")), mentions("was taken as a heading"));
    checkAllGive({{0, 0.5F}, {1, 0}}, {"0 1\n0.5 0", "0.0,1.0\n0.5,0.0"});
    checkAllGive({{1, 0.5F, 0.25F}}, {"0,1\n1.0417e-5,0.5\n2.0833e-5,0.25"}, 96000);
}

TEST_CASE("Audacity's heading tells how the channels lie") {
    const std::string top = "Sample Rate: 44100 Hz.  Sample values on linear scale.\n";
    const std::string alternate = top + "Left and right channels on alternate lines.\n\n";
    checkAllGive(stereo,
                 {alternate + "0.5\n0.75\n-0.25\n0\n0.001\n-1.5",
                  alternate + "1\t0.5\n1\t0.75\n2\t-0.25\n2\t0\n3\t0.001\n3\t-1.5",
                  top + "Left Channel.\n\n0.5\n-0.25\n0.001\n\nRight Channel.\n\n0.75\n0\n-1.5",
                  top + "One row per channel.\n0.5,-0.25,0.001\n0.75,0,-1.5"},
                 44100);
    checkAllRefused("not as long as the left", {alternate + "0.5\n0.75\n-0.25"});
}

TEST_CASE("samples in decibels are refused, with or without a heading") {
    checkAllRefused("signs are lost",
                    {"Sample values on dB scale.\n-6.02\n-12.04", "-6.0206\n-12.0412\n-40.0",
                     "-0.1\n[-inf]\n-3.5", "Level (dB)\n0\n-6"});
    checkAllGive({{-30, -120, -30}}, {"-30\n-120\n-30"});
    checkAllGive(mono, {"# Stopband ripple (dB)\n0.5\n-0.25\n0.001"});
}

TEST_CASE("a bad line is named, and never skipped") {
    for (const std::string bad : {"oops", "0.2x", "0.1 0.2", "NaN", "-inf", "1e39", "#N/A", "#DIV/0!",
                                  "1.#INF", "\"\"", "0x1F", "5%", "/*"})
        checkAllRefused("line 3:", {"0.5\r\n\r\n" + bad + "\r\n0.25\r\n"});
    for (const std::string bad : {"0.1", "0.1,,0.2", ",0.1,0.2", "0.1,0.2,0.3"})
        checkAllRefused("line 2:", {"0.5,0.5\n" + bad + "\n0.25,0.25\n"});
}

TEST_CASE("a damaged first row does not pass for a heading") {
    checkAllRefused("line 1:", {"O.5\n0.25", "0.5 oops\n0.25", "NaN\n0.25", "about 0.5\n0.25",
                                "about 29490\n512", "\"\"\n0.25", ",0.5,0.25", "0,#DIV/0!,0.5\n1,0.5,0.25",
                                "1,0.5,checked\n2,0.25,", "h = 0.25,\n0.5,\n0.125", "taps: 0.25 0.5\n0.1 0.2",
                                "about 0.5,0.25\n0.1,0.2", "about 0.5,0.1,2.5\n0.1,0.2,0.3"});
}

TEST_CASE("biquads and prose are not taps") {
    checkAllRefused("biquad",
                    {"b0=1,\nb1=0.5,\nb2=0.2,\na1=0.1,", "b0=1,\nb1=0.5,\nb0=1,",
                     "Numerator:\n1\nDenominator:\n1\n0.5", "0.1 0.2 0.1 1 -0.5 0.1\n1 2 1 1 -0.9 0.4"});
    checkAllRefused("holds no taps", {"Just some words.", "# only a comment"});
    checkAllRefused("mostly words", {repeated("Some words.\n", 20) + "2024"});
    checkAllRefused("another document", {"<html>1</html>"});
}

TEST_CASE("text beyond the limits is refused") {
    checkAllRefused("65 channels", {repeated(repeated("0.5 ", 65) + "\n", 65)});
    CHECK_THROWS_WITH(parseNumberText("a", std::string(maxTextBytes + 1, '1')), mentions("64 MiB"));
}

TEST_CASE("the locale changes neither the taps nor the messages") {
    struct German : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
        [[nodiscard]] char do_thousands_sep() const override { return '.'; }
        [[nodiscard]] std::string do_grouping() const override { return "\3"; }
    };
    const std::locale before = std::locale::global({std::locale::classic(), new German});
    std::setlocale(LC_ALL, "de_DE.UTF-8"); // the C library's too, where it is installed
    checkAllGive(mono, {"0.5\n-0.25\n0.001", "0,5\n-0,25\n0,001"});
    CHECK_THAT(notesOf(readText("1")), mentions("48000 Hz"));
    CHECK(parseEqCurve("a", "Preamp: -6.25 dB").channels[0].preampDb == -6.25);
    std::locale::global(before);
}
