#include "dsp/model/preset_library.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"
#include "dsp/io/user_folders.h"

#include <algorithm>

namespace cauchy {
namespace {

namespace fs = std::filesystem;

std::string comparable(std::string_view name) {
    std::string letters = lowerCase(name);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return letters;
}

} // namespace

const std::vector<Preset>& factoryPresets() {
    static const std::vector<Preset> presets = [] {
        std::vector<Preset> parsed;
        for (const char* document : {
#include "factory_presets.inc"
             })
            parsed.push_back(parsePreset(document));
        return parsed;
    }();
    return presets;
}

std::vector<fs::path> userPresetFiles() {
    std::vector<fs::path> files;
    std::error_code unreadable;
    for (fs::directory_iterator entry(userPresetFolder(), unreadable), end; entry != end;
         entry.increment(unreadable))
        if (lowerCaseExtension(entry->path()) == presetExtension)
            files.push_back(entry->path());
    std::ranges::sort(files, {}, [](const fs::path& file) { return comparable(toUtf8(file.stem())); });
    return files;
}

fs::path userPresetFile(std::string_view name) {
    constexpr std::string_view forbidden = R"(/\:*?"<>|)";
    if (comparable(name).empty() || name.front() == '.' ||
        name.find_first_of(forbidden) != std::string_view::npos)
        throw Error(text("A preset's name cannot be empty, begin with a dot, or hold any of ", forbidden));
    return userPresetFolder() / pathFromUtf8(text(name, presetExtension));
}

Preset readPreset(const fs::path& file) {
    const std::string document = readFile(file, maxPresetBytes);
    try {
        return parsePreset(document);
    } catch (const Error& error) {
        throw Error(text(inQuotes(file), ": ", error.what()));
    }
}

void savePreset(const Preset& preset, const fs::path& file) {
    std::error_code cause;
    if (file.has_parent_path() && !fs::create_directories(platform::reachable(file.parent_path()), cause) &&
        cause)
        failToWrite(file, cause);
    writeFileAtomically(file, toDocument(preset));
}

Preset findPreset(std::string_view nameOrFile) {
    const fs::path file = pathFromUtf8(nameOrFile);
    if (std::error_code none; fs::is_regular_file(platform::reachable(file), none))
        return readPreset(file);
    for (const Preset& preset : factoryPresets())
        if (comparable(preset.name) == comparable(nameOrFile))
            return preset;
    for (const fs::path& own : userPresetFiles())
        if (comparable(toUtf8(own.stem())) == comparable(nameOrFile))
            return readPreset(own);
    throw Error(
        text("There is no preset or preset file \"", nameOrFile, "\". `cauchy presets` lists the names."));
}

} // namespace cauchy
