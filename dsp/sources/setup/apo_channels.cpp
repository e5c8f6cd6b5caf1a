#include "dsp/sources/setup/apo_channels.h"

#include "dsp/core/decibels.h"
#include "dsp/sources/curve/apo_line.h"

#include <set>

namespace cauchy {
namespace {

using std::size_t;

std::string inCapitals(std::string_view name) {
    std::string capitals(name);
    for (char& letter : capitals)
        letter = std::toupper(letter, std::locale::classic());
    return capitals;
}

/// Splits at each plus that is not the sign of an exponent.
std::vector<std::string_view> summandsOf(std::string_view sum) {
    std::vector<std::string_view> summands;
    for (size_t at = 0; at <= sum.size(); ++at)
        if (at == sum.size() || (sum[at] == '+' && !(at > 1 && sum[at - 1] == 'e' && isDigit(sum[at - 2])))) {
            if (at > 0)
                summands.push_back(sum.substr(0, at));
            sum.remove_prefix(std::min(at + 1, sum.size()));
            at = 0;
            if (sum.empty())
                break;
        }
    return summands;
}

void addSummand(std::string_view summand, ApoAssignment& assignment) {
    const size_t star = summand.find('*');
    if (star == std::string_view::npos && (summand == "0" || contains(summand, "."))) {
        if (parseNumber(summand) != 0.0)
            throw Error(excerpt(summand) + " is a constant, which no filter can add. Remove it.");
        return;
    }
    const std::string factor = star == std::string_view::npos ? "1" : lowerCase(summand.substr(0, star));
    const std::string_view name = summand.substr(star + 1);
    const bool isInDb = factor.ends_with("db");
    const std::optional<double> number = parseNumber(factor.substr(0, factor.size() - (isInDb ? 2 : 0)));
    if (!number || name.empty() || name.find_first_of("*=-") != std::string_view::npos)
        throw Error(excerpt(summand) +
                    " is not a factor and a channel. Write it like 0.5*L, -1*L or -6dB*L.");
    assignment.sources.emplace_back(inCapitals(name), isInDb ? dbToGain(*number) : *number);
}

} // namespace

std::vector<std::string> apoNamesOf(const Speakers& device) {
    std::vector<std::string> names;
    for (const Speaker speaker : device.front() < Speaker::mono ? device : usualSpeakers(device.size()))
        names.push_back(speaker == Speaker::backLeft     ? "RL"
                        : speaker == Speaker::backRight  ? "RR"
                        : speaker == Speaker::backCentre ? "RC"
                        : speaker <= Speaker::lfe || speaker == Speaker::sideLeft ||
                                speaker == Speaker::sideRight
                            ? toText(speaker)
                            : text(names.size() + 1));
    if (isNumbered(usualSpeakers(device.size()).front()) && device.front() > Speaker::mono) {
        names[0] = toText(Speaker::left);
        names[1] = toText(Speaker::right);
    }
    return names;
}

std::string apoAliasOf(const std::string& name) {
    if (isOneOf(name, "SL", "SR", "RL", "RR"))
        return {name[0] == 'S' ? 'R' : 'S', name[1]};
    return name == "SUB" ? "LFE" : name;
}

size_t apoNumberOf(std::string_view name) {
    const bool isNumber = name.size() <= 3 && std::ranges::all_of(name, isDigit);
    return isNumber ? static_cast<size_t>(parseNumber(name).value_or(0)) : 0;
}

std::vector<std::string> apoChannelsIn(std::string_view parameters) {
    std::vector<std::string> names;
    for (const std::string_view name : split(parameters, " \t,"))
        names.push_back(inCapitals(name));
    return names;
}

std::vector<ApoAssignment> parseApoCopy(std::string_view parameters) {
    std::vector<ApoAssignment> assignments;
    for (const std::string_view word : split(parameters, " \t")) {
        const size_t equals = word.find('=');
        if (equals == 0 || equals >= word.size() - 1)
            throw Error(excerpt(word) +
                        " is not an assignment. Write it like L=0.5*L+0.5*R, with no spaces.");
        assignments.push_back({inCapitals(word.substr(0, equals))});
        for (const std::string_view summand : summandsOf(word.substr(equals + 1)))
            addSummand(summand, assignments.back());
    }
    return assignments;
}

size_t apoChannelsNeeded(std::span<const ApoCommand> commands, bool readsToo) {
    std::set<std::string> names;
    const auto addNames = [&](const ApoLine& line) {
        if (line.name == "channel" && readsToo)
            std::ranges::copy(apoChannelsIn(line.parameters), std::inserter(names, names.end()));
        for (const ApoAssignment& assignment : parseApoCopy(line.name == "copy" ? line.parameters : ""))
            for (const auto& source : assignment.sources)
                names.insert({assignment.target, readsToo ? source.first : assignment.target});
    };
    for (const ApoCommand& command : commands)
        atLine(*command.file, command.lineNumber, [&] { addNames(ApoLine(command.line)); });

    const bool hasRears = names.contains("RL") || names.contains("RR");
    const bool hasSides = names.contains("SL") || names.contains("SR");
    const bool hasCentre = names.contains("C") || names.contains("LFE") || names.contains("SUB");
    size_t count = hasRears && hasSides ? 8 : hasSides || hasCentre ? 6 : hasRears ? 4 : 2;
    for (const std::string& name : names)
        if (const size_t number = apoNumberOf(name); number <= maxSpeakers)
            count = std::max(count, number + number % 2);
    return count;
}

} // namespace cauchy
