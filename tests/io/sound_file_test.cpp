#include "dsp/io/sound_reader.h"
#include "dsp/io/sound_writer.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <array>
#include <cmath>
#include <future>
#include <limits>

using namespace cauchy;
using namespace cauchy::test;
using namespace std::string_literals;

namespace {

/// Noise that integers of so many bits hold exactly.
Audio steppedNoise(std::size_t channels, std::size_t frames, int bits) {
    Audio audio{44100, {}};
    for (unsigned channel = 0; channel < channels; ++channel) {
        audio.channels.push_back(noise(frames, channel + 1));
        for (float& sample : audio.channels.back())
            sample = std::ldexp(std::floor(std::ldexp(sample, bits - 1)), 1 - bits);
    }
    return audio;
}

std::string bytesOf(const std::string& name, const Audio& audio, SampleFormat format = SampleFormat::pcm16) {
    const ScratchFolder folder;
    writeSound(folder / name, audio, format, {.dither = false});
    return folder.read(name);
}

struct Reading {
    Audio audio;
    std::string warnings;
};

Reading readBytes(const std::string& bytes) {
    const ScratchFolder folder;
    SoundReader reader(folder.write("no extension", bytes));
    Reading reading{reader.readAll(), {}};
    for (const Note& warning : reader.warnings())
        reading.warnings += warning.words();
    return reading;
}

} // namespace

TEST_CASE("every container gives back what was written, bit for bit") {
    const std::string name = "é 音 🎸."s + GENERATE("wav", "WAV", "rf64", "w64", "aiff", "flac", "caf", "au");
    const std::size_t channels = GENERATE(1U, 2U, 3U);
    const std::size_t frames = GENERATE(2U, 9000U);
    const ScratchFolder folder;
    for (const SampleFormat wanted : {SampleFormat::pcm16, SampleFormat::pcm24, SampleFormat::float32}) {
        const SampleFormat format = formatThatFits(folder / name, wanted);
        CAPTURE(name, channels, frames, format);
        const Audio audio = steppedNoise(channels, frames, format == SampleFormat::pcm16 ? 16 : 24);
        CHECK(writeSound(folder / name, audio, format, {.dither = false}) == 0);
        SoundReader reader(folder / name);
        CHECK(reader.closestFormat() == format);
        CHECK(reader.readAll() == audio);
        CHECK(reader.warnings().empty());
    }
}

TEST_CASE("an odd count of bytes gains no frame from the padding") {
    const std::string name = "a."s + GENERATE("wav", "rf64", "w64", "aiff", "caf");
    CAPTURE(name);
    const Audio audio = steppedNoise(1, 101, 24);
    CHECK(readBytes(bytesOf(name, audio, SampleFormat::pcm24)).audio == audio);
}

TEST_CASE("a stream of uneven blocks makes an ordinary WAV") {
    const ScratchFolder folder;
    const Audio audio = steppedNoise(2, 10000, 24);
    SoundWriter writer(folder / "a.wav", 44100, 2, SampleFormat::pcm24);
    for (const auto& [start, count] : {std::pair{0U, 1U}, {1U, 0U}, {1U, 4999U}, {5000U, 5000U}})
        writer.write(std::array{&audio.channels[0][start], &audio.channels[1][start]}, count);
    CHECK_FALSE(std::filesystem::exists(folder / "a.wav"));
    writer.commit();

    CHECK(folder.read("a.wav").starts_with("RIFF"));
    SoundReader reader(folder / "a.wav");
    CHECK(reader.description() == "WAV, 24-bit PCM");
    CHECK(reader.integerBits() == 24);
    CHECK(reader.frames() == 10000);
    CHECK(reader.readAll() == audio);
}

TEST_CASE("24 bits are rounded to the nearest step and clipped") {
    constexpr float step = 0x1p-23F, nan = std::numeric_limits<float>::quiet_NaN();
    const Channel samples{0.4F * step, 0.6F * step, -0.6F * step, 1, -1, 1.5F, -1e30F, nan};
    const ScratchFolder folder;
    CHECK(writeSound(folder / "a.wav", {48000, {samples}}, SampleFormat::pcm24) == 3);
    CHECK(folder.read("a.wav").substr(44) == "\0\0\0"
                                             "\1\0\0"
                                             "\xFF\xFF\xFF"
                                             "\xFF\xFF\x7F"
                                             "\0\0\x80"
                                             "\xFF\xFF\x7F"
                                             "\0\0\x80"
                                             "\0\0\0"s);
}

