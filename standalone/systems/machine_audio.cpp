#include "standalone/systems/machine_audio.h"

#include "standalone/systems/port_audio/platform.h"
#include "standalone/systems/port_audio/port_audio.h"
#include "standalone/systems/sound_servers.h"

#include <algorithm>

namespace cauchy {
namespace {

class MachineAudio final : public AudioSystem {
public:
    MachineAudio() {
#ifdef CAUCHY_HAS_SOUND_SERVERS
        // PipeWire also answers as PulseAudio, with more delay.
        servers_.push_back(pipeWire());
        servers_.push_back(pulseAudio());
#endif
    }

    [[nodiscard]] std::vector<Device> scan() override {
        std::vector<Device> served;
        for (auto each = servers_.begin(); each != servers_.end() && served.empty(); ++each) {
            server_ = each->get();
            served = server_->scan();
        }
        return joinDevices(portAudio_.scan(), std::move(served), platform::isJackPipeWire());
    }

    [[nodiscard]] std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& request,
            std::shared_ptr<AudioCallback> callback) override {
        AudioSystem& system = devices.output.isOnSoundServer ? *server_ : portAudio_;
        return system.connect(devices, request, std::move(callback));
    }

    [[nodiscard]] std::unique_ptr<ComputerSink> addComputerSink(const DevicePair& devices) override {
        return server_->addComputerSink(devices);
    }

    [[nodiscard]] bool needsRestart() const override {
        return portAudio_.needsRestart();
    }

private:
    PortAudio portAudio_;
    std::vector<std::unique_ptr<AudioSystem>> servers_;
    AudioSystem* server_ = nullptr; ///< the one that had devices
};

} // namespace

std::unique_ptr<AudioSystem> machineAudio() {
    return std::make_unique<MachineAudio>();
}

} // namespace cauchy
