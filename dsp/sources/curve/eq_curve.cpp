#include "dsp/sources/curve/eq_curve.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"
#include "dsp/sources/curve/apo_line.h"

#include <algorithm>
#include <array>
#include <utility>

namespace cauchy {

namespace {

class CurveParser {
public:
    void read(std::string_view line) {
        if (line.starts_with('#') || line.starts_with("```"))
            return;
        if (line.starts_with(rewTitle)) {
            inRewHeader_ = true;
            return;
        }
        const ApoLine command(line);
        if (isHeading(line, command))
            return;
        if (!command.hasColon)
            throw Error(text(excerpt(line), " is not a command. Correct it, or put # before it."));

        if (isEqCommand(command.name))
            add(parseEqCommand(command));
        else if (command.name == "channel")
            select(command.parameters);
        else if (command.name != "device" || lowerCase(command.parameters) != "all")
            throw Error(
                text("the command ", excerpt(line.substr(0, line.find(':'))), " is not supported. Cauchy ",
                     "reads Preamp, Filter, GraphicEQ and Channel. Remove the line, or put # before it."));
        inRewHeader_ = inRewHeader_ && command.name != "filter"; // people put a Preamp anywhere above
        commandSeen_ = true;
    }

    [[nodiscard]] bool commandSeen() const { return commandSeen_; }

    [[nodiscard]] std::vector<EqChannel> channels() const {
        return {sides_.begin(), sides_[0] == sides_[1] ? sides_.begin() + 1 : sides_.end()};
    }

private:
    /// REW's header and a title are free text, but never hide what could be a damaged command.
    [[nodiscard]] bool isHeading(std::string_view line, const ApoLine& command) const {
        const std::string lower = lowerCase(line);
        if (isOneOf(command.name, "notes", "dated", "equaliser", "equalizer") && command.hasColon)
            return true;
        if (command.name == "preamp" || command.name == "graphiceq" || contains(lower, " fc "))
            return false;
        const bool mayBeCommand = command.belongsToApo() && (command.isBare || command.name == "channel");
        const bool mayBeMisspelt =
            lower.ends_with("db") ||
            (isOneOf(command.firstParameter(), "on", "off") && (command.name == "filter" || !inRewHeader_)) ||
            (!inRewHeader_ && std::ranges::count(command.parameters, ';') > 1);
        if (command.hasColon && (mayBeCommand || mayBeMisspelt))
            return false;
        return inRewHeader_ || !commandSeen_;
    }

    void select(std::string_view names) {
        selected_ = {false, false};
        for (const std::string_view word : split(names, " \t,")) {
            const std::string name = lowerCase(word);
            if (!isOneOf(name, "l", "1", "r", "2", "all"))
                throw Error(text("the channel ", excerpt(word), " is not supported. Use L, R or all."));
            selected_[0] = selected_[0] || isOneOf(name, "l", "1", "all");
            selected_[1] = selected_[1] || isOneOf(name, "r", "2", "all");
        }
        if (!selected_[0] && !selected_[1])
            throw Error("Channel names no channel. Use L, R or all.");
    }

    void add(const EqChannel& more) {
        for (std::size_t side = 0; side < sides_.size(); ++side)
            if (selected_[side])
                append(sides_[side], more);
    }

    std::array<EqChannel, 2> sides_;
    std::array<bool, 2> selected_{true, true};
    bool inRewHeader_ = false;
    bool commandSeen_ = false;
};

} // namespace

bool isEqCurve(std::string_view text) {
    LineReader lines(text);
    while (const auto line = lines.next()) {
        if (!isLetter(line->text.front()))
            continue;
        const ApoLine command(line->text);
        if (line->text.starts_with(rewTitle) ||
            (command.hasColon && isOneOf(command.name, "preamp", "graphiceq")) ||
            (command.isBare && isOneOf(command.name, "include", "convolution", "copy")) ||
            (command.name == "filter" && isOneOf(command.firstParameter(), "on", "off")))
            return true;
    }
    return false;
}

EqCurve parseEqCurve(std::string_view name, std::string_view bytes) {
    const auto refusal = [&](std::string_view problem) { return Error(text('"', name, "\" ", problem)); };
    const auto checkSize = [&](std::string_view source) {
        if (source.size() > maxEqBytes)
            throw refusal(
                "is too large for an EQ curve: the limit is 1 MiB. Check that it is the right file.");
    };
    checkSize(bytes);
    std::optional<std::string> source = decodeText(bytes);
    if (!source)
        throw refusal("is not text, so it is no EQ curve. Export the filters as text.");
    checkSize(*source); // UTF-8 can be longer, and it is what a preset will bring back

    CurveParser parser;
    LineReader lines(*source);
    while (const auto line = lines.next()) {
        try {
            parser.read(line->text);
        } catch (const Error& error) {
            failAtLine(name, line->number, error.what());
        }
    }
    if (!parser.commandSeen())
        throw refusal("has no Preamp, Filter or GraphicEQ line. Export the filters as text again.");
    return {std::string(name), std::move(*source), parser.channels()};
}

EqCurve joinEqCurves(std::string_view name, const EqCurve& left, const EqCurve& right) {
    std::string joined;
    for (const auto& [side, curve] : {std::pair{'L', &left}, std::pair{'R', &right}}) {
        if (curve->channels.size() != 1)
            throw Error(text('"', curve->name, "\" already has a curve for each side. Load it alone."));
        joined += text("Channel: ", side, '\n');
        LineReader lines(curve->text);
        while (const auto line = lines.next()) {
            const ApoLine command(line->text);
            const bool shapes = isEqCurve(line->text) && !line->text.starts_with(rewTitle);
            if (command.hasColon && command.name == "channel")
                throw Error(text('"', curve->name, "\" chooses its own channels. Load it alone."));
            joined.append(shapes ? "" : "# ").append(line->text).append("\n");
        }
    }
    EqCurve pair = parseEqCurve(name, joined);
    pair.notes = left.notes;
    pair.notes.insert(pair.notes.end(), right.notes.begin(), right.notes.end());
    return pair;
}

} // namespace cauchy
