#include "dsp/core/text.h"
#include "standalone/help/help.h"

namespace cauchy {
namespace {

std::string joined(const std::vector<std::string>& words) {
    std::string list;
    for (const std::string& word : words)
        list += list.empty() ? word : ' ' + word;
    return list;
}

std::string namesOf(Commands commands) {
    std::vector<std::string> names;
    for (const Command& command : commands)
        if (!command.name.empty())
            names.push_back(command.name);
    return joined(names);
}

std::string bashCase(const Command& command) {
    std::string flags = "--help";
    std::string values;
    for (const Option& option : command.options) {
        if (!option.isPositional())
            flags += ' ' + option.name;
        if (!option.valueName.empty())
            values += text("        ", option.name, ") words='", joined(option.choices),
                           "' files=", option.takesFile ? "yes" : "no", " ;;\n");
    }
    return text("    ", command.name, ")\n        flags='", flags, "'\n        case $previous in\n", values,
                "        esac\n        ;;\n");
}

/// For a description between single quotes, in a specification for zsh's _arguments.
std::string zshEscaped(std::string_view words) {
    std::string escaped;
    for (const char letter : words) {
        if (letter == '[' || letter == ']' || letter == ':')
            escaped += '\\';
        escaped += letter == '\'' ? "'\\''" : std::string{letter};
    }
    return escaped;
}

std::string zshCase(const Command& command) {
    std::string specifications;
    for (const Option& option : command.options) {
        const std::string words = text('(', joined(option.choices), ')');
        const std::string action = !option.takesFile ? words
                                   : option.choices.empty()
                                       ? "_files"
                                       : text("{compadd ", joined(option.choices), "; _files}");
        const std::string flag = text('*', option.name, '[', zshEscaped(option.help), ']');
        specifications +=
            text(" \\\n        '",
                 option.isPositional() ? text(option.takesAllTheRest ? "*:" : ":", option.name, ':', action)
                 : option.isSwitch()   ? flag
                                       : text(flag, ':', option.valueName, ':', action),
                 '\'');
    }
    return text(command.name, ")\n    _arguments --help", specifications, "\n    ;;\n");
}

} // namespace

std::string bashCompletion(Commands commands) {
    std::string script = R"(# shellcheck shell=bash
_cauchy() {
    local current=$2 previous=$3 flags='--help --version' words='' files=yes
    ((COMP_CWORD == 1)) && words=')" +
                         namesOf(commands) + "'\n    case ${COMP_WORDS[1]} in\n";
    for (const Command& command : commands)
        if (!command.name.empty())
            script += bashCase(command);
    return script + R"(    esac
    [[ $current == -* ]] && words=$flags
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$current"
        [[ $files == yes ]] && compgen -f -- "$current"
    )
}
complete -o filenames -F _cauchy cauchy
)";
}

std::string zshCompletion(Commands commands) {
    std::string script =
        text("#compdef cauchy\nif ((CURRENT == 2)); then\n    compadd -- ", namesOf(commands),
             " --help --version\n    _files\n    return\nfi\nshift words\n((CURRENT--))\n"
             "case $words[1] in\n");
    for (const Command& command : commands)
        if (!command.name.empty())
            script += zshCase(command);
    return script + "esac\n";
}

} // namespace cauchy
