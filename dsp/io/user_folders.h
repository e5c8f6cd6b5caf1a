#pragma once

#include <filesystem>

namespace cauchy {

/// The platform's usual folders for the user's presets and settings. They may not exist yet.
///
///   Linux     $XDG_DATA_HOME/cauchy/presets                  $XDG_CONFIG_HOME/cauchy
///   macOS     ~/Library/Application Support/Cauchy/presets   ~/Library/Application Support/Cauchy
///   Windows   %APPDATA%\Cauchy\presets                       %APPDATA%\Cauchy
///
/// Throws Error if the user has no home folder.
[[nodiscard]] std::filesystem::path userPresetFolder();
[[nodiscard]] std::filesystem::path userSettingsFolder();

} // namespace cauchy
