#include "dsp/sources/recording/layout.h"

#include "dsp/core/note.h"
#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace cauchy {

namespace {

using std::size_t;

struct LayoutFacts {
    Layout layout;
    std::string_view word;
    std::string_view description;
    size_t channels; ///< the usual count, or 0 if there is none
};

/// Of the layouts that have a count of channels, the first is the automatic one.
constexpr std::array<LayoutFacts, 8> layouts{{
    {Layout::automatic, "auto", "no known layout", 0},
    {Layout::mono, "mono", "mono", 1},
    {Layout::stereo, "stereo", "stereo", 2},
    {Layout::trueStereo, "true-stereo", "true stereo", 4},
    {Layout::hesuvi, "hesuvi", "HeSuVi", 14},
    {Layout::bFormat, "b-format", "B-format (FuMa)", 4},
    {Layout::ambix, "ambix", "B-format (AmbiX)", 4},
    {Layout::each, "each", "a filter each", 0},
}};

const LayoutFacts& factsOf(Layout layout) {
    return layouts.at(static_cast<size_t>(layout));
}

bool hasWiring(const Routing& routing) {
    return routing.layout == Layout::matrix || routing.layout == Layout::setup;
}

bool fits(Layout layout, size_t count) {
    const auto order = static_cast<size_t>(std::sqrt(count));
    if (layout == Layout::bFormat)
        return count > 1 && !furseMalhamSpeakers(count).empty();
    if (layout == Layout::ambix)
        return count > 1 && count <= maxSpeakers && order * order == count;
    return layout == Layout::each ? count <= maxSpeakers : count == factsOf(layout).channels;
}

bool isPlainCount(size_t count) {
    return count == 1 || count == 2 || count == 4;
}

std::string listed(const std::vector<int>& channels, std::string_view separator) {
    std::string list;
    for (const int channel : channels)
        list += text(list.empty() ? "" : separator, channel + 1LL);
    return list;
}

/// Whole numbers from 1 to `most`, or none if any word is not one.
std::vector<size_t> countsIn(std::string_view words, std::string_view separators, size_t most) {
    std::vector<size_t> counts;
    for (const std::string_view digits : split(words, separators)) {
        const double number = parseNumber(digits).value_or(0);
        if (!(number >= 1 && number <= static_cast<double>(most) && number == std::floor(number)))
            return {};
        counts.push_back(static_cast<size_t>(number));
    }
    return counts;
}

Routing matrixOf(size_t inputs, size_t outputs) {
    return {Layout::matrix, {}, Wiring::matrix(plainSpeakers(inputs), plainSpeakers(outputs))};
}

} // namespace

Routing parseRouting(std::string_view words) {
    const std::string lower = lowerCase(trim(words));
    for (const LayoutFacts& facts : layouts)
        if (lower == facts.word)
            return {facts.layout, {}};
    if (const std::vector<size_t> sides = countsIn(lower, "x", maxSpeakers); sides.size() == 2)
        return matrixOf(sides[0], sides[1]);

    Routing routing;
    for (const size_t number : countsIn(lower, ", ", maxIrChannels))
        routing.channels.push_back(static_cast<int>(number) - 1);
    if (!isPlainCount(routing.channels.size()))
        throw Error(text(
            excerpt(words), " is not a layout. Use auto, mono, stereo, true-stereo, hesuvi, b-format, ",
            "ambix or each; inputs by outputs, from 1x1 to 64x64; or 1, 2 or 4 channels counted from 1, ",
            "such as 1,2."));
    return routing;
}

std::string toText(const Routing& routing) {
    if (!routing.channels.empty())
        return listed(routing.channels, ",");
    if (routing.layout == Layout::matrix)
        return text(routing.wiring.inputs.size(), 'x', routing.wiring.outputs.size());
    return std::string(routing.layout == Layout::setup ? "setup" : factsOf(routing.layout).word);
}

Layout resolved(Layout layout, size_t channelCount, const Bus& bus) {
    if (layout != Layout::automatic)
        return layout;
    if (channelCount > 2 && channelCount == bus.inputs.size())
        return Layout::each;
    for (const LayoutFacts& facts : layouts)
        if (facts.channels == channelCount)
            return facts.layout;
    const bool suitsBus = bus.inputs.empty() || channelCount == bus.outputs.size();
    return suitsBus && fits(Layout::each, channelCount) ? Layout::each : layout;
}

void checkRouting(const Routing& routing, size_t channelCount, const Bus& bus) {
    const auto refuse = [channelCount](const auto&... words) {
        throw SettingNeeded(Setting::layout,
                            text("The impulse response has ", channelCount,
                                 channelCount == 1 ? " channel" : " channels", words...),
                            channelCount);
    };
    for (const int channel : routing.channels)
        if (channel < 0 || static_cast<size_t>(channel) >= channelCount)
            refuse(", so there is no channel ", channel + 1LL, ". Choose another layout.");
    if (!routing.channels.empty())
        return;

    const Layout layout = resolved(routing.layout, channelCount, bus);
    if (layout == Layout::automatic)
        refuse(", which is not mono, stereo, true stereo or HeSuVi, nor one for each channel of the sound. "
               "Choose a layout, or the channels to use.");
    if (hasWiring(routing) ? routing.wiring.paths.size() != channelCount : !fits(layout, channelCount))
        refuse(", and the layout ", toText(routing), " needs ",
               hasWiring(routing)       ? text(routing.wiring.paths.size())
               : layout == Layout::each ? text("at most ", maxSpeakers)
                                        : text(factsOf(layout).channels),
               ". Choose another layout, or the channels to use.");
}

std::string describe(const Routing& routing, size_t channelCount, const Bus& bus) {
    if (!routing.channels.empty())
        return text(routing.channels.size() == 1 ? "channel " : "channels ", listed(routing.channels, ", "),
                    " as ", describe(Routing{}, routing.channels.size()));
    if (hasWiring(routing))
        return describe(routing.wiring);
    const Layout layout = resolved(routing.layout, channelCount, bus);
    const bool isDecoded = (layout == Layout::bFormat || layout == Layout::ambix) && bus.outputs.size() <= 2;
    return text(factsOf(layout).description, isDecoded ? " as stereo" : "");
}

std::vector<Routing> routingsFor(size_t channelCount) {
    std::vector<Routing> routings;
    for (const LayoutFacts& facts : layouts)
        if (fits(facts.layout, channelCount) && (channelCount > 2 || facts.channels == channelCount))
            routings.push_back({facts.layout, {}});
    for (size_t inputs = 1; channelCount > 1 && inputs <= maxSpeakers; ++inputs)
        if (channelCount % inputs == 0 && channelCount / inputs <= maxSpeakers &&
            (inputs != 2 || channelCount != 4))
            routings.push_back(matrixOf(inputs, channelCount / inputs));
    const auto count = static_cast<int>(std::min(channelCount, maxSpeakers));
    for (int first = 0; count > 2 && first + 1 < count; first += 2)
        routings.push_back({Layout::automatic, {first, first + 1}});
    for (int channel = 0; count > 1 && channel < count; ++channel)
        routings.push_back({Layout::automatic, {channel}});
    return routings;
}

} // namespace cauchy
