#include "dsp/sources/curve/apo_line.h"

#include "dsp/io/plain_text.h"

#include <algorithm>

namespace cauchy {

namespace {

std::vector<EqPoint> parseGraph(std::string_view parameters) {
    // Where there are decimal points, a comma can only be a separator.
    const std::string_view separators = contains(parameters, ".") ? " \t," : " \t";
    std::vector<EqPoint> points;
    for (const std::string_view band : split(parameters, ";")) {
        const std::vector<std::string_view> words = split(band, separators);
        if (words.empty())
            continue;
        const std::optional<double> hz = parseNumber(words.front());
        if (words.size() != 2 || !hz || *hz <= 0 || *hz > 1e6)
            throw Error(text(excerpt(trim(band)),
                             " is not a frequency and a gain. Write bands like \"20 -3.1; 25 -3\"."));
        points.push_back({*hz, parseEqGainDb(words.back())});
    }
    if (points.empty())
        throw Error("GraphicEQ has no bands. Write them on the same line, like \"20 -3.1; 25 -3\".");
    std::stable_sort(points.begin(), points.end(), [](EqPoint a, EqPoint b) { return a.hz < b.hz; });
    return points;
}

} // namespace

ApoLine::ApoLine(std::string_view line)
    : name(lowerCase({line.begin(), std::find_if_not(line.begin(), line.end(), isLetter)})) {
    const std::size_t colon = line.find(':');
    hasColon = colon != std::string_view::npos;
    isBare = hasColon && line.find_first_not_of(" \t0123456789", name.size()) == colon;
    if (hasColon)
        parameters = trim(line.substr(colon + 1, line.find('#', colon) - colon - 1));
}

std::string ApoLine::firstParameter() const {
    return lowerCase(parameters.substr(0, parameters.find_first_of(" \t")));
}

bool ApoLine::belongsToApo() const {
    return isEqCommand(name) ||
           isOneOf(name, "channel", "device", "include", "convolution", "copy", "delay", "stage", "if",
                   "elseif", "else", "endif", "eval", "vstplugin", "loudnesscorrection");
}

bool isEqCommand(std::string_view name) {
    return isOneOf(name, "preamp", "filter", "graphiceq");
}

EqChannel parseEqCommand(const ApoLine& line) {
    if (line.name == "preamp")
        return {.preampDb = parseEqGainDb(line.parameters)};
    if (line.name == "graphiceq")
        return {.graphs = {parseGraph(line.parameters)}};
    const std::string state = line.firstParameter();
    if (!isOneOf(state, "on", "off"))
        throw Error(
            "a filter must be ON or OFF. Write it like \"Filter 1: ON PK Fc 105 Hz Gain -3 dB Q 0.7\".");
    const std::optional<EqFilter> filter =
        state == "on" ? parseEqFilter(trim(line.parameters.substr(state.size()))) : std::nullopt;
    return filter ? EqChannel{.filters = {*filter}} : EqChannel();
}

void append(EqChannel& channel, const EqChannel& more) {
    channel.preampDb += more.preampDb;
    channel.filters.insert(channel.filters.end(), more.filters.begin(), more.filters.end());
    channel.graphs.insert(channel.graphs.end(), more.graphs.begin(), more.graphs.end());
    if (channel.filters.size() + channel.graphs.size() > maxEqFilters)
        throw Error(text("there are more than ", maxEqFilters, " filters on one channel. Remove some."));
}

} // namespace cauchy
