#include "standalone/window/platform.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <juce_events/juce_events.h>

#include <array>

#if !JUCE_WINDOWS
#include <unistd.h>
#endif

namespace cauchy::platform {

bool mayHaveDisplay() {
#if JUCE_LINUX || JUCE_BSD
    return juce::SystemStats::getEnvironmentVariable("DISPLAY", {}).isNotEmpty();
#else
    return true;
#endif
}

void runJuceApplication() {
#if JUCE_WINDOWS
    juce::JUCEApplicationBase::main();
#else
    static std::array<const char*, 2> arguments{"cauchy", nullptr};
    juce::JUCEApplicationBase::main(1, arguments.data());
#endif
}

void showInFolder(const std::filesystem::path& file) {
    const juce::File found(juce::String::fromUTF8(toUtf8(file).c_str()));
#if JUCE_LINUX || JUCE_BSD
    // JUCE's own way passes the name through a shell.
    juce::ChildProcess().start(juce::StringArray("xdg-open", found.getParentDirectory().getFullPathName()),
                               0);
#else
    found.revealToUser();
#endif
}

void restartProgram() {
#if JUCE_WINDOWS
    if (juce::File::getSpecialLocation(juce::File::currentExecutableFile).startAsProcess())
        return;
#else
    const juce::String program =
        juce::File::getSpecialLocation(juce::File::hostApplicationPath).getFullPathName();
    execl(program.toRawUTF8(), program.toRawUTF8(), nullptr);
#endif
    throw Error("Cauchy could not start itself again. Start it by hand.");
}

} // namespace cauchy::platform
