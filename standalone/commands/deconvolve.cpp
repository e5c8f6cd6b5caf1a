#include "dsp/measure/clock_drift.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/measurement_output.h"

namespace cauchy {
namespace {

struct DeconvolveOptions {
    std::filesystem::path sweep;
    std::filesystem::path recording;
    MeasurementOutput result;
    std::optional<double> driftPpm;
};

void deconvolveFiles(const DeconvolveOptions& options) {
    refuseEarlyToReplace({options.sweep, options.recording}, options.result.output.file);
    const Audio sweep = readAndWarn(options.sweep);
    saveMeasurements(options.result, deconvolveEach(sweep, readAndWarn(options.recording), options.driftPpm));
}

} // namespace

Command deconvolveCommand() {
    const auto options = std::make_shared<DeconvolveOptions>();
    return {.name = "deconvolve",
            .summary = "Turn a recorded sweep into an impulse response",
            .details =
                "Removes the delay and the harmonic distortion, fades the tail where it meets the noise, and "
                "keeps the true gain. The recording may start early, run long or have another rate. If it "
                "holds several sweeps, each gets a file, with a number after OUT's name.",
            .examples = {"cauchy deconvolve sweep.wav recorded.wav cabinet.wav"},
            .options =
                Options{fileOption("SWEEP", options->sweep,
                                   "The rising sine sweep that was played, from any program"),
                        fileOption("RECORDING", options->recording, "What came back, in mono or stereo")} +
                outputOptions(options->result.output, "The impulse response to write", "float") +
                Options{microphoneOption(options->result.microphone),
                        switchOption("--keep-delay", options->result.keepsDelay,
                                     "Keep the time from the start of the recording, so that several "
                                     "speakers share a time origin"),
                        numberOption("--drift", "PPM", options->driftPpm, {-maxDriftPpm, maxDriftPpm},
                                     "How much faster the recorder's clock ran than the player's: 0 if they "
                                     "are one device (default: measured)")},
            .run = [options] { deconvolveFiles(*options); }};
}

} // namespace cauchy
