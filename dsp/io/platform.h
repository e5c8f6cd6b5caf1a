#pragma once

// What the standard library lacks on some system. The conditionals for each system live in platform.cpp.

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace cauchy::platform {

/// The same place, spelled so that std::filesystem reaches it however long its name is. Not for messages.
[[nodiscard]] std::filesystem::path reachable(const std::filesystem::path& path);

/// std::fopen for any path. Child processes do not inherit the file. errno is EBUSY if another program
/// keeps the file to itself.
[[nodiscard]] std::FILE* openFile(const std::filesystem::path& path, const std::string& mode);

/// A second handle on the standard stream, which changes no byte. The caller closes it.
[[nodiscard]] std::FILE* openStandardInput();
[[nodiscard]] std::FILE* openStandardOutput();

/// A file to write that has no name yet, and so vanishes even if the process is killed. Null where the
/// system or the drive has no such files.
[[nodiscard]] std::FILE* openNameless(const std::filesystem::path& folder);

/// What all names of one file have in common: its drive, and its number there.
using FileId = std::pair<std::uint64_t, std::uint64_t>;
[[nodiscard]] std::optional<FileId> idOf(std::FILE* file);

/// These return false and set errno when they fail.
[[nodiscard]] bool giveName(std::FILE* nameless, const std::filesystem::path& path);
[[nodiscard]] bool seek(std::FILE* file, std::uint64_t offset);
[[nodiscard]] bool syncToDisk(std::FILE* file);

/// Whether another program keeps the file open, on a system where it then cannot be replaced.
[[nodiscard]] bool isHeldOpen(const std::filesystem::path& path);

/// Renames a file over another in one step. The cause is EBUSY if another program keeps that one open.
[[nodiscard]] std::error_code replaceFile(const std::filesystem::path& from, const std::filesystem::path& to);

/// Asks the system to start storing what was written, so that syncToDisk has little left to wait for.
void startSyncing(std::FILE* file);

/// Makes a rename in this folder survive a power cut, where the system can.
void syncFolder(const std::filesystem::path& folder);

/// Where a program keeps a user's documents and settings. Empty if the user has no home.
[[nodiscard]] std::filesystem::path dataFolder();
[[nodiscard]] std::filesystem::path configFolder();

/// std::from_chars on all of `digits`, which libc++ lacks for floating point.
[[nodiscard]] std::optional<double> toDouble(std::string_view digits);

} // namespace cauchy::platform
