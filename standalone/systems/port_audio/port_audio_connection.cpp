#include "dsp/error.h"
#include "standalone/audio/input_bridge.h"
#include "standalone/systems/port_audio/platform.h"
#include "standalone/systems/port_audio/port_audio.h"
#include "standalone/systems/port_audio/stream_opener.h"

#include <algorithm>

namespace cauchy {
namespace {

bool reportsXrun(PaStreamCallbackFlags flags) {
    return (flags & (paInputUnderflow | paInputOverflow | paOutputUnderflow)) != 0;
}

/// The buffers of the channels in use, out of those of all that are open.
template <typename Sample>
class Picker {
public:
    explicit Picker(const ChannelMap& channels) : places_(channels.places), picked_(channels.size()) {}

    /// Null gives null.
    Sample* const* operator()(Sample* const* all, std::size_t frame = 0) noexcept {
        for (std::size_t channel = 0; all != nullptr && channel < places_.size(); ++channel)
            picked_[channel] = all[places_[channel]] + frame;
        return all == nullptr ? nullptr : picked_.data();
    }

private:
    std::vector<std::size_t> places_;
    std::vector<Sample*> picked_;
};

/// All that PortAudio's threads use. It keeps itself alive until its streams have closed, which may be never.
struct Streams {
    Streams(DevicePair pair, std::shared_ptr<AudioCallback> shared)
        : devices(std::move(pair)), callback(std::move(shared)) {}

    DevicePair devices;
    std::shared_ptr<AudioCallback> callback;
    Picker<const float> pickInputs{devices.inputs};
    Picker<float> pickOutputs{devices.outputs};
    std::size_t openOutputs = 0;
    StreamWiring wiring;
    std::optional<StreamOpener> opener;
    std::array<double, 2> latencySeconds{}; ///< of input and output, as PortAudio gives them
    std::shared_ptr<Streams> self;

    // Only where the input has a stream of its own.
    std::optional<InputBridge> bridge;
    Chunk bridged{devices.inputs.size()};

    std::atomic<std::size_t> blockFrames = 0;
    std::atomic<bool> hasEnded = false;

    StreamOpener::Stream stream;
    StreamOpener::Stream inputStream;

    static int onBlock(const void* input, void* output, unsigned long count,
                       const PaStreamCallbackTimeInfo* /*times*/, PaStreamCallbackFlags flags,
                       void* context) {
        Streams& streams = *static_cast<Streams*>(context);
        if (reportsXrun(flags))
            streams.callback->noteXrun();
        if (output != nullptr)
            streams.play(static_cast<const float* const*>(input), static_cast<float* const*>(output), count);
        else if (input != nullptr && streams.bridge)
            streams.bridge->write(streams.pickInputs(static_cast<const float* const*>(input)), count);
        return paContinue;
    }

    void play(const float* const* input, float* const* output, std::size_t count) noexcept {
        for (float* buffer : std::span(output, openOutputs))
            std::fill_n(buffer, count, 0.0F);
        blockFrames = count;
        if (!bridge)
            return callback->process(pickInputs(input), pickOutputs(output), count);

        for (std::size_t done = 0; done < count; done += chunkFrames) {
            const std::size_t part = std::min(count - done, chunkFrames);
            const InputBridge::Flow flow = bridge->read(bridged.data(), part);
            if (flow == InputBridge::Flow::afterGap)
                callback->noteXrun();
            if (flow != InputBridge::Flow::waiting)
                callback->process(bridged.data(), pickOutputs(output, done), part);
        }
    }

    void open(const StreamRequest& request) {
        const std::size_t cushionFrames = opener.emplace(devices, request).cushionFrames();
        wiring = {opener->rateHz(), devices.inputs.speakers, devices.outputs.speakers,
                  devices.output.isJack() ? platform::jackBlockFrames() : opener->fixedBlockFrames()};
        openOutputs = opener->outputChannels();
        StreamOpener::Stream input;
        if (cushionFrames > 0) {
            bridge.emplace(devices.inputs.size(), cushionFrames, wiring.rateHz);
            input = opener->open(true, false, onBlock, this);
        }
        stream = opener->open(devices.input && !bridge, true, onBlock, this);
        inputStream = std::move(input);
        for (PaStream* each : {stream.get(), inputStream.get()})
            if (each != nullptr)
                Pa_SetStreamFinishedCallback(
                    each, [](void* ended) { static_cast<Streams*>(ended)->hasEnded = true; });
        if (const PaStreamInfo* info = Pa_GetStreamInfo(stream.get()))
            latencySeconds = {info->inputLatency, info->outputLatency};
    }

    void start() const {
        opener->start(stream.get());
        if (inputStream)
            opener->start(inputStream.get());
    }

    void close() {
        // A JACK stream that ended by itself has lost its server, and stopping it would take ten minutes.
        if (devices.output.isJack() && Pa_IsStreamStopped(stream.get()) == 0 &&
            Pa_IsStreamActive(stream.get()) == 0)
            return;
        inputStream.reset();
        if (const PaError result = Pa_AbortStream(stream.get());
            result != paNoError && result != paStreamIsStopped)
            return;
        stream.reset();
        self.reset();
    }

    [[nodiscard]] double roundTripSeconds() const {
        if (!devices.output.isJack())
            return latencySeconds[1] +
                   (bridge ? static_cast<double>(bridge->delayFrames()) / wiring.rateHz : latencySeconds[0]);
        // PortAudio takes a period off each of JACK's figures, in unsigned numbers that can wrap round.
        const double period = static_cast<double>(blockFrames) / wiring.rateHz;
        const auto whole = [&](double seconds) { return seconds > 1000 ? 0 : seconds + period; };
        return (devices.input ? whole(latencySeconds[0]) : 0) + whole(latencySeconds[1]);
    }
};

class PortAudioConnection final : public DeviceConnection {
public:
    PortAudioConnection(PortAudio& portAudio, const DevicePair& devices, const StreamRequest& request,
                        std::shared_ptr<AudioCallback> callback)
        : portAudio_(portAudio), streams_(std::make_shared<Streams>(devices, std::move(callback))) {
        portAudio.call([streams = streams_, request] {
            streams->open(request);
            streams->self = streams;
        });
    }

    ~PortAudioConnection() override {
        try {
            portAudio_.call([streams = streams_] { streams->close(); }, PortAudio::closingDeadline);
            if (streams_->self && streams_->devices.output.isJack())
                portAudio_.giveUpJack();
        } catch (const Error&) {
            return; // the next call to PortAudio reports this, if it is still stuck
        }
    }

    [[nodiscard]] StreamWiring wiring() const override { return streams_->wiring; }
    void start() override {
        portAudio_.call([streams = streams_] { streams->start(); });
    }
    [[nodiscard]] double latencySeconds() override { return streams_->roundTripSeconds(); }
    [[nodiscard]] bool hasEnded() override { return streams_->hasEnded; }

private:
    PortAudio& portAudio_;
    std::shared_ptr<Streams> streams_;
};

} // namespace

std::unique_ptr<DeviceConnection> PortAudio::connect(const DevicePair& devices, const StreamRequest& request,
                                                     std::shared_ptr<AudioCallback> callback) {
    return std::make_unique<PortAudioConnection>(*this, devices, request, std::move(callback));
}

} // namespace cauchy
