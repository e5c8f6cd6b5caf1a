#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "standalone/audio/recorder.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/effect_options.h"
#include "standalone/commands/output.h"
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
    if (recorder.seconds() == 0) {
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

/// The list of channels for an IR that has more than two outputs, such as a crossover.
std::string outputChannelsFor(const Sources& sources, double rateHz) {
    Speakers outputs = sources.first->ownOutputs(rateHz);
    if (outputs.size() <= 2 && sources.second)
        outputs = sources.second->ownOutputs(rateHz);
    return outputs.size() <= 2 ? "" : isNumbered(outputs.front()) ? text("1-", outputs.size()) : "all";
}

void playLive(const LiveOptions& options) {
    StreamRequest request = requestOf(options);

    // The IR is read before a device is touched, and again if it must take the device's rate.
    const double likelyRateHz = options.stream.rateHz == 0 ? StreamFormat().rateHz : options.stream.rateHz;
    Effect effect(choosePreset(options.effect, likelyRateHz));
    refuseToReplace(options.effect.ir.files, options.recording);
    if (request.outputChannels.empty())
        request.outputChannels = outputChannelsFor(effect.status().sources(), likelyRateHz);

    const std::unique_ptr<AudioSystem> system = machineAudio();
    AudioStream stream(*system, system->scan(), request);
    const StreamWiring& wiring = stream.wiring();
    if (wiring.rateHz != likelyRateHz)
        effect.submit(edits::openState(choosePreset(options.effect, wiring.rateHz)));
    const auto ir = prepareOrFail(effect, {.rateHz = wiring.rateHz,
                                           .bus = {wiring.inputs, wiring.bus().outputs},
                                           .blockFrames = wiring.blockFrames});
    LiveChain chain(wiring,
                    [&](float* const* channels, int frames) { effect.process(channels, channels, frames); });

    const platform::StopRequest stop;
    const std::uint64_t lastFrame =
        options.seconds ? static_cast<std::uint64_t>(std::llround(*options.seconds * wiring.rateHz))
                        : Recorder::unlimited;
    std::optional<Recorder> recorder;
    if (!options.recording.empty())
        chain.setRecorder(
            &recorder.emplace(options.recording, wiring.rateHz, wiring.bus().outputs, lastFrame));

    sayNotes(*ir, effect.values().toneControls());
    sayDevices(stream, request);
    Readout readout(effect, wiring.rateHz, ir->latencyFrames);
    StatusLine line;
    bool saidPlaying = false;
    bool saidRecordingFailed = false;
    const StreamStatus last = playWhile(stream, chain, [&](const StreamStatus& status) {
        if (status.frames > 0 && !std::exchange(saidPlaying, true))
            say(text("Playing ", ir->patch.sources.first->name(), ". Ctrl-C stops."));
        if (recorder && recorder->hasFailed() && !std::exchange(saidRecordingFailed, true)) {
            line.wipe();
            say("The recording has failed, and the disk may be full. The sound goes on.");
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
                     "cauchy live --stereo --ir crossover.wav --layout 2x6 --output-channels 3-8",
                     "cauchy live --computer-sound --input-channels 7.1 --ir hesuvi.wav"},
        .options = Options{numberOption("--seconds", "S", options->seconds, {0.001, secondsInYear},
                                        "Stop after so long"),
                           fileOption("--record", options->recording, "Write the output to this file too"),
                           switchOption("--computer-sound", options->takesComputerSound,
                                        "Take all that other programs play, in place of an input")} +
                   streamOptions(options->stream) + effectOptions(options->effect),
        .run = [options] { playLive(*options); }};
}

} // namespace cauchy
