#include "dsp/correct/tone_match.h"
#include "dsp/core/text.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/save_ir.h"

namespace cauchy {
namespace {

struct ToneMatchOptions {
    std::filesystem::path mine;
    std::filesystem::path reference;
    OutputOptions output;
    ToneMatchSettings settings;
    bool isSameTake = false;
};

void toneMatch(const ToneMatchOptions& options) {
    refuseEarlyToReplace({options.mine, options.reference}, options.output.file);
    const Audio mine = readAndWarn(options.mine, maxToneMatchFrames);
    const Audio reference = readAndWarn(options.reference, maxToneMatchFrames);
    const LongTermSpectrum from = soundingSpectrumOf(mine, toUtf8(options.mine));
    const LongTermSpectrum to = soundingSpectrumOf(reference, toUtf8(options.reference));
    if (!options.isSameTake) {
        saveIr(options.output,
               plainResponse(matchTone(from.levels(), to.levels(), options.settings, mine.rateHz)));
        return say(text("It matches ", fixed(from.seconds(), 1), " seconds of sound to ",
                        fixed(to.seconds(), 1), ", and leaves the loudness as it was."));
    }
    SameTakeMatch match = matchSameTake(mine, reference, options.settings);
    saveIr(options.output, plainResponse(std::move(match.ir)));
    say(text("The reference comes ",
             describeLength(static_cast<std::uint64_t>(std::abs(match.delayFrames)), mine.rateHz),
             match.delayFrames < 0 ? " earlier" : " later",
             ", which is not in the impulse response. A whole match nulls it to ", fixed(match.nullDb, 1),
             " dB."));
}

} // namespace

Command toneMatchCommand() {
    const auto options = std::make_shared<ToneMatchOptions>();
    return {
        .name = "tone-match",
        .summary = "Make the impulse response that gives one recording the tone of another",
        .details =
            "Compares the long-term spectra of the two, without their silences, and writes a mono filter "
            "of minimum phase. It matches the balance of bass and treble, and cannot match distortion.",
        .examples = {"cauchy tone-match my-amp.wav album-guitar.wav match.wav",
                     "cauchy tone-match pickup.wav microphone.wav body.wav --same-take"},
        .options =
            Options{fileOption("MINE", options->mine, "A recording of the sound that you have"),
                    fileOption("REFERENCE", options->reference, "A recording of the sound that you want")} +
            irOutputOptions(options->output, "The impulse response to write") +
            Options{numberOption("--amount", "PERCENT", options->settings.amountPercent, {0, 100},
                                 "How much of the way to go (default 100)"),
                    numberOption("--max-boost", "DB", options->settings.maxBoostDb, {0, 60},
                                 "The most that any band is raised by (default 24)"),
                    switchOption("--same-take", options->isSameTake,
                                 "The two were recorded together: match the phase and the level too")},
        .run = [options] { toneMatch(*options); }};
}

} // namespace cauchy
