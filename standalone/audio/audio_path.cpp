#include "standalone/audio/audio_path.h"

#include "dsp/error.h"

#include <algorithm>
#include <functional>

namespace cauchy {

AudioPath::AudioPath(std::unique_ptr<AudioSystem> system, Host host)
    : system_(std::move(system)), host_(std::move(host)) {}

AudioPath::~AudioPath() {
    stop();
}

std::string AudioPath::open(const StreamRequest& request) {
    stop();
    std::string problem;
    devices_.clear();
    try {
        scan();
        problem = tryStream(request);
    } catch (const Error& error) {
        problem = error.what();
    }
    if (!stream_ && request.hasInput && !devices_.empty()) {
        StreamRequest outputOnly = request;
        outputOnly.hasInput = false;
        outputOnly.takesComputerSound = false;
        tryStream(outputOnly);
    }
    if (!stream_) {
        makeChain({});
        startClock();
    }
    return problem;
}

StreamStatus AudioPath::poll() {
    StreamStatus status = stream_ ? stream_->poll() : StreamStatus();
    if (!status.failure.empty()) {
        stop();
        startClock();
    }
    return status;
}

std::optional<DeviceFilter> AudioPath::deviceFilter() const {
    return stream_ ? std::optional(DeviceFilter(stream_->devices().output, devices_)) : std::nullopt;
}

void AudioPath::setTrial(std::optional<Trial> trial) {
    if (!trial_)
        trialDevice_ = deviceFilter();
    trial_ = std::move(trial);
}

void AudioPath::scan() {
    devices_ = system_->scan();
    if (sink_ && std::erase_if(devices_, std::mem_fn(&Device::isOurs)) == 0)
        sink_.reset(); // its server has gone
    const auto isDefault = [](const Device& each) { return each.isOnSoundServer && each.isDefaultOutput; };
    if (const auto found = std::ranges::find_if(devices_, isDefault); found != devices_.end())
        defaultOutputId_ = found->id;
    for (Device& each : devices_)
        if (each.isOnSoundServer && each.outputs > 0)
            each.isDefaultOutput = each.id == defaultOutputId_;
}

std::string AudioPath::tryStream(const StreamRequest& request) {
    try {
        const DevicePair devices = chooseDevices(devices_, request);
        if (sink_ && request.takesComputerSound && !sink_->suits(devices))
            sink_.reset();
        makeChain(stream_.emplace(*system_, devices, request, sink_).wiring());
        stream_->start(*chain_);
        if (stream_->sink())
            sink_ = stream_->sink();
        return {};
    } catch (const Error& error) {
        stream_.reset();
        return error.what();
    }
}

void AudioPath::makeChain(const StreamWiring& wiring) {
    wiring_ = wiring;
    std::unique_ptr<OutputFilter> filter;
    filterProblem_.clear();
    try {
        if (std::optional<Preset> preset = !stream_      ? std::nullopt
                                           : isOnTrial() ? trial_->filter
                                                         : deviceFilter()->load())
            filter = std::make_unique<OutputFilter>(std::move(*preset), wiring);
    } catch (const Error& error) {
        filterProblem_ = error.what();
    }
    Guards guards = host_.guards;
    guards.stopsHowls = guards.stopsHowls && stream_ && !stream_->sink();
    chain_.emplace(wiring, host_.process, guards, std::move(filter)).setMuted(true);
    if (!filterProblem_.empty())
        chain_->silence();
    host_.prepare(chain_->effectFormat());
}

void AudioPath::startClock() {
    clockRuns_ = true;
    clock_ = std::thread([this] {
        using Clock = std::chrono::steady_clock;
        constexpr std::size_t frames = 512;
        const auto period = std::chrono::duration_cast<Clock::duration>(
            std::chrono::duration<double>(frames / wiring_.rateHz));
        // After a long stall it goes on from there, and does not race to catch up.
        for (auto due = Clock::now(); clockRuns_; due = std::max(due + period, Clock::now() - 10 * period)) {
            std::this_thread::sleep_until(due);
            chain_->process(nullptr, nullptr, frames);
        }
    });
}

void AudioPath::stop() {
    stream_.reset();
    clockRuns_ = false;
    if (clock_.joinable())
        clock_.join();
}

} // namespace cauchy
