#pragma once

#include "dsp/model/effect.h"
#include "standalone/commands/output.h"

#include <future>

namespace cauchy {

struct RenderInput {
    double rateHz;
    Speakers speakers;
    std::uint64_t frames; ///< at most, or SoundReader::unknownFrames

    /// As SoundReader::read.
    std::function<std::size_t(std::span<float* const> channels, std::size_t frames)> read;

    bool statesSpeakers = true; ///< as SoundReader's
};

/// The reader must outlive it. Throws Error if its file has no samples.
[[nodiscard]] RenderInput inputFrom(SoundReader& reader, const std::filesystem::path& file);

struct Renderer {
    Bus bus;
    std::size_t blockFrames = 0;   ///< of every block but the last
    std::size_t tailFrames = 0;    ///< of silence, fed after the input
    std::size_t droppedFrames = 0; ///< at the start of the output
    bool dithers = false;

    /// Works in place, on a buffer for each input or output, whichever are more.
    std::function<void(float* const* channels, std::size_t frames)> process;
};

/// For an effect that is prepared offline, in blocks of so many samples on all channels together.
[[nodiscard]] Renderer rendererOf(Effect& effect, std::size_t blockSamples);

/// Tells the user how the IR is played on a file.
void sayRenderNotes(const Effect& effect);

/// How a render shares the machine.
struct Pace {
    /// With `async`, reading, processing and writing have a thread each.
    std::launch threads = std::launch::deferred;

    /// Called after each block with the frames written, and those expected if that is known. It may throw.
    std::function<void(std::uint64_t frames, std::optional<std::uint64_t> expectedFrames)> onProgress;
};

/// Works in constant memory. After a failure it throws Error, and has written no file.
WrittenSound runPipeline(const RenderInput& input, const Renderer& renderer,
                         const std::filesystem::path& output, SampleFormat format, const Pace& pace);

/// The same on three threads, with a progress bar and then a report. Ctrl-C is a failure.
void renderAlone(const RenderInput& input, const Renderer& renderer, const std::filesystem::path& output,
                 SampleFormat format);

} // namespace cauchy
