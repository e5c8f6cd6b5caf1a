#pragma once

// A command described as data. The parser, the help, the manual page and the completions are all made from
// it.

#include "dsp/core/audio.h"
#include "dsp/error.h"

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace cauchy {

/// A mistake in the arguments themselves. The exit status is 2, where any other Error gives 1.
class WrongCall : public Error {
public:
    using Error::Error;
};

struct Option {
    std::string name;      ///< "--rate", or "OUT" for one that is known by its position
    std::string valueName; ///< "HZ"; none for a switch or a positional option
    std::string help;

    /// Called each time that the option is given: for a bare switch, with "on". An Error is a wrong call.
    std::function<void(const std::string& value)> take;

    std::vector<std::string> choices; ///< words to offer in a shell
    bool takesFile = false;
    bool isRequired = false;
    std::string group = "Options"; ///< its heading in the help

    /// For the last positional option: it gets any number of words, and the command checks how many.
    bool takesAllTheRest = false;

    /// For a flag that is followed by any number of words. Each time that it comes again, it is given an
    /// empty one first.
    bool takesList = false;

    [[nodiscard]] bool isPositional() const { return !name.starts_with('-'); }
    [[nodiscard]] bool isSwitch() const { return !isPositional() && valueName.empty(); }
};

using Options = std::vector<Option>;
[[nodiscard]] Options operator+(Options first, const Options& second);

struct Command {
    std::string name;    ///< empty for the one that runs when none is named
    std::string summary; ///< one line, without a full stop
    std::string details; ///< a paragraph
    std::vector<std::string> examples;
    Options options;

    /// Called after the options have been taken. It owns what they write to.
    std::function<void()> run;

    std::string otherUsage; ///< the arguments of a second way to call it, if there is one
};

// These make options that store their value in `target`, which may also be a std::optional.

/// A positional file is required.
[[nodiscard]] Option fileOption(std::string name, std::filesystem::path& target, std::string help);
[[nodiscard]] Option switchOption(std::string name, bool& target, std::string help);
[[nodiscard]] Option textOption(std::string name, std::string valueName, std::string& target,
                                std::string help);

struct NumberRange {
    double lowest;
    double highest;
    bool isWhole = false;

    /// Throws Error.
    [[nodiscard]] double parse(std::string_view word) const;
};

template <typename Target>
[[nodiscard]] Option numberOption(std::string name, std::string valueName, Target& target, NumberRange range,
                                  std::string help) {
    using Number = typename decltype(std::optional(target))::value_type;
    range.isWhole = range.isWhole || std::is_integral_v<Number>;
    return {std::move(name), std::move(valueName), std::move(help),
            [&target, range](const std::string& word) { target = static_cast<Number>(range.parse(word)); }};
}

/// Where neither the user, a file nor a device gives a rate.
inline constexpr double defaultRateHz = 48000;

/// For any sample rate.
inline constexpr NumberRange rateRange{minRateHz, maxRateHz, true};

} // namespace cauchy
