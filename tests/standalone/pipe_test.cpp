#include "dsp/io/bytes.h"
#include "tests/standalone/shell.h"

#include <limits>

namespace cauchy::test {

TEST_CASE_METHOD(Shell, "render streams WAV between two other programs", "[posix]") {
    SKIP_UNLESS(isInstalled("ffmpeg") && isInstalled("sox"), "ffmpeg or sox is not installed");
    const std::string from =
        GENERATE("ffmpeg -v error -i in.wav -c:a pcm_f32le -f wav -", "sox in.wav -t wav -",
                 "sox in.wav -t f32 - | sox -V1 -t f32 -r 48000 -c 2 - -t wav -");
    const std::string to =
        GENERATE("ffmpeg -v error -i - -c:a pcm_f32le piped.wav", "sox -V1 -t wav - piped.wav");
    save("in.wav", {scaled(noise(150001, 1), 0.1), scaled(noise(150001, 2), 0.1)});
    save("ir.wav", {{0.5F, 0.25F, -0.125F}});
    succeeds("cauchy render in.wav direct.wav --ir ir.wav --normalize off");

    CAPTURE(from, to);
    const Outcome outcome = start(from + " | cauchy render - - --ir ir.wav --normalize off | " + to).wait();
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err,
               mentions("Wrote to standard output: 2 channels, 150003 frames") && !mentions("Warning"));
    CHECK_FALSE(std::filesystem::exists(folder / "-"));
    const Audio piped = load("piped.wav"), direct = load("direct.wav");
    REQUIRE(piped.frames() == 150003);
    for (std::size_t channel = 0; channel < 2; ++channel)
        CHECK(errorDb(piped.channels.at(channel), direct.channels[channel]) < -110); // SoX rounds to 24 bits
}

TEST_CASE_METHOD(Shell, "standard output holds only the sound, in each format", "[posix]") {
    save("in.wav", {{0.5F, -0.25F}});
    const std::string format = GENERATE("pcm24", "float");
    const std::string command = "cauchy export - --ir - --normalize off --format " + format;
    const Outcome outcome = start("cat in.wav | " + command + " > out.wav").wait();
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, mentions("Wrote to standard output"));
    SoundReader reader(folder / "out.wav");
    CHECK(reader.readAll() == load("in.wav"));
    CHECK(reader.warnings().empty());
    CHECK(numberAt(folder.read("out.wav"), 4, 4) + 8 == folder.read("out.wav").size());
}

TEST_CASE_METHOD(Shell, "a stream's stated length keeps its tags out of the sound", "[posix]") {
    save("in.wav", {Channel(100, 0.5F)}, SampleFormat::pcm16);
    folder.write("ir.txt", "1");
    const std::string render = " | cauchy render - out.wav --ir ir.txt --format float";
    CHECK_THAT(succeeds("(cat in.wav; echo LIST....tags)" + render), !mentions("Warning"));
    CHECK(load("out.wav").frames() == 100);
    CHECK_THAT(succeeds("(cat in.wav; head -c 70000 /dev/zero)" + render), mentions("70000 bytes beyond"));
    CHECK_THAT(succeeds("head -c 144 in.wav" + render), mentions("promises 100 frames, and it holds 50"));
}

TEST_CASE_METHOD(Shell, "a pipe that holds no sound, or that closes, is an error", "[posix]") {
    save("in.wav", {Channel(500000, 0.5F)}, SampleFormat::pcm16);
    fails(1, "cauchy render - out.wav < /dev/null", "Standard input is empty");
    fails(1, "echo Some words, not sound | cauchy render - out.wav", "is not WAV");
    fails(1, "head -c 30 in.wav | cauchy render - out.wav", "ends before its sound");
    fails(1, "head -c 44 in.wav | cauchy render - out.wav", "no samples");
    fails(2, "cauchy render - out.wav --ir - < in.wav", "not both");
    CHECK_THAT(start("cauchy render in.wav - | true").wait().err,
               mentions("the program that reads it has stopped"));
}

TEST_CASE_METHOD(Shell, "render warns when its input held samples that are not finite") {
    save("in.wav", {{0.5F, std::numeric_limits<float>::quiet_NaN(), std::numeric_limits<float>::infinity()}});
    folder.write("ir.txt", "1");
    CHECK_THAT(succeeds("cauchy render in.wav out.wav --ir ir.txt"),
               mentions("2 samples of NaN or infinity"));
    CHECK_THAT(succeeds("cauchy render out.wav again.wav --ir ir.txt"), !mentions("NaN"));
}

TEST_CASE_METHOD(Shell, "info gives the greatest gain at any frequency") {
    folder.write("bass.txt", "Filter: ON PK Fc 60 Hz Gain 12 dB Q 2");
    const std::string bass = succeeds("cauchy info bass.txt --json");
    CHECK_THAT(numberAfter("\"greatestGainDb\":", bass), within(0.1, 12));
    CHECK_THAT(numberAfter("\"greatestGainHz\":", bass), within(1, 60));

    save("paths.wav", {{0.5F, 0}, {1, 1}, {0, 0.5F}, {0, -2}}); // LR and RR reach 2 + 2
    CHECK_THAT(succeeds("cauchy info paths.wav"), mentions("+12.0 dB at 0 Hz"));
}

} // namespace cauchy::test
