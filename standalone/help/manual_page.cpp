#include "dsp/core/text.h"
#include "standalone/help/help.h"

#include <algorithm>

namespace cauchy {
namespace {

/// A line of text that roff takes for no request, and in which a hyphen can be copied to a shell.
std::string line(std::string_view words) {
    std::string escaped = "\\&";
    for (const char letter : words)
        escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string{letter};
    return escaped + '\n';
}

std::string entry(std::string_view term, std::string_view meaning) {
    return text(".TP\n.B ", line(term), line(meaning));
}

std::string entry(const Option& option) {
    return entry(usageOf(option), option.help + '.');
}

/// The options of the effect, which several commands share, are listed once.
Options sharedOptions(Commands commands) {
    Options shared = std::ranges::find(commands, "render", &Command::name)->options;
    std::erase_if(shared, [](const Option& option) { return option.group == Option().group; });
    return shared;
}

std::string section(const Command& command, const Options& shared) {
    std::string page =
        text(".SS ", line(usageOf(command)), line(text(command.summary, ". ", command.details)));
    Options own = command.options;
    std::stable_partition(own.begin(), own.end(), std::mem_fn(&Option::isPositional));
    const auto isShared = [&](const Option& option) {
        return std::ranges::count(shared, option.group, &Option::group) > 0;
    };
    const bool takesEffect = std::erase_if(own, isShared) > 0;
    for (const Option& option : own)
        page += entry(option);
    if (takesEffect)
        page += ".PP\nIt also takes the options under EFFECT.\n";
    for (const std::string& example : command.examples)
        page += text(".PP\n.B ", line(example));
    return page;
}

} // namespace

std::string manualPage(Commands commands) {
    std::string page =
        text(".TH CAUCHY 1 \"\" \"Cauchy " CAUCHY_VERSION "\"\n.nh\n.ad l\n.SH NAME\ncauchy \\- ",
             programSummary, "\n.SH SYNOPSIS\n.nf\n");
    for (const Command& command : commands)
        page += line(usageOf(command)) + (command.otherUsage.empty() ? "" : line(otherUsageOf(command)));
    page += line("cauchy [COMMAND] --help") + line("cauchy --version") + ".fi\n.SH COMMANDS\n";

    const Options shared = sharedOptions(commands);
    for (const Command& command : commands)
        page += section(command, shared);
    page += ".SH EFFECT\n" + line("A switch that a preset turns on is turned off like this: --reverse=off.");
    for (const Option& option : shared)
        page += entry(option);

    return page + ".SH EXIT STATUS\n" + entry("0", "Success.") + entry("1", "A failure.") +
           entry("2", "A wrong call.") + ".PP\n" +
           line("Results and notes go to standard output. Errors go to standard error, and so does progress "
                "if "
                "that is a terminal.") +
           ".SH FILES\n" +
           entry("$XDG_DATA_HOME/cauchy/presets", "Your own presets; by default in ~/.local/share.");
}

} // namespace cauchy
