// `export` beyond stereo, and to text and raw taps.

#include "dsp/core/text.h"
#include "dsp/io/bytes.h"
#include "tests/response/matrices.h"
#include "tests/standalone/shell.h"

namespace cauchy::test {
namespace {

const std::string asItIs = " --ir ir.wav --normalize off ";

/// What our own readers make of some files.
Audio readBack(const Shell& shell, const std::string& options) {
    shell.succeeds("cauchy export back.wav --normalize off " + options);
    return shell.load("back.wav");
}

} // namespace

TEST_CASE_METHOD(Shell, "export writes a matrix that plays as the original did") {
    const Audio head = distinctTaps(14);
    save("ir.wav", head.channels);
    CHECK_THAT(succeeds("cauchy export out.wav --input-channels 7.1" + asItIs),
               mentions("8x2: from L, R, C, LFE, BL, BR, SL, SR to L, R"));
    Signals expected;
    for (const unsigned channel : {0U, 1U, 8U, 7U, 6U, 13U, 6U, 13U, 4U, 5U, 12U, 11U, 2U, 3U, 10U, 9U})
        expected.push_back(head.channels[channel]);
    CHECK((load("out.wav").channels == expected));
    fails(2, "cauchy export out.wav --input-channels all" + asItIs, "no device");
}

TEST_CASE_METHOD(Shell, "a table or an array of any size reads back bit for bit, with its rate") {
    const std::string name = GENERATE("taps.csv", "2 way.h");
    const auto [channels, frames, layout] =
        GENERATE(table<std::size_t, std::size_t, std::string>({{1, 1, "mono"},
                                                               {1, 200, "mono"},
                                                               {2, 1, "stereo"},
                                                               {2, 5, "stereo"},
                                                               {4, 200, "true-stereo"},
                                                               {12, 60, "2x6"}}));
    CAPTURE(name, layout, frames);
    Audio ir = distinctTaps(channels, 44100);
    for (Channel& taps : ir.channels)
        taps.resize(frames);
    ir.channels.back().back() = 1e-30F;
    save("ir.wav", ir.channels, SampleFormat::float32, ir.rateHz);
    succeeds(text("cauchy export '", name, "' --layout ", layout, asItIs));
    CHECK((readBack(*this, text("--ir '", name, "' --layout ", layout)) == ir));
}

TEST_CASE_METHOD(Shell, "a column or raw taps get a file for each path, and read back bit for bit") {
    const std::string extension = GENERATE(".txt", ".raw", ".pcm", ".dbl");
    const auto names =
        GENERATE(values<std::vector<std::string>>({{""}, {"-R", "-L"}, {"-RL", "-LL", "-RR", "-LR"}}));
    CAPTURE(extension, names);
    const Audio ir = distinctTaps(names.size());
    save("ir.wav", ir.channels);
    succeeds("cauchy export fir" + extension + asItIs);
    CHECK(folder.entryCount() == 1 + names.size());
    std::string options;
    for (const std::string& name : names)
        options += text(" --ir fir", name, extension);
    CHECK((readBack(*this, options) == ir));
}

TEST_CASE_METHOD(Shell, "raw taps and a column hold the numbers and nothing else") {
    save("ir.wav", {{0.5F, -0.25F}, {0, 0}, {0, 0}, {0, 0}, {0, 0}, {1.5F, -1}});
    const std::string matrix = asItIs + "--layout 2x3 ";
    succeeds("cauchy export f.txt" + matrix);
    CHECK(folder.read("f-L-1.txt") == "5.00000000e-01\n-2.50000000e-01\n");
    succeeds("cauchy export f.raw" + matrix);
    CHECK(folder.read("f-R-3.raw") == bytesOf(0x3FC00000, 4) + bytesOf(0xBF800000, 4));
    succeeds("cauchy export f.dbl" + matrix);
    CHECK(folder.read("f-L-1.dbl") == bytesOf(0x3FE0000000000000, 8) + bytesOf(0xBFD0000000000000, 8));
    CHECK_THAT(succeeds("cauchy export f.pcm --format pcm16" + matrix), mentions("1 sample clipped"));
    CHECK(folder.read("f-R-3.pcm") == bytesOf(0x7FFF, 2) + bytesOf(0x8000, 2));
    succeeds("cauchy export f.pcm --format pcm24" + matrix);
    CHECK(folder.read("f-L-1.pcm") == bytesOf(0x400000, 3) + bytesOf(0xE00000, 3));

    fails(1, "cauchy export g.txt --format pcm16" + matrix, "holds no integers");
    folder.write("g-L.txt", "0.5");
    folder.write("g-R.txt", "0.25");
    fails(1, "cauchy export g.txt --ir g-L.txt --ir g-R.txt", "would replace the input");
}

TEST_CASE_METHOD(Shell, "an exported array is good C", "[posix]") {
    SKIP_UNLESS(isInstalled("cc"), "cc is not installed");
    save("ir.wav", {{0.5F, -0.25F, 0}, {0, 0.125F, -1}});
    succeeds("cauchy export float.h" + asItIs);
    succeeds("cauchy export 4x12.h --format pcm16" + asItIs);
    folder.write("main.c", R"(#include "float.h"
        #include "4x12.h"
        int main(void) {
            return !(FLOAT_SAMPLE_RATE == 48000 && FLOAT_LENGTH == 3 && float_taps[1][1] == 0.125f &&
                     ir_4x12_taps[0][0] == 16384 && ir_4x12_taps[1][2] == -32768);
        })");
    succeeds("cc -std=c99 -Wall -Wextra -pedantic main.c && ./a.out");
}

} // namespace cauchy::test
