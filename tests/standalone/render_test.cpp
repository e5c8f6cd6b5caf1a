#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "tests/standalone/shell.h"

#include <algorithm>

namespace cauchy::test {
namespace {

using std::size_t;

const std::string plainRender = "cauchy render in.wav out.wav --ir ir.wav --normalize off";
const std::string exactRender = "cauchy render in.wav out.wav --ir ir.wav --exact";

std::vector<Channel> severalOf(size_t count, Channel (*signal)(size_t, unsigned), size_t frames) {
    std::vector<Channel> channels(count);
    for (size_t channel = 0; channel < count; ++channel)
        channels[channel] = signal(frames, static_cast<unsigned>(frames + channel));
    return channels;
}

/// The pairs of an input and an IR channel that add up to one output, as the manual states them.
std::vector<std::pair<size_t, size_t>> termsOf(size_t output, size_t inputs, size_t irChannels) {
    if (irChannels == 4)
        return {{0, output}, {inputs - 1, 2 + output}};
    return {{std::min(output, inputs - 1), irChannels == 1 ? 0 : output}};
}

void checkIsConvolution(const Audio& out, const std::vector<Channel>& in, const std::vector<Channel>& ir) {
    REQUIRE(out.channels.size() == std::max<size_t>(in.size(), ir.size() > 1 ? 2 : 1));
    REQUIRE(out.frames() == in[0].size() + ir[0].size() - 1);
    for (size_t output = 0; output < out.channels.size(); ++output) {
        std::vector<double> expected(out.frames());
        for (const auto& [input, path] : termsOf(output, in.size(), ir.size()))
            std::ranges::transform(expected, referenceConvolution(in[input], ir[path]), expected.begin(),
                                   std::plus{});
        CHECK(errorDb(out.channels[output], expected) < -120);
    }
}

/// The direct sums, with 1 as full scale. No test has 2^17 taps, so they fit.
std::vector<std::int64_t> integerSums(const Audio& in, const Audio& ir, size_t output) {
    const auto whole = [](float sample) { return static_cast<std::int64_t>(sample * 0x1p23F); };
    std::vector<std::int64_t> sums(in.frames() + ir.frames() - 1);
    for (const auto& [input, path] : termsOf(output, in.channels.size(), ir.channels.size()))
        for (size_t frame = 0; frame < in.frames(); ++frame)
            for (size_t tap = 0; tap < ir.frames(); ++tap)
                sums[frame + tap] += whole(in.channels[input][frame]) * whole(ir.channels[path][tap]);
    return sums;
}

/// Rounds a sum of 46 fractional bits once, a tie to the even neighbour, and clips it.
float roundedSum(std::int64_t sum, int bits) {
    if (bits == 32)
        return static_cast<float>(sum) * 0x1p-46F;
    const int shift = 47 - bits;
    const std::int64_t fullScale = std::int64_t{1} << (bits - 1);
    const std::int64_t steps = (sum + (std::int64_t{1} << (shift - 1)) - 1 + ((sum >> shift) & 1)) >> shift;
    return static_cast<float>(std::clamp(steps, -fullScale, fullScale - 1)) / static_cast<float>(fullScale);
}

void checkIsExact(const Shell& shell, int bits) {
    const Audio out = shell.load("out.wav");
    for (size_t output = 0; output < out.channels.size(); ++output) {
        Channel expected;
        for (const std::int64_t sum : integerSums(shell.load("in.wav"), shell.load("ir.wav"), output))
            expected.push_back(roundedSum(sum, bits));
        CHECK((out.channels[output] == expected));
    }
}

} // namespace

TEST_CASE_METHOD(Shell, "render is the linear convolution for every count of channels") {
    const auto [inputs, irChannels] =
        GENERATE(table<size_t, size_t>({{1, 1}, {1, 2}, {1, 4}, {2, 1}, {2, 2}, {2, 4}, {6, 1}}));
    const auto in = severalOf(inputs, noise, 3001);
    const auto ir = severalOf(irChannels, decayingNoise, 1500);
    save("in.wav", in);
    save("ir.wav", ir);
    succeeds(plainRender);
    checkIsConvolution(load("out.wav"), in, ir);
}

TEST_CASE_METHOD(Shell, "render is right for any lengths and on either transform") {
    const auto [frames, taps] = GENERATE(table<size_t, size_t>(
        {{1, 1}, {1, 300000}, {131072, 1}, {131072 - 2048 - 99, 100}, {400000, 70000}}));
    const auto in = severalOf(2, noise, frames);
    const auto ir = severalOf(1, noise, taps);
    save("in.wav", in);
    save("ir.wav", ir);
    succeeds(plainRender + (taps == 100 ? " --transform hartley" : ""));
    checkIsConvolution(load("out.wav"), in, ir);
}

TEST_CASE_METHOD(Shell, "render is right for real impulse responses") {
    SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set");
    const std::filesystem::path file = *realIrFolder() / GENERATE("plate-emt140.wav", "hall-truestereo.flac");
    const Audio ir = readSound(file);
    const auto in = severalOf(2, noise, 50000);
    save("in.wav", in, SampleFormat::float32, ir.rateHz);
    std::filesystem::create_symlink(std::filesystem::absolute(file), folder / "ir.wav");
    succeeds(plainRender);
    checkIsConvolution(load("out.wav"), in, ir.channels);
}

TEST_CASE_METHOD(Shell, "render takes a pair of files, Unicode paths and coefficient text") {
    const auto in = severalOf(2, noise, 500);
    save("Stimme é 音 🎻.wav", in);
    folder.write("左 L.txt", "0.5\n0.25\n-0.125\n");
    folder.write("左 R.txt", "0.25\n0\n0.5\n");
    const std::string out =
        succeeds("cauchy render Stimme*.wav 'ü 🎹.wav' --ir '左 L.txt' --ir '左 R.txt' --normalize off");
    checkIsConvolution(load("ü 🎹.wav"), in, {{0.5F, 0.25F, -0.125F}, {0.25F, 0, 0.5F}});
    CHECK_THAT(out, mentions("ü 🎹.wav") && mentions("左 L.txt") && mentions("sample rate"));
}

TEST_CASE_METHOD(Shell, "render mixes, and flags override a preset") {
    const Channel in = noise(1000, 1);
    save("in.wav", {in});
    save("ir.wav", {{0, 0, 1}});
    succeeds(plainRender + " --mix 25 --gain -6");
    checkIsConvolution(load("out.wav"), {in}, {scaled({0.75F, 0, 0.25F}, dbToGain(-6))});

    succeeds("cauchy render in.wav default.wav");
    succeeds("cauchy render in.wav room.wav --preset room --reverse=off");
    succeeds("cauchy render in.wav dry.wav --preset room --mix 0");
    CHECK((load("default.wav") == load("room.wav")));
    CHECK(errorDb(load("room.wav").channels.at(1), in) > -30);
    CHECK(errorDb(load("dry.wav").channels.at(1), in) < -140);
}

TEST_CASE_METHOD(Shell, "render tells the normalizing gain that it applied") {
    const Channel in = noise(1000, 1);
    save("in.wav", {in});
    save("ir.wav", {{4}});
    CHECK_THAT(numberAfter("gain of ", succeeds("cauchy render in.wav out.wav --ir ir.wav")),
               within(0.02, -12.04));
    CHECK(errorDb(load("out.wav").channels[0], in) < -60);
    CHECK_THAT(succeeds(plainRender), !mentions("gain of"));
}

TEST_CASE_METHOD(Shell, "render keeps a resampling lead-in, and --align drops the delay to the peak") {
    const Channel in = sine(4800, 440, 48000, 0.5);
    save("in.wav", {in});
    Channel taps(200);
    taps[0] = 1;
    save("ir.wav", {taps}, SampleFormat::float32, 44100);
    const auto leadIn = static_cast<size_t>(numberAfter("lead-in of ", succeeds(plainRender + " --mix 50")));
    const Audio delayed = load("out.wav");
    CHECK(leadIn <= 48);
    CHECK(errorDb(std::span(delayed.channels[0]).subspan(leadIn), in) < -60);

    std::swap(taps[0], taps[120]);
    save("ir.wav", {taps});
    CHECK(numberAfter("dropped the ", succeeds(plainRender + " --align --mix 50")) == 120);
    CHECK(load("out.wav").frames() == in.size() + 199 - 120);
    CHECK(errorDb(load("out.wav").channels[0], in) < -120);
}

TEST_CASE_METHOD(Shell, "render keeps the sample format unless told another") {
    const auto [format, arguments, file, expected] =
        GENERATE(table<SampleFormat, std::string, std::string, std::string>({
            {SampleFormat::pcm16, "", "out.wav", "16-bit PCM"},
            {SampleFormat::pcm24, "", "out.aiff", "AIFF, 24-bit PCM"},
            {SampleFormat::float32, "", "out.wav", "32-bit float"},
            {SampleFormat::float32, "", "out.flac", "FLAC, 24-bit PCM"},
            {SampleFormat::pcm16, " --format float", "out.wav", "32-bit float"},
            {SampleFormat::float32, " --format pcm24", "out.wav", "24-bit PCM"},
        }));
    save("in.wav", {noise(1000, 1)}, format, 44100);
    save("ir.wav", {{0.5F}}, format, 44100);
    succeeds("cauchy render --ir ir.wav in.wav " + file + arguments);
    CHECK_THAT(formatOf(file), mentions(expected));
    CHECK(load(file).rateHz == 44100);
    CHECK(errorDb(load(file).channels[0], scaled(noise(1000, 1), 0.5)) < -80);
}

TEST_CASE_METHOD(Shell, "render dithers to 16 bits, so that a tone below the last bit survives") {
    const Channel tone = sine(48000, 1000, 48000, 0.3 / 32768);
    save("in.wav", {tone});
    save("ir.wav", {{1}});
    succeeds(plainRender + " --format pcm16");
    CHECK_THAT(std::abs(responseAt(load("out.wav").channels[0], 1000, 48000) / responseAt(tone, 1000, 48000)),
               within(0.05, 1));
}

TEST_CASE_METHOD(Shell, "render reports clipping, and by how much") {
    save("in.wav", {{0.1F, 0.9F, -0.9F, 0.2F, 0.8F}}, SampleFormat::pcm24);
    save("ir.wav", {{2}});
    CHECK_THAT(succeeds(plainRender), mentions("3 samples clipped") && mentions("down by 5.2 dB"));
    CHECK(load("out.wav").channels[0][2] == -1);
    CHECK_THAT(succeeds(plainRender + " --gain -5.2"), !mentions("clip"));
    CHECK_THAT(succeeds(plainRender + " --format float"), mentions("above full scale"));
    CHECK_THAT(load("out.wav").channels[0][2], within(1e-5, -1.8));
}

TEST_CASE_METHOD(Shell, "render --exact gives the integer sums, rounded once") {
    const auto [inputs, irChannels, format, bits] =
        GENERATE(table<size_t, size_t, std::string, int>({{1, 1, "float", 32},
                                                          {1, 4, "pcm16", 16},
                                                          {2, 4, "pcm24", 24},
                                                          {2, 2, "float", 32},
                                                          {3, 1, "pcm24", 24}}));
    save("in.wav", severalOf(inputs, noise, 20000), bits == 16 ? SampleFormat::pcm16 : SampleFormat::pcm24);
    save("ir.wav", severalOf(irChannels, decayingNoise, 300), SampleFormat::pcm24);
    const double engineErrorDb = numberAfter("error is ", succeeds(exactRender + " --format " + format));
    checkIsExact(*this, bits);
    CHECK(engineErrorDb < -120);
    CHECK(engineErrorDb > -160);
}

TEST_CASE_METHOD(Shell, "render --exact is exact at full scale, and counts what it clips") {
    save("in.wav", {Channel(3000, -1), Channel(3000, 1)}, SampleFormat::pcm24);
    save("ir.wav", {Channel(3000, -1)}, SampleFormat::pcm24);
    succeeds(exactRender + " --format float --normalize off --transform hartley");
    checkIsExact(*this, 32);

    // Only the first and the last sample on the right fit: on the left, even +1 does not.
    CHECK_THAT(succeeds(exactRender), mentions(text(2 * 5999 - 2, " samples clipped")));
    checkIsExact(*this, 24);
}

TEST_CASE_METHOD(Shell, "render --exact refuses what cannot be exact, with the reason") {
    save("in.wav", {noise(100, 1)}, SampleFormat::pcm16);
    save("ir.wav", severalOf(4, noise, 10), SampleFormat::pcm16);
    save("float.wav", {{0.5F}});
    save("44k.wav", {{0.5F}}, SampleFormat::pcm16, 44100);
    folder.write("taps.txt", "0.5\n0.25\n");
    folder.write("eq.txt", "Preamp: -6 dB\n");
    folder.write("taps.raw", std::string("\0\x40\0\xe0", 4));

    const std::string withIr = "cauchy render in.wav out.wav --exact --ir ";
    fails(1, "cauchy render float.wav out.wav --ir ir.wav --exact", "\"float.wav\" is WAV, 32-bit float");
    fails(1, withIr + "float.wav", "\"float.wav\" is WAV, 32-bit float");
    fails(1, withIr + "44k.wav", "cannot resample");
    fails(1, withIr + "taps.txt --ir-encoding s16", "integer PCM");
    fails(1, withIr + "eq.txt", "an EQ curve");
    fails(1, withIr + "taps.raw --ir-encoding s32", "integer PCM");
    fails(1, exactRender + " --layout b-format", "B-format");
    fails(2, "cauchy render in.wav out.wav --exact --preset plate", "no preset");
    fails(2, "cauchy render in.wav out.ogg --exact --ir ir.wav", "lossy");
    for (const std::string flag :
         {"--normalize safe", "--mix 50", "--gain 1", "--decay 50", "--reverse", "--align"})
        fails(2, text(exactRender, ' ', flag), flag.substr(0, flag.find(' ')) + " would change");

    succeeds(withIr + "taps.raw --ir-encoding s16 --format float");
    checkIsConvolution(load("out.wav"), load("in.wav").channels, {{0.5F, -0.25F}});
}

} // namespace cauchy::test
