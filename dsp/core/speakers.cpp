#include "dsp/core/speakers.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace cauchy {
namespace {

using enum Speaker;
using std::size_t;

struct Loudspeaker {
    std::string_view name;
    Direction direction;
};

/// In the order of Speaker. The angles are those of 7.1.4.
constexpr std::array<Loudspeaker, static_cast<size_t>(mono) + 1> loudspeakers{{
    {"L", {30, 0}},     {"R", {-30, 0}},    {"C", {0, 0}},       {"LFE", {0, 0}},   {"BL", {135, 0}},
    {"BR", {-135, 0}},  {"LC", {15, 0}},    {"RC", {-15, 0}},    {"BC", {180, 0}},  {"SL", {90, 0}},
    {"SR", {-90, 0}},   {"TC", {0, 90}},    {"TFL", {45, 45}},   {"TFC", {0, 45}},  {"TFR", {-45, 45}},
    {"TBL", {135, 45}}, {"TBC", {180, 45}}, {"TBR", {-135, 45}}, {"TSL", {90, 45}}, {"TSR", {-90, 45}},
    {"M", {0, 0}},
}};

/// By ACN number.
constexpr std::string_view furseMalhamLetters = "WYZXVTRSUQOMKLNP";

Speaker after(Speaker first, size_t steps) {
    return static_cast<Speaker>(static_cast<size_t>(first) + steps);
}

Speakers runFrom(Speaker first, size_t count) {
    Speakers speakers;
    for (size_t step = 0; step < count; ++step)
        speakers.push_back(after(first, step));
    return speakers;
}

} // namespace

Speaker ambisonic(size_t component) {
    return after(firstAmbisonic, component);
}

Speaker furseMalham(size_t component) {
    return after(firstFurseMalham, component);
}

bool isAmbisonic(Speaker speaker) {
    return speaker >= firstAmbisonic && speaker < firstNumbered;
}

size_t componentOf(Speaker speaker) {
    return static_cast<size_t>(speaker) % maxSpeakers;
}

double ambisonicLevel(Speaker speaker) {
    constexpr std::array<double, 16> squares{1.0 / 2, 1,         1,       1,       4.0 / 3, 4.0 / 3,
                                             1,       4.0 / 3,   4.0 / 3, 8.0 / 5, 9.0 / 5, 45.0 / 32,
                                             1,       45.0 / 32, 9.0 / 5, 8.0 / 5};
    return speaker < firstFurseMalham ? 1 : std::sqrt(squares.at(componentOf(speaker)));
}

Speaker numbered(size_t index) {
    return after(firstNumbered, index);
}

bool isNumbered(Speaker speaker) {
    return speaker >= firstNumbered;
}

Speakers monoSpeakers() {
    return {mono};
}

Speakers stereoSpeakers() {
    return {left, right};
}

Speakers ambisonicSpeakers(size_t count) {
    return runFrom(firstAmbisonic, count);
}

Speakers furseMalhamSpeakers(size_t count) {
    constexpr std::array<std::string_view, 11> orders{
        "W",       "WY",       "WXY",       "WXYZ",        "WXYUV",           "WXYZUV",
        "WXYUVPQ", "WXYZUVPQ", "WXYZRSTUV", "WXYZRSTUVPQ", "WXYZRSTUVKLMNOPQ"};
    Speakers speakers;
    for (const std::string_view letters : orders)
        if (letters.size() == count)
            for (const char letter : letters)
                speakers.push_back(furseMalham(furseMalhamLetters.find(letter)));
    return speakers;
}

Speakers plainSpeakers(size_t count) {
    return count == 1 ? monoSpeakers() : runFrom(count == 2 ? left : firstNumbered, count);
}

Speakers usualSpeakers(size_t count) {
    const std::array<Speakers, 6> layouts{{
        {left, right, centre},
        {left, right, backLeft, backRight},
        {left, right, centre, sideLeft, sideRight},
        {left, right, centre, lfe, sideLeft, sideRight},
        {left, right, centre, lfe, backLeft, backRight, sideLeft, sideRight},
        {left, right, centre, lfe, backLeft, backRight, sideLeft, sideRight, topFrontLeft, topFrontRight,
         topBackLeft, topBackRight},
    }};
    const auto found = std::ranges::find(layouts, count, [](const Speakers& each) { return each.size(); });
    return found != layouts.end() ? *found : plainSpeakers(count);
}

std::optional<Speaker> rightPartnerOf(Speaker speaker) {
    for (const Speaker other : runFrom(left, loudspeakers.size())) {
        const Direction own =
            speaker < mono ? loudspeakers[static_cast<size_t>(speaker)].direction : Direction{};
        if (own.azimuth > 0 &&
            loudspeakers[static_cast<size_t>(other)].direction == Direction{-own.azimuth, own.elevation})
            return other;
    }
    return std::nullopt;
}

std::optional<size_t> placeOf(Speaker speaker, const Speakers& speakers) {
    const auto found = std::ranges::find(speakers, speaker);
    return found == speakers.end() ? std::nullopt
                                   : std::optional(static_cast<size_t>(found - speakers.begin()));
}

Direction directionOf(Speaker speaker, const Speakers& among) {
    if (speaker > mono)
        return {};
    const Direction direction = loudspeakers[static_cast<size_t>(speaker)].direction;
    const bool isSurround =
        direction.elevation == 0 && std::abs(direction.azimuth) >= 90 && speaker != backCentre;
    const bool hasOnePair = !placeOf(sideLeft, among) || !placeOf(backLeft, among);
    return isSurround && hasOnePair ? Direction{std::copysign(110, direction.azimuth), 0} : direction;
}

std::string toText(Speaker speaker) {
    if (isNumbered(speaker))
        return text(static_cast<size_t>(speaker) - static_cast<size_t>(firstNumbered) + 1);
    if (speaker >= firstFurseMalham)
        return {furseMalhamLetters.at(componentOf(speaker))};
    if (isAmbisonic(speaker))
        return text("ACN", componentOf(speaker));
    return std::string(loudspeakers.at(static_cast<size_t>(speaker)).name);
}

Speaker parseSpeaker(std::string_view name) {
    for (const Speakers& kind : {runFrom(left, loudspeakers.size()), runFrom(firstNumbered, maxSpeakers)})
        for (const Speaker speaker : kind)
            if (toText(speaker) == name)
                return speaker;
    throw Error(text('"', name.substr(0, 20), "\" is no speaker."));
}

std::string describe(const Speakers& speakers) {
    if (speakers == monoSpeakers())
        return "mono";
    if (speakers == stereoSpeakers())
        return "stereo";
    if (speakers.empty() || isNumbered(speakers.front()))
        return text(speakers.size(), " channels");
    if (isAmbisonic(speakers.front()))
        return text("Ambisonics of order ", std::floor(std::sqrt(componentOf(std::ranges::max(speakers)))));
    const auto lows = std::ranges::count(speakers, lfe);
    const auto tops =
        std::ranges::count_if(speakers, [](Speaker each) { return each >= top && each < mono; });
    return text(std::ssize(speakers) - lows - tops, '.', lows, tops > 0 ? text('.', tops) : "");
}

} // namespace cauchy