TEST_CASE("floats keep what lies beyond full scale") {
    const ScratchFolder folder;
    const Channel samples{0.5F, -3.0F};
    SoundWriter writer(folder / "a.wav", 48000, 1, SampleFormat::float32);
    writer.write(std::array{samples.data()}, samples.size());
    writer.commit();
    CHECK(writer.peak() == 3);
    CHECK(writer.clippedSamples() == 0);
    CHECK(readSound(folder / "a.wav").channels[0] == samples);
}

TEST_CASE("dither leaves an unbiased white error whose power does not depend on the signal") {
    const double levelSteps = GENERATE(0.0, 0.25, 0.5);
    const Audio audio{48000, {Channel(100000, static_cast<float>(levelSteps / 32768))}};
    const ScratchFolder folder;
    writeSound(folder / "a.wav", audio, SampleFormat::pcm16);
    writeSound(folder / "b.wav", audio, SampleFormat::pcm16);
    CHECK(readSound(folder / "a.wav") == readSound(folder / "b.wav"));

    double mean = 0, power = 0, correlation = 0, previous = 0;
    const Audio dithered = readSound(folder / "a.wav");
    for (const float sample : dithered.channels[0]) {
        const double error = sample * 32768.0 - levelSteps;
        mean += error / 1e5;
        power += error * error / 1e5;
        correlation += error * previous / 1e5;
        previous = error;
    }
    CHECK_THAT(mean, within(0.01, 0));
    CHECK_THAT(power, within(0.01, 0.25));
    CHECK_THAT(correlation, within(0.01, 0));
}

TEST_CASE("Ogg Vorbis is written and read") {
    const Audio audio{48000, {sine(48000, 440, 48000, 0.5)}};
    const Reading reading = readBytes(bytesOf("a.ogg", audio));
    REQUIRE(reading.audio.frames() == 48000);
    CHECK(errorDb(reading.audio.channels[0], audio.channels[0]) < -25);
    CHECK(reading.warnings.empty());
}

TEST_CASE("a file that was cut short says so") {
    const std::string name = "a."s + GENERATE("wav", "rf64", "w64", "aiff", "flac", "caf", "au", "ogg");
    CAPTURE(name);
    const std::string bytes = bytesOf(name, steppedNoise(2, 50000, 16));
    const Reading reading = readBytes(bytes.substr(0, bytes.size() * 3 / 4));
    CHECK_THAT(reading.warnings, mentions("cut short"));
    CHECK(reading.audio.frames() > 20000);
    CHECK(reading.audio.frames() < 40000);
}

TEST_CASE("a length that a streaming writer left unset is read to the end") {
    struct Case {
        std::string name, before;
        std::size_t skip, bytes;
    };
    const Case length =
        GENERATE(Case{"a.wav", "data", 4, 4}, Case{"a.aiff", "SSND", 4, 4}, Case{"a.caf", "data", 4, 8},
                 Case{"a.w64", "data", 16, 8}, Case{"a.rf64", "ds64", 16, 8});
    const char filler = GENERATE('\0', '\x7F', '\xFF');
    CAPTURE(length.name, int{filler});
    const Audio audio = steppedNoise(2, 1000, 16);
    std::string bytes = bytesOf(length.name, audio);
    bytes.replace(bytes.find(length.before) + length.skip, length.bytes, length.bytes, filler);
    const Reading reading = readBytes(bytes);
    CHECK(reading.audio == audio);
    CHECK(reading.warnings.empty() == (filler == '\xFF'));
}

TEST_CASE("chunks after the sound are not sound") {
    const std::string name = "a."s + GENERATE("wav", "rf64", "w64", "aiff", "caf");
    const std::size_t frames = GENERATE(0U, 100U);
    CAPTURE(name, frames);
    const std::string chunk = name == "a.w64"    ? "junk............\x20\0\0\0\0\0\0\0abcdefgh"s
                              : name == "a.caf"  ? "free\0\0\0\0\0\0\0\4abcd"s
                              : name == "a.aiff" ? "ANNO\0\0\0\4abcd"s
                                                 : "JUNK\4\0\0\0abcd"s;
    const Audio audio = steppedNoise(2, frames, 16);
    CHECK(readBytes(bytesOf(name, audio) + chunk).audio == audio);
}

