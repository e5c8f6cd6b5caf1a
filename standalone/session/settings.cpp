#include "standalone/session/settings.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/platform.h"
#include "dsp/io/user_folders.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace cauchy {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr int settingsVersion = 1;
constexpr std::array<std::string_view, 4> sourceWords{"input", "demo", "file", "computer"};

[[noreturn]] void failAsDamaged() {
    throw Error("It is damaged.");
}

double numberIn(const Json& object, const char* key, double lowest, double highest) {
    const auto value = object.at(key).get<double>();
    if (value < lowest || value > highest)
        failAsDamaged();
    return value;
}

template <typename Choice>
Choice choiceIn(const Json& object, const char* key, std::span<const std::string_view> words) {
    const auto found = std::ranges::find(words, object.at(key).get<std::string>());
    if (found == words.end())
        failAsDamaged();
    return static_cast<Choice>(found - words.begin());
}

/// Such a key may be absent.
std::string channelsIn(const Json& object, const char* key) {
    std::string list = object.value(key, "");
    if (!list.empty())
        checkChannelList(list);
    return list;
}

std::map<std::string, std::string> channelsByDeviceIn(const Json& audio) {
    std::map<std::string, std::string> lists;
    const Json stored = audio.value("outputChannelsByDevice", Json::object());
    for (const auto& [device, list] : stored.items())
        lists[device] = channelsIn(stored, device.c_str());
    return lists;
}

Settings settingsIn(const Json& document) {
    if (document.at("version").get<double>() > settingsVersion)
        throw Error("It is from a newer version of Cauchy.");
    const Json& audio = document.at("audio");
    const Json& capture = document.at("capture");
    return {.stream = {.system = audio.at("system"),
                       .input = audio.at("input"),
                       .output = audio.at("output"),
                       .hasInput = audio.at("hasInput"),
                       .firstInput =
                           static_cast<std::size_t>(numberIn(audio, "channel", 1, maxDeviceChannel)) - 1,
                       .isStereo = audio.at("stereo"),
                       .rateHz = numberIn(audio, "rate", 0, maxRateHz),
                       .blockFrames = static_cast<std::size_t>(numberIn(audio, "block", 0, maxBlockFrames)),
                       .inputChannels = channelsIn(audio, "inputChannels"),
                       .outputChannels = channelsIn(audio, "outputChannels"),
                       .computerChannels = channelsIn(audio, "computerChannels")},
            .source = choiceIn<Source>(document, "source", sourceWords),
            .soundFile = pathFromUtf8(document.at("soundFile").get<std::string>()),
            .isMuted = document.at("muted"),
            .capture = {.sweep = {.seconds = numberIn(capture, "seconds", minSweepSeconds, maxSweepSeconds),
                                  .levelDb = numberIn(capture, "level", minSweepLevelDb, 0)},
                        .tailSeconds = numberIn(capture, "tail", minTailSeconds, maxTailSeconds),
                        .speakers = choiceIn<SweptSide>(capture, "speakers", speakerWords)},
            .outputChannelsByDevice = channelsByDeviceIn(audio)};
}

} // namespace

Settings parseSettings(std::string_view document) {
    try {
        return settingsIn(Json::parse(document));
    } catch (const Json::exception&) {
        failAsDamaged();
    }
}

std::string toDocument(const Settings& settings) {
    const StreamRequest& stream = settings.stream;
    const CaptureSettings& capture = settings.capture;
    const Json document{{"version", settingsVersion},
                        {"audio",
                         {{"system", stream.system},
                          {"input", stream.input},
                          {"output", stream.output},
                          {"hasInput", stream.hasInput},
                          {"channel", stream.firstInput + 1},
                          {"stereo", stream.isStereo},
                          {"rate", stream.rateHz},
                          {"block", stream.blockFrames},
                          {"inputChannels", stream.inputChannels},
                          {"outputChannels", stream.outputChannels},
                          {"outputChannelsByDevice", settings.outputChannelsByDevice},
                          {"computerChannels", stream.computerChannels}}},
                        {"source", sourceWords.at(static_cast<std::size_t>(settings.source))},
                        {"soundFile", toUtf8(settings.soundFile)},
                        {"muted", settings.isMuted},
                        {"capture",
                         {{"seconds", capture.sweep.seconds},
                          {"level", capture.sweep.levelDb},
                          {"tail", capture.tailSeconds},
                          {"speakers", speakerWords.at(static_cast<std::size_t>(capture.speakers))}}}};
    return document.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string KeptFile::load(const std::function<void(std::string_view)>& take) {
    fs::path file = name_;
    try {
        file = userSettingsFolder() / name_;
        knownTime_ = timeOnDisk();
        if (std::error_code ignored; fs::status(file, ignored).type() != fs::file_type::not_found)
            take(readFile(file, maxBytes_));
        return {};
    } catch (const Error& error) {
        isUnreadable_ = true;
        return text(inQuotes(file), " cannot be used. ", error.what());
    }
}

void KeptFile::save(std::string_view document) {
    if (isUnreadable_)
        return;
    std::error_code toldByTheWrite;
    fs::create_directories(userSettingsFolder(), toldByTheWrite);
    writeFileAtomically(userSettingsFolder() / name_, document);
    knownTime_ = timeOnDisk();
}

fs::file_time_type KeptFile::timeOnDisk() const {
    std::error_code none;
    return fs::last_write_time(platform::configFolder() / name_, none);
}

void KeptFile::setAside() {
    if (!isUnreadable_)
        return;
    const fs::path folder = userSettingsFolder();
    fs::path aside = folder / (name_ + ".old");
    std::error_code cause;
    for (int number = 2; fs::exists(aside, cause); ++number)
        aside = folder / text(name_, '.', number, ".old");
    fs::rename(folder / name_, aside, cause);
    if (cause)
        failToWrite(aside, cause);
    knownTime_ = timeOnDisk();
    isUnreadable_ = false;
}

} // namespace cauchy
