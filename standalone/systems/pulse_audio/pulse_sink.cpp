#include "standalone/systems/pulse_audio/pulse_sink.h"

#include "standalone/systems/channel_positions.h"
#include "standalone/systems/sound_servers.h"

#include <utility>

namespace cauchy {
namespace {

/// Takes our sink and the old default. A choice that the user has made since then stays. The server would
/// keep the sink for good, and the desktop silent.
constexpr const char* giveBackScript = R"script(
[ "$(pactl get-default-sink)" = "$1" ] && pactl set-default-sink "$2"
for module in $(pactl list short modules | grep -F "sink_name=$1" | cut -f 1 | sort -rn); do
    pactl unload-module "$module"
done)script";

} // namespace

PulseSink::PulseSink(const DevicePair& devices) : speakers_(devices.inputs.speakers) {
    std::string before = devices.output.id;
    bool isLeftOver = false;
    for (const PulseClient::Endpoint& each : client_.endpoints()) {
        if (each.device.id == source() && each.isInUse)
            failAsTaken();
        if (each.device.id == computerSinkId)
            isLeftOver = true;
        else if (each.device.isDefaultOutput)
            before = each.device.id;
    }
    restoreRouting_.emplace("pactl", giveBackScript, std::vector<std::string>{computerSinkId, before});
    if (isLeftOver)
        return;

    const std::string clock = text(computerSinkId, "_clock");
    const std::string format = text(" rate=", devices.output.rateHz,
                                    " channel_map=", positionsOf(speakers_, &ChannelPosition::pulseAudio));
    loadModule("module-null-sink",
               text("sink_name=", clock, format, " format=float32le norewinds=1",
                    R"( sink_properties='device.description="Silent helper of Cauchy"')"));
    loadModule("module-virtual-sink",
               text("sink_name=", computerSinkId, format, " master=", clock,
                    " use_volume_sharing=no sink_properties=device.description=Cauchy"));
}

void PulseSink::loadModule(const char* name, const std::string& arguments) {
    client_.perform(
        [&] { return pa_context_load_module(client_.context(), name, arguments.c_str(), nullptr, nullptr); });
}

std::string PulseSink::source() {
    return text(computerSinkId, ".monitor");
}

void PulseSink::takeOver(const Device& output) {
    volume_.emplace(output.id);
    if (std::exchange(hasTakenOver_, true))
        return;
    client_.perform(
        [this] { return pa_context_set_default_sink(client_.context(), computerSinkId, nullptr, nullptr); });
}

} // namespace cauchy
