#pragma once

// The output filter that the user has chosen for each device. It is kept as a preset in the settings' folder,
// so it outlasts its own file, and damage to any other.

#include "dsp/model/preset.h"
#include "standalone/audio/devices.h"

namespace cauchy {

class DeviceFilter {
public:
    /// `devices` are those of the scan. A sound server's device has one filter, by whichever way it is
    /// reached.
    DeviceFilter(const Device& output, std::span<const Device> devices);

    /// Nothing if the device has none. These throw Error.
    [[nodiscard]] std::optional<Preset> load() const;
    void save(const std::optional<Preset>& filter) const;

    bool operator==(const DeviceFilter&) const = default;

private:
    [[nodiscard]] std::filesystem::path file() const;

    std::string key_;
};

} // namespace cauchy
