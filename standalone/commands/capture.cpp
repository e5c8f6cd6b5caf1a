#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/readers/read_measurement.h"
#include "standalone/commands/capture_take.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/output_filter_options.h"
#include "standalone/commands/stream_options.h"

#include <algorithm>

namespace cauchy {
namespace {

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

void captureToFile(const CaptureOptions& options) {
    CaptureSettings settings = options.settings;
    settings.sweep.seconds = options.sweepSeconds.value_or(settings.sweep.seconds);
    settings.tailSeconds = options.tailSeconds.value_or(settings.tailSeconds);
    checkWritable(options.result.output);
    Captured captured = playTake(options, settings, [&](const AudioStream& stream, std::size_t /*speakers*/) {
        checkWritable(options.result.output); // it may be one of the filter's files
        sayDevices(stream, options.stream);
        say(text("Playing a sweep of ", settings.sweep.seconds, " seconds at ", settings.sweep.levelDb,
                 " dB. Keep quiet until it is done. Ctrl-C cancels."));
    });
    saveMeasurements(options.result, std::move(captured.measurements));
}

void capture(const CaptureOptions& options) {
    checkStreamOptions(options.stream);
    if (!options.result.microphone.empty())
        (void)readCurve(options.result.microphone);
    options.seats > 0 ? captureSeats(options) : captureToFile(options);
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
                   "turned down. If the capture fails, a file that was at OUT is kept. With --seats, OUT is "
                   "a folder for `cauchy correct`: each output channel is measured in turn at each seat, and "
                   "you are told where to put the microphone.",
        .examples = {"cauchy capture room.wav",
                     "cauchy capture church.wav --stereo --seconds 30 --tail 10 --speakers left",
                     "cauchy capture living-room --seats 5 --mic umik.txt"},
        .options =
            outputOptions(options->result.output, "The impulse response to write", "float") +
            Options{numberOption("--seats", "N", options->seats, {1, maxCapturedSeats},
                                 "Measure each speaker at so many places, for a correction"),
                    microphoneOption(options->result.microphone),
                    numberOption("--seconds", "S", options->sweepSeconds, {minSweepSeconds, maxSweepSeconds},
                                 text("The sweep's length: longer gives less noise (default ",
                                      settings.sweep.seconds, ", or ", seatSweepSeconds, " with --seats)")),
                    numberOption("--level", "DB", settings.sweep.levelDb, {minSweepLevelDb, 0},
                                 text("The sweep's peak level (default ", settings.sweep.levelDb, ")")),
                    numberOption("--tail", "S", options->tailSeconds, {minTailSeconds, maxTailSeconds},
                                 text("How long to listen after the sweep (default ", settings.tailSeconds,
                                      ", or ", seatTailSeconds, " with --seats)")),
                    {"--speakers",
                     "both|left|right",
                     "Where the sweep is played (default both)",
                     [&settings](const std::string& word) { settings.speakers = parseSpeakers(word); },
                     {speakerWords.begin(), speakerWords.end()}}} +
            streamOptions(options->stream) + outputFilterOptions(options->outputFilter),
        .run = [options] { capture(*options); }};
}

} // namespace cauchy
