#pragma once

// Audio devices as plain data, and the choice among them.

#include "standalone/audio/channels.h"

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cauchy {

inline constexpr std::array<double, 8> usualRatesHz{22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000};
inline constexpr std::size_t minBlockFrames = 16;
inline constexpr std::size_t maxBlockFrames = 8192;

/// The id of the ComputerSink, and the start of that of any helper that it has.
inline constexpr const char* computerSinkId = "cauchy_computer_sound";

struct Device {
    int number = 0;
    std::string name;
    std::string system; ///< such as "JACK" or "ALSA"
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    double rateHz = 0;
    bool isDefaultInput = false; ///< of its system
    bool isDefaultOutput = false;
    std::string id;               ///< its system's own name for it, if that has one
    std::string monitorOf;        ///< of an input that carries what programs play: the id of that output
    bool isOnSoundServer = false; ///< on PipeWire or PulseAudio, and not by way of ALSA or JACK
    Speakers speakers;            ///< the names of its channels, if its system has them

    /// Whether it is a part of the ComputerSink, of this process or another.
    [[nodiscard]] bool isOurs() const { return id.starts_with(computerSinkId); }

    /// A JACK server sets the rate and the buffer size for all its clients.
    [[nodiscard]] bool isJack() const { return system == "JACK"; }
};

/// What the user asks for. Whatever is empty or 0 is left to the audio system.
struct StreamRequest {
    std::string system;
    std::string input; ///< a number, a name, or a part of one
    std::string output;
    bool hasInput = true;
    std::size_t firstInput = 0; ///< the channel, counted from 0
    bool isStereo = false;
    double rateHz = 0;
    std::size_t blockFrames = 0;
    bool takesComputerSound = false; ///< see withComputerSound()
    bool mayLoop = false;            ///< whether the input may be the output's own monitor

    // Lists of channels, as in channels.h.
    std::string inputChannels;    ///< in place of `firstInput` and `isStereo`
    std::string outputChannels;   ///< else left and right, or the first two
    std::string computerChannels; ///< those that the computer's sound has, or else stereo

    /// The same output, and as the input all that other programs play.
    [[nodiscard]] StreamRequest withComputerSound() const;

    /// The block that was asked for, or else the usual one: that of the audio system, but larger for the
    /// computer's sound, which nobody plays along with.
    [[nodiscard]] std::size_t blockFramesOr(double usualSeconds, double streamRateHz) const;

    bool operator==(const StreamRequest&) const = default;
};

struct DevicePair {
    std::optional<Device> input;
    Device output;
    ChannelMap inputs; ///< none without an input
    ChannelMap outputs;

    /// For a message: one name in quotation marks, or two.
    [[nodiscard]] std::string name() const;
};

/// Throws Error, with what to do, if there are none.
void requireDevices(std::span<const Device> devices);

/// One list of PortAudio's devices and a sound server's, with the best system first. PortAudio's keep their
/// numbers. Those that are only doors to the server learn from it which are defaults and monitors.
[[nodiscard]] std::vector<Device> joinDevices(std::vector<Device> devices, std::vector<Device> served,
                                              bool isJackPipeWire);

/// Both come from one system: the first in the list that has what is asked for. The input is never the
/// output's own monitor, unless the request allows that. Throws Error.
[[nodiscard]] DevicePair chooseDevices(std::span<const Device> devices, const StreamRequest& request);

} // namespace cauchy
