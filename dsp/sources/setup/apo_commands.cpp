#include "dsp/sources/curve/apo_line.h"
#include "dsp/sources/setup/apo.h"
#include "dsp/sources/setup/apo_expression.h"

#include <utility>

namespace cauchy {
namespace {

using std::size_t;
using Kind = Note::Kind;

bool isCommand(const ApoLine& line) {
    return (line.isBare && line.belongsToApo()) ||
           (line.name == "filter" && isOneOf(line.firstParameter(), "on", "off"));
}

bool fitsInCurve(const ApoLine& line) {
    const std::string parameters = lowerCase(line.parameters);
    const auto isSide = [](std::string_view name) { return isOneOf(name, "l", "r", "1", "2", "all"); };
    return isEqCommand(line.name) || (line.name == "device" && parameters == "all") ||
           (line.name == "channel" && std::ranges::all_of(split(parameters, " \t,"), isSide));
}

/// A # in a file's name is no comment, unless it stands alone.
std::string fileNameIn(std::string_view line) {
    line.remove_prefix(line.find(':') + 1);
    return std::string(trim(line.substr(0, line.find(" # ")), " \t\""));
}

/// An If that has not ended.
struct Condition {
    bool holds;
    bool isSettled; ///< no later branch can hold
};

/// What ends with a file.
struct Scope {
    const SetupFile& file;
    bool isInStage;
    std::vector<Condition> conditions;
    std::optional<Line> device; ///< unless it is "all"
    bool isInText = false;      ///< the last line was no command

    [[nodiscard]] bool conditionsHold() const { return conditions.empty() || conditions.back().holds; }
};

class Interpreter {
public:
    Interpreter(const Opener& open, Notes& notes) : open_(open), notes_(notes) {}

    /// Equalizer APO reads all once for each stage.
    ApoCommands run(const SetupFile& file, const ApoDevice& device) {
        for (const bool isPreMix : {true, false}) {
            stage_ = isPreMix ? "pre-mix" : "post-mix";
            variables_ = {
                {"sampleRate", device.rateHz},
                {"inputChannelCount", static_cast<double>(isPreMix ? device.inputs : device.outputs)},
                {"outputChannelCount", static_cast<double>(device.outputs)},
                {"stage", stage_}};
            commands_.list.push_back({ApoCommand::Kind::nextStage, &file});
            readFile(file, !isPreMix);
        }
        return std::move(commands_);
    }

private:
    void readFile(const SetupFile& file, bool isInStage) {
        if (std::ranges::count(including_, &file) > 0)
            throw Error(text('"', file.name, "\" is included in a loop. Remove one Include."));
        if (including_.size() == 32 || (bytesRead_ += file.text.size() + 64) > 2 * maxSetupTextBytes)
            throw Error("too many files are included. Remove some.");
        including_.push_back(&file);
        commands_.list.push_back({ApoCommand::Kind::enterFile, &file});
        Scope scope{file, isInStage};
        LineReader lines(file.text);
        while (const auto line = lines.next())
            if (!line->text.starts_with('#'))
                atLine(file, line->number, [&] { readLine(*line, scope); });
        commands_.list.push_back({ApoCommand::Kind::leaveFile, &file});
        including_.pop_back();
    }

    void readLine(const Line& line, Scope& scope) {
        const ApoLine command(line.text);
        const bool wasInText = std::exchange(scope.isInText, !isCommand(command));
        if (scope.isInText) {
            if (!wasInText && !line.text.starts_with(rewTitle))
                note(Note(Kind::lineSkipped, scope.file.name, line.number, excerpt(line.text)));
        } else if (command.name == "device") {
            scope.device = lowerCase(command.parameters) == "all"
                               ? std::nullopt
                               : std::optional(Line{command.parameters, line.number});
        } else if (scope.device && !isForOurDevice(scope)) {
            return;
        } else if (isOneOf(command.name, "if", "elseif", "else", "endif")) {
            branch(command, scope);
        } else if (scope.conditionsHold()) {
            commands_.hasExpressions |= contains(command.parameters, "`");
            obey(contains(command.parameters, "`") ? withValues(line.text, variables_)
                                                   : std::string(line.text),
                 line.number, scope);
        }
    }

