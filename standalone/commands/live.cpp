#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "standalone/audio/recorder.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/effect_options.h"
#include "standalone/commands/output.h"
#include "standalone/commands/output_filter_options.h"
#include "standalone/commands/stream_options.h"
#include "standalone/platform.h"
#include "standalone/systems/machine_audio.h"

#include <algorithm>
#include <iomanip>
#include <utility>

namespace cauchy {
namespace {

struct LiveOptions {
    EffectOptions effect;
    StreamRequest stream;
    IrRequest outputFilter;
    Guards guards;
    bool takesComputerSound = false;
    std::optional<double> seconds;
    std::filesystem::path recording;
};

/// The status line's words. Its levels are peaks that fall slowly enough to be read.
class Readout {
public:
    Readout(Effect& effect, double rateHz, std::size_t effectLatencyFrames)
        : reader_(effect.monitor()), fallPerFrame_(dbToGain(-fallDbPerSecond / rateHz)),
          effectLatencySeconds_(static_cast<double>(effectLatencyFrames) / rateHz),
          limitLightFrames_(static_cast<std::uint64_t>(rateHz)) {}

    [[nodiscard]] std::string levels(const StreamStatus& status, bool hasLimited) {
        const Monitor::Peaks peaks = reader_.takePeaks();
        const double fall =
            std::pow(fallPerFrame_, status.frames - std::exchange(shownFrames_, status.frames));
        inputPeak_ = std::max<double>(inputPeak_ * fall, std::ranges::max(peaks.input));
        outputPeak_ = std::max<double>(outputPeak_ * fall, std::ranges::max(peaks.output));
        if (hasLimited)
            limitLightUntil_ = status.frames + limitLightFrames_;
        return text("in ", inDb(inputPeak_), "  out ", inDb(outputPeak_), "  ", health(status),
                    status.frames < limitLightUntil_ ? "  LIMIT" : "");
    }

    [[nodiscard]] std::string health(const StreamStatus& status) const {
        return text("load ", fixed(100 * status.load, 1), " %  latency ",
                    fixed(1000 * (status.latencySeconds + effectLatencySeconds_), 1), " ms  xruns ",
                    status.xruns);
    }

    [[nodiscard]] bool hasEverLimited() const { return limitLightUntil_ > 0; }

private:
    static constexpr double fallDbPerSecond = 20;
    static constexpr double floorDb = -99;

    static std::string inDb(double peak) {
        return text(std::setw(3), fixed(std::max(gainToDb(peak), floorDb), 0), " dB");
    }

