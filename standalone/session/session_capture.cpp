// The part of a Session that measures a room.

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "standalone/session/session.h"

#include <algorithm>

namespace cauchy {
namespace {

std::string reportOf(const Measurement& measurement, const std::filesystem::path& file, bool isLoaded) {
    std::string report =
        text(isLoaded ? "Captured and loaded " : "Captured ", inQuotes(file),
             ". The signal-to-noise ratio is ", fixed(measurement.signalToNoiseDb, 0), " dB.");
    for (const std::string& warning : measurement.warnings)
        report += ' ' + warning;
    return report;
}

} // namespace

void Session::startCapture(CaptureSettings settings, const std::filesystem::path& file) {
    beginCapture(settings, false,
                 [this, file](std::future<Captured> result) { saveCapture(std::move(result), file); });
    settings_.capture = settings;
}

void Session::captureInTurn(CaptureSettings settings, OnCaptured onDone) {
    settings.isStereo = false;
    beginCapture(settings, true, std::move(onDone));
}

void Session::beginCapture(CaptureSettings settings, bool playsInTurn, OnCaptured onDone) {
    if (!audio_.hasInput() && !(waitsForComputerSound() && audio_.devicesInUse() != nullptr))
        throw Error("A capture needs an input and an output. Choose them under Audio.");
    if (playsCrossover())
        throw Error(
            "The sweep would reach your speakers without this crossover. Move it to the output filter "
            "first, under Filter.");
    StreamRequest request = settings_.stream;
    request.isStereo = settings.isStereo;
    request.inputChannels.clear();
    if (!audio_.devicesInUse()->output.isJack())
        request.blockFrames = std::max(request.blockFrames, captureBlockFrames);
    cancelCapture();
    if (request != forSource(settings_.stream) || hasCaptureStream_) {
        const std::string problem = open(request);
        hasCaptureStream_ = true;
        if (!problem.empty())
            throw Error(problem);
    }
    if (!audio_.filterProblem().empty())
        throw Error(audio_.filterProblem());
    settings.sweep.rateHz = audio_.wiring().rateHz;
    capture_ = std::make_unique<SweepCapture>(settings, playsInTurn ? audio_.chain().speakerCount() : 0);
    onCaptured_ = std::move(onDone);
    audio_.chain().setCapture(capture_.get());

    // The microphone now hears the speakers, so it must not reach them when the sweep is over.
    if (source_ == Source::input)
        setMuted(true);
    audio_.chain().releaseHowlGuard();
}

void Session::cancelCapture() {
    if (capture_)
        audio_.chain().setCapture(nullptr);
    capture_.reset();
    measuring_.cancel();
}

std::optional<double> Session::captureProgress() const {
    if (capture_)
        return capture_->progress();
    return measuring_.isUnderWay() ? std::optional(1.0) : std::nullopt;
}

void Session::advanceCapture() {
    if (capture_ && capture_->isComplete()) {
        audio_.chain().setCapture(nullptr);
        measuring_.start(
            keepingError([capture = std::shared_ptr(std::move(capture_))] { return capture->measure(); }));
    }
    if (std::optional<std::future<Captured>> result = measuring_.take())
        std::exchange(onCaptured_, nullptr)(std::move(*result));
}

void Session::saveCapture(std::future<Captured> result, const std::filesystem::path& file) {
    try {
        const Measurement measurement = result.get().measurements.front();
        writeSound(file, measurement.ir, SampleFormat::float32);
        const bool isLoaded = settings_.isMuted; // it is not played aloud unasked
        if (isLoaded)
            effect_.submit(edits::loadFile({{file}}));
        tell_({isLoaded ? SessionMessage::Kind::saved : SessionMessage::Kind::captured,
               reportOf(measurement, file, isLoaded), file});
    } catch (const std::exception& error) {
        tell_({SessionMessage::Kind::failure, error.what()});
    }
}

} // namespace cauchy
