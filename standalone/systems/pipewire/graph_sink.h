#pragma once

#include "standalone/systems/cleanup_script.h"
#include "standalone/systems/pipewire/graph.h"

namespace cauchy {

/// Our own sink in PipeWire, whose monitor is the computer's sound. It lasts as long as the graph's client.
/// The graph must not be locked for any of this.
class GraphSink {
public:
    /// `output` is the node where its sound will go. Throws Error.
    GraphSink(Graph& graph, Graph::Id output, const Speakers& speakers);

    /// Returns when the desktop has its default back.
    ~GraphSink();
    GraphSink(const GraphSink&) = delete;
    GraphSink& operator=(const GraphSink&) = delete;

    /// Makes it the desktop's default, to which programs move. Throws Error.
    void takeOver();

private:
    Graph& graph_;
    std::optional<CleanupScript> restoreRouting_;
};

} // namespace cauchy
