// Run by the build: writes the manual page and the shell completions into the working folder.

#include "dsp/io/atomic_file.h"
#include "standalone/commands/commands.h"
#include "standalone/help/help.h"

int main() {
    using namespace cauchy;
    const std::vector<Command> commands = allCommands();
    writeFileAtomically("cauchy.1", manualPage(commands));
    writeFileAtomically("cauchy.bash", bashCompletion(commands));
    writeFileAtomically("_cauchy", zshCompletion(commands));
}
