#include "dsp/correct/correction.h"

#include "dsp/core/speakers.h"
#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

void checkSettings(const CorrectionSettings& settings) {
    const Band crossovers = CorrectionSettings::crossoverRange;
    if (!(settings.range.lowHz > 0 && settings.range.highHz >= 2 * settings.range.lowHz))
        throw Error("The range of a correction must be an octave or more, such as 20 to 500 Hz.");
    if (!(settings.maxBoostDb >= 0 && settings.maxBoostDb <= CorrectionSettings::greatestBoostDb))
        throw Error(
            text("The greatest boost must be from 0 to ", CorrectionSettings::greatestBoostDb, " dB."));
    if (settings.crossoverHz != 0 &&
        !(settings.crossoverHz >= crossovers.lowHz && settings.crossoverHz <= crossovers.highHz))
        throw Error(text("The crossover must be from ", crossovers.lowHz, " to ", crossovers.highHz, " Hz."));
}

std::string describeSeats(const Loudspeaker& speaker) {
    return text("the one of \"", speaker.seats.front().name, "\" has ", speaker.seats.size());
}

} // namespace

bool Loudspeaker::hasPhase() const {
    return std::ranges::all_of(seats, &Seat::hasPhase);
}

CurveDb roomTarget() {
    return curveOf([](double hz) { return -0.7 * std::log2(std::max(hz, 50.0) / 1000); });
}

CurveDb flatCurve() {
    return CurveDb(curveAxis.columns);
}

void checkCorrection(const Correction& correction) {
    checkSettings(correction.settings);
    const Loudspeakers& speakers = *correction.speakers;
    if (std::ranges::all_of(speakers, &Loudspeaker::isSubwoofer))
        throw Error("A correction needs the measurements of a speaker that is no subwoofer.");
    if (speakers.size() > maxSpeakers)
        throw Error(text("A correction has at most ", maxSpeakers, " speakers."));
    for (const Loudspeaker& speaker : speakers) {
        if (speaker.seats.empty())
            throw Error("A speaker has no measurement.");
        if (speaker.seats.size() != speakers.front().seats.size())
            throw Error(text("The speakers have unequal numbers of seats: ", describeSeats(speakers.front()),
                             ", and ", describeSeats(speaker), ". Measure each speaker at each seat."));
        if (!speaker.isSubwoofer && correction.settings.range.highHz > 1000 && soundsLikeSubwoofer(speaker))
            throw Error(text('"', speaker.seats.front().name,
                             "\" has no treble. If it is a subwoofer's, give it as one. If only the bass was "
                             "measured, limit the range to that."));
        const auto levelsOnly = std::ranges::find(speaker.seats, false, &Seat::hasPhase);
        if (correction.settings.isMixedPhase && !speaker.isSubwoofer && levelsOnly != speaker.seats.end())
            throw Error(text('"', levelsOnly->name,
                             "\" has no phase, which a mixed-phase correction needs. Give impulse responses, "
                             "or choose minimum phase."));
    }
}

bool soundsLikeSubwoofer(const Loudspeaker& speaker) {
    const CurveDb& levels = speaker.seats.front().levels;
    return pinkLevelDb(levels, {1000, 3500}) < pinkLevelDb(levels, {30, 120}) - 25;
}

std::string nameOfSpeaker(const Loudspeakers& speakers, std::size_t index) {
    const bool isSubwoofer = speakers[index].isSubwoofer;
    const auto ofItsKind = std::ranges::count(speakers, isSubwoofer, &Loudspeaker::isSubwoofer);
    const auto before =
        std::ranges::count(std::span(speakers).first(index), isSubwoofer, &Loudspeaker::isSubwoofer);
    if (!isSubwoofer && ofItsKind == 2)
        return before == 0 ? "Left" : "Right";
    return text(isSubwoofer ? "Subwoofer" : "Speaker", ofItsKind > 1 ? text(' ', before + 1) : "");
}

} // namespace cauchy
