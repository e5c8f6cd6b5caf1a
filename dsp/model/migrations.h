#pragma once

#include <nlohmann/json_fwd.hpp>

namespace cauchy {

/// The version of presets and of the plugin's state that is written.
[[nodiscard]] int presetVersion();

/// Brings a preset of any earlier version, from 1 on, to today's. It may lack its "ir".
void migratePreset(nlohmann::ordered_json& preset, int version);

} // namespace cauchy
