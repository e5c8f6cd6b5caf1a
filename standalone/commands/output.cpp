#include "standalone/commands/output.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/io/input_files.h"
#include "dsp/io/platform.h"
#include "standalone/commands/console.h"

#include <algorithm>

namespace cauchy {

namespace fs = std::filesystem;

SampleFormat OutputOptions::formatOr(SampleFormat usual) const {
    return format.value_or(formatThatFits(file, usual));
}

Option outputFileOption(std::string name, fs::path& target, std::string help) {
    Option option = fileOption(std::move(name), target, std::move(help));
    option.take = [&target, take = option.take](const std::string& word) {
        take(word);
        if (isStandardStream(target))
            keepStandardOutputClear();
    };
    return option;
}

Options outputOptions(OutputOptions& target, std::string_view what, std::string_view usualFormat) {
    const std::vector<std::string> words{"pcm16", "pcm24", "float"};
    const auto takeFormat = [&target, words](const std::string& word) {
        const auto found = std::ranges::find(words, word);
        if (found == words.end())
            throw Error(text("It must be pcm16, pcm24 or float, not \"", word, "\"."));
        target.format = static_cast<SampleFormat>(found - words.begin());
    };
    return {outputFileOption(
                "OUT", target.file,
                text(what, ": .wav, .aiff, .flac, .caf, .w64 or .ogg, or - for WAV on standard output")),
            {"--format", "pcm16|pcm24|float", text("The sample format of OUT (default ", usualFormat, ")"),
             takeFormat, words}};
}

void refuseEarlyToReplace(const std::vector<fs::path>& inputs, const fs::path& output) {
    std::error_code ignored;
    const auto isOrdinary = [&](const fs::path& file) {
        return !isStandardStream(file) && fs::is_regular_file(platform::reachable(file), ignored);
    };
    for (const fs::path& input : inputs)
        if (isOrdinary(input))
            (void)File(input);
    if (isOrdinary(output))
        refuseToReplaceInput(output);
}

void saveSound(const OutputOptions& output, const Audio& audio) {
    const std::uint64_t clippedSamples =
        writeSound(output.file, audio, output.formatOr(SampleFormat::float32), {.dither = false});
    sayWritten(output.file, {audio.rateHz, audio.channels.size(), audio.frames(), findPeak(audio).magnitude,
                             clippedSamples});
}

std::optional<std::string> remarkOnLevel(const WrittenSound& sound) {
    if (sound.clippedSamples > 0)
        return text("Warning: ", counted(sound.clippedSamples, "sample"), " clipped. Turn the level down by ",
                    fixed(std::floor(10 * gainToDb(sound.peak) + 1) / 10, 1), " dB, or use --format float.");
    if (sound.peak > 1)
        return "The file keeps the peaks above full scale, but they will clip when played at this level.";
    return std::nullopt;
}

void sayWritten(const fs::path& file, const WrittenSound& sound) {
    const double peakDb = gainToDb(sound.peak);
    say(text("Wrote ", isStandardStream(file) ? "to standard output" : inQuotes(file), ": ",
             counted(sound.channels, "channel"), ", ", describeLength(sound.frames, sound.rateHz), " at ",
             sound.rateHz, " Hz, ",
             sound.peak > 0 ? text("peak ", withSign(peakDb, 1), " dBFS.") : "silent."));
    if (const std::optional<std::string> remark = remarkOnLevel(sound))
        say(*remark);
    sayWarnings(sound.warnings);
}

} // namespace cauchy
