// One node of PipeWire's graph, with a port for each channel. It links itself straight to the devices' ports,
// so nothing is mixed, resampled or held back, and no session manager can move it to another device.

#include "dsp/io/plain_text.h"
#include "standalone/systems/pipewire/graph_sink.h"
#include "standalone/systems/sound_servers.h"

#include <pipewire/filter.h>
#include <spa/param/latency-utils.h>

#include <algorithm>

namespace cauchy {
namespace {

/// A sound card adds a block on the way in and one on the way out: 5.3 ms in all.
constexpr double usualBlockSeconds = 128.0 / 48000;

class PipeWireConnection final : public DeviceConnection {
public:
    PipeWireConnection(const DevicePair& devices, const StreamRequest& request,
                       std::shared_ptr<AudioCallback> callback)
        : callback_(std::move(callback)), inputs_(devices.inputs), outputs_(devices.outputs) {
        graph_.sync();
        findPorts(outputs_, devices, devices.output);
        if (devices.input)
            findPorts(inputs_, devices, *devices.input);
        addNode(request, request.rateHz == 0 ? devices.output.rateHz : request.rateHz);
        if (!waitFor(graph_, [this] { return linkIfReady(); }))
            failToOpen(devices);
        graph_.sync();
        learnRate(devices, request.rateHz);
    }

    [[nodiscard]] StreamWiring wiring() const override {
        return {rateHz_, inputs_.channels.speakers, outputs_.channels.speakers, blockFrames_};
    }

    [[nodiscard]] double latencySeconds() override {
        const std::lock_guard lock(graph_);
        const auto block = static_cast<double>(blockFrames_);
        double seconds = 0;
        for (const spa_latency_info& each : latencies_)
            seconds +=
                (each.max_quantum * block + each.max_rate) / rateHz_ + static_cast<double>(each.max_ns) / 1e9;
        // Devices without hardware report none, but work a block at a time too.
        return std::max(seconds, block / rateHz_);
    }

    [[nodiscard]] bool hasEnded() override {
        const std::lock_guard lock(graph_);
        const auto isThere = [this](Graph::Id port) { return graph_.hasPort(port); };
        return !graph_.isConnected() || graphRateHz_ != rateHz_ ||
               !std::ranges::all_of(inputs_.devicePorts, isThere) ||
               !std::ranges::all_of(outputs_.devicePorts, isThere);
    }

private:
    struct Side {
        explicit Side(const ChannelMap& map) : channels(map), buffers(map.size()) {}

        ChannelMap channels;
        std::vector<Graph::Id> devicePorts;
        std::vector<void*> ports;
        std::vector<float*> buffers;
    };
    struct Destroyer {
        Graph* graph;
        void operator()(pw_filter* filter) const {
            const std::lock_guard lock(*graph);
            pw_filter_destroy(filter);
        }
    };

    void findPorts(Side& side, const DevicePair& devices, const Device& device) {
        const std::lock_guard lock(graph_);
        const std::optional<Graph::Id> node = graph_.node(device.id);
        const std::vector<Graph::Id> all =
            node ? graph_.ports(*node, &side == &inputs_ ? SPA_DIRECTION_OUTPUT : SPA_DIRECTION_INPUT)
                 : std::vector<Graph::Id>();
        if (all.size() < side.channels.reach())
            failToOpen(devices);
        for (const std::size_t place : side.channels.places)
            side.devicePorts.push_back(all[place]);
    }

    void addNode(const StreamRequest& request, double likelyRateHz) {
        const std::lock_guard lock(graph_);
        const std::size_t blockFrames = request.blockFramesOr(usualBlockSeconds, likelyRateHz);
        Graph::Properties properties{{PW_KEY_NODE_NAME, "Cauchy"},
                                     {PW_KEY_MEDIA_TYPE, "Audio"},
                                     {PW_KEY_MEDIA_CATEGORY, "Duplex"},
                                     {PW_KEY_MEDIA_ROLE, "DSP"},
                                     {PW_KEY_NODE_ALWAYS_PROCESS, "true"},
                                     {PW_KEY_NODE_LATENCY, text(blockFrames, '/', likelyRateHz)}};
        // A wish is held to the server's smallest block, which in a virtual machine is 1024 frames.
        if (static_cast<double>(blockFrames) < parseNumber(graph_.setting("clock.min-quantum")).value_or(0))
            properties[PW_KEY_NODE_FORCE_QUANTUM] = text(blockFrames);
        if (request.rateHz != 0)
            properties[PW_KEY_NODE_FORCE_RATE] = text(request.rateHz);

        static constexpr pw_filter_events events{
            .version = PW_VERSION_FILTER_EVENTS,
            .param_changed =
                [](void* self, void* port, std::uint32_t id, const spa_pod* value) {
                    if (port != nullptr && id == SPA_PARAM_Latency && value != nullptr)
                        static_cast<PipeWireConnection*>(self)->noteLatency(port, value);
                },
            .process =
                [](void* self, spa_io_position* position) {
                    static_cast<PipeWireConnection*>(self)->process(position->clock);
                }};
        filter_.reset(pw_filter_new(graph_.core(), "Cauchy", Graph::toPipeWire(properties)));
        if (!filter_)
            failAsUnanswered();
        pw_filter_add_listener(filter_.get(), &hook_, &events, this);
        addPorts(inputs_, SPA_DIRECTION_INPUT, "in_");
        addPorts(outputs_, SPA_DIRECTION_OUTPUT, "out_");
        if (pw_filter_connect(filter_.get(), PW_FILTER_FLAG_RT_PROCESS, nullptr, 0) < 0)
            failAsUnanswered();
    }

