#include "dsp/io/user_folders.h"

#include "dsp/error.h"
#include "dsp/io/platform.h"

namespace cauchy {

namespace {

std::filesystem::path known(std::filesystem::path folder) {
    if (folder.empty())
        throw Error("There is no home folder for presets and settings. Set HOME, or APPDATA on Windows.");
    return folder;
}

} // namespace

std::filesystem::path userPresetFolder() {
    return known(platform::dataFolder()) / "presets";
}

std::filesystem::path userSettingsFolder() {
    return known(platform::configFolder());
}

} // namespace cauchy