    Monitor::Reader reader_;
    double fallPerFrame_;
    double effectLatencySeconds_;
    std::uint64_t limitLightFrames_;
    std::uint64_t limitLightUntil_ = 0;
    std::uint64_t shownFrames_ = 0;
    double inputPeak_ = 0;
    double outputPeak_ = 0;
};

void finishRecording(Recorder& recorder) {
    if (recorder.seconds() == 0 && !recorder.hasFailed()) {
        say("Nothing was recorded.");
        return;
    }
    const std::string warning = recorder.finish();
    say(text("Recorded ", fixed(recorder.seconds(), 1), " seconds to ", inQuotes(recorder.path()), "."));
    if (!warning.empty())
        throw Error(warning);
}

StreamRequest requestOf(const LiveOptions& options) {
    StreamRequest request = options.stream;
    checkStreamOptions(request);
    if (!options.takesComputerSound)
        return request;
    if (!request.input.empty() || request.firstInput != 0)
        throw WrongCall("--computer-sound takes the input's place. Leave out --input and --channel.");
    request.computerChannels = request.inputChannels;
    return request.withComputerSound();
}

void sayHowl(double hz) {
    say(text("A howl at ", fixed(hz, 0),
             " Hz was stopped by turning the sound down, and it stays down. Lower the volume or move the "
             "microphone away from the speakers, and start again."));
}

void playLive(const LiveOptions& options) {
    StreamRequest request = requestOf(options);

    // The IR is read before a device is touched, and again if it must take the device's rate.
    const double likelyRateHz = options.stream.rateHz == 0 ? StreamFormat().rateHz : options.stream.rateHz;
    Effect effect(choosePreset(options.effect, likelyRateHz));
    for (const std::string& channels : {outputChannelsFor(options.outputFilter, likelyRateHz),
                                        outputChannelsFor(effect.status().sources(), likelyRateHz)})
        if (request.outputChannels.empty())
            request.outputChannels = channels;

    const std::unique_ptr<AudioSystem> system = machineAudio();
    const std::vector<Device> devices = system->scan();
    AudioStream stream(*system, chooseDevices(devices, request), request);
    const StreamWiring& wiring = stream.wiring();
    LiveChain chain(
        wiring, [&](float* const* channels, int frames) { effect.process(channels, channels, frames); },
        {options.guards.stopsHowls && !request.takesComputerSound, options.guards.ceilingDb},
        chooseOutputFilter(options.outputFilter, stream.devices().output, devices, wiring));
    if (wiring.rateHz != likelyRateHz)
        effect.submit(edits::openState(choosePreset(options.effect, wiring.rateHz)));
    StreamFormat format = chain.effectFormat();
    format.bus.inputs = wiring.inputs;
    const auto ir = prepareOrFail(effect, format);

    const platform::StopRequest stop(platform::StopRequest::Patience::endless);
    const std::uint64_t lastFrame =
        options.seconds ? static_cast<std::uint64_t>(std::llround(*options.seconds * wiring.rateHz))
                        : Recorder::unlimited;
    std::optional<Recorder> recorder;
    if (!options.recording.empty())
        chain.setRecorder(
            &recorder.emplace(options.recording, wiring.rateHz, chain.bus().outputs, lastFrame));

    sayNotes(*ir, effect.values().toneControls());
    if (ir->isCrossover)
        say("This is a crossover, so no dry sound is played. Give it as --output-filter instead: then it "
            "protects your speakers whatever else you play.");
    sayDevices(stream, request);
    Readout readout(effect, wiring.rateHz, ir->latencyFrames + chain.filterLatencyFrames());
    StatusLine line;
    bool saidPlaying = false;
    bool saidRecordingFailed = false;
    bool saidHowl = false;
    const StreamStatus last = playWhile(stream, chain, [&](const StreamStatus& status) {
        if (status.frames > 0 && !std::exchange(saidPlaying, true))
            say(text("Playing ", ir->patch.sources.first->name(), ". Ctrl-C stops."));
        if (recorder && recorder->hasFailed() && !std::exchange(saidRecordingFailed, true)) {
            line.wipe();
            say("The recording has stopped, and the disk may be full. What it holds is kept, and the sound "
                "goes on.");
        }
        if (chain.howlHz() > 0 && !std::exchange(saidHowl, true)) {
            line.wipe();
            sayHowl(chain.howlHz());
        }
        if (saidPlaying)
            line.show(readout.levels(status, chain.takeHasLimited()));
        return !stop.wasMade() && status.frames < lastFrame;
    });
    line.wipe();

    say(text("Stopped: ", readout.health(last)));
    if (readout.hasEverLimited())
        say("The limiter had to turn the sound down. Lower the input's level or --gain.");
    if (recorder)
        finishRecording(*recorder);
    if (!last.failure.empty())
        throw Error(last.failure);
}

} // namespace

Command liveCommand() {
    constexpr double secondsInYear = 365 * 24 * 3600;
    const auto options = std::make_shared<LiveOptions>();
    return {
        .name = "live",
        .summary = "Play the live input through an impulse response",
        .details =
            "Plays one input channel to two speakers until Ctrl-C, or any channels to any others. A matrix "
            "such as a crossover gets as many outputs as it has. Use headphones: a microphone near "
            "speakers howls. It uses a JACK server if one runs, and else PipeWire or PulseAudio.",
        .examples = {"cauchy live --preset plate", "cauchy live --ir cabinet.wav --input USB --channel 2",
                     "cauchy live --ir hall.flac --mix 30 --record take.wav",
                     "cauchy live --computer-sound --ir headphones.txt",
                     "cauchy live --preset plate --output-filter headphones.txt",
                     "cauchy live --stereo --bypass --output-filter crossover.wav --output-layout 2x6",
                     "cauchy live --computer-sound --input-channels 7.1 --ir hesuvi.wav"},
        .options = Options{numberOption("--seconds", "S", options->seconds, {0.001, secondsInYear},
                                        "Stop after so long"),
                           fileOption("--record", options->recording, "Write the output to this file too"),
                           switchOption("--computer-sound", options->takesComputerSound,
                                        "Take all that other programs play, in place of an input")} +
                   guardOptions(options->guards) + streamOptions(options->stream) +
                   outputFilterOptions(options->outputFilter) + effectOptions(options->effect),
        .run = [options] { playLive(*options); }};
}

} // namespace cauchy
