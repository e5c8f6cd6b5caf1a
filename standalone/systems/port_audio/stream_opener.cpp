#include "standalone/systems/port_audio/stream_opener.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"
#include "standalone/systems/machine_audio.h"
#include "standalone/systems/port_audio/platform.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

constexpr double preferredRateHz = 48000;

// For ALSA's plug-ins, whose buffer PortAudio cuts into four blocks.
constexpr double pluginBlockSeconds = 0.005;
constexpr double pluginBlocks = 4;
constexpr std::size_t cushionBlocks = 3;

bool isAlsaHardware(const Device& device) {
    return contains(device.name, "(hw:");
}

bool isWasapi(const Device& device) {
    return device.system == "WASAPI" || device.system == exclusiveSystem;
}

} // namespace

StreamOpener::StreamOpener(DevicePair devices, const StreamRequest& request)
    : devices_(std::move(devices)), inputChannels_(devices_.inputs.reach()),
      isAlsa_(devices_.output.system == "ALSA"),
      usesAlsaPlugins_(isAlsa_ && !(isAlsaHardware(devices_.output) &&
                                    isAlsaHardware(devices_.input.value_or(devices_.output)))),
      blockFrames_(devices_.output.isJack() ? 0 : request.blockFrames),
      rateHz_(request.rateHz == 0 ? devices_.output.rateHz : request.rateHz) {
    // Asked for one channel, a plug-in would mix the device's two into it.
    if (usesAlsaPlugins_ && devices_.input)
        inputChannels_ = std::max(inputChannels_, std::min<std::size_t>(devices_.input->inputs, 2));
    // So would WASAPI, with any number.
    if (devices_.input && isWasapi(*devices_.input))
        inputChannels_ = devices_.input->inputs;
    chooseRate(request.rateHz != 0);
    if (usesAlsaPlugins_ && blockFrames_ == 0)
        blockFrames_ = static_cast<std::size_t>(pluginBlockSeconds * rateHz_);
}

std::size_t StreamOpener::outputChannels() const {
    // Given an odd count, ALSA's side of PortAudio would play the last channel on the next one too.
    const std::size_t reach = devices_.outputs.reach();
    return std::min(reach + reach % 2, devices_.output.outputs);
}

std::size_t StreamOpener::cushionFrames() const {
    return usesAlsaPlugins_ && devices_.input ? cushionBlocks * blockFrames_ : 0;
}

StreamOpener::Stream StreamOpener::open(bool hasInput, bool hasOutput, PaStreamCallback* callback,
                                        void* context) const {
    const auto block = static_cast<unsigned long>(fixedBlockFrames());
    const PaStreamParameters in = hasInput ? input() : PaStreamParameters{};
    const PaStreamParameters out = output();
    PaStream* stream = nullptr;
    if (const PaError result = Pa_OpenStream(&stream, hasInput ? &in : nullptr, hasOutput ? &out : nullptr,
                                             rateHz_, block, paNoFlag, callback, context);
        result != paNoError)
        fail(result);
    return Stream(stream);
}

void StreamOpener::start(PaStream* stream) const {
    // A plug-in's stream spins while its server wakes, and must not outrank that server.
    if (isAlsa_ && !usesAlsaPlugins_)
        platform::askForRealtimePriority(stream);
    if (const PaError result = Pa_StartStream(stream); result != paNoError)
        fail(result);
}

PaStreamParameters StreamOpener::sideOf(const Device& device, std::size_t channels,
                                        PaTime PaDeviceInfo::*usualLatency) const {
    const double blockSeconds = static_cast<double>(blockFrames_) / rateHz_;
    const bool isExclusive = device.system == exclusiveSystem;
    const PaDeviceIndex index = device.number - (isExclusive ? Pa_GetDeviceCount() : 0);
    const PaTime latency = blockFrames_ == 0 ? Pa_GetDeviceInfo(index)->*usualLatency
                                             : blockSeconds * (usesAlsaPlugins_ ? pluginBlocks : 1);
    return {index, static_cast<int>(channels), paFloat32 | paNonInterleaved, latency,
            isWasapi(device) ? platform::wasapiSettings(isExclusive) : nullptr};
}

PaStreamParameters StreamOpener::input() const {
    return sideOf(*devices_.input, inputChannels_, &PaDeviceInfo::defaultLowInputLatency);
}

PaStreamParameters StreamOpener::output() const {
    return sideOf(devices_.output, outputChannels(), &PaDeviceInfo::defaultLowOutputLatency);
}

PaError StreamOpener::checkRate(double rateHz) const {
    const PaStreamParameters in = devices_.input ? input() : PaStreamParameters{};
    const PaStreamParameters out = output();
    return Pa_IsFormatSupported(devices_.input ? &in : nullptr, &out, rateHz);
}

void StreamOpener::chooseRate(bool isAskedFor) {
    // Any other failure comes again when the stream is opened.
    if (checkRate(rateHz_) != paInvalidSampleRate)
        return;
    if (devices_.output.isJack())
        throw Error(text("JACK runs at ", devices_.output.rateHz, " Hz, not at ", rateHz_,
                         " Hz. Use its rate, or start JACK at the one you want."));
    std::string list;
    double nearestHz = 0;
    for (const double each : usualRatesHz) {
        if (checkRate(each) != paFormatIsSupported)
            continue;
        list += text(list.empty() ? "" : ", ", each);
        if (nearestHz == 0 || std::abs(each - preferredRateHz) < std::abs(nearestHz - preferredRateHz))
            nearestHz = each;
    }
    if (list.empty() &&
        devices_.output.system == exclusiveSystem) // which is how PortAudio tells of any refusal
        fail(paDeviceUnavailable);
    if (isAskedFor || list.empty())
        throw Error(text("The device ", devices_.name(), " cannot run at ", rateHz_, " Hz. ",
                         list.empty() ? "Choose another device." : text("Use one of these: ", list, " Hz.")));
    rateHz_ = nearestHz;
}

void StreamOpener::fail(PaError error) const {
    if (devices_.output.system == exclusiveSystem)
        throw Error(text(
            "The device ", devices_.name(), " cannot be had in exclusive mode (", Pa_GetErrorText(error),
            "). Close any program that uses it, allow that mode in its Sound settings, or choose WASAPI."));
    if (error == paDeviceUnavailable)
        throw Error(text("The device ", devices_.name(),
                         " is busy or has gone. Close the program that uses it, or choose another device."));
    // The system's own text is valid only after this one error.
    const char* detail = error == paUnanticipatedHostError ? Pa_GetLastHostErrorInfo()->errorText : nullptr;
    throw Error(text("The device ", devices_.name(), " could not be opened (",
                     detail != nullptr && *detail != '\0' ? detail : Pa_GetErrorText(error),
                     "). Close any program that uses it, or choose another device, rate or buffer size."));
}

} // namespace cauchy
