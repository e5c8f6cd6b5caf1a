#include "dsp/core/text.h"
#include "dsp/model/preset_library.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"

namespace cauchy {
namespace {

void listPresets() {
    const auto list = [](std::string_view name, std::string_view description) {
        say(text(padded(name, 20), "  ", description));
    };
    for (const Preset& preset : factoryPresets())
        list(preset.name, preset.description);
    for (const std::filesystem::path& file : userPresetFiles())
        list(toUtf8(file.stem()), toUtf8(file));
}

} // namespace

Command presetsCommand() {
    return {.name = "presets",
            .summary = "List the presets",
            .details = "Lists the factory presets, and then your own with their files. --preset takes these "
                       "names; case, spaces and hyphens do not matter.",
            .run = listPresets};
}

} // namespace cauchy
