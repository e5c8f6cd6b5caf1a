#include "dsp/core/text.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/systems/machine_audio.h"

#include <algorithm>
#include <iomanip>

namespace cauchy {
namespace {

void listDevices() {
    const std::vector<Device> devices = machineAudio()->scan();
    requireDevices(devices);

    std::size_t systemWidth = std::string_view("System").size();
    for (const Device& device : devices)
        systemWidth = std::max(systemWidth, device.system.size());
    const auto row = [&](auto number, std::string_view system, auto inputs, auto outputs, auto rate,
                         std::string_view name) {
        say(text(std::setw(3), number, "  ", padded(system, systemWidth), std::setw(5), inputs, std::setw(5),
                 outputs, std::setw(8), rate, "  ", name));
    };
    row("No.", "System", "In", "Out", "Rate", "Name");
    for (const Device& device : devices) {
        const bool isBestSystem = device.system == devices.front().system;
        row(device.number, device.system, device.inputs, device.outputs, device.rateHz,
            text(device.name, device.speakers.size() > 2 ? text("  (", listed(device.speakers), ")") : "",
                 isBestSystem && device.isDefaultInput ? "  [default input]" : "",
                 isBestSystem && device.isDefaultOutput ? "  [default output]" : ""));
    }
}

} // namespace

Command devicesCommand() {
    return {.name = "devices",
            .summary = "List the audio devices",
            .details =
                "Lists the devices with their channels and their usual rate. --input and --output take a "
                "number or a name from this list. The exit status is 1 if there is no device.",
            .run = listDevices};
}

} // namespace cauchy
