#pragma once

// What all commands that write a sound file have in common.

#include "dsp/io/sound_writer.h"
#include "standalone/commands/command.h"

namespace cauchy {

struct OutputOptions {
    std::filesystem::path file;
    std::optional<SampleFormat> format;

    /// The format that was asked for, or else the nearest to `usual` that the file can hold.
    [[nodiscard]] SampleFormat formatOr(SampleFormat usual) const;
};

/// A fileOption() for which "-" is standard output.
[[nodiscard]] Option outputFileOption(std::string name, std::filesystem::path& target, std::string help);

/// OUT and --format.
[[nodiscard]] Options outputOptions(OutputOptions& target, std::string_view what,
                                    std::string_view usualFormat);

/// No input is ever replaced. This says so before any work is done, for those that are named outright.
void refuseEarlyToReplace(const std::vector<std::filesystem::path>& inputs,
                          const std::filesystem::path& output);

/// Writes a whole file, in float unless the user chose otherwise and without dither, and says so.
void saveSound(const OutputOptions& output, const Audio& audio);

struct WrittenSound {
    double rateHz;
    std::size_t channels;
    std::uint64_t frames;
    float peak; ///< before any clipping
    std::uint64_t clippedSamples;
    std::vector<std::string> warnings; ///< beyond those on its level
};

/// That it clipped, or will.
[[nodiscard]] std::optional<std::string> remarkOnLevel(const WrittenSound& sound);
void sayWritten(const std::filesystem::path& file, const WrittenSound& sound);

} // namespace cauchy
