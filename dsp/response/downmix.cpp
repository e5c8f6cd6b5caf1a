#include "dsp/response/downmix.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

namespace cauchy {
namespace {

using enum Speaker;
using std::size_t;

constexpr double halfPower = std::numbers::sqrt2 / 2;

/// Sums the gains from one channel to the places of some speakers.
using Gains = std::map<size_t, double>;

struct StandIn {
    Speaker absent;
    Speaker other;
    double gain = halfPower;
};

/// Where a loudspeaker's sound goes if it is not there, as in ITU-R BS.775. That of the LFE goes nowhere.
constexpr std::array<StandIn, 19> standIns{{
    {centre, left},
    {centre, right},
    {leftOfCentre, left, 1},
    {rightOfCentre, right, 1},
    {sideLeft, left},
    {sideRight, right},
    {backLeft, sideLeft, 1},
    {backRight, sideRight, 1},
    {backCentre, backLeft},
    {backCentre, backRight},
    {top, centre},
    {topFrontLeft, left},
    {topFrontCentre, centre},
    {topFrontRight, right},
    {topBackLeft, backLeft},
    {topBackCentre, backCentre},
    {topBackRight, backRight},
    {topSideLeft, sideLeft},
    {topSideRight, sideRight},
}};

void playOnLoudspeakers(Speaker speaker, double gain, const Speakers& to, Gains& gains) {
    // The surrounds of 5.1 are called sides by some and backs by others.
    const Speaker alias = speaker == sideLeft ? backLeft : speaker == sideRight ? backRight : speaker;
    for (const Speaker name : {speaker, alias})
        if (const std::optional<size_t> place = placeOf(name, to)) {
            gains[*place] += gain;
            return;
        }
    for (const StandIn& each : standIns)
        if (each.absent == speaker)
            playOnLoudspeakers(each.other, gain * each.gain, to, gains);
}

/// How much a sound from a loudspeaker gives to a component of the first order, in SN3D. Stereo counts as
/// facing left and right, so that it favours neither front nor rear.
double shareOf(size_t component, Speaker speaker, const Speakers& among) {
    constexpr double degree = std::numbers::pi / 180;
    const Direction direction = directionOf(speaker, among);
    const double azimuth = direction.azimuth * degree * (among == stereoSpeakers() ? 3 : 1);
    const double elevation = direction.elevation * degree;
    const std::array shares{1.0, std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                            std::cos(azimuth) * std::cos(elevation)};
    return component < shares.size() && speaker != lfe ? shares[component] : 0;
}

/// The places of some speakers in a WAV's order, which is how numbers meet names.
std::vector<size_t> inStandardOrder(const Speakers& speakers) {
    std::vector<size_t> places(speakers.size());
    std::iota(places.begin(), places.end(), 0);
    if (speakers.front() < firstFurseMalham) // which have an order of their own
        std::ranges::sort(places, {}, [&speakers](size_t place) { return speakers[place]; });
    return places;
}

Gains gainsFromMono(const Speakers& to) {
    Gains gains;
    const bool hasCentre = placeOf(centre, to).has_value();
    for (size_t place = 0; place < to.size(); ++place) {
        const Speaker speaker = to[place];
        if (isAmbisonic(speaker) && componentOf(speaker) == 0)
            gains[place] = ambisonicLevel(speaker);
        else if (isNumbered(speaker) || speaker == centre || (!hasCentre && speaker <= right))
            gains[place] = 1;
    }
    return gains;
}

Gains gainsFrom(size_t place, const Speakers& from, const Speakers& to) {
    const Speaker speaker = from[place];
    if (speaker == mono)
        return gainsFromMono(to);

    Gains gains;
    if (to == monoSpeakers()) {
        if (isNumbered(speaker))
            return {{0, 1 / static_cast<double>(from.size())}};
        if (isAmbisonic(speaker))
            return {{0, componentOf(speaker) == 0 ? 1 / ambisonicLevel(speaker) : 0}};
        for (const auto& [side, gain] : gainsFrom(place, from, stereoSpeakers()))
            gains[0] += gain / 2;
    } else if (isNumbered(speaker) || isNumbered(to.front())) {
        const std::vector<size_t> order = inStandardOrder(from);
        if (const auto rank = static_cast<size_t>(std::ranges::find(order, place) - order.begin());
            rank < to.size())
            gains[inStandardOrder(to)[rank]] = 1;
    } else if (isAmbisonic(speaker) || isAmbisonic(to.front())) {
        const double cardioid = std::sqrt(0.5 / static_cast<double>(to.size()));
        for (size_t other = 0; other < to.size(); ++other) {
            if (!isAmbisonic(speaker))
                gains[other] = shareOf(componentOf(to[other]), speaker, from) * ambisonicLevel(to[other]);
            else if (!isAmbisonic(to[other]))
                gains[other] =
                    cardioid * shareOf(componentOf(speaker), to[other], to) / ambisonicLevel(speaker);
            else if (componentOf(speaker) == componentOf(to[other]))
                gains[other] = ambisonicLevel(to[other]) / ambisonicLevel(speaker);
        }
    } else {
        playOnLoudspeakers(speaker, 1, to, gains);
    }
    return gains;
}

} // namespace

std::vector<Feed> downmix(const Speakers& from, const Speakers& to) {
    constexpr double negligible = 1e-9; // such as the cosine of a right angle
    std::vector<Feed> feeds;
    for (size_t place = 0; place < from.size(); ++place)
        for (const auto& [other, gain] : from == to ? Gains{{place, 1}} : gainsFrom(place, from, to))
            if (std::abs(gain) > negligible)
                feeds.push_back({place, other, static_cast<float>(gain)});
    return feeds;
}

} // namespace cauchy
