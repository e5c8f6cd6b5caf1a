// Each block that PulseAudio records is played at once, from the same callback. So the only sound in hand is
// in the server's queue for the output, which grows by itself when a block comes late, and is trimmed again.

#include "standalone/audio/delay_trimmer.h"
#include "standalone/systems/pulse_audio/pulse_sink.h"
#include "standalone/systems/sound_servers.h"

#include <algorithm>
#include <utility>

namespace cauchy {
namespace {

using std::size_t;
using Endpoint = PulseClient::Endpoint;

/// The input, the queue and the output hold four or five of these in all.
constexpr double usualBlockSeconds = 96.0 / 48000;

/// A stream has the device's own channels as they are, and ends rather than move to another device.
constexpr int streamFlags = PA_STREAM_NO_REMAP_CHANNELS | PA_STREAM_NO_REMIX_CHANNELS | PA_STREAM_DONT_MOVE |
                            PA_STREAM_AUTO_TIMING_UPDATE;
constexpr auto serversChoice = static_cast<std::uint32_t>(-1);

class PulseConnection final : public DeviceConnection {
public:
    PulseConnection(const DevicePair& devices, const StreamRequest& request,
                    std::shared_ptr<AudioCallback> callback)
        : callback_(std::move(callback)), wiring_{request.rateHz == 0 ? devices.output.rateHz
                                                                      : request.rateHz,
                                                  devices.inputs.speakers, devices.outputs.speakers},
          inputs_(devices.inputs), outputs_(devices.outputs),
          blockFrames_(request.blockFramesOr(usualBlockSeconds, wiring_.rateHz)) {
        const pa_channel_map outputChannels =
            channelsOf(devices, devices.output.id, &Device::outputs, outputs_.reach());
        playedChannels_ = outputChannels.channels;
        held_.resize((blockFrames_ + chunkFrames) * playedChannels_);
        client_.askForRealtimePriority();
        openOutput(devices, outputChannels);
        if (devices.input)
            openInput(devices, request.takesComputerSound ? PulseSink::source() : devices.input->id);
    }

    [[nodiscard]] StreamWiring wiring() const override { return wiring_; }

    [[nodiscard]] double latencySeconds() override {
        const std::lock_guard lock(client_);
        const pa_timing_info* in = input_ ? pa_stream_get_timing_info(input_.get()) : nullptr;
        const pa_timing_info* out = pa_stream_get_timing_info(output_.get());
        const pa_usec_t inDevices =
            (in == nullptr ? 0 : std::max(in->source_usec, in->configured_source_usec)) +
            (out == nullptr ? 0 : std::max(out->sink_usec, out->configured_sink_usec));
        return static_cast<double>(inDevices) / 1e6 + meanQueuedFrames_ / wiring_.rateHz;
    }

    [[nodiscard]] bool hasEnded() override {
        const std::lock_guard lock(client_);
        return !isReady(output_) || (input_ && !isReady(input_));
    }

private:
    struct Closer {
        PulseClient* client;
        void operator()(pa_stream* stream) const {
            const std::lock_guard lock(*client);
            pa_stream_set_read_callback(stream, nullptr, nullptr);
            pa_stream_set_write_callback(stream, nullptr, nullptr);
            pa_stream_set_underflow_callback(stream, nullptr, nullptr);
            pa_stream_disconnect(stream);
            pa_stream_unref(stream);
        }
    };
    using Stream = std::unique_ptr<pa_stream, Closer>;

    static PulseConnection& at(void* self) { return *static_cast<PulseConnection*>(self); }
    static bool isReady(const Stream& stream) { return pa_stream_get_state(stream.get()) == PA_STREAM_READY; }
    static std::uint32_t bytesIn(size_t frames, size_t channels) {
        return static_cast<std::uint32_t>(frames * channels * sizeof(float));
    }

    pa_channel_map channelsOf(const DevicePair& devices, const std::string& id, size_t Device::*count,
                              size_t least) {
        for (const Endpoint& each : client_.endpoints())
            if (each.device.id == id && each.device.*count >= least)
                return each.channels;
        failToOpen(devices);
    }

    /// `connect` is called with the client locked.
    void open(Stream& stream, const DevicePair& devices, const pa_channel_map& channels,
              const std::function<void()>& connect) {
        const pa_sample_spec format{PA_SAMPLE_FLOAT32NE, static_cast<std::uint32_t>(wiring_.rateHz),
                                    channels.channels};
        {
            const std::lock_guard lock(client_);
            stream.reset(pa_stream_new(client_.context(), "Live sound", &format, &channels));
            if (!stream)
                failToOpen(devices);
            connect();
        }
        pa_stream_state_t state{};
        if (!waitFor(client_,
                     [&] { return (state = pa_stream_get_state(stream.get())) != PA_STREAM_CREATING; }))
            failAsUnanswered();
        if (state != PA_STREAM_READY)
            failToOpen(devices);
    }

    void openOutput(const DevicePair& devices, const pa_channel_map& channels) {
        // With an input, the queue never fills to its target, and what it lacks tells what it holds.
        const size_t targetFrames =
            4 * blockFrames_ + (devices.input ? static_cast<size_t>(wiring_.rateHz / 2) : 0);
        const std::uint32_t block = bytesIn(blockFrames_, playedChannels_);
        const pa_buffer_attr sizes{.maxlength = serversChoice,
                                   .tlength = bytesIn(targetFrames, playedChannels_),
                                   .prebuf = 2 * block,
                                   .minreq = block};
        open(output_, devices, channels, [&] {
            pa_stream_set_underflow_callback(
                output_.get(), [](pa_stream*, void* self) { at(self).callback_->noteXrun(); }, this);
            if (!devices.input)
                pa_stream_set_write_callback(
                    output_.get(), [](pa_stream*, size_t bytes, void* self) { at(self).playUnfed(bytes); },
                    this);
            pa_stream_connect_playback(output_.get(), devices.output.id.c_str(), &sizes,
                                       static_cast<pa_stream_flags_t>(streamFlags | PA_STREAM_EARLY_REQUESTS),
                                       nullptr, nullptr);
        });
    }

