#pragma once

// Results and notes go to standard output. Standard error has only errors, and progress on a terminal.
// Where sound goes to standard output, all words go to standard error.

#include "dsp/core/audio.h"
#include "dsp/core/note.h"

#include <nlohmann/json_fwd.hpp>

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// From now on, say() writes to standard error.
void keepStandardOutputClear();

/// From now on say() writes nothing, since a script is to read what sayJson() does.
void sayOnlyJson();
void sayJson(const nlohmann::ordered_json& json);

/// Shows the words, and returns the line that the user types, in lower case. Nothing if no more can come.
[[nodiscard]] std::optional<std::string> ask(std::string_view words);

/// Writes one line, at once. Control characters in it, such as those of a file's name, are spelled out.
void say(std::string_view line);
void sayWarnings(const std::vector<std::string>& warnings);
void sayWarnings(const Notes& warnings);

/// A whole sound file, and whatever was odd about it.
[[nodiscard]] Audio readAndWarn(const std::filesystem::path& file, std::size_t maxFrames = maxIrFrames);

[[nodiscard]] std::string flagOf(Setting setting, Slot slot);

/// Ends a sentence that asks for a setting with the flag that gives it.
[[nodiscard]] std::string withFlag(std::string sentence, Setting setting, Slot slot = Slot::first);
[[nodiscard]] std::string withFlag(const Note& note);

/// Spaces are added up to so many characters.
[[nodiscard]] std::string padded(std::string_view words, std::size_t width);

/// "1 channel", "2 channels".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

/// "+1.5", "0.0", "-1.5".
[[nodiscard]] std::string withSign(double value, int decimals);

/// "48 frames (1.00 ms)", "96000 frames (2.00 s)".
[[nodiscard]] std::string describeLength(std::uint64_t frames, double rateHz);

/// A line on standard error that is rewritten in place, and wiped at the end. Unless standard error is a
/// terminal, nothing is written.
class StatusLine {
public:
    StatusLine();
    ~StatusLine() { wipe(); }
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;

    /// Call it as often as you like: the screen changes ten times a second at most.
    void show(std::string_view line);

    /// Such as "Rendering [#####     ] 50 %".
    void showProgress(std::string_view activity, double fractionDone);

    /// Makes way for other output.
    void wipe();

private:
    bool isOnTerminal_;
    std::size_t shownWidth_ = 0;
    std::chrono::steady_clock::time_point nextChange_;
};

} // namespace cauchy
