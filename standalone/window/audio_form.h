#pragma once

#include "standalone/session/settings.h"
#include "standalone/window/form.h"

namespace cauchy::ui {

/// The choice of audio system, devices, channels, rate and buffer size.
class AudioForm final : public Form {
public:
    /// `lookAgain` is called when the user asks for it, and returns the devices that are there then.
    explicit AudioForm(std::function<std::vector<Device>()> lookAgain);

    void edit(const Settings& settings, std::vector<Device> devices);

    /// Without a rate or a buffer size for JACK, which sets its own.
    [[nodiscard]] StreamRequest request() const;

private:
    [[nodiscard]] std::optional<DevicePair> devicesFor(const std::string& input, const std::string& output,
                                                       bool hasInput) const;
    [[nodiscard]] std::string system() const;
    [[nodiscard]] bool isJack() const { return Device{.system = system()}.isJack(); }

    [[nodiscard]] Choices systems();
    [[nodiscard]] Choices inputs();
    [[nodiscard]] Choices outputs();
    [[nodiscard]] Choices devicesWith(std::size_t Device::*channels, std::string& name,
                                      const Device* automatic);
    [[nodiscard]] Choices inputChannels();
    [[nodiscard]] Choices outputChannels();
    [[nodiscard]] Choices computerChannels();
    [[nodiscard]] Choices rates();
    [[nodiscard]] Choices blocks();

    std::function<std::vector<Device>()> lookAgain_;
    StreamRequest request_;
    std::map<std::string, std::string> outputChannelsByDevice_;
    std::vector<Device> devices_;
};

} // namespace cauchy::ui
