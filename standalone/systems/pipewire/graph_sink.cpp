#include "standalone/systems/pipewire/graph_sink.h"

#include "standalone/systems/channel_positions.h"
#include "standalone/systems/sound_servers.h"

namespace cauchy {
namespace {

/// The user's choice, if there is one, from which the session manager works out the default.
constexpr const char* choiceKey = "default.configured.audio.sink";

/// Takes the key, our sink, and the key's old value. A choice that the user has made since then stays.
constexpr const char* giveBackScript = R"(
pw-metadata 0 "$1" | grep -qF "\"$2\"" || exit
if [ -n "$3" ]; then pw-metadata 0 "$1" "$3" Spa:String:JSON; else pw-metadata -d 0 "$1"; fi)";

} // namespace

GraphSink::GraphSink(const DevicePair& devices)
    : speakers_(devices.inputs.speakers), linkGroup_(linkGroupFor(devices.output)) {
    {
        const std::lock_guard lock(graph_);
        if (!graph_.isConnected())
            failToOpen(devices);
        if (graph_.node(computerSinkId))
            failAsTaken();
        graph_.create(
            "adapter", PW_TYPE_INTERFACE_Node, PW_VERSION_NODE,
            {{"factory.name", "support.null-audio-sink"},
             {PW_KEY_NODE_NAME, computerSinkId},
             {PW_KEY_NODE_DESCRIPTION, "Cauchy"},
             {PW_KEY_MEDIA_CLASS, "Audio/Sink"},
             {PW_KEY_NODE_LINK_GROUP, linkGroup_},
             {PW_KEY_PRIORITY_SESSION, "0"},
             {"audio.position", text("[ ", positionsOf(speakers_, &ChannelPosition::pipeWire), " ]")},
             // Its volume must not act on the sound, nor be brought back from an earlier day.
             {"monitor.channel-volumes", "false"},
             {"state.restore-props", "false"}});
    }
    const auto hasMonitor = [this] {
        const std::optional<Graph::Id> node = graph_.node(computerSinkId);
        return node && graph_.ports(*node, SPA_DIRECTION_OUTPUT).size() >= speakers_.size();
    };
    if (!waitFor(graph_, hasMonitor))
        failAsUnanswered();
}

/// An output that is a filter plays on to the default, which would close a loop. The session manager never
/// links two nodes of one group.
std::string GraphSink::linkGroupFor(const Device& output) {
    graph_.sync();
    std::unique_lock lock(graph_);
    const std::optional<Graph::Id> node = graph_.isConnected() ? graph_.node(output.id) : std::nullopt;
    lock.unlock();
    const std::string group = node ? graph_.linkGroupOf(*node) : "";
    return group.empty() ? computerSinkId : group;
}

bool GraphSink::suits(const DevicePair& devices) {
    return devices.inputs.speakers == speakers_ && linkGroupFor(devices.output) == linkGroup_;
}

GraphSink::~GraphSink() {
    volume_.reset();
    restoreRouting_.reset();
    const auto isGivenBack = [this] {
        return !graph_.isConnected() || graph_.nameIn("default.audio.sink") != computerSinkId;
    };
    (void)waitFor(graph_, isGivenBack, serverClosingDeadline);
}

void GraphSink::takeOver(const Device& output) {
    volume_.emplace(output.id);
    if (restoreRouting_)
        return;
    const std::lock_guard lock(graph_);
    const std::string before = graph_.nameIn(choiceKey) == computerSinkId ? "" : graph_.setting(choiceKey);
    restoreRouting_.emplace("pw-metadata", giveBackScript,
                            std::vector<std::string>{choiceKey, computerSinkId, before});
    if (!graph_.setDefault(choiceKey, computerSinkId))
        throw Error("PipeWire has no session manager to send the computer's sound here. Start WirePlumber.");
}

} // namespace cauchy
