#include "dsp/measure/deconvolve.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/output.h"

namespace cauchy {
namespace {

struct DeconvolveOptions {
    std::filesystem::path sweep;
    std::filesystem::path recording;
    OutputOptions output;
};

Audio readAndWarn(const std::filesystem::path& file) {
    SoundReader reader(file);
    Audio audio = reader.readAll();
    sayWarnings(reader.warnings());
    return audio;
}

void deconvolveFiles(const DeconvolveOptions& options) {
    refuseEarlyToReplace({options.sweep, options.recording}, options.output.file);
    const Audio sweep = readAndWarn(options.sweep);
    saveMeasurement(options.output, deconvolve(sweep, readAndWarn(options.recording)));
}

} // namespace

Command deconvolveCommand() {
    const auto options = std::make_shared<DeconvolveOptions>();
    return {.name = "deconvolve",
            .summary = "Turn a recorded sweep into an impulse response",
            .details =
                "Removes the delay and the harmonic distortion, fades the tail where it meets the noise, and "
                "keeps the true gain. The recording may start early, run long or have another rate.",
            .examples = {"cauchy deconvolve sweep.wav recorded.wav cabinet.wav"},
            .options =
                Options{fileOption("SWEEP", options->sweep,
                                   "The rising sine sweep that was played, from any program"),
                        fileOption("RECORDING", options->recording, "What came back, in mono or stereo")} +
                outputOptions(options->output, "The impulse response to write", "float"),
            .run = [options] { deconvolveFiles(*options); }};
}

} // namespace cauchy
