#include "standalone/systems/pulse_audio/pulse_sink.h"

#include "standalone/systems/channel_positions.h"
#include "standalone/systems/sound_servers.h"

namespace cauchy {
namespace {

/// Takes our sink and the old default. A choice that the user has made since then stays. The server would
/// keep the sink for good, and the desktop silent.
constexpr const char* giveBackScript = R"script(
[ "$(pactl get-default-sink)" = "$1" ] && pactl set-default-sink "$2"
for module in $(pactl list short modules | grep -F "sink_name=$1 " | cut -f 1); do
    pactl unload-module "$module"
done)script";

} // namespace

PulseSink::PulseSink(PulseClient& client, const Device& output, const Speakers& speakers) : client_(client) {
    std::string before = output.id;
    bool isLeftOver = false;
    for (const PulseClient::Endpoint& each : client.endpoints()) {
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

    const std::string arguments = text("sink_name=", computerSinkId, " format=float32le rate=", output.rateHz,
                                       " channel_map=", positionsOf(speakers, &ChannelPosition::pulseAudio),
                                       " sink_properties=device.description=Cauchy");
    client.perform([&] {
        return pa_context_load_module(client.context(), "module-null-sink", arguments.c_str(), nullptr,
                                      nullptr);
    });
}

std::string PulseSink::source() {
    return text(computerSinkId, ".monitor");
}

void PulseSink::takeOver() {
    client_.perform(
        [this] { return pa_context_set_default_sink(client_.context(), computerSinkId, nullptr, nullptr); });
}

} // namespace cauchy
