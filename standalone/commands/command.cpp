#include "standalone/commands/command.h"

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"

#include <cmath>
#include <iomanip>

namespace cauchy {

Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Option fileOption(std::string name, std::filesystem::path& target, std::string help) {
    const bool isPositional = !name.starts_with('-');
    return {.name = std::move(name),
            .valueName = isPositional ? "" : "FILE",
            .help = std::move(help),
            .take =
                [&target](const std::string& word) {
                    if (word.empty())
                        throw Error("The file's name is empty.");
                    target = pathFromUtf8(word);
                },
            .takesFile = true,
            .isRequired = isPositional};
}

Option switchOption(std::string name, bool& target, std::string help) {
    return {std::move(name), "", std::move(help), [&target](const std::string& word) {
                if (!isOneOf(word, "on", "off"))
                    throw Error(text("It must be on or off, not ", excerpt(word), "."));
                target = word == "on";
            }};
}

Option textOption(std::string name, std::string valueName, std::string& target, std::string help) {
    return {std::move(name), std::move(valueName), std::move(help),
            [&target](const std::string& word) { target = word; }};
}

double NumberRange::parse(std::string_view word) const {
    const std::optional<double> number = parseNumber(word);
    if (!number || *number < lowest || *number > highest || (isWhole && *number != std::floor(*number)))
        throw Error(text(std::setprecision(12), "It must be a ", isWhole ? "whole " : "", "number from ",
                         lowest, " to ", highest, ", not \"", word, "\"."));
    return *number;
}

} // namespace cauchy
