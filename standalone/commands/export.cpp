#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/shaping/bake_tone.h"
#include "dsp/signal/edit.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/effect_options.h"
#include "standalone/commands/ir_inputs.h"
#include "standalone/commands/save_ir.h"

#include <algorithm>

namespace cauchy {
namespace {

struct ExportOptions {
    OutputOptions output;
    EffectOptions effect;
    std::optional<double> rateHz;
    std::optional<std::size_t> taps;
    Speakers inputs;
};

/// The parameters of playing an IR, which leave its taps as they are.
bool isAboutPlaying(const Option& option) {
    const Parameter* parameter = findParameter(std::string_view(option.name).substr(2));
    const std::array ids{ParameterId::mix, ParameterId::bypass, ParameterId::align, ParameterId::transform,
                         ParameterId::latency};
    return parameter != nullptr && std::ranges::find(ids, parameter->id) != ids.end();
}

void setLength(Audio& ir, std::size_t frames) {
    constexpr double fadeSeconds = 0.005;
    const std::size_t soundFrames = framesBeforeSilence(ir);
    const std::size_t fadeFrames = std::min(frames / 8, framesIn(fadeSeconds, ir.rateHz));
    if (const std::size_t peakFrame = findPeak(ir).frame; peakFrame >= frames)
        sayWarnings(
            std::vector{text("The peak, at frame ", peakFrame,
                             ", was cut away. Keep more taps, or add --trim-silence or --minimum-phase.")});
    for (Channel& taps : ir.channels) {
        taps.resize(frames);
        if (frames < soundFrames)
            fadeOut(taps, fadeFrames);
    }
    if (frames < soundFrames)
        say(text("It was cut from ", soundFrames, " taps, with a fade over the last ", fadeFrames, "."));
}

void exportIr(const ExportOptions& options) {
    refuseEarlyToReplace(options.effect.files(), options.output.file);
    const Preset preset = choosePreset(options.effect, options.rateHz.value_or(defaultRateHz));
    const double rateHz = options.rateHz.value_or(preset.sources.first->ownRateHz(defaultRateHz));
    const ParameterValues values = ParameterValues(preset.values).set(ParameterId::align, 0);
    RunningIr ir = buildIr({preset.sources, values}, {.rateHz = rateHz, .bus = {options.inputs}});
    const auto baked = std::make_shared<PreparedIr>(withBakedTone(*ir.prepared, values.toneControls()));
    ir.prepared = baked;
    sayNotes(ir, values.toneControls());

    Audio& taps = baked->response.taps;
    scale(taps, dbToGain(preset.values[ParameterId::gain]));
    if (options.taps)
        setLength(taps, *options.taps);
    saveIr(options.output, std::move(baked->response));
}

} // namespace

Command exportCommand() {
    const auto options = std::make_shared<ExportOptions>();
    Options effect = effectOptions(options->effect);
    for (Option& option : effect)
        if (isAboutPlaying(option))
            option.help = "Has no effect here";
    return {.name = "export",
            .summary = "Write an impulse response as the engine would run it",
            .details =
                "Writes the taps after shaping, resampling, normalizing and --gain, with no dry sound: one "
                "channel for mono, two for stereo, four for true stereo (LL, LR, RL, RR), and for any other "
                "matrix a channel for each path, input by input. For other convolvers and for firmware, OUT "
                "may also be text (.txt, .csv), "
                "a C array (.h) or raw samples (.raw, .pcm; .dbl for 64 bits). Of those, all but .csv and .h "
                "get a file for each path.",
            .examples = {"cauchy export pedal.wav --ir cabinet.wav --rate 48000 --taps 1024 --format pcm24",
                         "cauchy export filter.wav --ir ParametricEQ.txt --normalize off",
                         "cauchy export fir.dbl --ir crossover.wav --layout 2x6 --normalize off"},
            .options = irOutputOptions(options->output, "The file to write") +
                       Options{numberOption("--rate", "HZ", options->rateHz, rateRange,
                                            "The sample rate of OUT (default the file's own, or else 48000)"),
                               numberOption("--taps", "N", options->taps, {1, maxIrFrames},
                                            "The length of OUT: padded with zeros, or cut with a short fade"),
                               inputChannelsOption(options->inputs)} +
                       effect,
            .run = [options] { exportIr(*options); }};
}

} // namespace cauchy
