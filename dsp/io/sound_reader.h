#pragma once

#include "dsp/core/audio.h"
#include "dsp/core/note.h"
#include "dsp/core/speakers.h"

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace cauchy {

class Decoder;

enum class SampleFormat { pcm16, pcm24, float32 };

[[nodiscard]] constexpr int bitsOf(SampleFormat format) {
    return format == SampleFormat::pcm16 ? 16 : format == SampleFormat::pcm24 ? 24 : 32;
}

/// The most that may be read into memory.
struct SoundLimits {
    std::size_t maxFrames = maxIrFrames;
    std::size_t maxChannels = maxIrChannels;
};

/// Reads a sound file of any length, a block at a time. The format is told by the content. Integer samples
/// are scaled so that full scale is 1, exactly for up to 24 bits. The path "-" is WAV on standard input.
/// Every failure is an Error.
class SoundReader {
public:
    explicit SoundReader(const std::filesystem::path& path);
    ~SoundReader();

    [[nodiscard]] double rateHz() const;
    [[nodiscard]] std::size_t channels() const;

    /// A compressed file that was cut short can end sooner. One that states no length is decoded to count.
    /// A stream that states none has unknownFrames.
    [[nodiscard]] std::uint64_t frames() const;
    static constexpr std::uint64_t unknownFrames = UINT64_MAX;

    /// 0 unless the samples are integer PCM.
    [[nodiscard]] int integerBits() const;

    /// The smallest format that holds what read() gives without loss.
    [[nodiscard]] SampleFormat closestFormat() const;

    /// Such as "WAV, 24-bit PCM".
    [[nodiscard]] std::string description() const;

    /// Whether the header marks the channels as Ambisonic B-format.
    [[nodiscard]] bool isBFormat() const;

    /// What the channels are for: by the header, by the name .amb, or else the usualSpeakers().
    [[nodiscard]] Speakers speakers() const;

    /// Whether that is more than a guess from their count.
    [[nodiscard]] bool statesSpeakers() const;

    /// Fills one buffer for each of channels(). Returns fewer than `frames` only at the end.
    std::size_t read(std::span<float* const> channels, std::size_t frames);

    /// All that is left. A file beyond the limits is refused before anything is allocated for it.
    [[nodiscard]] Audio readAll(const SoundLimits& limits = {});

    /// What seems wrong with the file. Complete once the end has been read.
    [[nodiscard]] const Notes& warnings() const;

private:
    [[nodiscard]] std::uint64_t framesUpTo(std::uint64_t limit) const;
    void end();

    std::unique_ptr<Decoder> decoder_;
    std::vector<float> block_;
    std::uint64_t framesRead_ = 0;
    bool hasEnded_ = false;
};

[[nodiscard]] Audio readSound(const std::filesystem::path& path, const SoundLimits& limits = {});

} // namespace cauchy
