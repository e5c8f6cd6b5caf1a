#include "dsp/model/parameters.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace cauchy {
namespace {

using Id = ParameterId;
using Words = std::span<const std::string_view>;

constexpr std::array<std::string_view, 2> toggleWords{"off", "on"};
constexpr std::array<std::string_view, 3> normalizeWords{"off", "safe", "full"};
constexpr std::array<std::string_view, 2> phaseWords{"minimum", "linear"};
constexpr std::array<std::string_view, 2> transformWords{"fft", "hartley"};
constexpr std::array<std::string_view, 2> combineWords{"blend", "chain"};
constexpr std::array<std::string_view, 4> latencyWords{"0", "256", "1024", "4096"};
constexpr std::array<std::size_t, 4> latencies{0, 256, 1024, 4096};

struct Range {
    double lowest;
    double highest;
    double defaultValue;
    std::string_view unit;
    int decimals;
    double curve = 1;
    bool isOffByDefault = false;
};

constexpr Parameter number(std::string_view key, std::string_view name, Range range, std::string_view help) {
    return {{},
            key,
            name,
            help,
            Parameter::Kind::number,
            range.lowest,
            range.highest,
            range.defaultValue,
            range.unit,
            range.decimals,
            range.curve,
            range.isOffByDefault,
            {}};
}

constexpr Parameter toggle(std::string_view key, std::string_view name, std::string_view help) {
    return {.key = key, .name = name, .help = help, .kind = Parameter::Kind::toggle, .choices = toggleWords};
}

constexpr Parameter choice(std::string_view key, std::string_view name, Words words, double defaultIndex,
                           std::string_view help) {
    return {.key = key,
            .name = name,
            .help = help,
            .kind = Parameter::Kind::choice,
            .highest = static_cast<double>(words.size() - 1),
            .defaultValue = defaultIndex,
            .choices = words};
}

constexpr bool live = true;
constexpr bool setting = false;

constexpr Parameter row(Id id, bool isLive, int sinceVersion, Parameter description) {
    description.id = id;
    description.isLive = isLive;
    description.sinceVersion = sinceVersion;
    return description;
}

constexpr std::array table{
#define CAUCHY_PARAMETER(id, ...) row(Id::id, __VA_ARGS__),
#include "dsp/model/parameter_table.h"
#undef CAUCHY_PARAMETER
};

/// In lower case, and without spaces.
std::string simplified(std::string_view words) {
    std::string simple = lowerCase(words);
    std::erase(simple, ' ');
    return simple;
}

std::optional<double> readNumber(std::string_view simple, std::string_view unit) {
    const std::string_view digits = simple.substr(0, simple.find_first_not_of("+-.,0123456789e"));
    const std::string_view suffix = simple.substr(digits.size());
    const std::optional<double> value = parseNumber(digits);
    if (!value)
        return std::nullopt;
    if (suffix.empty() || suffix == simplified(unit))
        return value;
    if ((unit == "Hz" && (suffix == "k" || suffix == "khz")) || (unit == "ms" && suffix == "s"))
        return 1000 * *value;
    return std::nullopt;
}

} // namespace

double Parameter::nearest(double value) const noexcept {
    constexpr std::array<double, 4> powersOfTen{1, 10, 100, 1000};
    const double scale = powersOfTen[static_cast<std::size_t>(decimals)];
    return std::isnan(value) ? defaultValue : std::round(std::clamp(value, lowest, highest) * scale) / scale;
}

double Parameter::toPosition(double value) const noexcept {
    return std::pow((nearest(value) - lowest) / (highest - lowest), 1 / curve);
}

double Parameter::fromPosition(double position) const noexcept {
    return nearest(lowest + (highest - lowest) * std::pow(std::clamp(position, 0.0, 1.0), curve));
}

std::string Parameter::toText(double value) const {
    value = nearest(value);
    if (kind != Kind::number)
        return std::string(choices[static_cast<std::size_t>(value)]);
    return isOffByDefault && value == defaultValue ? "off" : text(value + 0.0); // adding 0 turns -0 into 0
}

