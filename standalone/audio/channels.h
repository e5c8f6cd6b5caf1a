#pragma once

// Which of a device's channels are used, and for what. A list of them is text, as the user gave it:
//
//     3,4   1-6       by number, in that order
//     L,R,C,LFE       by name
//     stereo   5.1    by name if the device has names, and else its first channels
//     all             with their names, if they have any

#include "dsp/core/speakers.h"

namespace cauchy {

inline constexpr std::size_t maxDeviceChannel = 1024;

/// One side of a device.
struct DeviceChannels {
    std::string deviceName;
    bool isInput = false;
    std::size_t count = 0;
    Speakers names; ///< none, unless each channel has one of its own
};

struct ChannelMap {
    std::vector<std::size_t> places; ///< on the device, counted from 0
    Speakers speakers;               ///< what each of those is for

    [[nodiscard]] std::size_t size() const { return places.size(); }

    /// How many of the device's channels must be open to reach them all.
    [[nodiscard]] std::size_t reach() const;
};

/// One channel is mono, and two numbers are stereo. More numbered inputs are the usualSpeakers(), as in a
/// file with no mask, and more numbered outputs get no speakers' names. Throws Error.
[[nodiscard]] ChannelMap chooseChannels(std::string_view list, const DeviceChannels& device);

/// Throws Error for a list that no device could meet.
void checkChannelList(std::string_view list);

/// What a list of inputs stands for where there is no device. Throws Error.
[[nodiscard]] Speakers speakersIn(std::string_view list);

/// The speakers, if each has a name and no two the same, and else none.
[[nodiscard]] Speakers ifAllNamed(const std::vector<std::optional<Speaker>>& names);

/// "L, R, C" or "1 to 6".
[[nodiscard]] std::string listed(const Speakers& speakers);

/// "channel 2", "channels 1 and 2", "channels 1 to 6", "channels 1, 2, 5 as L, R, C".
[[nodiscard]] std::string describe(const ChannelMap& channels);

} // namespace cauchy
