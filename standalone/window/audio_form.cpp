#include "standalone/window/audio_form.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "plugin/editor/look/units.h"

namespace cauchy::ui {
namespace {

struct ChannelList {
    std::string label;
    std::string words;
};

/// The ways to take more than two of a device's channels.
std::vector<ChannelList> wideLists(std::size_t count, const Speakers& names) {
    std::vector<ChannelList> lists;
    if (names.size() > 2)
        lists.push_back({text("All, by name (", describe(names), ')'), "all"});
    for (std::size_t last = 3; last <= std::min(count, maxSpeakers); ++last)
        if (last <= 8 || last % 4 == 0 || last == count)
            lists.push_back({text("1 to ", last), text("1-", last)});
    return lists;
}

} // namespace

AudioForm::AudioForm(std::function<std::vector<Device>()> lookAgain) : lookAgain_(std::move(lookAgain)) {
    addRow("Audio system", "The first in the list has the least delay", [this] { return systems(); });
    addRow("Input", "The device that your microphone or instrument is on", [this] { return inputs(); });
    addRow("Input channels", "One channel, a pair as left and right, or all of a surround sound",
           [this] { return inputChannels(); });
    addRow("Output", "The device that your headphones or speakers are on", [this] { return outputs(); });
    addRow("Output channels", "A pair, or more for surround sound or a crossover",
           [this] { return outputChannels(); });
    addRow("Computer's sound", "The speakers that other programs see while their sound is the source",
           [this] { return computerChannels(); });
    addRow("Sample rate", "The impulse response is resampled to it", [this] { return rates(); });
    addRow("Buffer size", "Smaller has less delay. Choose a larger one if the xruns rise",
           [this] { return blocks(); });
}

void AudioForm::edit(const Settings& settings, std::vector<Device> devices) {
    request_ = settings.stream;
    outputChannelsByDevice_ = settings.outputChannelsByDevice;
    devices_ = std::move(devices);
    refresh();
}

StreamRequest AudioForm::request() const {
    StreamRequest request = request_;
    if (isJack()) {
        request.rateHz = 0;
        request.blockFrames = 0;
    }
    return request;
}

std::optional<DevicePair> AudioForm::devicesFor(const std::string& input, const std::string& output,
                                                bool hasInput) const {
    try {
        return chooseDevices(devices_, {system(), input, output, hasInput});
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string AudioForm::system() const {
    if (!request_.system.empty() || devices_.empty())
        return request_.system;
    try {
        return chooseDevices(devices_, request_).output.system; // a device's name may settle it
    } catch (const Error&) {
        return devices_.front().system;
    }
}

Form::Choices AudioForm::systems() {
    Choices choices;
    for (const Device& device : devices_)
        if (choices.empty() || choices.back().label != device.system)
            choices.push_back({device.system, device.system == system(),
                               [this, name = device.system] { request_ = {.system = name}; }});
    if (std::ranges::none_of(choices, &Choice::isChosen))
        choices.push_back({system().empty() ? "None found" : system() + " (not running)", true, [] {}});
    choices.push_back({"Look for devices again", false, [this] { devices_ = lookAgain_(); }});
    return choices;
}

Form::Choices AudioForm::devicesWith(std::size_t Device::*channels, std::string& name,
                                     const Device* automatic) {
    Choices choices;
    for (const Device& device : devices_)
        if (device.system == system() && device.*channels > 0)
            choices.push_back(choiceOf(device.name, name, device.name));
    if (!choices.empty())
        choices.insert(
            choices.begin(),
            choiceOf(text("Automatic: ", automatic == nullptr ? "none" : automatic->name), name, ""));
    if (!name.empty() && std::ranges::none_of(choices, &Choice::isChosen))
        choices.push_back(choiceOf(name + " (missing)", name, name));
    return choices;
}

Form::Choices AudioForm::inputs() {
    const std::optional<DevicePair> automatic = devicesFor("", request_.output, true);
    Choices choices = devicesWith(&Device::inputs, request_.input, automatic ? &*automatic->input : nullptr);
    for (Choice& each : choices) {
        each.isChosen = each.isChosen && request_.hasInput;
        each.choose = [this, choose = each.choose] {
            choose();
            request_.hasInput = true;
            request_.firstInput = 0;
            request_.isStereo = false;
            request_.inputChannels.clear();
        };
    }
    if (!devices_.empty())
        choices.push_back(choiceOf("None", request_.hasInput, false));
    return choices;
}

Form::Choices AudioForm::outputs() {
    const std::optional<DevicePair> automatic = devicesFor("", "", false);
    Choices choices =
        devicesWith(&Device::outputs, request_.output, automatic ? &automatic->output : nullptr);
    for (Choice& each : choices)
        if (!each.isChosen)
            each.choose = [this, choose = each.choose] {
                choose();
                request_.outputChannels = outputChannelsByDevice_[request_.output];
            };
    return choices;
}

Form::Choices AudioForm::inputChannels() {
    const std::optional<DevicePair> devices = devicesFor(request_.input, request_.output, request_.hasInput);
    if (!devices || !devices->input)
        return {};
    Choices choices;
    const auto add = [&](std::string label, std::size_t first, bool isStereo, const std::string& list) {
        choices.push_back(
            {std::move(label),
             request_.firstInput == first && request_.isStereo == isStereo && request_.inputChannels == list,
             [this, first, isStereo, list] {
                 request_.firstInput = first;
                 request_.isStereo = isStereo;
                 request_.inputChannels = list;
             }});
    };
    for (std::size_t first = 0; first < devices->input->inputs; ++first) {
        add(text(first + 1, " (mono)"), first, false, "");
        if (first % 2 == 1)
            add(text(first, " + ", first + 1, " (stereo)"), first - 1, true, "");
    }
    for (const ChannelList& list : wideLists(devices->input->inputs, devices->input->speakers))
        add(list.label, 0, false, list.words);
    if (!request_.inputChannels.empty() && std::ranges::none_of(choices, &Choice::isChosen))
        choices.push_back({request_.inputChannels, true, [] {}});
    return choices;
}

Form::Choices AudioForm::outputChannels() {
    const std::optional<DevicePair> devices = devicesFor("", request_.output, false);
    if (!devices)
        return {};
    std::string& chosen = request_.outputChannels;
    const std::vector<std::size_t>& usual = devices->outputs.places;
    const auto pairAt = [](std::size_t left, std::size_t right) {
        return text(left + 1, " + ", right + 1, " (stereo)");
    };
    Choices choices{choiceOf(usual.size() == 1 ? "1 (mono)" : pairAt(usual[0], usual[1]), chosen, "")};
    for (std::size_t first = 0; first + 1 < devices->output.outputs; first += 2)
        if (usual != std::vector{first, first + 1})
            choices.push_back(choiceOf(pairAt(first, first + 1), chosen, text(first + 1, ',', first + 2)));
    for (const ChannelList& list : wideLists(devices->output.outputs, devices->output.speakers))
        choices.push_back(choiceOf(list.label, chosen, list.words));
    if (std::ranges::none_of(choices, &Choice::isChosen))
        choices.push_back(choiceOf(chosen, chosen, chosen));
    return choices;
}

Form::Choices AudioForm::computerChannels() {
    if (std::ranges::none_of(
            devices_, [this](const Device& each) { return each.isOnSoundServer && each.system == system(); }))
        return {{"Not on this audio system", true}};
    std::string& chosen = request_.computerChannels;
    return {choiceOf("Stereo", chosen, ""), choiceOf("5.1", chosen, "5.1"), choiceOf("7.1", chosen, "7.1")};
}

Form::Choices AudioForm::rates() {
    if (isJack())
        return {{"Set by JACK", true}};
    Choices choices{choiceOf("Automatic", request_.rateHz, 0)};
    for (const double rateHz : usualRatesHz)
        choices.push_back(choiceOf(spellRate(rateHz), request_.rateHz, rateHz));
    return choices;
}

Form::Choices AudioForm::blocks() {
    if (isJack())
        return {{"Set by JACK", true}};
    Choices choices{choiceOf("Automatic", request_.blockFrames, 0)};
    for (std::size_t frames = 2 * minBlockFrames; frames < maxBlockFrames; frames *= 2)
        choices.push_back(choiceOf(text(frames, " frames"), request_.blockFrames, frames));
    return choices;
}

} // namespace cauchy::ui
