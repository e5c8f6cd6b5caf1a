#include "standalone/commands/render_pipeline.h"

#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "standalone/audio/channels.h"
#include "standalone/commands/console.h"
#include "standalone/commands/effect_options.h"
#include "standalone/platform.h"

#include <algorithm>
#include <cmath>
#include <thread>

namespace cauchy {
namespace {

using std::size_t;

class Block {
public:
    explicit Block(const Renderer& renderer)
        : channels_(std::max(renderer.bus.inputs.size(), renderer.bus.outputs.size()),
                    Channel(renderer.blockFrames)) {}

    [[nodiscard]] std::vector<float*> channelsFrom(size_t frame) {
        std::vector<float*> starts;
        starts.reserve(channels_.size());
        for (Channel& channel : channels_)
            starts.push_back(channel.data() + frame);
        return starts;
    }

    size_t frames = 0;

private:
    std::vector<Channel> channels_;
};

/// In 32 bits, so that the compiler counts four at a time.
std::uint32_t countNotFinite(std::span<const float> samples) {
    std::uint32_t count = 0;
    for (const float sample : samples)
        count += std::isfinite(sample) ? 0U : 1U;
    return count;
}

/// The input, and then the silence that brings out the tail.
class Feeder {
public:
    Feeder(const RenderInput& input, const Renderer& renderer)
        : input_(input), blockFrames_(renderer.blockFrames), silenceLeft_(renderer.tailFrames) {}

    void fill(Block& block) {
        const std::vector<float*> starts = block.channelsFrom(0);
        const std::span channels(starts.data(), input_.speakers.size());
        const size_t sound = input_.read(channels, blockFrames_);
        soundFrames_ += sound;
        for (const float* samples : channels)
            notFiniteSamples_ += countNotFinite({samples, sound});

        const size_t silence = soundFrames_ == 0 ? 0 : std::min(blockFrames_ - sound, silenceLeft_);
        for (float* rest : block.channelsFrom(sound))
            std::fill_n(rest, blockFrames_ - sound, 0.0F);
        silenceLeft_ -= silence;
        block.frames = sound + silence;
    }

    [[nodiscard]] std::uint64_t soundFrames() const { return soundFrames_; }
    [[nodiscard]] std::uint64_t notFiniteSamples() const { return notFiniteSamples_; }

private:
    const RenderInput& input_;
    size_t blockFrames_;
    size_t silenceLeft_;
    std::uint64_t soundFrames_ = 0;
    std::uint64_t notFiniteSamples_ = 0;
};

} // namespace

RenderInput inputFrom(SoundReader& reader, const std::filesystem::path& file) {
    if (reader.frames() == 0)
        throw Error(text(inQuotes(file), " has no samples. Record or export it again."));
    return {reader.rateHz(), reader.speakers(), reader.frames(), std::bind_front(&SoundReader::read, &reader),
            reader.statesSpeakers()};
}

Renderer rendererOf(Effect& effect, size_t blockSamples) {
    const std::shared_ptr<const RunningIr> ir = effect.status().ir;
    return {.bus = ir->bus,
            .blockFrames = blockSamples / std::max(ir->bus.inputs.size(), ir->bus.outputs.size()),
            .tailFrames = ir->tailFrames(effect.values().toneControls()),
            .droppedFrames =
                effect.get(ParameterId::align) != 0 ? ir->latencyFrames : ir->engineLatencyFrames,
            .dithers = true,
            .process = [&effect](float* const* channels, size_t frames) {
                effect.process(channels, channels, static_cast<int>(frames));
            }};
}

void sayRenderNotes(const Effect& effect) {
    const std::shared_ptr<const RunningIr> running = effect.status().ir;
    const RunningIr& ir = *running;
    sayNotes(ir, effect.values().toneControls());
    if (effect.get(ParameterId::align) != 0)
        say(text("Aligning dropped the ",
                 describeLength(ir.latencyFrames - ir.engineLatencyFrames, ir.taps().rateHz),
                 " before the impulse response's peak."));
}

WrittenSound runPipeline(const RenderInput& input, const Renderer& renderer,
                         const std::filesystem::path& output, SampleFormat format, const Pace& pace) {
    const size_t outputs = renderer.bus.outputs.size();
    std::optional<std::uint64_t> expectedFrames;
    if (input.frames != SoundReader::unknownFrames)
        expectedFrames = input.frames + renderer.tailFrames - renderer.droppedFrames;
    const Speakers& speakers = renderer.bus.outputs;
    SoundWriter writer(
        output, input.rateHz, outputs, format,
        {renderer.dithers, expectedFrames, speakers, input.statesSpeakers || speakers != input.speakers});
    std::uint64_t writtenFrames = 0;
    size_t framesToDrop = renderer.droppedFrames;
    const auto write = [&](Block& block) {
        const size_t dropped = std::min(framesToDrop, block.frames);
        writer.write(std::span(block.channelsFrom(dropped).data(), outputs), block.frames - dropped);
        framesToDrop -= dropped;
        writtenFrames += block.frames - dropped;
    };

    const bool hasThirdCore = std::thread::hardware_concurrency() > 2;
    Feeder feeder(input, renderer);
    Block next(renderer);
    Block current(renderer);
    Block finished(renderer);
    for (feeder.fill(current); current.frames > 0 || finished.frames > 0;) {
        // On two cores a third thread would only take turns with the engine's.
        auto reading =
            std::async(hasThirdCore ? pace.threads : std::launch::deferred, [&] { feeder.fill(next); });
        auto writing = std::async(pace.threads, [&] {
            write(finished);
            reading.get();
        });
        if (current.frames > 0)
            renderer.process(current.channelsFrom(0).data(), current.frames);
        writing.get();
        std::swap(finished, current);
        std::swap(current, next);
        pace.onProgress(writtenFrames, expectedFrames);
    }
    if (feeder.soundFrames() == 0)
        throw Error("The input has no samples. Record or export it again.");
    writer.commit();

    WrittenSound written{input.rateHz, outputs, writtenFrames, writer.peak(), writer.clippedSamples()};
    if (const std::uint64_t count = feeder.notFiniteSamples(); count > 0)
        written.warnings.push_back(text("the input held ", counted(count, "sample"),
                                        " of NaN or infinity. Silence took their place."));
    if (!writer.keepsSpeakers())
        written.warnings.push_back(text("the file cannot say that its channels are ", listed(speakers),
                                        ", and other programs will take them for others."));
    return written;
}

void renderAlone(const RenderInput& input, const Renderer& renderer, const std::filesystem::path& output,
                 SampleFormat format) {
    const platform::StopRequest stop(platform::StopRequest::Patience::brief);
    StatusLine status;
    const auto showProgress = [&](std::uint64_t frames, std::optional<std::uint64_t> expectedFrames) {
        if (stop.wasMade())
            throw Error(isStandardStream(output)
                            ? "Stopped."
                            : text("Stopped. Nothing was written to ", inQuotes(output), "."));
        if (expectedFrames)
            status.showProgress("Rendering",
                                static_cast<double>(frames) / static_cast<double>(*expectedFrames));
        else
            status.show("Rendering: " + describeLength(frames, input.rateHz));
    };
    const WrittenSound written =
        runPipeline(input, renderer, output, format, {std::launch::async, showProgress});
    status.wipe();
    sayWritten(output, written);
}

} // namespace cauchy
