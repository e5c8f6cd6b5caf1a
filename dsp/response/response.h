#pragma once

#include "dsp/core/audio.h"
#include "dsp/core/speakers.h"

namespace cauchy {

/// The limit on an IR's paths times its taps.
inline constexpr std::size_t maxResponseTaps = 4 * maxIrFrames;

/// Throws Error beyond that limit. Call it before making such an IR.
void checkResponseSize(std::size_t paths, std::size_t frames);

/// The channels of a host. One with no outputs leaves them to the IR, and an empty one the inputs too.
struct Bus {
    Speakers inputs;
    Speakers outputs;

    bool operator==(const Bus&) const = default;
};

/// The usualSpeakers() on both sides.
[[nodiscard]] Bus usualBus(std::size_t inputs, std::size_t outputs);

/// The input and the output that a path joins, by their places.
struct Ends {
    std::size_t input = 0;
    std::size_t output = 0;

    auto operator<=>(const Ends&) const = default;
};

/// Two outputs, by their places.
struct OutputPair {
    std::size_t left = 0;
    std::size_t right = 0;

    bool operator==(const OutputPair&) const = default;
};

/// Which paths an IR has, and between what.
struct Wiring {
    Speakers inputs;
    Speakers outputs;
    std::vector<Ends> paths; ///< no two alike

    /// A filter for each channel.
    [[nodiscard]] static Wiring each(const Speakers& speakers);

    /// Every input to every output, input by input.
    [[nodiscard]] static Wiring matrix(const Speakers& inputs, const Speakers& outputs);

    [[nodiscard]] bool isEach() const { return *this == each(inputs); }
    [[nodiscard]] bool isMono() const { return *this == each(monoSpeakers()); }

    /// With or without paths that cross.
    [[nodiscard]] bool isStereo() const { return inputs == stereoSpeakers() && outputs == inputs; }

    /// Mono or stereo, and so played on each channel or pair of any bus.
    [[nodiscard]] bool isPlain() const { return isMono() || isStereo(); }

    [[nodiscard]] std::optional<std::size_t> find(Ends ends) const;

    /// How many outputs a path leads to. An IR's gain is the mean over these.
    [[nodiscard]] std::size_t outputsInUse() const;

    /// Those of its outputs that are the left and the right of a pair of loudspeakers.
    [[nodiscard]] std::vector<OutputPair> outputPairs() const;

    bool operator==(const Wiring&) const = default;
};

/// For people: "true stereo", "7.1 to stereo", "a filter for each of 6 channels".
[[nodiscard]] std::string describe(const Wiring& wiring);

/// What an impulse response means, wherever it came from. Mono, true stereo, a head and a crossover differ
/// only in their wiring.
struct Response {
    Audio taps; ///< a channel for each path
    Wiring wiring;

    /// The taps of a path, which is added in silence if it is not there. It lasts until the next call.
    Channel& path(Ends ends);

    bool operator==(const Response&) const = default;
};

/// Mono, stereo or true stereo (LL, LR, RL, RR), from 1, 2 or 4 channels.
[[nodiscard]] Response plainResponse(Audio taps);

/// One path by itself, as a mono IR.
[[nodiscard]] Response onlyPath(const Response& ir, std::size_t path);

/// The channels of a file that holds it: one for each filter if it isEach(), and else the whole matrix.
/// Throws Error if that would be too large.
[[nodiscard]] Audio asChannels(Response ir);

} // namespace cauchy
