#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/sources/recipe/demo_sound.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/render_exact.h"
#include "standalone/commands/render_many.h"

#include <algorithm>

namespace cauchy {
namespace {

using std::size_t;

/// Of all channels together: enough that handing a block to the next thread costs next to nothing.
constexpr size_t threadedBlockSamples = size_t{1} << 18;

struct RenderOptions {
    std::filesystem::path input;
    OutputOptions output;
    EffectOptions effect;
    bool isExact = false;
    std::vector<std::filesystem::path> afterInput; ///< OUT, or with a folder the other inputs
    std::filesystem::path folder;
};

void renderThroughEffect(const RenderInput& input, const EffectOptions& options,
                         const std::filesystem::path& output, SampleFormat format) {
    Effect effect(choosePreset(options, input.rateHz));
    prepareOrFail(effect, {.rateHz = input.rateHz, .bus = {input.speakers}, .isOffline = true});
    sayRenderNotes(effect);
    renderAlone(input, rendererOf(effect, threadedBlockSamples), output, format);
}

void renderOne(const RenderOptions& options) {
    if (options.isExact)
        checkExactSettings(options.effect, options.output);
    if (isStandardStream(options.input) && std::ranges::any_of(options.effect.files(), isStandardStream))
        throw WrongCall("Standard input can hold IN or the impulse response, not both.");

    SoundReader reader(options.input);
    const RenderInput input = inputFrom(reader, options.input);
    const SampleFormat format = options.output.formatOr(reader.closestFormat());
    if (options.isExact) {
        checkIntegerPcm(reader, options.input);
        renderExactly(input, options.effect, options.output.file, format);
    } else {
        renderThroughEffect(input, options.effect, options.output.file, format);
    }
    sayWarnings(reader.warnings());
}

void render(const RenderOptions& options) {
    options.effect.check();
    std::vector files = options.afterInput;
    if (options.folder.empty()) {
        if (files.size() != 1)
            throw WrongCall(
                (files.empty() ? "OUT is required" : inQuotes(files[1]) + " is one argument too many") +
                ". Give IN and OUT, or any number of files and --to FOLDER.");
        return renderOne(options);
    }
    if (options.isExact)
        throw WrongCall("--exact takes one file at a time. Give IN and OUT in place of --to.");
    files.insert(files.begin(), options.input);
    renderMany(files, options.folder, options.output.format, options.effect);
}

void renderDemo(const RenderOptions& options) {
    const Audio demo = demoSound(defaultRateHz);
    std::span<const float> rest = demo.channels.front();
    const auto read = [&](std::span<float* const> channels, size_t frames) {
        frames = std::min(frames, rest.size());
        std::copy_n(rest.begin(), frames, channels.front());
        rest = rest.subspan(frames);
        return frames;
    };
    renderThroughEffect({demo.rateHz, monoSpeakers(), demo.frames(), read}, options.effect,
                        options.output.file, options.output.formatOr(SampleFormat::pcm24));
}

} // namespace

Command renderCommand() {
    const auto options = std::make_shared<RenderOptions>();
    Options output = outputOptions(options->output, "The file to write", "that of IN; 16 bits are dithered");
    Option& out = output.front();
    out.takesAllTheRest = true;
    out.take = [&target = *options, take = out.take](const std::string& word) {
        take(word);
        target.afterInput.push_back(target.output.file);
    };
    Option folder = fileOption("--to", options->folder,
                               "Take all files as inputs, and write each to this folder under its own name");
    folder.valueName = "FOLDER";
    return {
        .name = "render",
        .summary = "Convolve a sound file",
        .details =
            "OUT starts with no delay and keeps the whole tail. With --ir and --normalize off it is the "
            "plain linear convolution. A mono impulse response serves any number of channels, and a "
            "mono input through a stereo one gives stereo. OUT keeps the channel mask or the B-format mark "
            "of IN, and appears only when it is whole. With --to, many files are rendered on all cores, and "
            "a bad one stops no other.",
        .examples = {"cauchy render voice.wav wet.wav --ir hall.wav --mix 30",
                     "cauchy render drums.flac wet.flac --preset plate --decay 70",
                     "cauchy render takes/*.wav --to wet --ir hall.wav --mix 30",
                     "ffmpeg -i song.m4a -f wav - | cauchy render - - | ffmpeg -i - wet.mp3"},
        .options =
            Options{
                fileOption("IN", options->input, "The sound to convolve, or - for WAV on standard input")} +
            output +
            Options{folder, switchOption("--exact", options->isExact,
                                         "Convolve integer PCM with no rounding until OUT is written, and "
                                         "report the real-time engine's error")} +
            effectOptions(options->effect),
        .run = [options] { render(*options); },
        .otherUsage = "FILE... --to FOLDER"};
}

Command demoCommand() {
    const auto options = std::make_shared<RenderOptions>();
    return {.name = "demo",
            .summary = "Convolve a built-in sound, to hear a preset or an impulse response",
            .details = "Like render, on eight seconds of synthesized plucked notes and percussion at 48 kHz.",
            .examples = {"cauchy demo room.wav", "cauchy demo church.wav --ir church-ir.wav --mix 40"},
            .options =
                outputOptions(options->output, "The file to write", "pcm24") + effectOptions(options->effect),
            .run = [options] { renderDemo(*options); }};
}

} // namespace cauchy
