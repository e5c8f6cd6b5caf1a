// The only file that includes CLI11, which is slow to compile.

#include "standalone/command_line.h"

#include "dsp/core/text.h"
#include "dsp/io/input_files.h"
#include "standalone/commands/console.h"
#include "standalone/help/help.h"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>

namespace cauchy {
namespace {

void addOptions(CLI::App& parser, const Command& command) {
    for (const Option& option : command.options) {
        CLI::Option* added = option.isSwitch() ? parser.add_flag(option.name + "{on}")
                                               : parser.add_option(option.name)->type_name(option.valueName);
        added->required(option.isRequired && !option.takesAllTheRest);
        if (option.takesAllTheRest)
            added->expected(1, -1)->allow_extra_args()->take_all();
        if (option.takesList)
            added->expected(1, -1)->allow_extra_args()->inject_separator();
        if (!option.isPositional())
            added->take_all();
    }
}

void refuseStrayValue(const std::string& word) {
    if (word == "on" || word == "off")
        throw WrongCall("A switch takes its value after an equals sign, as in --reverse=off.");
}

void takeOptions(const CLI::App& parser, const Command& command) {
    for (const Option& option : command.options) {
        const std::vector<std::string>& values = parser.get_option(option.name)->results();
        if (option.takesAllTheRest && !values.empty())
            std::for_each(values.begin() + 1, values.end(), refuseStrayValue);
        try {
            for (const std::string& value : values)
                option.take(value);
        } catch (const Error& error) {
            throw WrongCall(text(option.name, ": ", error.what()));
        }
    }
}

void runCommand(const Command& command, const std::vector<std::string>& arguments, const std::string& help) {
    CLI::App parser;
    parser.allow_windows_style_options(false);
    parser.allow_extras();
    if (command.name.empty())
        parser.set_version_flag("--version", "cauchy " CAUCHY_VERSION);
    addOptions(parser, command);

    const std::string advice =
        text(". See `cauchy ", command.name, command.name.empty() ? "" : " ", "--help`.");
    try {
        parser.parse(std::vector(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        std::cout << help;
        return;
    } catch (const CLI::CallForVersion& version) {
        std::cout << version.what() << '\n';
        return;
    } catch (const CLI::ParseError& error) {
        throw WrongCall(error.what() + advice);
    }
    for (const std::string& extra : parser.remaining()) {
        if (extra == "--")
            continue;
        if (extra.starts_with('-'))
            throw WrongCall(text("There is no option ", extra, advice));
        refuseStrayValue(extra);
        throw WrongCall(command.name.empty() ? text("There is no command \"", arguments.front(), '"', advice)
                                             : text('"', extra, "\" is one argument too many", advice));
    }
    takeOptions(parser, command);
    if (!command.name.empty()) // the window keeps its own files up to date
        protectInputFiles();
    try {
        command.run();
    } catch (const SettingNeeded& error) {
        throw Error(withFlag(error.what(), error.setting));
    }
}

} // namespace

void runCommandLine(std::span<const Command> commands, std::vector<std::string> arguments) {
    if (!arguments.empty() && arguments.front() == "help") {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    const auto find = [&](const std::string& name) {
        return std::ranges::find(commands, name, &Command::name);
    };
    if (const auto named = find(arguments.empty() ? "" : arguments.front());
        named != commands.end() && !named->name.empty())
        return runCommand(*named, {arguments.begin() + 1, arguments.end()}, commandHelp(*named));

    const Command none{.run = [] { throw WrongCall("Name a command. `cauchy --help` lists them."); }};
    runCommand(find("") != commands.end() ? *find("") : none, arguments, programHelp(commands));
}

} // namespace cauchy