double Parameter::parse(std::string_view words) const {
    const std::string simple = simplified(words);
    if (const auto found = std::ranges::find(choices, simple); found != choices.end())
        return static_cast<double>(found - choices.begin());
    if (isOffByDefault && simple == "off")
        return defaultValue;
    if (const auto value = readNumber(simple, unit);
        kind != Kind::choice && value && *value >= lowest && *value <= highest)
        return nearest(*value);
    throw Error(text(name, " must be ", describeRange(), ", not \"", words, "\"."));
}

std::string Parameter::describeRange() const {
    if (kind == Kind::number)
        return text(lowest, " to ", highest, " ", unit, isOffByDefault ? " or off" : "");
    std::string list(choices.front());
    for (std::size_t i = 1; i < choices.size(); ++i)
        list += text(i + 1 < choices.size() ? ", " : " or ", choices[i]);
    return list;
}

std::span<const Parameter, parameterCount> parameters() noexcept {
    return table;
}

const Parameter& parameter(ParameterId id) noexcept {
    return table[static_cast<std::size_t>(id)];
}

const Parameter* findParameter(std::string_view key) noexcept {
    const auto found = std::ranges::find(table, key, &Parameter::key);
    return found == table.end() ? nullptr : &*found;
}

ParameterValues::ParameterValues() noexcept {
    std::ranges::transform(table, values_.begin(), &Parameter::defaultValue);
}

ParameterValues& ParameterValues::set(ParameterId id, double value) noexcept {
    values_[static_cast<std::size_t>(id)] = parameter(id).nearest(value);
    return *this;
}

Shaping ParameterValues::shaping() const {
    const ParameterValues& values = *this;
    return {.startPercent = values[Id::start],
            .endPercent = values[Id::end],
            .fadeInMs = values[Id::fadeIn],
            .fadeOutMs = values[Id::fadeOut],
            .trimSilence = values[Id::trimSilence] != 0,
            .decayPercent = values[Id::decay],
            .stretchPercent = values[Id::stretch],
            .reverse = values[Id::reverse] != 0,
            .minimumPhase = values[Id::minimumPhase] != 0,
            .lowDecayPercent = values[Id::decayLow],
            .highDecayPercent = values[Id::decayHigh],
            .lowCrossoverHz = values[Id::lowCrossover],
            .highCrossoverHz = values[Id::highCrossover]};
}

Combining ParameterValues::combining() const {
    const ParameterValues& values = *this;
    return {.combine = static_cast<Combine>(static_cast<int>(values[Id::combine])),
            .blendPercent = values[Id::blend],
            .match = values[Id::match] != 0,
            .delayMs = values[Id::ir2Delay],
            .invert = values[Id::ir2Invert] != 0,
            .firstPanPercent = values[Id::irPan],
            .secondPanPercent = values[Id::ir2Pan]};
}

ToneControls ParameterValues::toneControls() const noexcept {
    return toneControlsOf([this](Id id) { return (*this)[id]; });
}

Normalize ParameterValues::normalize() const {
    return static_cast<Normalize>(static_cast<int>((*this)[Id::normalize]));
}

Phase ParameterValues::eqPhase() const {
    return static_cast<Phase>(static_cast<int>((*this)[Id::eqPhase]));
}

Transform ParameterValues::transform() const {
    return static_cast<Transform>(static_cast<int>((*this)[Id::transform]));
}

std::size_t ParameterValues::latencyFrames() const {
    return latencies[static_cast<std::size_t>((*this)[Id::latency])];
}

ParameterValues ParameterValues::withSettingsOf(const ParameterValues& other) const noexcept {
    ParameterValues mixed = *this;
    for (const Parameter& each : table)
        if (!each.isLive)
            mixed.set(each.id, other[each.id]);
    return mixed;
}

} // namespace cauchy
