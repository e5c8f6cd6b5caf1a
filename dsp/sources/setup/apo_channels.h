#pragma once

// How Equalizer APO names channels. All names are in capitals.

#include "dsp/sources/setup/apo.h"

namespace cauchy {

[[nodiscard]] std::vector<std::string> apoNamesOf(const Speakers& device);

/// What a name means on a device that lacks it: SL for RL, or LFE for SUB.
[[nodiscard]] std::string apoAliasOf(const std::string& name);

/// Counted from 1, or 0 if the name is no number.
[[nodiscard]] std::size_t apoNumberOf(std::string_view name);

/// Those of a Channel command.
[[nodiscard]] std::vector<std::string> apoChannelsIn(std::string_view parameters);

struct ApoAssignment {
    std::string target;
    std::vector<std::pair<std::string, double>> sources; ///< with their gains
};

/// Reads "L=0.5*L+-6dB*R C=0.0". Throws Error.
[[nodiscard]] std::vector<ApoAssignment> parseApoCopy(std::string_view parameters);

/// The size of the smallest usual device that has all channels which Copy sends sound to, and if `readsToo`,
/// all that are named.
[[nodiscard]] std::size_t apoChannelsNeeded(std::span<const ApoCommand> commands, bool readsToo);

} // namespace cauchy
