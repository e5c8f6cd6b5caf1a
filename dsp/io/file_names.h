#pragma once

// What the names of impulse response files tell.

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// All the files of a pair such as "Hall L.wav" and "Hall R.wav", or of a set of four such as "Hall LL.wav"
/// to "Hall RR.wav", if the others are in this file's folder. Otherwise none.
[[nodiscard]] std::vector<std::filesystem::path> findSet(const std::filesystem::path& path);

/// Two files as left and right, or four as LL, LR, RL and RR, if their names tell. One is always in order.
[[nodiscard]] std::optional<std::vector<std::filesystem::path>>
inOrderOfNames(std::span<const std::filesystem::path> files);

/// The name of the folder that a file is in, even if the path does not spell it.
[[nodiscard]] std::string folderNameOf(const std::filesystem::path& file);

/// By name, with "Hall 2" before "Hall 10".
[[nodiscard]] std::vector<std::filesystem::path>
inNaturalOrder(const std::vector<std::filesystem::path>& paths);

/// The files in a folder that are likely to be IRs, in that order. None if it cannot be read.
[[nodiscard]] std::vector<std::filesystem::path> irFilesIn(const std::filesystem::path& folder);

/// A usual sample rate in a name, spelled like "44100", "44100Hz", "44.1kHz", "44k1", "48k" or, as Acourate
/// has it, "Cor1L96.dbl".
[[nodiscard]] std::optional<double> rateInName(std::string_view name);

/// Whether a variable or a member of this name, such as "Fs" or "sample_rate", holds a sample rate.
[[nodiscard]] bool namesRate(std::string_view name);

/// A .json file may be a preset or hold taps. One that cannot be read counts as a preset.
[[nodiscard]] bool isPresetFile(const std::filesystem::path& path);
inline constexpr std::string_view presetSignature = "\"cauchy-preset\"";

/// The usual sample rate that is within this fraction of `hz`, if there is one.
[[nodiscard]] std::optional<double> usualRateNear(double hz, double tolerance);

} // namespace cauchy
