#include "standalone/audio/audio_stream.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <utility>

namespace cauchy {
namespace {

using namespace std::chrono_literals;

/// A sound server can take seconds to wake a device.
constexpr auto longestStart = 10s;
constexpr auto longestStall = 4s;

/// A longer time between polls means that the whole process was suspended, which is no fault of the device.
constexpr std::chrono::steady_clock::duration longestPoll = 250ms;

} // namespace

AudioStream::AudioStream(AudioSystem& system, DevicePair devices, const StreamRequest& request,
                         std::shared_ptr<ComputerSink> sink)
    : devices_(std::move(devices)) {
    if (request.takesComputerSound)
        sink_ = sink ? std::move(sink) : system.addComputerSink(devices_);
    connection_ = system.connect(devices_, request, callback_);
    wiring_ = connection_->wiring();
}

AudioStream::~AudioStream() {
    detach();
}

void AudioStream::start(LiveChain& chain) {
    callback_->setChain(&chain);
    try {
        connection_->start();
        if (sink_)
            sink_->takeOver(devices_.output);
    } catch (const Error&) {
        detach();
        throw;
    }
}

void AudioStream::detach() {
    callback_->setChain(nullptr);
}

StreamStatus AudioStream::poll() {
    StreamStatus status{callback_->frames(), connection_->latencySeconds(), callback_->load(wiring_.rateHz),
                        callback_->xruns()};

    const auto now = std::chrono::steady_clock::now();
    stalledFor_ += std::min(now - std::exchange(lastPoll_, now), longestPoll);
    if (std::exchange(framesAtLastPoll_, status.frames) != status.frames)
        stalledFor_ = {};
    if (!connection_->hasEnded() && stalledFor_ < (status.frames == 0 ? longestStart : longestStall))
        return status;
    status.failure = devices_.output.isJack()
                         ? "The JACK server has stopped. Start it again, and then start Cauchy again."
                         : text("The device ", devices_.name(),
                                " has stopped, or changed its rate. Check its cable and that your sound "
                                "server runs, and try again.");
    return status;
}

} // namespace cauchy
