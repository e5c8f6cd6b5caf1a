#include "standalone/audio/recorder.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"

#include <algorithm>
#include <chrono>

namespace cauchy {
namespace {

/// For how long the disk may stall before sound is lost.
constexpr double ringSeconds = 10;
constexpr std::chrono::milliseconds writeEvery{20};

std::size_t ringFrames(double rateHz) {
    return static_cast<std::size_t>(ringSeconds * rateHz);
}

WriteOptions optionsFor(const Speakers& speakers, std::uint64_t maxFrames) {
    return {.expectedFrames = maxFrames == Recorder::unlimited ? std::nullopt : std::optional(maxFrames),
            .speakers = speakers};
}

} // namespace

Recorder::Recorder(const std::filesystem::path& path, double rateHz, const Speakers& speakers,
                   std::uint64_t maxFrames)
    : path_(path), rateHz_(rateHz), maxFrames_(maxFrames),
      file_(path, rateHz, speakers.size(), formatThatFits(path, SampleFormat::float32),
            optionsFor(speakers, maxFrames)),
      ring_(speakers.size(), ringFrames(rateHz)), block_(speakers.size()) {
    writer_ = std::thread([this] { runWriter(); });
}

Recorder::~Recorder() {
    stopWriter();
}

void Recorder::push(const float* const* channels, std::size_t frames) noexcept {
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(frames, maxFrames_ - pushedFrames_));
    droppedFrames_ += count - ring_.write(channels, count);
    pushedFrames_ += count;
}

std::string Recorder::finish() {
    stopWriter();
    if (!hasFailed_)
        writeWhatHasCome();
    if (hasFailed_) {
        if (writtenFrames_ == 0 || isStandardStream(path_))
            throw Error(failure_);
        file_.commitCheckpoint();
        return "The rest is lost. " + failure_;
    }
    file_.commit();
    if (droppedFrames_ == 0)
        return {};
    return text("The disk was too slow, so ", fixed(static_cast<double>(droppedFrames_) / rateHz_, 2),
                " seconds are missing from ", inQuotes(path_), ". Record to another disk.");
}

void Recorder::runWriter() {
    for (; !isStopping_ && !hasFailed_; std::this_thread::sleep_for(writeEvery))
        writeWhatHasCome();
}

void Recorder::writeWhatHasCome() {
    const std::size_t frames = ring_.available();
    if (frames == 0)
        return;
    std::vector<float*> channels;
    for (Channel& channel : block_) {
        channel.resize(frames);
        channels.push_back(channel.data());
    }
    ring_.read(channels.data(), frames);
    try {
        file_.write(channels, frames);
        file_.checkpoint();
        writtenFrames_ += frames;
    } catch (const std::exception& error) {
        failure_ = error.what();
        hasFailed_ = true;
    }
}

void Recorder::stopWriter() {
    isStopping_ = true;
    if (writer_.joinable())
        writer_.join();
}

} // namespace cauchy
