#pragma once

// The members of a preset that several kinds of source have. What reads one throws Error or the JSON
// library's exceptions.

#include "dsp/core/audio.h"
#include "dsp/core/note.h"

#include <nlohmann/json.hpp>

namespace cauchy {

using Json = nlohmann::ordered_json;

[[nodiscard]] std::uint32_t checksum(const Audio& audio);
void verifyChecksum(const Json& owner, const Audio& audio);
[[nodiscard]] std::string toBase64(const Channel& taps);
[[nodiscard]] Channel tapsFromBase64(std::string_view digits);

/// One string holds all channels, since a setup can have more of them than a preset may have values. A rate
/// of 0 is let through.
void addSound(Json& owner, const Audio& sound);
[[nodiscard]] Audio soundIn(const Json& owner);

[[nodiscard]] Json notesToJson(const Notes& notes);
[[nodiscard]] Notes notesIn(const Json& owner);

/// A whole number from `least` to below `end`.
[[nodiscard]] std::size_t countIn(const Json& json, std::size_t least, std::size_t end);

} // namespace cauchy
