#include "standalone/window/window.h"
#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/io/platform.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/output_filter_options.h"
#include "standalone/platform.h"

namespace cauchy {
namespace {

void showWindow(const std::filesystem::path& file, const Guards& guards) {
    if (std::error_code ignored;
        !file.empty() && !std::filesystem::exists(platform::reachable(file), ignored))
        throw WrongCall(text("There is no command or file ", inQuotes(file), ". See `cauchy --help`."));
    platform::closeOwnConsole();
    const platform::StopRequest stop(platform::StopRequest::Patience::endless);
    runWindow(file, guards, [&stop] { return stop.wasMade(); });
}

} // namespace

Command windowCommand() {
    const auto file = std::make_shared<std::filesystem::path>();
    const auto guards = std::make_shared<Guards>();
    Option fileToLoad = fileOption("FILE", *file, "An impulse response or a preset to load");
    fileToLoad.isRequired = false;
    return {.summary = "Open the window, on live input",
            .details = "Shows the spectra and all controls, and remembers them. The first start is muted.",
            .examples = {"cauchy", "cauchy hall.wav"},
            .options = Options{fileToLoad} + guardOptions(*guards),
            .run = [file, guards] { showWindow(*file, *guards); }};
}

} // namespace cauchy
