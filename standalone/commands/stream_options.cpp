#include "standalone/commands/stream_options.h"

#include "dsp/core/text.h"
#include "standalone/commands/console.h"
#include "standalone/systems/machine_audio.h"

#include <thread>

namespace cauchy {

namespace {

Option channelsOption(std::string name, std::string& target, std::string help) {
    return {std::move(name),
            "LIST",
            std::move(help),
            [&target](const std::string& word) {
                checkChannelList(word);
                target = word;
            },
            {"all", "stereo", "5.1", "7.1"}};
}

} // namespace

Options streamOptions(StreamRequest& target) {
    const auto takeChannel = [&target](const std::string& word) {
        target.firstInput = static_cast<std::size_t>(NumberRange{1, maxDeviceChannel, true}.parse(word)) - 1;
    };
    const auto takeExclusive = [&target](const std::string& word) {
        bool isOn = false;
        switchOption("", isOn, "").take(word);
        target.system = isOn ? exclusiveSystem : "";
    };
    Options options{
        textOption("--input", "DEV", target.input, "The input device: its number, or a part of its name"),
        textOption("--output", "DEV", target.output, "The output device, of the same audio system"),
        {"--channel", "N", "The input's channel (default 1)", takeChannel},
        switchOption("--stereo", target.isStereo, "Take that channel and the next as left and right"),
        channelsOption(
            "--input-channels", target.inputChannels,
            "In place of those two: numbers such as 1,3 or 1-6, names such as L,R,C, or 5.1, 7.1 or all"),
        channelsOption("--output-channels", target.outputChannels,
                       "The output's channels, likewise (default left and right)"),
        numberOption("--rate", "HZ", target.rateHz, rateRange, "The sample rate (default: the device's)"),
        numberOption("--block", "N", target.blockFrames, {minBlockFrames, maxBlockFrames},
                     "The buffer size in frames: larger is safer, smaller is quicker. JACK sets its own"),
        {"--exclusive", "", "On Windows: keep the devices from other programs, for the least delay",
         takeExclusive}};
    for (Option& option : options)
        option.group = "Audio device";
    return options;
}

void checkStreamOptions(const StreamRequest& request) {
    if (!request.inputChannels.empty() && (request.firstInput != 0 || request.isStereo))
        throw WrongCall("--input-channels takes the place of --channel and --stereo. Leave those out.");
}

void sayDevices(const AudioStream& stream, const StreamRequest& request) {
    const DevicePair& devices = stream.devices();
    const auto inBrackets = [](const std::string& words, bool isSaid) {
        return isSaid ? text(" (", words, ')') : "";
    };
    say(text(devices.output.system, " at ", stream.wiring().rateHz, " Hz, from ",
             request.takesComputerSound
                 ? "the computer's sound" +
                       inBrackets(describe(devices.inputs.speakers), !request.computerChannels.empty())
                 : text('"', devices.input->name, "\" (", describe(devices.inputs), ')'),
             " to \"", devices.output.name, '"',
             inBrackets(describe(devices.outputs), !request.outputChannels.empty()), '.'));
    if (devices.output.isJack() && request.blockFrames != 0)
        say(text("--block has no effect: the JACK server has set the buffer size to ",
                 stream.wiring().blockFrames, "."));
}

StreamStatus playWhile(AudioStream& stream, LiveChain& chain,
                       const std::function<bool(const StreamStatus&)>& goesOn) {
    struct Detacher {
        AudioStream& stream;
        ~Detacher() { stream.detach(); }
    } const detacher{stream};

    stream.start(chain);
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(20)))
        if (StreamStatus status = stream.poll(); !status.failure.empty() || !goesOn(status))
            return status;
}

} // namespace cauchy
