#include "dsp/core/text.h"
#include "tests/response/matrices.h"
#include "tests/standalone/shell.h"

#include <csignal>

namespace cauchy::test {

TEST_CASE_METHOD(Shell, "each of many files comes out as it would alone, whatever came before it") {
    save("ir.wav", {decayingNoise(3000, 1), decayingNoise(3000, 2)});
    constexpr std::size_t count = 12;
    for (std::size_t index = 0; index < count; ++index)
        save(text("take ", index, ".wav"),
             distinctNoise(index % 6 == 5 ? 1 : 2, index == 3 ? 40000 : 100 + index),
             index % 2 == 0 ? SampleFormat::pcm16 : SampleFormat::float32, index % 4 == 1 ? 44100 : 48000);
    const std::string effect = " --ir ir.wav --mix 40 --gain -20 --low-cut 80 --pre-delay 5";
    const std::string out = succeeds("cauchy render take*.wav --to new/wet" + effect);
    CHECK_THAT(out, mentions("Wrote 12 files to \"new/wet\"") && mentions("resampled from 48000 to 44100"));
    for (std::size_t index = 0; index < count; ++index) {
        CAPTURE(index);
        succeeds(text("cauchy render 'take ", index, ".wav' alone.wav", effect));
        CHECK((folder.read(text("new/wet/take ", index, ".wav")) == folder.read("alone.wav")));
    }
}

TEST_CASE_METHOD(Shell, "a bad file among many is named, and stops no other") {
    const Signals in = distinctNoise(2, 500);
    const Audio ir = distinctTaps(2);
    std::filesystem::create_directory(folder / "other");
    save("ir.wav", ir.channels);
    save("a.wav", in);
    save("other/a.wav", {{1}});
    save("loud.wav", {Channel(500, 1)}, SampleFormat::pcm16);
    folder.write("broken.wav", "RIFF and no more");
    folder.write("z.take", folder.read("a.wav"));
    const Outcome outcome = start("cauchy render broken.wav a.wav --to wet missing.wav other/a.wav loud.wav "
                                  "z.take --ir ir.wav --normalize off")
                                .wait();
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, mentions("broken.wav: ") && mentions("\"missing.wav\" does not exist") &&
                                mentions("other/a.wav: Its name in the folder is taken by \"a.wav\"") &&
                                mentions("3 of 6 files were not rendered"));
    CHECK_THAT(outcome.out, mentions("loud.wav: Warning: ") && mentions("Wrote 3 files"));
    for (const char* name : {"wet/a.wav", "wet/z.wav"})
        checkSums(load(name).channels, eachSums(2), in, ir);
    CHECK(std::distance(std::filesystem::directory_iterator(folder / "wet"), {}) == 3);
}

TEST_CASE_METHOD(Shell, "many files never replace an input, and a wrong call makes no folder", "[posix]") {
    save("a.wav", {{0.5F}});
    save("b.wav", {{0.25F}});
    std::filesystem::create_directory(folder / "links");
    std::filesystem::create_symlink("../b.wav", folder / "links/a.wav");
    fails(1, "cauchy render a.wav b.wav --to .", "would replace the input \"b.wav\"");
    fails(1, "cauchy render a.wav --to links --ir b.wav", "would replace the input \"b.wav\"");
    CHECK(load("b.wav").channels == Signals{{0.25F}});

    fails(1, "cauchy render a.wav --to wet --ir missing.wav", "does not exist");
    fails(1, "cauchy render a.wav --to b.wav", "Cannot make the folder");
    fails(2, "cauchy render a.wav - --to wet", "takes no pipe");
    fails(2, "cauchy render a.wav --to wet --ir b.wav --exact", "one file at a time");
    fails(2, "cauchy render --to wet", "IN is required");
}

TEST_CASE_METHOD(Shell, "Ctrl-C among many files leaves only whole ones", "[posix]") {
    save("first.wav", {noise(200000, 1)});
    for (int index = 0; index < 2000; ++index)
        std::filesystem::create_hard_link(folder / "first.wav", folder / text(index, ".wav"));
    save("ir.aiff", {{0.5F, 0.25F}});
    Process render = start("cauchy render first.wav [0-9]*.wav --to wet --ir ir.aiff");
    REQUIRE(waitUntil([this] { return std::filesystem::exists(folder / "wet/first.wav"); }));
    render.signal(SIGINT);
    const Outcome outcome = render.wait();
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, mentions("Stopped."));
    double files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "wet")) {
        CHECK(SoundReader(entry.path()).frames() == 200001);
        ++files;
    }
    CHECK(numberAfter("Wrote ", outcome.out) == files);
}

} // namespace cauchy::test
