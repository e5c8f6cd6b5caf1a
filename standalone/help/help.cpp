#include "standalone/help/help.h"

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "standalone/commands/console.h"

#include <algorithm>
#include <utility>

namespace cauchy {
namespace {

constexpr std::size_t pageWidth = 80;

/// Continues `line` with the words, and breaks it into lines that start at `indent`.
std::string wrapped(std::string line, std::string_view words, std::size_t indent) {
    std::string lines;
    for (const std::string_view word : split(words, " ")) {
        if (line.size() > indent && line.size() + 1 + word.size() > pageWidth)
            lines += std::exchange(line, "") + '\n';
        line = padded(line, line.size() > indent ? line.size() + 1 : indent).append(word);
    }
    return lines + line + '\n';
}

std::string entry(std::string_view term, std::string_view meaning, std::size_t indent) {
    const std::string start = text("  ", term);
    return start.size() + 2 > indent ? start + '\n' + wrapped("", meaning, indent)
                                     : wrapped(start, meaning, indent);
}

std::string optionsHelp(Options options) {
    std::stable_partition(options.begin(), options.end(), std::mem_fn(&Option::isPositional));
    std::string help;
    std::string_view group;
    for (const Option& option : options) {
        if (option.group != std::exchange(group, option.group))
            help += text('\n', group, ":\n");
        help += entry(usageOf(option), option.help, 26);
    }
    return help;
}

} // namespace

std::string usageOf(const Option& option) {
    return option.valueName.empty() ? option.name : text(option.name, ' ', option.valueName);
}

std::string usageOf(const Command& command) {
    std::string usage = command.name.empty() ? "cauchy" : "cauchy " + command.name;
    for (const Option& option : command.options)
        if (option.isPositional())
            usage += option.isRequired ? text(' ', option.name) : text(" [", option.name, ']');
    return std::ranges::all_of(command.options, &Option::isPositional) ? usage : usage + " [OPTIONS]";
}

std::string otherUsageOf(const Command& command) {
    return text("cauchy ", command.name, ' ', command.otherUsage, " [OPTIONS]");
}

std::string programHelp(Commands commands) {
    std::string help = text("Cauchy, ", programSummary, ".\n\nUsage:\n");
    for (const Command& command : commands)
        if (command.name.empty())
            help += entry(usageOf(command), command.summary, 30);
    help += entry("cauchy COMMAND ...", "Run one of the commands below", 30) +
            entry("cauchy COMMAND --help", "Show its options and examples", 30) +
            entry("cauchy --version", "Show the version", 30) + "\nCommands:\n";
    for (const Command& command : commands)
        if (!command.name.empty())
            help += entry(command.name, command.summary, 14);
    return help + "\nThe exit status is 0, 1 for a failure, or 2 for a wrong call.\n";
}

std::string commandHelp(const Command& command) {
    std::string help = text("Usage: ", usageOf(command),
                            command.otherUsage.empty() ? "" : "\n       " + otherUsageOf(command), "\n\n",
                            wrapped("", text(command.summary, ". ", command.details), 0));
    if (!command.examples.empty())
        help += "\nExamples:\n";
    for (const std::string& example : command.examples)
        help += text("  ", example, '\n');
    return help + optionsHelp(command.options);
}

} // namespace cauchy
