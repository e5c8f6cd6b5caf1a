#include "standalone/audio/device_filter.h"

#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"
#include "dsp/io/user_folders.h"
#include "dsp/model/preset_library.h"

#include <algorithm>
#include <iomanip>

namespace cauchy {

namespace fs = std::filesystem;

DeviceFilter::DeviceFilter(const Device& output, std::span<const Device> devices) {
    const auto served = std::ranges::find_if(devices, [&](const Device& each) {
        return each.isOnSoundServer && each.outputs > 0 && (each.id == output.id || each.name == output.name);
    });
    key_ = served != devices.end() ? served->id : output.name;
}

fs::path DeviceFilter::file() const {
    constexpr std::size_t longestName = 240;
    std::string name;
    for (const char byte : key_)
        name += isLetter(byte) || isDigit(byte) || byte == '-' || byte == '_' || byte == '.'
                    ? std::string(1, byte)
                    : text('%', std::hex, std::setfill('0'), std::setw(2), byte & 0xFF);
    return userSettingsFolder() / "output-filters" / text(name.substr(0, longestName), presetExtension);
}

std::optional<Preset> DeviceFilter::load() const {
    if (std::error_code seenOnReading;
        platform::configFolder().empty() ||
        fs::symlink_status(file(), seenOnReading).type() == fs::file_type::not_found)
        return std::nullopt;
    try {
        return readPreset(file());
    } catch (const Error& error) {
        throw Error(text("The device's output filter cannot be read. ", error.what()));
    }
}

void DeviceFilter::save(const std::optional<Preset>& filter) const {
    if (filter)
        return savePreset(*filter, file());
    if (std::error_code cause; !fs::remove(file(), cause) && cause)
        failToWrite(file(), cause);
}

} // namespace cauchy
