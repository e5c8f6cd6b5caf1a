#include "standalone/commands/capture_take.h"

#include "standalone/commands/console.h"
#include "standalone/commands/output_filter_options.h"
#include "standalone/commands/stream_options.h"
#include "standalone/platform.h"
#include "standalone/systems/machine_audio.h"

namespace cauchy {

Captured playTake(const CaptureOptions& options, CaptureSettings settings,
                  const std::function<void(const AudioStream&, std::size_t speakers)>& onReady) {
    const platform::StopRequest stop(platform::StopRequest::Patience::endless);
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
    settings.sweep.rateHz = stream.wiring().rateHz;
    settings.isStereo = stream.wiring().inputs.size() > 1;
    if (stream.wiring().inputs.size() > 2)
        throw WrongCall("A capture takes one or two input channels. Choose fewer.");
    if (settings.isStereo && options.seats > 0)
        throw WrongCall("--seats measures with one microphone. Choose one input channel.");
    LiveChain chain(
        stream.wiring(), [](float* const*, int) {}, {.stopsHowls = false},
        chooseOutputFilter(options.outputFilter, stream.devices().output, devices, stream.wiring(),
                           options.seats > 0));
    SweepCapture capture(settings, options.seats > 0 ? chain.speakerCount() : 0);
    chain.setCapture(&capture);
    onReady(stream, chain.speakerCount());

    StatusLine line;
    const StreamStatus last = playWhile(stream, chain, [&](const StreamStatus&) {
        line.showProgress("Capturing", capture.progress());
        return !stop.wasMade() && !capture.isComplete();
    });
    if (!last.failure.empty())
        throw Error("The capture was interrupted, so nothing was saved. " + last.failure);
    try {
        Captured captured = capture.measure();
        if (chain.takeHasLimited())
            captured.measurements.front().warnings.emplace_back(
                "The output filter made the sweep too loud, and the limiter changed it. "
                "Lower --level, and capture again.");
        return captured;
    } catch (const Error& error) {
        if (!capture.isComplete())
            throw;
        throw BadTake(error.what());
    }
}

} // namespace cauchy
