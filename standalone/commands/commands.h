#pragma once

// Each command has a file of its own: a struct of options, a function that does the work, and its
// description.

#include "standalone/commands/command.h"

namespace cauchy {

[[nodiscard]] Command windowCommand();
[[nodiscard]] Command liveCommand();
[[nodiscard]] Command devicesCommand();
[[nodiscard]] Command renderCommand();
[[nodiscard]] Command demoCommand();
[[nodiscard]] Command exportCommand();
[[nodiscard]] Command infoCommand();
[[nodiscard]] Command presetsCommand();
[[nodiscard]] Command captureCommand();
[[nodiscard]] Command sweepCommand();
[[nodiscard]] Command deconvolveCommand();
[[nodiscard]] Command correctCommand();
[[nodiscard]] Command toneMatchCommand();

/// In the order in which the help lists them.
[[nodiscard]] std::vector<Command> allCommands();

} // namespace cauchy
