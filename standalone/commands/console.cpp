#include "standalone/commands/console.h"

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/sound_reader.h"
#include "standalone/platform.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iostream>

namespace cauchy {

namespace {

std::ostream* wordsGoTo = &std::cout;

} // namespace

void keepStandardOutputClear() {
    wordsGoTo = &std::cerr;
}

void sayOnlyJson() {
    wordsGoTo = nullptr;
}

void sayJson(const nlohmann::ordered_json& json) {
    std::ostream& stream = wordsGoTo != nullptr ? *wordsGoTo : std::cout;
    const std::string lines = json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
    for (const std::string_view line : split(lines, "\n"))
        stream << printable(line) << '\n';
    stream.flush();
}

std::optional<std::string> ask(std::string_view words) {
    say(words);
    std::string answer;
    return std::getline(std::cin, answer) ? std::optional(lowerCase(trim(answer))) : std::nullopt;
}

void say(std::string_view line) {
    if (wordsGoTo != nullptr)
        *wordsGoTo << printable(line) << '\n' << std::flush;
}

void sayWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        say("Warning: " + warning);
}

void sayWarnings(const Notes& warnings) {
    for (const Note& warning : warnings)
        say("Warning: " + withFlag(warning));
}

Audio readAndWarn(const std::filesystem::path& file, std::size_t maxFrames) {
    SoundReader reader(file);
    Audio audio = reader.readAll({maxFrames});
    sayWarnings(reader.warnings());
    return audio;
}

std::string flagOf(Setting setting, Slot slot) {
    if (setting == Setting::layout)
        return slot == Slot::first ? "--layout" : "--ir2-layout";
    return text(slot == Slot::first ? "--ir" : "--ir2", setting == Setting::rate ? "-rate" : "-encoding");
}

std::string withFlag(std::string sentence, Setting setting, Slot slot) {
    if (setting == Setting::none)
        return sentence;
    return sentence.insert(sentence.find_last_not_of('.') + 1,
                           text(" (", flagOf(setting, slot),
                                setting == Setting::encoding ? " f32, f64, s16, s24 or s32" : "", ")"));
}

std::string withFlag(const Note& note) {
    return withFlag(note.words(), note.setting(), note.slot);
}

std::string padded(std::string_view words, std::size_t width) {
    const auto startsCharacter = [](char byte) { return (byte & 0xC0) != 0x80; };
    const auto characters = static_cast<std::size_t>(std::ranges::count_if(words, startsCharacter));
    return std::string(words).append(width - std::min(width, characters), ' ');
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return text(count, ' ', noun, count == 1 ? "" : "s");
}

std::string withSign(double value, int decimals) {
    const std::string digits = fixed(value, decimals);
    return value > 0 && digits != fixed(0, decimals) ? '+' + digits : digits;
}

std::string describeLength(std::uint64_t frames, double rateHz) {
    const double seconds = static_cast<double>(frames) / rateHz;
    return text(counted(frames, "frame"), " (",
                seconds < 1 ? fixed(1000 * seconds, 2) + " ms)" : fixed(seconds, 2) + " s)");
}

StatusLine::StatusLine() : isOnTerminal_(platform::standardErrorIsTerminal()) {}

void StatusLine::show(std::string_view line) {
    const auto now = std::chrono::steady_clock::now();
    if (!isOnTerminal_ || now < nextChange_)
        return;
    nextChange_ = now + std::chrono::milliseconds(100);
    std::cerr << '\r' + padded(line, shownWidth_);
    shownWidth_ = std::max(shownWidth_, line.size());
}

void StatusLine::showProgress(std::string_view activity, double fractionDone) {
    constexpr std::size_t barWidth = 40;
    fractionDone = std::clamp(fractionDone, 0.0, 1.0);
    const std::string bar(static_cast<std::size_t>(fractionDone * barWidth), '#');
    show(text(activity, " [", padded(bar, barWidth), "] ", static_cast<int>(100 * fractionDone), " %"));
}

void StatusLine::wipe() {
    constexpr std::size_t echoOfControlC = 2;
    if (shownWidth_ > 0)
        std::cerr << '\r' + padded("", shownWidth_ + echoOfControlC) + '\r';
    shownWidth_ = 0;
}

} // namespace cauchy
