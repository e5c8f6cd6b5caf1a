// `render` and `info` beyond stereo. The headers that go in are made here, byte by byte.

#include "dsp/io/bytes.h"
#include "tests/response/matrices.h"
#include "tests/standalone/shell.h"

#include <nlohmann/json.hpp>

#include <bit>

namespace cauchy::test {
namespace {

const std::string ordinaryGuid("\3\0\0\0\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 16);
const std::string ambisonicGuid("\3\0\0\0\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0", 16);

std::string extensibleWav(const Signals& sound, std::uint64_t mask, const std::string& guid = ordinaryGuid) {
    std::string samples;
    for (std::size_t frame = 0; frame < sound.front().size(); ++frame)
        for (const Channel& channel : sound)
            samples += bytesOf(std::bit_cast<std::uint32_t>(channel[frame]), 4);
    const std::string chunks = "WAVEfmt " + bytesOf(40, 4) + bytesOf(0xFFFE, 2) + bytesOf(sound.size(), 2) +
                               bytesOf(48000, 4) + bytesOf(sound.size() * 4 * 48000, 4) +
                               bytesOf(4 * sound.size(), 2) + bytesOf(32, 2) + bytesOf(22, 2) +
                               bytesOf(32, 2) + bytesOf(mask, 4) + guid + "data" +
                               bytesOf(samples.size(), 4) + samples;
    return "RIFF" + bytesOf(chunks.size(), 4) + chunks;
}

/// The mask and the GUID, or nothing for a plain header.
std::string markOf(const std::string& wav) {
    const std::size_t body = wav.find("fmt ") + 8;
    return numberAt(wav, body, 2) == 0xFFFE ? wav.substr(body + 20, 20) : "";
}

/// Renders in.wav to out.wav: as files, or through pipes.
std::string renderSomehow(const Shell& shell, const std::string& way, const std::string& options) {
    const std::string flags = " --ir ir.wav --normalize off " + options;
    const Outcome outcome =
        shell
            .start(way == "files" ? "cauchy render in.wav out.wav" + flags
                                  : "cat in.wav | cauchy render - - " + flags + " > out.wav")
            .wait();
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome.out + outcome.err;
}

/// HeSuVi's channels to the left and the right ear, for a string of loudspeakers. Sides are s and S, backs b
/// and B, and the LFE is E.
Sums headSums(std::string_view speakers) {
    const std::map<char, std::array<std::size_t, 2>> ears{{'L', {0, 1}},  {'s', {2, 3}},  {'b', {4, 5}},
                                                          {'C', {6, 13}}, {'E', {6, 13}}, {'R', {8, 7}},
                                                          {'S', {10, 9}}, {'B', {12, 11}}};
    Sums sums(2);
    for (std::size_t input = 0; input < speakers.size(); ++input)
        for (std::size_t ear = 0; ear < 2; ++ear)
            sums[ear].push_back({input, ears.at(speakers[input])[ear]});
    return sums;
}

} // namespace

TEST_CASE_METHOD(Shell, "render plays any matrix, and a filter for each channel") {
    const auto [inputs, outputs, layout] =
        GENERATE(table<std::size_t, std::size_t, std::string>({{2, 6, "2x6"},
                                                               {1, 3, "1x3"},
                                                               {6, 2, "6x2"},
                                                               {7, 9, "7x9"},
                                                               {6, 6, "each"},
                                                               {4, 4, "auto"},
                                                               {11, 11, "auto"}}));
    CAPTURE(inputs, layout);
    const bool isEach = inputs == outputs;
    const Signals in = distinctNoise(inputs, 700);
    const Audio ir = distinctTaps(isEach ? inputs : inputs * outputs);
    save("in.wav", in);
    save("ir.wav", ir.channels);
    renderSomehow(*this, "files", "--layout " + layout);
    checkSums(load("out.wav").channels, isEach ? eachSums(inputs) : matrixSums(inputs, outputs), in, ir);
    CHECK(markOf(folder.read("out.wav")).empty()); // nothing said what the channels are
}

TEST_CASE_METHOD(Shell, "render takes a head's loudspeakers from the channel mask", "[posix]") {
    const auto [mask, speakers] = GENERATE(table<std::uint64_t, std::string>({{0, "LRCEsS"},
                                                                              {0x60F, "LRCEsS"},
                                                                              {0x3F, "LRCEbB"},
                                                                              {0, "LRCEbBsS"},
                                                                              {0x63F, "LRCEbBsS"},
                                                                              {0x633, "LRbBsS"},
                                                                              {0x603, "LRsS"},
                                                                              {0x61C, "CEbsS"}}));
    const std::string way = GENERATE("files", "pipes");
    CAPTURE(mask, way);
    const Signals in = distinctNoise(speakers.size(), 700);
    const Audio ir = distinctTaps(14);
    folder.write("in.wav", extensibleWav(in, mask));
    save("ir.wav", ir.channels);
    renderSomehow(*this, way, "");
    checkSums(load("out.wav").channels, headSums(speakers), in, ir);
    CHECK(markOf(folder.read("out.wav")).empty());
}

TEST_CASE_METHOD(Shell, "render finds the pairs in a mask, and keeps the mask", "[posix]") {
    const std::string way = GENERATE("files", "pipes");
    constexpr std::uint64_t mask = 0x5615; // L, C, BL, SL, SR, TFL, TFR: the first three have no partner
    const Signals in = distinctNoise(7, 700);
    const Audio ir = distinctTaps(2);
    folder.write("in.wav", extensibleWav(in, mask));
    save("ir.wav", ir.channels);
    renderSomehow(*this, way, "");
    const auto alone = [](std::size_t input) { return std::vector<Term>{{input, 0, 0.5}, {input, 1, 0.5}}; };
    checkSums(load("out.wav").channels,
              {alone(0), alone(1), alone(2), {{3, 0}}, {{4, 1}}, {{5, 0}}, {{6, 1}}}, in, ir);
    CHECK(markOf(folder.read("out.wav")) == bytesOf(mask, 4) + ordinaryGuid);

    succeeds("cauchy render in.wav out.rf64 --ir ir.wav");
    CHECK(markOf(folder.read("out.rf64")) == bytesOf(mask, 4) + ordinaryGuid);
    CHECK_THAT(succeeds("cauchy render in.wav out.aiff --ir ir.wav"),
               mentions("cannot say that its channels are L, C, BL"));
}

TEST_CASE_METHOD(Shell, "a mask that names only some channels leaves them all numbers") {
    const Signals in = distinctNoise(6, 700);
    const Audio ir = distinctTaps(2);
    folder.write("in.wav", extensibleWav(in, 0x3));
    save("ir.wav", ir.channels);
    renderSomehow(*this, GENERATE("files", "pipes"), "");
    checkSums(load("out.wav").channels, {{{0, 0}}, {{1, 1}}, {{2, 0}}, {{3, 1}}, {{4, 0}}, {{5, 1}}}, in, ir);
}

TEST_CASE_METHOD(Shell, "render reads B-format of any order, and keeps its mark", "[posix]") {
    const std::size_t channels = GENERATE(3U, 4U, 5U, 6U, 7U, 8U, 9U, 11U, 16U);
    const std::string way = GENERATE("files", "pipes");
    CAPTURE(channels, way);
    const Signals in = distinctNoise(channels, 300);
    const Audio ir = distinctTaps(channels);
    folder.write("in.wav", extensibleWav(in, 0, ambisonicGuid));
    save("ir.wav", ir.channels);
    renderSomehow(*this, way, "");
    checkSums(load("out.wav").channels, eachSums(channels), in, ir);
    CHECK(markOf(folder.read("out.wav")) == bytesOf(0, 4) + ambisonicGuid);
}

TEST_CASE_METHOD(Shell, "the name .amb is the mark too, and only B-format may have it") {
    save("in.wav", distinctNoise(6, 300));
    save("ir.wav", {{0.5F}});
    std::filesystem::copy_file(folder / "in.wav", folder / "in.amb");
    succeeds("cauchy render in.amb out.amb --ir ir.wav");
    CHECK(markOf(folder.read("out.amb")) == bytesOf(0, 4) + ambisonicGuid);
    fails(1, "cauchy render in.wav other.amb --ir ir.wav", "holds only B-format");
}

TEST_CASE_METHOD(Shell, "render and FFmpeg agree on which channel is which in other containers", "[posix]") {
    SKIP_UNLESS(isInstalled("ffmpeg"), "ffmpeg is not installed");
    const auto [name, mask] = GENERATE(table<std::string, std::uint64_t>({{"x.ogg", 0x3F},
                                                                          {"x.ogg", 0x63F},
                                                                          {"x.ogg", 0x7},
                                                                          {"x.flac", 0x60F},
                                                                          {"x.flac", 0x633},
                                                                          {"x.wv", 0x633}}));
    CAPTURE(name, mask);
    Signals in;
    for (int channel = 0; channel < std::popcount(mask); ++channel) // low enough for an LFE
        in.push_back(sine(24000, 30 + 10 * channel, 48000, 0.25));
    folder.write("in.wav", extensibleWav(in, mask));
    save("ir.wav", {{1}});
    const auto checkIsInput = [&](std::string_view file) {
        const Audio sound = load(file);
        for (std::size_t channel = 0; channel < in.size(); ++channel)
            CHECK(errorDb(sound.channels.at(channel), in[channel]) < -12);
    };
    succeeds("ffmpeg -v fatal -i in.wav " + name);
    succeeds("cauchy render " + name + " out.wav --ir ir.wav --format float");
    checkIsInput("out.wav");
    CHECK(numberAt(markOf(folder.read("out.wav")), 0, 4) == (mask == 0x3F ? 0x60F : mask));
    if (name == "x.ogg") {
        succeeds("cauchy render in.wav out.ogg --ir ir.wav");
        succeeds("ffmpeg -v error -i out.ogg back.wav");
        checkIsInput("back.wav");
    }
}

TEST_CASE_METHOD(Shell, "info lists each path of a matrix that is not silent") {
    Signals taps(6, Channel(20));
    taps[0][3] = 1;
    taps[5][7] = -0.5F;
    save("ir.wav", taps);
    CHECK_THAT(succeeds("cauchy info ir.wav --layout 2x3"),
               mentions("2 in by 3 out") && mentions("Inputs      L, R") && mentions("Outputs     1 to 3") &&
                   mentions("2 of 6 in use") && mentions("R to 3               7   -6.0 dBFS   -6.0 dB"));
    const auto json = nlohmann::json::parse(succeeds("cauchy info ir.wav --layout 2x3 --json"));
    REQUIRE(json["paths"].size() == 2);
    CHECK(json["paths"][1]["input"] == "R");
    CHECK(json["paths"][1]["delayFrames"] == 7);
    CHECK_THAT(json["paths"][1]["gainDb"].get<double>(), within(0.05, -6.02));

    save("head.wav", distinctTaps(14).channels);
    CHECK_THAT(succeeds("cauchy info head.wav"), !mentions("Inputs"));
    CHECK_THAT(succeeds("cauchy info head.wav --input-channels 5.1"),
               mentions("L, R, C, LFE, SL, SR") && mentions("LFE to R"));
}

} // namespace cauchy::test
