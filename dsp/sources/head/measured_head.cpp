#include "dsp/sources/head/measured_head.h"

#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cauchy {
namespace {

using std::size_t;

double degreesBetween(Direction one, Direction other) {
    constexpr double degree = std::numbers::pi / 180;
    const double cosine = std::sin(one.elevation * degree) * std::sin(other.elevation * degree) +
                          std::cos(one.elevation * degree) * std::cos(other.elevation * degree) *
                              std::cos((one.azimuth - other.azimuth) * degree);
    return std::acos(std::clamp(cosine, -1.0, 1.0)) / degree;
}

/// The loudspeakers that play these inputs.
Speakers loudspeakersFor(const Speakers& inputs) {
    if (inputs.empty())
        return stereoSpeakers();
    if (isAmbisonic(inputs.front())) {
        Speakers ring = usualSpeakers(8);
        std::erase(ring, Speaker::lfe);
        return ring;
    }
    if (!isNumbered(inputs.front()))
        return inputs;
    if (Speakers usual = usualSpeakers(inputs.size()); !isNumbered(usual.front()))
        return usual;
    Speakers first = usualSpeakers(12);
    first.resize(std::min(first.size(), inputs.size()));
    return first;
}

} // namespace

std::vector<Direction> parseDirections(std::string_view words) {
    std::vector<Direction> directions;
    for (const std::string_view word : split(words, ", ")) {
        const size_t colon = word.find(':');
        const std::optional<double> azimuth = parseNumber(word.substr(0, colon));
        const std::optional<double> elevation =
            colon == std::string_view::npos ? 0 : parseNumber(word.substr(colon + 1));
        if (!azimuth || !elevation || std::abs(*azimuth) > 360 || std::abs(*elevation) > 90)
            throw Error(excerpt(word) + " is not a direction. Give degrees to the left from -360 to 360, and "
                                        "perhaps up from -90 to 90, as in 45,-45 or 30:10,-30:10.");
        directions.push_back({*azimuth, *elevation});
    }
    if (directions.empty() || directions.size() > maxSpeakers)
        throw Error(text("Give from 1 to ", maxSpeakers, " directions, as in 45,-45."));
    return directions;
}

std::string toText(std::span<const Direction> directions) {
    std::string words;
    for (const Direction each : directions)
        words += text(words.empty() ? "" : ",", each.azimuth,
                      each.elevation == 0 ? "" : text(':', each.elevation));
    return words;
}

std::vector<Direction> standardDirections() {
    std::vector<Direction> directions;
    for (const Speakers& among : {usualSpeakers(6), usualSpeakers(8)})
        for (size_t speaker = 0; speaker < static_cast<size_t>(Speaker::mono); ++speaker)
            if (const Direction each = directionOf(static_cast<Speaker>(speaker), among);
                std::ranges::count(directions, each) == 0)
                directions.push_back(each);
    return directions;
}

size_t nearestTo(Direction wanted, std::span<const Direction> directions) {
    const auto hundredthsAway = [wanted](Direction each) {
        return std::round(100 * degreesBetween(wanted, each));
    };
    return static_cast<size_t>(std::ranges::min_element(directions, {}, hundredthsAway) - directions.begin());
}

Response hearThrough(const MeasuredHead& head, const Speakers& inputs, Notes& notes) {
    constexpr double noticeableDegrees = 10;
    const Speakers speakers =
        head.speakers.empty() ? loudspeakersFor(inputs) : plainSpeakers(head.speakers.size());
    checkResponseSize(2 * speakers.size(), head.ears.frames());
    Response ir{{head.ears.rateHz, {}}, Wiring::matrix(speakers, stereoSpeakers())};
    for (size_t input = 0; input < speakers.size(); ++input) {
        const Direction wanted =
            head.speakers.empty() ? directionOf(speakers[input], speakers) : head.speakers[input];
        const size_t found = nearestTo(wanted, head.directions);
        ir.taps.channels.push_back(head.ears.channels[2 * found]);
        ir.taps.channels.push_back(head.ears.channels[2 * found + 1]);
        if (degreesBetween(wanted, head.directions[found]) > noticeableDegrees)
            notes.emplace_back(Note::Kind::directionMissed, head.name, toText({&wanted, 1}),
                               toText({&head.directions[found], 1}));
    }
    return ir;
}

} // namespace cauchy
