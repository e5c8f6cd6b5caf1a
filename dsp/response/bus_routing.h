#pragma once

// How an IR's paths are routed to the channels of a bus. Every IR plays on every bus.

#include "dsp/convolve/convolver.h"
#include "dsp/core/note.h"
#include "dsp/response/response.h"

namespace cauchy {

/// The bus with whatever it leaves open as the IR would have it. A mono or stereo IR keeps the input's
/// channels, but makes stereo of mono.
[[nodiscard]] Bus completed(Bus bus, const Wiring& wiring);

/// One path of an IR between two channels of a bus. If several have the same ends, they add.
struct Connection {
    Ends ends;
    std::size_t path;
    float gain;
};

/// A mono IR plays on each output, and a stereo one on each pair of outputs. Any other is joined to the bus
/// on both sides by downmix().
[[nodiscard]] std::vector<Connection> connect(const Wiring& wiring, const Bus& bus);

/// The outputs of the bus on which the IR's left and right pairs are heard.
[[nodiscard]] std::vector<OutputPair> pairsOnBus(const Wiring& wiring, const Bus& bus);

/// Says how the IR is played if its channels are not those of the bus, unless both are mono or stereo.
[[nodiscard]] Notes notesOnRouting(const Wiring& wiring, const Bus& bus);

/// How many filters the engine would run.
[[nodiscard]] std::size_t filterCount(const Wiring& wiring, const Bus& bus);

/// Throws Error.
[[nodiscard]] Convolver makeConvolver(const Response& ir, const Bus& bus, ConvolverOptions options);

} // namespace cauchy
