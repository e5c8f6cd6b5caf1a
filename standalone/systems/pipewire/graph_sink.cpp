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

GraphSink::GraphSink(Graph& graph, Graph::Id output, const Speakers& speakers) : graph_(graph) {
    // An output that is a filter plays on to the default, which would close a loop. The session manager never
    // links two nodes of one group.
    const std::string group = graph.linkGroupOf(output);
    {
        const std::lock_guard lock(graph);
        if (graph.node(computerSinkId))
            failAsTaken();
        graph.create("adapter", PW_TYPE_INTERFACE_Node, PW_VERSION_NODE,
                     {{"factory.name", "support.null-audio-sink"},
                      {PW_KEY_NODE_NAME, computerSinkId},
                      {PW_KEY_NODE_DESCRIPTION, "Cauchy"},
                      {PW_KEY_MEDIA_CLASS, "Audio/Sink"},
                      {PW_KEY_NODE_LINK_GROUP, group.empty() ? computerSinkId : group},
                      {PW_KEY_PRIORITY_SESSION, "0"},
                      {"audio.position", text("[ ", positionsOf(speakers, &ChannelPosition::pipeWire), " ]")},
                      {"monitor.channel-volumes", "true"}}); // so that the volume keys work
    }
    const auto hasMonitor = [&] {
        const std::optional<Graph::Id> node = graph.node(computerSinkId);
        return node && graph.ports(*node, SPA_DIRECTION_OUTPUT).size() >= speakers.size();
    };
    if (!waitFor(graph, hasMonitor))
        failAsUnanswered();
}

GraphSink::~GraphSink() {
    restoreRouting_.reset();
    const auto isGivenBack = [this] {
        return !graph_.isConnected() || graph_.nameIn("default.audio.sink") != computerSinkId;
    };
    (void)waitFor(graph_, isGivenBack, serverClosingDeadline);
}

void GraphSink::takeOver() {
    const std::lock_guard lock(graph_);
    const std::string before = graph_.nameIn(choiceKey) == computerSinkId ? "" : graph_.setting(choiceKey);
    restoreRouting_.emplace("pw-metadata", giveBackScript,
                            std::vector<std::string>{choiceKey, computerSinkId, before});
    if (!graph_.setDefault(choiceKey, computerSinkId))
        throw Error("PipeWire has no session manager to send the computer's sound here. Start WirePlumber.");
}

} // namespace cauchy
