#pragma once

// Where presets are kept: in the binary, and in the user's folder.

#include "dsp/model/preset.h"

#include <filesystem>
#include <vector>

namespace cauchy {

inline constexpr std::string_view presetExtension = ".json";

/// The first is what a new instance has. Hosts store a program's number, so a new one goes last.
[[nodiscard]] const std::vector<Preset>& factoryPresets();

/// The files in userPresetFolder(), by name. A preset's name is its file's stem.
[[nodiscard]] std::vector<std::filesystem::path> userPresetFiles();

/// Where the user's preset of this name is or would be. Throws Error for a name that no file can have.
[[nodiscard]] std::filesystem::path userPresetFile(std::string_view name);

/// These throw Error. Saving makes the folder if need be, and is atomic.
[[nodiscard]] Preset readPreset(const std::filesystem::path& file);
void savePreset(const Preset& preset, const std::filesystem::path& file);

/// A file, else a factory preset, else one of the user's. Case, spaces and hyphens in a name do not matter.
[[nodiscard]] Preset findPreset(std::string_view nameOrFile);

} // namespace cauchy