    /// Cauchy is no device of Windows, so it stands for the first one that is given a command.
    bool isForOurDevice(const Scope& scope) {
        const Line& line = *scope.device;
        std::vector<std::string> patterns;
        for (const std::string_view pattern : split(line.text, ";"))
            patterns.push_back(lowerCase(trim(pattern)));
        if (device_.empty()) {
            device_ = patterns;
            note(Note(Kind::deviceChosen, scope.file.name, line.number, excerpt(line.text)));
        }
        if (std::ranges::find_first_of(patterns, device_) != patterns.end())
            return true;
        note(Note(Kind::deviceSkipped, scope.file.name, line.number, excerpt(line.text)));
        return false;
    }

    void branch(const ApoLine& command, Scope& scope) {
        if (command.name == "if")
            scope.conditions.push_back({false, !scope.conditionsHold()});
        if (scope.conditions.empty())
            throw Error("no If comes before this line. Remove it.");
        if (command.name == "endif") {
            scope.conditions.pop_back();
            return;
        }
        Condition& condition = scope.conditions.back();
        condition.holds = !condition.isSettled && (command.name == "else" || isTrue(valueOf(command)));
        condition.isSettled |= condition.holds;
    }

    ApoValue valueOf(const ApoLine& command) {
        commands_.hasExpressions = true;
        return evaluate(command.parameters, variables_);
    }

    void obey(const std::string& line, size_t number, Scope& scope) {
        const ApoLine command(line);
        const std::string parameters = lowerCase(command.parameters);
        if (command.name == "eval") {
            valueOf(command);
        } else if (command.name == "include") {
            readFile(open_(scope.file, fileNameIn(line), Holding::text), scope.isInStage);
        } else if (command.name == "stage") {
            for (const std::string_view stage : split(parameters, " \t"))
                if (!isOneOf(stage, "pre-mix", "post-mix", "capture"))
                    throw Error(excerpt(stage) + " is no stage. Use pre-mix, post-mix or capture.");
            scope.isInStage = contains(parameters, stage_);
            if (!contains(parameters, "mix"))
                note(Note(Kind::captureSkipped, scope.file.name, number));
        } else if (!scope.isInStage ||
                   (command.name == "loudnesscorrection" && parameters.starts_with("state 0"))) {
            return;
        } else if (isOneOf(command.name, "vstplugin", "loudnesscorrection")) {
            throw Error(excerpt(line.substr(0, line.find(':'))) +
                        " is no fixed filter, so Cauchy cannot play it. Put # before the line.");
        } else {
            const bool namesSound = command.name == "convolution";
            commands_.list.push_back(
                {ApoCommand::Kind::line, &scope.file, number, line,
                 namesSound ? &open_(scope.file, fileNameIn(line), Holding::sound) : nullptr});
        }
    }

    void note(Note skipped) {
        noteOnce(notes_, std::move(skipped));
        if (notes_.size() > 100)
            throw Error("more than 100 lines would be skipped. Put # before those that are no commands.");
    }

    const Opener& open_;
    Notes& notes_;
    std::string stage_;
    ApoVariables variables_;
    std::vector<std::string> device_; // the patterns that name it
    std::vector<const SetupFile*> including_;
    size_t bytesRead_ = 0;
    ApoCommands commands_;
};

} // namespace

bool isApoSetup(std::string_view text) {
    bool passesCurve = false, hasOtherLines = false;
    LineReader lines(text);
    while (const auto line = lines.next()) {
        const ApoLine command(line->text);
        passesCurve |= isCommand(command) && !fitsInCurve(command);
        hasOtherLines |= !isCommand(command) && !line->text.starts_with('#');
    }
    return passesCurve && (!hasOtherLines || isEqCurve(text)); // a heading of taps may say "Delay: 5 ms" too
}

bool isApoCommand(std::string_view line) {
    return !line.starts_with('#') && isCommand(ApoLine(line));
}

ApoCommands readApoCommands(const SetupFile& file, const ApoDevice& device, const Opener& open,
                            Notes& notes) {
    return Interpreter(open, notes).run(file, device);
}

} // namespace cauchy