    void openInput(const DevicePair& devices, const std::string& source) {
        const pa_channel_map channels = channelsOf(devices, source, &Device::inputs, inputs_.reach());
        recordedChannels_ = channels.channels;
        const pa_buffer_attr sizes{.maxlength = serversChoice,
                                   .fragsize = bytesIn(blockFrames_, recordedChannels_)};
        open(input_, devices, channels, [&] {
            pa_stream_set_read_callback(
                input_.get(), [](pa_stream*, size_t, void* self) { at(self).playRecorded(); }, this);
            pa_stream_connect_record(input_.get(), source.c_str(), &sizes,
                                     static_cast<pa_stream_flags_t>(streamFlags | PA_STREAM_ADJUST_LATENCY));
        });
    }

    [[nodiscard]] size_t queuedFrames() const noexcept {
        if (!isReady(output_))
            return 0;
        const size_t target = pa_stream_get_buffer_attr(output_.get())->tlength;
        return (target - std::min(target, pa_stream_writable_size(output_.get()))) /
               bytesIn(1, playedChannels_);
    }

    void playRecorded() noexcept {
        const void* recorded = nullptr;
        for (size_t bytes = 0; pa_stream_peek(input_.get(), &recorded, &bytes) == 0 && bytes > 0;
             pa_stream_drop(input_.get())) {
            if (recorded == nullptr)
                callback_->noteXrun();
            else
                play(static_cast<const float*>(recorded), bytes / bytesIn(1, recordedChannels_));
        }
    }

    void playUnfed(size_t bytes) noexcept { play(nullptr, bytes / bytesIn(1, playedChannels_)); }

    void play(const float* recorded, size_t frames) noexcept {
        for (size_t done = 0; done < frames; done += chunkFrames) {
            const size_t count = std::min(frames - done, chunkFrames);
            for (size_t channel = 0; recorded != nullptr && channel < inputs_.size(); ++channel)
                for (size_t i = 0; i < count; ++i)
                    in_[channel][i] = recorded[(done + i) * recordedChannels_ + inputs_.places[channel]];
            for (size_t channel = 0; channel < outputs_.size(); ++channel)
                std::fill_n(out_[channel], count, 0.0F);
            callback_->process(in_.data(), out_.data(), count);

            for (size_t i = 0; i < count; ++i, ++heldFrames_)
                for (size_t channel = 0; channel < outputs_.size(); ++channel)
                    held_[heldFrames_ * playedChannels_ + outputs_.places[channel]] = out_[channel][i];
            // The server cuts its work at the edge of each piece that it gets, so scraps would multiply.
            if (2 * heldFrames_ > blockFrames_)
                send(std::exchange(heldFrames_, 0));
        }
    }

    /// Delay is trimmed here, after the effect and a recording, which so lose nothing.
    void send(size_t frames) noexcept {
        const size_t queued = queuedFrames();
        const double weight = std::min(1.0, 8 * static_cast<double>(frames) / wiring_.rateHz);
        meanQueuedFrames_ += weight * (static_cast<double>(queued) - meanQueuedFrames_);
        if (framesToDrop_ == 0 && inputs_.size() > 0) {
            framesToDrop_ = trimmer_.excess(queued, frames);
            if (framesToDrop_ > 0)
                callback_->noteXrun();
        }
        const size_t dropped = std::min(frames, framesToDrop_);
        framesToDrop_ -= dropped;
        if (dropped < frames)
            pa_stream_write(output_.get(), &held_[dropped * playedChannels_],
                            bytesIn(frames - dropped, playedChannels_), nullptr, 0, PA_SEEK_RELATIVE);
    }

    std::shared_ptr<AudioCallback> callback_;
    StreamWiring wiring_;
    ChannelMap inputs_;
    ChannelMap outputs_;
    size_t blockFrames_;
    size_t recordedChannels_ = 0;
    size_t playedChannels_ = 0;

    Chunk in_{inputs_.size()};
    Chunk out_{outputs_.size()};
    std::vector<float> held_; ///< interleaved, and silent on the channels that are not ours
    size_t heldFrames_ = 0;
    DelayTrimmer trimmer_{blockFrames_, wiring_.rateHz};
    size_t framesToDrop_ = 0;
    double meanQueuedFrames_ = 0;

    PulseClient client_;
    Stream output_{nullptr, Closer{&client_}};
    Stream input_{nullptr, Closer{&client_}};
};

class PulseAudio final : public AudioSystem {
public:
    [[nodiscard]] std::vector<Device> scan() override {
        std::vector<Device> devices;
        for (const Endpoint& each : PulseClient().endpoints())
            devices.push_back(each.device);
        return devices;
    }

    [[nodiscard]] std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& request,
            std::shared_ptr<AudioCallback> callback) override {
        return std::make_unique<PulseConnection>(devices, request, std::move(callback));
    }

    [[nodiscard]] std::unique_ptr<ComputerSink> addComputerSink(const DevicePair& devices) override {
        return std::make_unique<PulseSink>(devices);
    }
};

} // namespace

std::unique_ptr<AudioSystem> pulseAudio() {
    return std::make_unique<PulseAudio>();
}

} // namespace cauchy
