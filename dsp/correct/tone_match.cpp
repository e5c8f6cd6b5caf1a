#include "dsp/correct/tone_match.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <cmath>

namespace cauchy {

LongTermSpectrum soundingSpectrumOf(const Audio& sound, std::string_view name) {
    if (sound.rateHz < minRateHz || sound.rateHz > maxRateHz)
        throw Error(text('"', name, "\" has a sample rate of ", sound.rateHz, " Hz. Use one from ", minRateHz,
                         " to ", maxRateHz, " Hz."));
    LongTermSpectrum spectrum(sound.rateHz, sound.channels.size());
    for (std::size_t channel = 0; channel < sound.channels.size(); ++channel)
        spectrum.push(channel, sound.channels[channel]);
    if (spectrum.seconds() < leastToneMatchSeconds)
        throw Error(text('"', name, "\" holds only ", fixed(spectrum.seconds(), 1),
                         " seconds of sound. A tone match needs one, and is better with twenty."));
    return spectrum;
}

double loudnessDbOf(const CurveDb& levels) {
    return pinkLevelDb(levels + curveOf([](double hz) { return 10 * std::log10(hz); }), {20, 20000});
}

Audio matchTone(const CurveDb& mine, const CurveDb& reference, const ToneMatchSettings& settings,
                double rateHz) {
    // In the bass a narrower mean would follow the notes that happened to be played.
    constexpr Smoothing smoothing{1.0 / 2, 1.0 / 6};
    const CurveDb difference =
        movingMean(smoothed(reference, smoothing) - smoothed(mine, smoothing), {1.0 / 8});
    const CurveDb gain = difference * (settings.amountPercent / 100);
    const CurveDb levelled = gain + (loudnessDbOf(mine) - loudnessDbOf(mine + gain));
    return {rateHz,
            {minimumPhaseFilter(withBoostLimited(levelled, settings.maxBoostDb, {20, 25000}), rateHz, 0.08)}};
}

} // namespace cauchy
