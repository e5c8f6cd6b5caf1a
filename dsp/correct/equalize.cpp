#include "dsp/correct/equalize.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <limits>

namespace cauchy {
namespace {

using std::size_t;

/// Where a speaker's level is judged.
Band passbandOf(const Loudspeaker& speaker) {
    if (speaker.isSubwoofer)
        return {35, 90};
    const bool isOnlyBassMeasured = soundsLikeSubwoofer(speaker);
    return isOnlyBassMeasured ? Band{60, 300} : Band{100, 10000};
}

/// How many columns from the start of `levels` a speaker begins to play. Its roll-off ends within 2 dB of
/// what it reaches over the next octave.
size_t columnsRolledOff(std::span<const float> levels, double usualDb, double deadDb) {
    constexpr auto octave = static_cast<std::ptrdiff_t>(columnsPerOctave);
    // Beyond the roll-off there may be rumble, which is no sign of life.
    auto start = std::min_element(levels.begin(), levels.begin() + 3 * octave / 2);
    if (*start > usualDb - deadDb)
        start = levels.begin();
    const auto alive =
        std::find_if(start, levels.end() - octave, [&](float db) { return db > usualDb - deadDb; });
    const double plateauDb = std::min<double>(*std::max_element(alive, alive + octave), usualDb);
    return static_cast<size_t>(
        std::find_if(alive, alive + octave, [&](float db) { return db > plateauDb - 2; }) - levels.begin());
}

Band ownRangeOf(const CurveDb& mean, Band passband) {
    CurveDb broad = smoothed(mean, {1.0 / 3});
    const double usualDb = medianDb(broad, passband);
    const size_t low = columnsRolledOff(broad, usualDb, 6);
    std::ranges::reverse(broad);
    // A room takes more of the treble than of the bass.
    const size_t high = broad.size() - 1 - columnsRolledOff(broad, usualDb, 12);
    return {curveAxis.centreHz(low), curveAxis.centreHz(high)};
}

/// Raises each dip to the level at which it is so wide.
CurveDb withoutNarrowDips(const CurveDb& curve, double octaves) {
    const auto reach = static_cast<size_t>(octaves * columnsPerOctave / 2);
    const auto nearby = [reach](const CurveDb& from, const auto& choose) {
        CurveDb chosen(from.size());
        for (size_t column = 0; column < from.size(); ++column)
            chosen[column] = choose(std::span(from.data() + column - std::min(column, reach),
                                              from.data() + std::min(column + reach + 1, from.size())));
        return chosen;
    };
    return nearby(nearby(curve, std::ranges::max), std::ranges::min);
}

/// The mean, with only so much of its detail as stands out from the seats' disagreement.
CurveDb whatSeatsAgreeOn(const CurveDb& mean, std::span<const CurveDb> seats) {
    constexpr Smoothing wide{1};
    if (seats.size() < 2)
        return mean;
    const CurveDb detail = mean - movingMean(mean, wide);
    const auto count = static_cast<double>(seats.size());
    const auto squared = [](CurveDb curve) {
        std::ranges::transform(curve, curve, curve.begin(), std::multiplies{});
        return curve;
    };
    CurveDb doubt = flatCurve();
    for (const CurveDb& seat : seats)
        doubt = doubt + squared(seat - movingMean(seat, wide) - detail) * (1 / (count * (count - 1)));
    doubt = movingMean(doubt, {0.5});
    const CurveDb evidence = movingMean(squared(detail), {0.5});

    CurveDb agreed = mean;
    for (size_t column = 0; column < mean.size(); ++column)
        agreed[column] -= detail[column] * doubt[column] / (doubt[column] + evidence[column] + 1e-6F);
    return agreed;
}

Equalization equalizeOne(const Loudspeaker& speaker, const CorrectionSettings& settings) {
    const Band passband = passbandOf(speaker);
    Equalization result;
    for (const Seat& seat : speaker.seats) {
        const CurveDb levels = smoothedForCorrection(seat.levels - settings.microphone);
        const CurveDb& main = result.seats.empty() ? levels : result.seats.front();
        result.seats.push_back(levels + meanDb(main - levels, passband));
    }
    // A complex mean would read several decibels low wherever the seats' phases differ.
    result.mean = meanPower(result.seats);
    result.ownRange = ownRangeOf(result.mean, passband);

    const CurveDb heard = withoutNarrowDips(whatSeatsAgreeOn(result.mean, result.seats), 1.0 / 4);
    const CurveDb lack = movingMean(settings.target - heard, {1.0 / 16});
    result.shiftDb = medianDb(lack, passband);
    result.gain = withBoostLimited(lack + -result.shiftDb, settings.maxBoostDb, result.ownRange);
    for (size_t column = 0; column < result.gain.size(); ++column)
        result.gain[column] *= static_cast<float>(settings.range.shareAt(curveAxis.centreHz(column)));

    result.mean = result.mean + result.shiftDb;
    for (CurveDb& seat : result.seats)
        seat = seat + result.shiftDb;
    return result;
}

} // namespace

CurveDb smoothedForCorrection(const CurveDb& levels) {
    return smoothed(levels, {1.0 / 12, 1.0 / 5});
}

std::vector<Equalization> equalize(const Correction& correction) {
    const Loudspeakers& speakers = *correction.speakers;
    const auto subwoofers =
        static_cast<double>(std::ranges::count(speakers, true, &Loudspeaker::isSubwoofer));
    std::vector<Equalization> all;
    double quietestDb = std::numeric_limits<double>::max();
    for (const Loudspeaker& speaker : speakers) {
        Equalization& each = all.emplace_back(equalizeOne(speaker, correction.settings));
        const CurveDb overTarget =
            smoothed(each.seats.front() + each.gain, {1.0 / 3}) - correction.settings.target;
        const double levelDb =
            meanDb(overTarget, speaker.isSubwoofer || soundsLikeSubwoofer(speaker) ? passbandOf(speaker)
                                                                                   : Band{200, 5000}) -
            each.shiftDb;
        each.trimDb = -levelDb - (speaker.isSubwoofer ? gainToDb(subwoofers) : 0);
        if (!speaker.isSubwoofer)
            quietestDb = std::min(quietestDb, levelDb);
    }
    for (Equalization& each : all)
        each.trimDb += quietestDb;
    return all;
}

double crossoverFor(const Correction& correction, std::span<const Equalization> equalizations) {
    const Loudspeakers& speakers = *correction.speakers;
    if (std::ranges::none_of(speakers, &Loudspeaker::isSubwoofer))
        return 0;
    if (correction.settings.crossoverHz > 0)
        return correction.settings.crossoverHz;
    double hz = 80;
    for (size_t index = 0; index < speakers.size(); ++index)
        if (!speakers[index].isSubwoofer)
            hz = std::max(hz, 10 * std::ceil(1.1 * equalizations[index].ownRange.lowHz / 10));
    return std::min(hz, CorrectionSettings::crossoverRange.highHz);
}

CurveDb predictedFor(const Correction& correction, std::span<const Equalization> equalizations,
                     size_t speaker, Place place) {
    const Loudspeakers& speakers = *correction.speakers;
    const double crossoverHz = crossoverFor(correction, equalizations);
    const auto subwoofers =
        static_cast<double>(std::ranges::count(speakers, true, &Loudspeaker::isSubwoofer));
    return curveOf([&](double hz) {
        const double toSubwoofers = crossoverHz > 0 ? 1 / (1 + std::pow(hz / crossoverHz, 4)) : 0;
        const auto gainOf = [&](size_t index) {
            const Equalization& each = equalizations[index];
            return dbToGain(dbAt(place == Place::mainSeat ? each.seats.front() : each.mean, hz) +
                            dbAt(each.gain, hz));
        };
        if (speakers[speaker].isSubwoofer)
            return gainToDb(toSubwoofers * gainOf(speaker));
        double sum = (1 - toSubwoofers) * gainOf(speaker);
        for (size_t index = 0; index < speakers.size(); ++index)
            if (speakers[index].isSubwoofer)
                sum += toSubwoofers * gainOf(index) / subwoofers;
        return gainToDb(sum);
    });
}

} // namespace cauchy
