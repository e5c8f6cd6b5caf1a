#pragma once

#include "dsp/response/response.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

enum class Layout {
    automatic, ///< see resolved()
    mono,
    stereo,
    trueStereo, ///< LL, LR, RL, RR
    hesuvi,     ///< 14 channels: seven loudspeakers to two ears
    bFormat,    ///< Ambisonics in Furse-Malham form, W X Y Z
    ambix,      ///< Ambisonics in AmbiX form, W Y Z X
    each,       ///< a filter for each channel
    matrix,     ///< every input to every output, input by input
    setup,      ///< the paths that another convolver's setup gave
};

/// What a file's channels mean.
struct Routing {
    Layout layout = Layout::automatic;

    /// The user's choice of 1, 2 or 4 channels, counted from 0, as mono, stereo or true stereo. If there is
    /// one, `layout` is not used.
    std::vector<int> channels;

    Wiring wiring; ///< of a matrix or a setup, with a path for each channel

    bool operator==(const Routing&) const = default;
};

/// The form for --layout and presets: "auto", "mono", "stereo", "true-stereo", "hesuvi", "b-format", "ambix",
/// "each", inputs by outputs such as "2x6", or channels counted from 1, such as "1,2". parseRouting throws
/// Error for anything else, and so for a setup.
[[nodiscard]] Routing parseRouting(std::string_view words);
[[nodiscard]] std::string toText(const Routing& routing);

/// What `automatic` means. 1 channel is mono, 2 are stereo, 4 true stereo and 14 HeSuVi, but more than two
/// that are as many as the input has are a filter each. So is any other count that suits the outputs, or
/// where there is no bus. Else it stays `automatic`, and the user must choose.
[[nodiscard]] Layout resolved(Layout layout, std::size_t channelCount, const Bus& bus);

/// Throws SettingNeeded unless the routing fits so many channels on this bus. With no bus, that is on any.
void checkRouting(const Routing& routing, std::size_t channelCount, const Bus& bus = {});

/// For people, such as "true stereo" or "channels 3, 4 as stereo".
[[nodiscard]] std::string describe(const Routing& routing, std::size_t channelCount, const Bus& bus = {});

/// The routings that fit so many channels, for a menu.
[[nodiscard]] std::vector<Routing> routingsFor(std::size_t channelCount);

} // namespace cauchy
