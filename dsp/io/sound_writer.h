#pragma once

#include "dsp/core/audio.h"
#include "dsp/io/sound_reader.h"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>

namespace cauchy {

struct WriteOptions {
    /// Triangular dither when writing 16 bits. It is the same on every run.
    bool dither = true;

    /// Give the length, or a bound on it, if it is known. A WAV then gets the plain header that old
    /// programs and hardware need, instead of the extensible one that leaves room to become RF64.
    std::optional<std::uint64_t> expectedFrames;

    /// What the channels are for, if that is known. They are put in the container's order, and a WAV states
    /// them in its channel mask or its B-format mark.
    Speakers speakers;
    bool statesSpeakers = true; ///< false for a guess, which is not to be written down as a fact
};

/// Writes a sound file a block at a time. Nothing appears at the path, and nothing there is lost, until
/// commit(). The extension chooses the container: wav (RF64 beyond 4 GB), amb, irs, rf64, aif, aiff, flac,
/// caf, w64, au, or ogg, which is Vorbis whatever the SampleFormat. The path "-" streams WAV to standard
/// output. Every failure is an Error.
///
/// Integer samples are rounded to the nearest step and clipped; what SoundReader read from 24 bits is
/// written back unchanged. Floats are written as they are.
class SoundWriter {
public:
    SoundWriter(const std::filesystem::path& path, double rateHz, std::size_t channels, SampleFormat format,
                const WriteOptions& options = {});
    ~SoundWriter();

    /// Takes one buffer for each channel.
    void write(std::span<const float* const> channels, std::size_t frames);
    void write(const Audio& audio);
    void commit();

    /// Puts all in their places, or none.
    static void commitAll(std::deque<SoundWriter>& writers);

    /// For sound that cannot be made again. checkpoint() makes all so far a whole file. If a later write
    /// fails, as on a full disk, commitCheckpoint() saves that file.
    void checkpoint();
    void commitCheckpoint();

    /// The samples beyond full scale that had to be clipped: none in a float file.
    [[nodiscard]] std::uint64_t clippedSamples() const;

    /// The greatest magnitude given to write(), before any clipping.
    [[nodiscard]] float peak() const;

    /// Whether a reader will find the speakers that were given, if they have names.
    [[nodiscard]] bool keepsSpeakers() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Whether the name has an extension that SoundWriter takes.
[[nodiscard]] bool canWriteSoundAs(const std::filesystem::path& path);

/// `wanted`, or 24 bits if that is float and the path's container has no floats, as FLAC has none.
[[nodiscard]] SampleFormat formatThatFits(const std::filesystem::path& path, SampleFormat wanted);

/// Writes and commits a whole file. Returns the count of clipped samples.
std::uint64_t writeSound(const std::filesystem::path& path, const Audio& audio, SampleFormat format,
                         WriteOptions options = {});

/// The same for several files, without dither. All of them appear, or none.
std::vector<std::uint64_t> writeSounds(std::span<const std::filesystem::path> paths,
                                       std::span<const Audio> sounds, SampleFormat format);

} // namespace cauchy
