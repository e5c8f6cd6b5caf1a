#pragma once

// A command must not replace any file that it has read, however that file came to be named: by the user, by
// a setup, or as standard input. Each File that is read is noted here, and each AtomicFile asks here.

#include <cstdio>
#include <filesystem>

namespace cauchy {

/// Until this is called nothing is noted: the window and the plugin save over the presets that they opened.
void protectInputFiles();

void noteInputFile(std::FILE* file, const std::filesystem::path& name);

/// Throws Error if this ordinary file was read, under any name.
void refuseToReplaceInput(const std::filesystem::path& output);

} // namespace cauchy
