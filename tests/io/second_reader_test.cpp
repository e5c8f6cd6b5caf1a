// Every container and encoding that we accept, against another program's reading of the same file.

#include "dsp/io/sound_writer.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/signals.h"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

namespace {

constexpr std::size_t frames = 2000;

Audio twoTones(double rateHz) {
    return {rateHz, {sine(frames, rateHz / 100, rateHz, 0.5), sine(frames, rateHz / 70, rateHz, 0.25)}};
}

bool isAccepted(const fs::path& file) {
    try {
        (void)readSound(file);
        return true;
    } catch (const Error&) {
        return false;
    }
}

fs::path referenceFor(const fs::path& file) {
    return fs::path(file) += ".reference.wav";
}

void decodeWithFfmpeg(const std::vector<fs::path>& files) {
    Arguments call{"ffmpeg", "-v", "error"};
    for (const fs::path& file : files)
        call.insert(call.end(), {"-i", file});
    for (std::size_t index = 0; index < files.size(); ++index)
        call.insert(call.end(), {"-map", text(index, ":a"), "-c:a", "pcm_f32le", referenceFor(files[index])});
    const Outcome outcome = run(call);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
}

/// Lossy decoders round differently, and may pad the last block.
void checkAgainstReference(const fs::path& file) {
    SoundReader reader(file);
    CAPTURE(file.filename(), reader.description());
    const bool isExact = reader.integerBits() > 0 || reader.description().ends_with("float") ||
                         reader.description().ends_with("Law");
    const Audio ours = reader.readAll(), theirs = readSound(referenceFor(file));
    CHECK(reader.warnings().empty());
    CHECK(ours.rateHz == theirs.rateHz);
    REQUIRE(ours.channels.size() == theirs.channels.size());
    CHECK((isExact ? ours.frames() == theirs.frames() : ours.frames() >= frames));
    float worst = 0;
    for (std::size_t channel = 0; channel < ours.channels.size(); ++channel)
        for (std::size_t frame = 0; frame < std::min(ours.frames(), theirs.frames()); ++frame)
            worst =
                std::max(worst, std::abs(ours.channels[channel][frame] - theirs.channels[channel][frame]));
    CHECK(worst <= (isExact ? 1e-7F : 4e-3F));
}

std::vector<SF_FORMAT_INFO> listOf(int countCommand, int itemCommand) {
    int count = 0;
    sf_command(nullptr, countCommand, &count, sizeof count);
    std::vector<SF_FORMAT_INFO> items;
    for (int index = 0; index < count; ++index)
        sf_command(nullptr, itemCommand, &items.emplace_back(SF_FORMAT_INFO{index}), sizeof(SF_FORMAT_INFO));
    return items;
}

/// In stereo, or else in mono. False if libsndfile does not write this format.
bool writeWithSndfile(const fs::path& file, int format) {
    for (const int channels : {2, 1}) {
        SF_INFO info{.samplerate = 48000, .channels = channels, .format = format};
        if (SNDFILE* sound =
                sf_format_check(&info) != 0 ? sf_open(file.c_str(), SFM_WRITE, &info) : nullptr) {
            const Audio tones = twoTones(48000);
            for (std::size_t frame = 0; frame < frames; ++frame)
                sf_writef_float(sound, std::array{tones.channels[0][frame], tones.channels[1][frame]}.data(),
                                1);
            sf_close(sound);
            return true;
        }
    }
    return false;
}

/// FFmpeg 5 misreads or refuses the byte order that is unusual for these.
bool needsSox(int container, int order) {
    return container == SF_FORMAT_WAV
               ? order == SF_ENDIAN_BIG
               : (container == SF_FORMAT_AU || container == SF_FORMAT_AIFF) && order == SF_ENDIAN_LITTLE;
}

} // namespace