TEST_CASE("sound beyond the stated length is reported") {
    std::string bytes = bytesOf("a.wav", steppedNoise(1, 5000, 16));
    bytes.replace(40, 4, "\x10\0\0\0"s);
    CHECK_THAT(readBytes(bytes).warnings, mentions("9984 bytes beyond"));
}

TEST_CASE("a FLAC header may leave out the length, or lie about it") {
    constexpr std::size_t lengthAt = 22;
    const Audio audio = steppedNoise(1, 100000, 16);
    std::string bytes = bytesOf("a.flac", audio);
    CHECK(readBytes(bytes.replace(lengthAt, 4, 4, '\0')).audio == audio);
    const ScratchFolder folder;
    CHECK_THROWS_WITH(readSound(folder.write("a", bytes), {.maxFrames = 5000}), mentions("too long"));
    CHECK(SoundReader(folder / "a").frames() == 100000);
    CHECK_THROWS_WITH(readBytes(bytes.replace(lengthAt, 4, 4, '\x7F')), mentions("too long"));
}

TEST_CASE("damage inside a FLAC file is never passed over") {
    const auto damaged = [](std::size_t frames) {
        std::string bytes = bytesOf("a.flac", steppedNoise(1, frames, 16));
        return bytes.replace(bytes.size() / 2, 8, 8, 'x');
    };
    CHECK_THROWS_WITH(readBytes(damaged(100000)), mentions("is damaged"));
    CHECK_THAT(readBytes(damaged(300)).warnings, mentions("damaged"));
}

TEST_CASE("what cannot be read is named") {
    const std::string wav = bytesOf("a.wav", steppedNoise(2, 100, 24), SampleFormat::pcm24);
    CHECK_THROWS_WITH(readBytes(""), mentions("is empty"));
    CHECK_THROWS_WITH(readBytes("Just some words."), mentions("not a sound file"));
    CHECK_THROWS_WITH(readBytes(wav.substr(0, 30)), mentions("damaged"));
    CHECK_THROWS_WITH(readBytes(std::string(wav).replace(32, 1, 1, char{8})), mentions("wider slots"));

    const ScratchFolder folder;
    CHECK_THROWS_WITH(readSound(folder.write("a", wav), {.maxFrames = 99}), mentions("too long"));
    CHECK_THROWS_WITH(readSound(folder / "a", {.maxChannels = 1}), mentions("2 channels"));
}

TEST_CASE("threads that open files at once each get their own error") {
    const ScratchFolder folder;
    const std::string wav = bytesOf("a.wav", steppedNoise(1, 10, 16));
    const std::array files{folder.write("good", wav), folder.write("cut", wav.substr(0, 36)),
                           folder.write("unknown", "BW64" + wav)};
    const auto outcomeOf = [](const std::filesystem::path& path) -> std::string {
        try {
            return SoundReader(path).description();
        } catch (const std::exception& error) {
            return error.what();
        }
    };
    std::vector<std::future<bool>> threads;
    threads.reserve(files.size());
    for (const std::filesystem::path& path : files)
        threads.push_back(std::async(std::launch::async, [&, path, alone = outcomeOf(path)] {
            for (int round = 0; round < 500; ++round)
                if (outcomeOf(path) != alone)
                    return false;
            return true;
        }));
    for (std::future<bool>& thread : threads)
        CHECK(thread.get());
}

TEST_CASE("what cannot be written is named, and leaves nothing") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(SoundWriter(folder / "a.xyz", 48000, 2, SampleFormat::pcm24), mentions(".xyz"));
    CHECK_THROWS_WITH(SoundWriter(folder / "a.flac", 48000, 2, SampleFormat::float32), mentions("no float"));
    CHECK_THROWS_WITH(SoundWriter(folder / "a.flac", 48000, 14, SampleFormat::pcm24),
                      mentions("14 channels"));
    CHECK_THROWS_WITH(SoundWriter(folder / "a.wav", 0, 2, SampleFormat::pcm24), mentions("0 Hz"));
    CHECK_THROWS_WITH(
        SoundWriter(folder / "a.aiff", 48000, 2, SampleFormat::pcm24, {.expectedFrames = 1U << 30}),
        mentions("4 GB"));
    CHECK(folder.entryCount() == 0);
}
