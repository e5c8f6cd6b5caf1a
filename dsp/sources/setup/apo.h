#pragma once

// A whole configuration of Equalizer APO, in two steps: which commands apply, and what they do to the sound.

#include "dsp/sources/setup/opener.h"

#include <span>

namespace cauchy {

/// What its conditions can ask about.
struct ApoDevice {
    double rateHz = 0;
    std::size_t inputs = 2;
    std::size_t outputs = 2;
};

struct ApoCommand {
    enum class Kind { line, enterFile, leaveFile, nextStage };

    Kind kind = Kind::line;
    const SetupFile* file = nullptr;
    std::size_t lineNumber = 0;
    std::string line;                 ///< with its expressions worked out
    const SetupFile* sound = nullptr; ///< of a Convolution
};

struct ApoCommands {
    std::vector<ApoCommand> list;
    bool hasExpressions = false; ///< if not, they are the same for any device
};

/// Whether decoded text is such a configuration, and more than an EQ curve can be.
[[nodiscard]] bool isApoSetup(std::string_view text);

/// Whether a line is one of its commands, and not a comment or other text.
[[nodiscard]] bool isApoCommand(std::string_view line);

/// Follows Include, Device, Stage, If and Eval, and opens the files that Convolution names.
[[nodiscard]] ApoCommands readApoCommands(const SetupFile& file, const ApoDevice& device, const Opener& open,
                                          Notes& notes);

/// On a device with the bus's channels. Where the bus leaves those open, it has all that the commands need.
[[nodiscard]] Response resolveApo(const SetupFile& file, double rateHz, const Bus& bus, const Opener& open,
                                  Notes& notes);

} // namespace cauchy