TEST_CASE("whatever libsndfile writes is refused, or read as a second reader reads it") {
    SKIP_UNLESS(isInstalled("ffmpeg") && isInstalled("sox"), "ffmpeg or sox is not installed");
    const ScratchFolder folder;
    std::set<int> accepted;
    for (const SF_FORMAT_INFO& container : listOf(SFC_GET_FORMAT_MAJOR_COUNT, SFC_GET_FORMAT_MAJOR)) {
        std::vector<fs::path> forFfmpeg, forSox;
        for (const SF_FORMAT_INFO& encoding : listOf(SFC_GET_FORMAT_SUBTYPE_COUNT, SFC_GET_FORMAT_SUBTYPE))
            for (const int order : {SF_ENDIAN_FILE, SF_ENDIAN_LITTLE, SF_ENDIAN_BIG}) {
                const int format = container.format | encoding.format | order;
                const fs::path file =
                    folder / text(std::hex, format, '.',
                                  container.format == SF_FORMAT_MPEG ? "mp3" : container.extension);
                if ((order == SF_ENDIAN_FILE || encoding.format <= SF_FORMAT_DOUBLE) &&
                    writeWithSndfile(file, format) && isAccepted(file)) {
                    (needsSox(container.format, order) ? forSox : forFfmpeg).push_back(file);
                    accepted.insert(container.format);
                }
            }
        if (!forFfmpeg.empty())
            decodeWithFfmpeg(forFfmpeg);
        for (const fs::path& file : forSox) {
            std::string bytes = folder.read(file.filename().string());
            for (const char* tag : {"42n1", "23ni"}) // libsndfile's own names for Apple's little-endian AIFF
                if (const std::size_t at = bytes.find(tag); at != std::string::npos)
                    bytes.replace(at, 4, "sowt");
            const fs::path copy = folder.write("copy" + file.extension().string(), bytes);
            const Outcome outcome = run({"sox", copy, "-e", "float", "-b", "32", referenceFor(file)});
            INFO(outcome.err);
            REQUIRE(outcome.status == 0);
        }
        std::ranges::for_each(forFfmpeg, checkAgainstReference);
        std::ranges::for_each(forSox, checkAgainstReference);
    }
    CHECK(accepted == std::set<int>{SF_FORMAT_WAV, SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_W64,
                                    SF_FORMAT_AIFF, SF_FORMAT_CAF, SF_FORMAT_AU, SF_FORMAT_FLAC,
                                    SF_FORMAT_OGG, SF_FORMAT_MPEG, SF_FORMAT_NIST, SF_FORMAT_IRCAM,
                                    SF_FORMAT_SVX, SF_FORMAT_AVR, SF_FORMAT_PVF, SF_FORMAT_PAF});
}

TEST_CASE("what FFmpeg writes is read as it reads it, with a plain header or an extensible one") {
    SKIP_UNLESS(isInstalled("ffmpeg"), "ffmpeg is not installed");
    const double rateHz = GENERATE(48000, 96000); // above 48 kHz the header is always extensible
    const ScratchFolder folder;
    writeSound(folder / "tones.wav", twoTones(rateHz), SampleFormat::float32);
    Arguments call{"ffmpeg", "-v", "error", "-i", folder / "tones.wav"};
    std::vector<fs::path> files;
    const auto add = [&](const std::string& extension, const Arguments& options) {
        call.insert(call.end(), options.begin(), options.end());
        call.push_back(files.emplace_back(folder / (options.back() + '.' + extension)));
    };
    for (const std::string encoding : {"s16", "s24", "s32", "f32", "f64"}) {
        for (const char* extension : {"wav", "w64", "caf"})
            add(extension, {"-c:a", "pcm_" + encoding + "le"});
        for (const char* extension : {"aiff", "au", "caf"})
            add(extension, {"-c:a", "pcm_" + encoding + "be"});
    }
    for (const char* extension : {"wav", "w64", "aiff", "au", "caf"})
        for (const char* codec : {"pcm_alaw", "pcm_mulaw"})
            add(extension, {"-c:a", codec});
    for (const char* samples : {"s16p", "s32p", "fltp"})
        add("wv", {"-sample_fmt", samples});
    add("flac", {"-c:a", "flac"});
    call.insert(call.end(), {"-c:a", "adpcm_ms", folder / "adpcm.w64"});
    REQUIRE(run(call).status == 0);

    if (rateHz > 48000)
        CHECK_THROWS_WITH(readSound(folder / "adpcm.w64"), mentions("does not read"));
    else
        files.push_back(folder / "adpcm.w64");
    decodeWithFfmpeg(files);
    std::ranges::for_each(files, checkAgainstReference);

    std::string damaged = folder.read("s16p.wv");
    damaged[damaged.size() / 2] ^= 0x55;
    CHECK_THROWS_WITH(readSound(folder.write("damaged.wv", damaged)), mentions("damaged"));
}
