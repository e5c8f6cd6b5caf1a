#include "standalone/audio/devices.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <tuple>

namespace cauchy {
namespace {

using Devices = std::vector<Device>;

struct Side {
    const char* name;
    std::size_t Device::*channels;
    bool Device::*isDefault;
};
constexpr Side inputSide{"input", &Device::inputs, &Device::isDefaultInput};
constexpr Side outputSide{"output", &Device::outputs, &Device::isDefaultOutput};

template <typename Test>
Devices those(std::span<const Device> devices, Test test) {
    Devices found;
    std::ranges::copy_if(devices, std::back_inserter(found), test);
    return found;
}

/// All that the words may mean, of any system. Throws Error if that is none.
Devices candidates(std::span<const Device> devices, const std::string& words, const Side& side) {
    Devices usable = those(devices, [&](const Device& each) { return each.*side.channels > 0; });
    if (usable.empty())
        throw Error(
            text("There is no audio ", side.name, ". Connect one, or close the program that uses it."));
    if (words.empty())
        return usable;

    const std::string wanted = lowerCase(words);
    const bool isNumber = wanted.find_first_not_of("0123456789") == std::string::npos;
    Devices found = those(usable, [&](const Device& each) {
        return lowerCase(each.name) == wanted || (each.isOnSoundServer && each.id == words) ||
               text(each.number) == wanted;
    });
    if (found.empty() && !isNumber)
        found = those(usable, [&](const Device& each) { return contains(lowerCase(each.name), wanted); });
    if (found.empty())
        throw Error(text("There is no ", side.name, " device \"", words,
                         "\". It may be unplugged, or busy in another program. Choose one that is listed by "
                         "cauchy devices."));
    return found;
}

Devices ofSystem(const Devices& devices, const std::string& system) {
    return those(devices, [&](const Device& each) { return each.system == system; });
}

Device pick(const Devices& found, const std::string& words, const Side& side) {
    if (!words.empty() && found.size() > 1 && found[0].name != found[1].name)
        throw Error(text("\"", words, "\" could be the ", side.name, " \"", found[0].name, "\" or \"",
                         found[1].name, "\". Give more of its name, or its number."));
    const auto byDefault = std::ranges::find(found, true, side.isDefault);
    return byDefault == found.end() ? found.front() : *byDefault;
}

/// A monitor is taken only if it is the default, or if nothing else has the name.
Device pickInput(const Devices& found, const StreamRequest& request, const Device& output) {
    const auto loops = [&](const Device& input) {
        return !request.mayLoop && !input.monitorOf.empty() && input.monitorOf == output.id;
    };
    const bool isAutomatic = request.input.empty();
    const Devices likely = those(found, [&](const Device& each) {
        return each.monitorOf.empty() || (isAutomatic && each.isDefaultInput && !loops(each));
    });
    if (likely.empty() && isAutomatic)
        throw Error("There is no audio input but what the outputs play, which would howl. Connect one, or "
                    "take the computer's sound as the source.");
    Device input = pick(likely.empty() ? found : likely, request.input, inputSide);
    if (loops(input))
        throw Error(text("The input \"", input.name, "\" is what \"", output.name,
                         "\" plays, so it would howl. Choose another, or take the computer's sound as the "
                         "source."));
    return input;
}

ChannelMap inputsOf(const Device& input, const StreamRequest& request) {
    const std::size_t first = request.firstInput + 1;
    return chooseChannels(request.inputChannels.empty() ? text(first, '-', first + (request.isStereo ? 1 : 0))
                                                        : request.inputChannels,
                          {input.name, true, input.inputs, input.speakers});
}

ChannelMap outputsOf(const Device& output, const StreamRequest& request) {
    const bool hasSides = placeOf(Speaker::left, output.speakers) && placeOf(Speaker::right, output.speakers);
    const char* usual = hasSides ? "stereo" : output.outputs > 1 ? "1,2" : "1";
    return chooseChannels(request.outputChannels.empty() ? usual : request.outputChannels,
                          {output.name, false, output.outputs, output.speakers});
}

DevicePair chooseForComputerSound(const Devices& devices, const StreamRequest& request) {
    const Devices served =
        those(devices, [](const Device& each) { return each.isOnSoundServer && !each.isOurs(); });
    if (served.empty())
        throw Error(
            "The computer's sound can be taken only with PipeWire or PulseAudio as the audio system.");
    DevicePair pair{{}, pick(candidates(served, request.output, outputSide), request.output, outputSide)};
    const Speakers speakers =
        request.computerChannels.empty() ? stereoSpeakers() : speakersIn(request.computerChannels);
    pair.input = {.name = "Computer's sound",
                  .system = pair.output.system,
                  .inputs = speakers.size(),
                  .id = computerSinkId};
    pair.inputs = {std::vector<std::size_t>(speakers.size()), speakers};
    std::iota(pair.inputs.places.begin(), pair.inputs.places.end(), 0);
    pair.outputs = outputsOf(pair.output, request);
    return pair;
}

/// PipeWire shows each of its nodes to JACK, under the same name: sources, sinks' monitors and programs.
void learnFromPipeWire(Device& jack, const Devices& served) {
    const Devices twins = those(served, [&](const Device& each) { return each.name == jack.name; });
    jack.id = jack.name;
    jack.isDefaultInput = std::ranges::any_of(twins, &Device::isDefaultInput);
    jack.isDefaultOutput = std::ranges::any_of(twins, &Device::isDefaultOutput);
    if (std::ranges::none_of(twins, [](const Device& each) { return each.inputs > 0; }))
        jack.monitorOf = jack.id;
}

/// ALSA's plug-ins lead to the server's defaults.
void learnFromDefaults(Device& plugIn, const Devices& served) {
    for (const Device& each : served) {
        if (each.isDefaultOutput)
            plugIn.id = each.id;
        if (each.isDefaultInput)
            plugIn.monitorOf = each.monitorOf;
    }
}

/// The window remembers a device by its name, which two of one model share.
void tellTwinsApart(Devices& devices) {
    std::ranges::stable_sort(devices, {}, [](const Device& each) {
        return std::tuple(!each.monitorOf.empty(), each.outputs > 0, each.id);
    });
    for (std::size_t i = devices.size(); i-- > 0;) {
        const Devices earlier = those(std::span(devices).first(i), [&](const Device& each) {
            return each.name == devices[i].name && (each.outputs > 0) == (devices[i].outputs > 0);
        });
        if (!earlier.empty())
            devices[i].name += text(" (", earlier.size() + 1, ')');
    }
}

} // namespace

StreamRequest StreamRequest::withComputerSound() const {
    return {.system = system,
            .output = output,
            .rateHz = rateHz,
            .blockFrames = blockFrames,
            .takesComputerSound = true,
            .outputChannels = outputChannels,
            .computerChannels = computerChannels};
}

std::size_t StreamRequest::blockFramesOr(double usualSeconds, double streamRateHz) const {
    if (blockFrames != 0)
        return blockFrames;
    // Whole sixteens, and never more than the usual time.
    const double frames = (takesComputerSound ? 4 : 1) * usualSeconds * streamRateHz;
    return minBlockFrames *
           std::max<std::size_t>(1, static_cast<std::size_t>(std::lround(frames)) / minBlockFrames);
}

std::string DevicePair::name() const {
    if (!input || input->name == output.name)
        return text('"', output.name, '"');
    return text('"', input->name, "\" or \"", output.name, '"');
}

void requireDevices(std::span<const Device> devices) {
    if (devices.empty())
        throw Error(
            "There is no audio device. Connect one, close any program that holds it, or on Linux start your "
            "sound server (PipeWire, PulseAudio or JACK).");
}

Devices joinDevices(Devices devices, Devices served, bool isJackPipeWire) {
    const bool leadsToServer = isJackPipeWire && !served.empty();
    int number = 0;
    for (Device& each : devices) {
        number = std::max(number, each.number + 1);
        if (leadsToServer && each.isJack())
            learnFromPipeWire(each, served);
        if (each.system == "ALSA" && isOneOf(each.name, "default", "pulse", "pipewire"))
            learnFromDefaults(each, served);
    }
    tellTwinsApart(served);
    for (Device& each : served)
        each.number = number++;

    // ALSA's bridge to JACK would add two periods of delay.
    const auto afterJack =
        std::stable_partition(devices.begin(), devices.end(), std::mem_fn(&Device::isJack));
    devices.insert(leadsToServer ? devices.begin() : afterJack, served.begin(), served.end());
    return devices;
}

DevicePair chooseDevices(std::span<const Device> devices, const StreamRequest& request) {
    requireDevices(devices);
    const Devices allowed = those(
        devices, [&](const Device& each) { return request.system.empty() || each.system == request.system; });
    if (allowed.empty())
        throw Error(text(request.system, " is not running, or has no device. Start it, or choose another "
                                         "audio system."));

    if (request.takesComputerSound)
        return chooseForComputerSound(allowed, request);

    const Devices outputs = candidates(allowed, request.output, outputSide);
    const Devices inputs = request.hasInput ? candidates(allowed, request.input, inputSide) : Devices{};
    for (const Device& each : outputs) {
        const Devices found = ofSystem(inputs, each.system);
        if (request.hasInput && found.empty())
            continue;
        DevicePair pair{{}, pick(ofSystem(outputs, each.system), request.output, outputSide)};
        if (request.hasInput)
            pair.inputs = inputsOf(pair.input.emplace(pickInput(found, request, pair.output)), request);
        pair.outputs = outputsOf(pair.output, request);
        return pair;
    }
    throw Error(text("The input belongs to ", inputs.front().system, " and the output to ",
                     outputs.front().system, ". Choose both from one audio system."));
}

} // namespace cauchy
