#include "standalone/commands/commands.h"

namespace cauchy {

std::vector<Command> allCommands() {
    return {
        windowCommand(),     liveCommand(),    devicesCommand(),   renderCommand(),  demoCommand(),
        exportCommand(),     infoCommand(),    presetsCommand(),   captureCommand(), sweepCommand(),
        deconvolveCommand(), correctCommand(), toneMatchCommand(),
    };
}

} // namespace cauchy