    void addPorts(Side& side, spa_direction direction, const char* prefix) {
        for (std::size_t channel = 1; channel <= side.buffers.size(); ++channel)
            side.ports.push_back(
                pw_filter_add_port(filter_.get(), direction, PW_FILTER_PORT_FLAG_MAP_BUFFERS, 1,
                                   Graph::toPipeWire({{PW_KEY_FORMAT_DSP, "32 bit float mono audio"},
                                                      {PW_KEY_PORT_NAME, text(prefix, channel)}}),
                                   nullptr, 0));
    }

    /// Returns false until the server has announced our ports.
    bool linkIfReady() {
        const Graph::Id node = pw_filter_get_node_id(filter_.get());
        const std::vector<Graph::Id> ins = graph_.ports(node, SPA_DIRECTION_INPUT);
        const std::vector<Graph::Id> outs = graph_.ports(node, SPA_DIRECTION_OUTPUT);
        if (ins.size() < inputs_.ports.size() || outs.size() < outputs_.ports.size())
            return false;
        const auto link = [this](const std::vector<Graph::Id>& from, const std::vector<Graph::Id>& to) {
            for (std::size_t channel = 0; channel < from.size(); ++channel)
                graph_.create("link-factory", PW_TYPE_INTERFACE_Link, PW_VERSION_LINK,
                              {{PW_KEY_LINK_OUTPUT_PORT, text(from[channel])},
                               {PW_KEY_LINK_INPUT_PORT, text(to[channel])}});
        };
        link(outs, outputs_.devicePorts);
        link(inputs_.devicePorts, ins);
        return true;
    }

    /// The graph's rate is certain only once it runs with our links.
    void learnRate(const DevicePair& devices, double wantedHz) {
        constexpr int settlingCycles = 4;
        if (!waitFor(graph_, [this] { return linkedCycles_ > settlingCycles; }))
            failToOpen(devices);
        rateHz_ = graphRateHz_;
        if (wantedHz != 0 && rateHz_ != wantedHz)
            throw Error(text("PipeWire runs at ", rateHz_, " Hz, not at ", wantedHz,
                             " Hz. Use its rate, or close the program that holds it there."));
    }

    /// An input port is told the delay before it, and an output port that after it.
    void noteLatency(void* port, const spa_pod* value) {
        const bool isInput = std::ranges::count(inputs_.ports, port) > 0;
        if (spa_latency_info latency{};
            spa_latency_parse(value, &latency) >= 0 && isInput == (latency.direction == SPA_DIRECTION_OUTPUT))
            latencies_[isInput ? 0 : 1] = latency;
    }

    /// A port that has no link has no buffer, and gets `spare`. Returns whether each had its own.
    static bool fetchBuffers(Side& side, std::vector<float>& spare, std::uint32_t frames) noexcept {
        for (std::size_t channel = 0; channel < side.ports.size(); ++channel) {
            auto* buffer = static_cast<float*>(pw_filter_get_dsp_buffer(side.ports[channel], frames));
            side.buffers[channel] = buffer == nullptr ? spare.data() : buffer;
        }
        return std::ranges::count(side.buffers, spare.data()) == 0;
    }

    void process(const spa_io_clock& clock) noexcept {
        const auto frames =
            static_cast<std::uint32_t>(std::min<std::uint64_t>(clock.duration, silence_.size()));
        fetchBuffers(inputs_, silence_, frames);
        const bool isLinked = fetchBuffers(outputs_, unheard_, frames);
        for (float* buffer : outputs_.buffers)
            std::fill_n(buffer, frames, 0.0F);

        if (clock.id == clockId_ && frames == blockFrames_ && clock.position != nextPosition_)
            callback_->noteXrun();
        if (isLinked && linkedCycles_ < 100)
            linkedCycles_ = clock.id == clockId_ && graphRateHz_ == clock.rate.denom ? linkedCycles_ + 1 : 0;
        clockId_ = clock.id;
        nextPosition_ = clock.position + clock.duration;
        blockFrames_ = frames;
        graphRateHz_ = clock.rate.denom;
        callback_->process(inputs_.buffers.data(), outputs_.buffers.data(), frames);
    }

    std::shared_ptr<AudioCallback> callback_;
    Side inputs_;
    Side outputs_;
    double rateHz_ = 0;
    std::array<spa_latency_info, 2> latencies_{};

    // The audio thread's.
    std::vector<float> silence_ = std::vector<float>(4 * maxBlockFrames);
    std::vector<float> unheard_ = silence_;
    std::uint32_t clockId_ = SPA_ID_INVALID;
    std::uint64_t nextPosition_ = 0;
    std::atomic<std::uint32_t> blockFrames_ = 0;
    std::atomic<double> graphRateHz_ = 0;
    std::atomic<int> linkedCycles_ = 0;

    Graph graph_{true};
    spa_hook hook_{};
    std::unique_ptr<pw_filter, Destroyer> filter_{nullptr, Destroyer{&graph_}};
};

class PipeWire final : public AudioSystem {
public:
    [[nodiscard]] std::vector<Device> scan() override {
        Graph graph(false);
        graph.sync();
        const std::lock_guard lock(graph);
        return graph.devices();
    }

    [[nodiscard]] std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& request,
            std::shared_ptr<AudioCallback> callback) override {
        return std::make_unique<PipeWireConnection>(devices, request, std::move(callback));
    }

    [[nodiscard]] std::unique_ptr<ComputerSink> addComputerSink(const DevicePair& devices) override {
        return std::make_unique<GraphSink>(devices);
    }
};

} // namespace

std::unique_ptr<AudioSystem> pipeWire() {
    return std::make_unique<PipeWire>();
}

} // namespace cauchy
