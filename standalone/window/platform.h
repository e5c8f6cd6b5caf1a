#pragma once

// What the window needs of the system. The conditionals for each system live in platform.cpp.

#include <filesystem>

namespace cauchy::platform {

/// False if the environment names no X display. JUCE would then try the first, whoever's it is.
[[nodiscard]] bool mayHaveDisplay();

/// Runs the application that juce::JUCEApplicationBase::createInstance makes, until it quits.
void runJuceApplication();

/// Opens the folder that holds this file in the file manager.
void showInFolder(const std::filesystem::path& file);

/// Starts the program again with no arguments: in this process's place, where the system can. Throws Error.
void restartProgram();

} // namespace cauchy::platform
