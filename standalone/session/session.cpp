#include "standalone/session/session.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "dsp/sources/recipe/demo_sound.h"

#include <algorithm>
#include <utility>

namespace cauchy {
namespace {

/// The others are loops, which play in place of what the stream brings.
bool isStreamed(Source source) {
    return source == Source::input || source == Source::computer;
}

} // namespace

Session::Session(Effect& effect, std::unique_ptr<AudioSystem> system, AudioPath::Host host, Settings settings,
                 std::function<void(const SessionMessage&)> tell)
    : effect_(effect), settings_(std::move(settings)), tell_(std::move(tell)),
      audio_(std::move(system), std::move(host)) {}

Session::~Session() {
    stopRecording();
}

void Session::update() {
    status_ = audio_.poll();
    if (audio_.chain().takeHasLimited())
        limitingUntilFrame_ = status_.frames + static_cast<std::uint64_t>(audio_.wiring().rateHz);
    if (!status_.failure.empty())
        loseDevice();
    if (recorder_ && recorder_->hasFailed())
        stopRecording();
    if (auto result = readingLoop_.take(); result && loading_)
        finishLoading(std::move(*result));
    takeOutputFilter();
    watchForDanger();
    advanceCapture();
    if (hasCaptureStream_ && !captureProgress())
        reopen();
}

double Session::latencySeconds() const {
    const std::shared_ptr<const RunningIr> ir = effect_.status().ir;
    const std::size_t frames = (ir ? ir->latencyFrames : 0) + audio_.chain().filterLatencyFrames();
    return status_.latencySeconds + static_cast<double>(frames) / audio_.wiring().rateHz;
}

void Session::reopen() {
    std::string problem = open(forSource(settings_.stream));
    if (problem.empty())
        return;
    if (!audio_.hasFilter())
        audio_.releaseComputerSound();
    if (loading_ && isStreamed(settings_.source))
        problem += " Meanwhile the demo sound plays.";
    tell_({SessionMessage::Kind::audioFailure, problem});
}

void Session::chooseAudio(const StreamRequest& request) {
    const bool wasMuted = settings_.isMuted;
    if (const std::string problem = open(forSource(request)); !problem.empty()) {
        settings_.isMuted = wasMuted;
        open(forSource(settings_.stream));
        throw Error(problem);
    }
    // Headphones may just have been swapped for speakers.
    const StreamRequest before = std::exchange(settings_.stream, request);
    for (const StreamRequest& each : {before, request})
        settings_.outputChannelsByDevice[each.output] = each.outputChannels;
    if (settings_.source == Source::input &&
        (before.output != request.output || before.system != request.system ||
         before.outputChannels != request.outputChannels))
        setMuted(true);
}

StreamRequest Session::forSource(const StreamRequest& request) const {
    StreamRequest actual = settings_.source == Source::computer ? request.withComputerSound() : request;
    if (waitsForComputerSound())
        actual.hasInput = actual.takesComputerSound = false;
    return actual;
}

/// To take it while muted would silence the desktop.
bool Session::waitsForComputerSound() const {
    return settings_.source == Source::computer && settings_.isMuted && !audio_.holdsComputerSound();
}

std::string Session::open(const StreamRequest& request) {
    stopRecording();
    cancelCapture();
    hasCaptureStream_ = false;
    const bool waits = waitsForComputerSound();
    if (settings_.source != Source::computer)
        audio_.releaseComputerSound();
    std::string problem = audio_.open(request);
    status_ = {};
    limitingUntilFrame_ = 0;
    if (std::exchange(howlHz_, 0) > 0)
        settings_.isMuted = true;
    if (!audio_.filterProblem().empty())
        tell_({SessionMessage::Kind::filterFailure,
               audio_.filterProblem() + " Until then the output is silent."});

    // The new chain has no loop, and may have another rate.
    loop_.reset();
    const bool wasInput = std::exchange(source_, Source::input) == Source::input;
    const bool needsStandIn =
        isStreamed(settings_.source) && !audio_.hasInput() && !(waits && problem.empty());
    if (loading_ && loading_->isChoice)
        load(loading_->source, std::filesystem::path(loading_->file), true);
    else
        load(needsStandIn ? Source::demo : settings_.source, settings_.soundFile, false);

    // Neither the stand-in nor the input that comes back after it may take the user by surprise.
    if (needsStandIn || (!wasInput && settings_.source == Source::input))
        settings_.isMuted = true;
    applyMute();
    return problem;
}

void Session::loseDevice() {
    const std::string lost = capture_ ? " The capture was interrupted, so nothing was saved." : "";
    const std::string kept = recorder_ ? " The recording has ended." : "";
    stopRecording();
    cancelCapture();
    hasCaptureStream_ = false;
    setMuted(true);
    if (!audio_.hasFilter()) // the device may be there still, at another rate
        audio_.releaseComputerSound();
    tell_({SessionMessage::Kind::audioFailure, status_.failure + lost + kept});
}

void Session::chooseSource(Source source, const std::filesystem::path& file) {
    if (source == Source::computer)
        return takeComputerSound();
    if (settings_.source == Source::computer)
        return leaveComputerSound(source, file);
    if (source == Source::input) {
        if (source_ != Source::input)
            setMuted(true);
        settings_.source = source;
    }
    load(source, file, true);
}

void Session::takeComputerSound() {
    if (source_ == Source::computer && audio_.hasInput())
        return;
    const Settings before = settings_;
    const Source heard = source_;
    loading_.reset();
    settings_.source = Source::computer;
    settings_.isMuted = false;
    if (const std::string problem = open(forSource(settings_.stream)); !problem.empty()) {
        settings_ = before;
        source_ = heard;
        open(forSource(settings_.stream));
        throw Error(problem);
    }
}

void Session::leaveComputerSound(Source source, const std::filesystem::path& file) {
    settings_.source = source;
    loading_ = {source, file, true}; // open() starts it, at the new stream's rate
    if (source == Source::input)
        settings_.isMuted = true;
    if (const std::string problem = open(settings_.stream); !problem.empty() && source == Source::input)
        tell_({SessionMessage::Kind::audioFailure, problem});
}

void Session::load(Source source, const std::filesystem::path& file, bool isChoice) {
    if (isStreamed(source)) {
        audio_.chain().setLoop(nullptr);
        loading_.reset();
        loop_.reset();
        source_ = source;
        return;
    }
    const auto read = [source, file, rateHz = audio_.wiring().rateHz, inputs = audio_.chain().bus().inputs] {
        return source == Source::demo ? std::make_unique<SoundLoop>(demoSound(rateHz), monoSpeakers(), inputs)
                                      : SoundLoop::ofFile(file, rateHz, inputs);
    };
    loading_ = {source, file, isChoice};
    readingLoop_.start(keepingError(read));
}

void Session::finishLoading(std::future<std::unique_ptr<SoundLoop>> result) {
    const Loading loaded = *std::exchange(loading_, std::nullopt);
    try {
        std::unique_ptr<SoundLoop> loop = result.get();
        audio_.chain().setLoop(loop.get());
        loop_ = std::move(loop);
        source_ = loaded.source;
        if (loaded.isChoice)
            settings_.source = loaded.source;
        if (loaded.source == Source::file)
            settings_.soundFile = loaded.file;
    } catch (const std::exception& error) {
        tell_({SessionMessage::Kind::failure, error.what()});
        if (source_ == Source::input && !isStreamed(settings_.source)) {
            settings_.source = Source::input;
            settings_.isMuted = true;
        }
    }
    applyMute();
}

void Session::setMuted(bool isMuted) {
    const bool wasWaiting = waitsForComputerSound() && source_ == Source::computer;
    settings_.isMuted = isMuted;
    if (!isMuted)
        audio_.chain().releaseHowlGuard();
    if (!isMuted && wasWaiting && !hasCaptureStream_)
        reopen();
    applyMute();
}

void Session::playAloud() {
    if (settings_.source == Source::input) {
        settings_.source = Source::demo; // so that the input stays silent until the sound is ready
        load(Source::demo, {}, true);
    }
    setMuted(false);
}

void Session::applyMute() {
    audio_.chain().setMuted(settings_.isMuted || passesUnchosenInput());
}

bool Session::passesUnchosenInput() const {
    // It does until a loop is ready, and on a capture's stream, which has the microphone.
    if (loop_ || settings_.source == Source::input)
        return false;
    const DevicePair* devices = audio_.devicesInUse();
    return devices != nullptr && devices->input && devices->input->id != computerSinkId;
}

void Session::startRecording(const std::filesystem::path& file) {
    stopRecording();
    recorder_ = std::make_unique<Recorder>(file, audio_.wiring().rateHz, audio_.chain().bus().outputs);
    audio_.chain().setRecorder(recorder_.get());
}

void Session::stopRecording() {
    if (!recorder_)
        return;
    audio_.chain().setRecorder(nullptr);
    const std::unique_ptr<Recorder> recorder = std::move(recorder_);
    try {
        const std::string warning = recorder->finish();
        tell_({SessionMessage::Kind::saved,
               text("Recorded ", fixed(recorder->seconds(), 1), " seconds to ", inQuotes(recorder->path()),
                    ". ", warning),
               recorder->path()});
    } catch (const Error& error) {
        tell_({SessionMessage::Kind::failure, error.what()});
    }
}

} // namespace cauchy
