#include "dsp/measure/sweep.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/output.h"

namespace cauchy {
namespace {

struct SweepOptions {
    OutputOptions output;
    SweepSettings sweep;
};

void writeSweep(const SweepOptions& options) {
    saveSound(options.output, makeSweep(options.sweep));
    say("Play it through the room or the device, and record until the sound has died away.");
    say("Then: cauchy deconvolve SWEEP RECORDING OUT");
}

} // namespace

Command sweepCommand() {
    const auto options = std::make_shared<SweepOptions>();
    SweepSettings& sweep = options->sweep;
    return {
        .name = "sweep",
        .summary = "Write a sine sweep, to be played and recorded in another program",
        .details = "An exponential sweep from 10 Hz to 24 kHz, or to half the rate. A longer one gives a "
                   "quieter impulse response. deconvolve turns its recording into one.",
        .examples = {"cauchy sweep sweep.wav --rate 44100 --seconds 20"},
        .options =
            outputOptions(options->output, "The file to write", "float") +
            Options{numberOption("--rate", "HZ", sweep.rateHz, rateRange, "The sample rate (default 48000)"),
                    numberOption("--seconds", "S", sweep.seconds, {minSweepSeconds, maxSweepSeconds},
                                 "The length (1 to 60, default 10)"),
                    numberOption("--level", "DB", sweep.levelDb, {minSweepLevelDb, 0},
                                 "The peak level (-60 to 0 dBFS, default -18)")},
        .run = [options] { writeSweep(*options); }};
}

} // namespace cauchy
