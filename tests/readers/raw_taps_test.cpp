#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <algorithm>
#include <numbers>

using namespace cauchy;
using namespace cauchy::test;
using namespace std::string_literals;

namespace {

Channel lowPass(std::size_t frames, double cutOff) {
    Channel taps(frames);
    for (std::size_t n = 0; n < frames; ++n) {
        const double angle =
            std::numbers::pi * (static_cast<double>(n) - std::floor(static_cast<double>(frames) / 2) + 0.001);
        const double window = 0.5 + 0.5 * std::cos(2 * angle / static_cast<double>(frames + 1));
        taps[n] = static_cast<float>(window * std::sin(cutOff * angle) / angle);
    }
    return taps;
}

Channel scaled(Channel taps, float gain) {
    std::ranges::transform(taps, taps.begin(), [=](float tap) { return tap * gain; });
    return taps;
}

/// The format that is read from the data alone, or nothing if the user is asked.
std::optional<std::string> detected(const std::string& bytes) {
    try {
        return parseRawTaps("a.bin", bytes, {}).format;
    } catch (const SettingNeeded&) {
        return std::nullopt;
    }
}

} // namespace

TEST_CASE("a given encoding is read exactly") {
    const auto read = [](const std::string& bytes, std::string_view encoding) {
        return parseRawTaps("a", bytes, parseRawEncoding(encoding)).audio.channels;
    };
    CHECK(read("\0\0\0\x3F\0\0\x80\xBF"s, "f32") == Channels{{0.5F, -1}});
    CHECK(read("\0\0\0\0\0\0\xE0\x3F"s, "F64") == Channels{{0.5F}});
    CHECK(read("\0\x40\0\x80\xFF\xFF"s, "s16") == Channels{{0.5F, -1, -0x1p-15F}});
    CHECK(read("\0\0\x40\xFF\xFF\xFF"s, "s24") == Channels{{0.5F, -0x1p-23F}});
    CHECK(read("\0\0\0\xC0\1\0\0\0"s, "s32") == Channels{{-0.5F, 0x1p-31F}});
}

TEST_CASE("an ordinary filter or reverb shows its encoding, and a note tells it") {
    for (const RawEncoding encoding : allEncodings)
        for (const Channel& taps : {lowPass(1023, 0.3), decayingNoise(4800, 1)}) {
            CAPTURE(toText(encoding), taps.size());
            const Recording recording = parseRawTaps("a.bin", rawBytes(taps, encoding), {});
            REQUIRE(recording.audio.frames() == taps.size());
            CHECK(errorDb(recording.audio.channels[0], taps) < -55);
            CHECK_THAT(notesOf(recording), mentions(std::string(toText(encoding))));
        }
}

TEST_CASE("an encoding is told rightly or asked for, and never guessed wrongly") {
    // Twelve bytes of integers, or fewer, can be the very bytes of a sound list of floats.
    for (const std::size_t frames : {7U, 8U, 12U, 24U, 48U, 96U, 240U, 1200U}) {
        Channel impulse(frames), fading(frames);
        impulse[0] = 1;
        for (std::size_t n = 0; n < frames; ++n)
            fading[n] = std::pow(0.9F, static_cast<float>(n));
        const Channels shapes{impulse,
                              fading,
                              Channel(frames, 0.25F),
                              lowPass(frames, 0.9),
                              lowPass(frames, 0.02),
                              noise(frames, 1),
                              decayingNoise(frames, 2),
                              decayingNoise(frames, 3)};
        for (std::size_t shape = 0; shape < shapes.size(); ++shape)
            for (const float gain : {0.99F, 0.5F, -0.25F, 0.03F, 0.002F})
                for (const RawEncoding encoding : allEncodings) {
                    const float peak = findPeak({48000, {shapes[shape]}}).magnitude;
                    const std::string right = "raw, "s.append(describe(encoding));
                    CAPTURE(frames, shape, gain);
                    CHECK(detected(rawBytes(scaled(shapes[shape], gain / peak), encoding)).value_or(right) ==
                          right);
                }
    }
}

TEST_CASE("a lone tap is read if it is a float, and asked about if it is an integer") {
    CHECK(detected(rawBytes({1}, RawEncoding::f32)) == "raw, 32-bit float");
    CHECK_FALSE(detected(rawBytes({0.5F}, RawEncoding::s32)));
}

TEST_CASE("data in no encoding of ours is asked about") {
    const Channel taps = decayingNoise(1200, 1);
    std::string bigEndian = rawBytes(taps, RawEncoding::f32);
    std::ranges::reverse(bigEndian);
    CHECK_FALSE(detected(bigEndian));
    CHECK_FALSE(detected(rawBytes(noise(1200, 1), RawEncoding::s16)));
    CHECK_FALSE(detected(rawBytes(scaled(taps, 0x1p-8F), RawEncoding::s32))); // 24 bits, low in 32
}

TEST_CASE("a name settles what the data leaves open, and never overrules it") {
    std::string bytes; // 16-bit material in 32-bit words, whose low halves hold a little noise
    for (int n = 0; n < 64; ++n)
        bytes += rawBytes(
            {static_cast<float>(n * 37 % 7 - 3) * 0x1p-10F, 0.9F * std::pow(0.9F, static_cast<float>(n))},
            RawEncoding::s16);
    CHECK_FALSE(detected(bytes));
    CHECK(parseRawTaps("Bass_L_44100_32LE.raw", bytes, {}).audio.frames() == 64);
    CHECK(parseRawTaps("L.raw", bytes, {}, "S32_LE").format == "raw, 32-bit integer");
    CHECK(parseRawTaps("int16.raw", bytes, {}, "S32_LE").audio.frames() == 128);
    CHECK_THROWS_AS(parseRawTaps("s16.raw", rawBytes(lowPass(64, 0.3), RawEncoding::f32), {}), SettingNeeded);
}

TEST_CASE("text with a stray zero byte does not pass for floats") {
    CHECK_THROWS_WITH(parseRawTaps("a", "0.123456789\n0.234567891\n0.345678912\n\0\0\0\0"s, {}),
                      mentions("text with control characters"));
}

TEST_CASE("raw data that is no filter is refused") {
    CHECK_THROWS_WITH(parseRawTaps("a", "\0\0\0\0"s, {}), mentions("all zero"));
    CHECK_THROWS_WITH(parseRawTaps("a", "abcde", RawEncoding::f32), mentions("no whole number"));
    CHECK_THROWS_WITH(parseRawTaps("a", "\0\0\0\0\0\0\x80\x7F"s, RawEncoding::f32),
                      mentions("not finite at sample 2"));
    CHECK_THROWS_WITH(parseRawTaps("a", std::string(2 * maxIrFrames + 2, 'a'), RawEncoding::s16),
                      mentions("too long"));
    CHECK_THROWS_WITH(parseRawEncoding("u8"), mentions("not an encoding"));
}
