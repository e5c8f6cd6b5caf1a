#pragma once

#include <cstddef>
#include <vector>

namespace cauchy {

/// The limits on an impulse response, wherever it comes from.
inline constexpr std::size_t maxIrFrames = std::size_t{1} << 24;
inline constexpr std::size_t maxIrChannels = 4096;
inline constexpr double minRateHz = 8000;
inline constexpr double maxRateHz = 384000;

using Channel = std::vector<float>;

/// Sound or taps held in memory. All channels are equally long.
struct Audio {
    double rateHz = 0;
    std::vector<Channel> channels;

    [[nodiscard]] std::size_t frames() const { return channels.empty() ? 0 : channels.front().size(); }
    [[nodiscard]] std::size_t bytes() const { return channels.size() * frames() * sizeof(float); }
    [[nodiscard]] double seconds() const { return static_cast<double>(frames()) / rateHz; }

    bool operator==(const Audio&) const = default;
};

/// The sample of greatest magnitude on any channel; the earliest, if several tie.
struct Peak {
    std::size_t frame = 0;
    float magnitude = 0;
};
[[nodiscard]] Peak findPeak(const Audio& audio);

} // namespace cauchy
