#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "standalone/audio/sweep_capture.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/output.h"
#include "standalone/commands/output_filter_options.h"
#include "standalone/commands/stream_options.h"
#include "standalone/platform.h"
#include "standalone/systems/machine_audio.h"

#include <algorithm>

namespace cauchy {
namespace {

struct CaptureOptions {
    OutputOptions output;
    StreamRequest stream;
    IrRequest outputFilter;
    CaptureSettings settings;
};

SweptSide parseSpeakers(const std::string& word) {
    const auto found = std::ranges::find(speakerWords, word);
    if (found == speakerWords.end())
        throw Error(text("It must be both, left or right, not \"", word, "\"."));
    return static_cast<SweptSide>(found - speakerWords.begin());
}

/// Nobody should sit through a sweep to learn that its file cannot be written.
void checkWritable(const OutputOptions& output) {
    if (!isStandardStream(output.file))
        (void)SoundWriter(output.file, defaultRateHz, 1, output.formatOr(SampleFormat::float32));
}

Measurement playAndMeasure(const CaptureOptions& options, const platform::StopRequest& stop) {
    StreamRequest request = options.stream;
    if (request.blockFrames == 0)
        request.blockFrames = captureBlockFrames;
    request.mayLoop = true; // what it hears is never played
    if (const std::string channels = outputChannelsFor(options.outputFilter, defaultRateHz);
        request.outputChannels.empty())
        request.outputChannels = channels;
    const std::unique_ptr<AudioSystem> system = machineAudio();
    const std::vector<Device> devices = system->scan();
    AudioStream stream(*system, chooseDevices(devices, request), request);
    CaptureSettings settings = options.settings;
    settings.sweep.rateHz = stream.wiring().rateHz;
    settings.isStereo = stream.wiring().inputs.size() > 1;
    if (stream.wiring().inputs.size() > 2)
        throw WrongCall("A capture takes one or two input channels. Choose fewer.");
    SweepCapture capture(settings);
    LiveChain chain(
        stream.wiring(), [](float* const*, int) {}, {.stopsHowls = false},
        chooseOutputFilter(options.outputFilter, stream.devices().output, devices, stream.wiring()));
    chain.setCapture(&capture);
    checkWritable(options.output); // it may be one of the filter's files

    sayDevices(stream, options.stream);
    say(text("Playing a sweep of ", settings.sweep.seconds, " seconds at ", settings.sweep.levelDb,
             " dB. Keep quiet until it is done. Ctrl-C cancels."));
    StatusLine line;
    const StreamStatus last = playWhile(stream, chain, [&](const StreamStatus&) {
        line.showProgress("Capturing", capture.progress());
        return !stop.wasMade() && !capture.isComplete();
    });
    if (!last.failure.empty())
        throw Error("The capture was interrupted, so nothing was saved. " + last.failure);
    Measurement measurement = capture.measure();
    if (chain.takeHasLimited())
        measurement.warnings.emplace_back(
            "The output filter made the sweep too loud, and the limiter changed it. "
            "Lower --level, and capture again.");
    return measurement;
}

void captureToFile(const CaptureOptions& options) {
    checkStreamOptions(options.stream);
    const platform::StopRequest stop(platform::StopRequest::Patience::endless);
    checkWritable(options.output);
    saveMeasurement(options.output, playAndMeasure(options, stop));
}

} // namespace

Command captureCommand() {
    const auto options = std::make_shared<CaptureOptions>();
    CaptureSettings& settings = options->settings;
    return {
        .name = "capture",
        .summary = "Measure a room or a device, and save its impulse response",
        .details = "Plays a sine sweep, records it, and saves the impulse response with its true gain, "
                   "without the round trip's delay or the speaker's distortion. Start with the speakers "
                   "turned down. If the capture fails, a file that was at OUT is kept.",
        .examples = {"cauchy capture room.wav",
                     "cauchy capture church.wav --stereo --seconds 30 --tail 10 --speakers left"},
        .options =
            outputOptions(options->output, "The impulse response to write", "float") +
            Options{

                numberOption("--seconds", "S", settings.sweep.seconds, {minSweepSeconds, maxSweepSeconds},
                             text("The sweep's length: longer gives less noise (default ",
                                  settings.sweep.seconds, ")")),
                numberOption("--level", "DB", settings.sweep.levelDb, {minSweepLevelDb, 0},
                             text("The sweep's peak level (default ", settings.sweep.levelDb, ")")),
                numberOption("--tail", "S", settings.tailSeconds, {minTailSeconds, maxTailSeconds},
                             text("How long to listen after the sweep (default ", settings.tailSeconds, ")")),
                {"--speakers",
                 "both|left|right",
                 "Where the sweep is played (default both)",
                 [&settings](const std::string& word) { settings.speakers = parseSpeakers(word); },
                 {speakerWords.begin(), speakerWords.end()}}} +
            streamOptions(options->stream) + outputFilterOptions(options->outputFilter),
        .run = [options] { captureToFile(*options); }};
}

} // namespace cauchy
