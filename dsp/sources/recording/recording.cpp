#include "dsp/sources/recording/recording.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

void checkIr(const Audio& audio, std::string_view subject, bool mayBeSilent) {
    if (audio.frames() == 0)
        throw Error(text(subject, " is empty: it holds no samples. Export it again."));
    if (audio.frames() > maxIrFrames)
        throw Error(text(subject, " is too long: it has ", audio.frames(), " frames, and the limit is ",
                         maxIrFrames, ". Shorten it."));
    if (audio.channels.size() > maxIrChannels)
        throw Error(text(subject, " has ", audio.channels.size(), " channels, and the limit is ",
                         maxIrChannels, ". Export only the channels that you need."));
    if (!(audio.rateHz >= minRateHz && audio.rateHz <= maxRateHz))
        throw Error(text(subject, " has a sample rate of ", audio.rateHz, " Hz. Use a rate from ", minRateHz,
                         " to ", maxRateHz, " Hz."));

    bool audible = false;
    for (std::size_t channel = 0; channel < audio.channels.size(); ++channel) {
        const Channel& taps = audio.channels[channel];
        if (taps.size() != audio.frames())
            throw Error(text(subject, " has channels of different lengths. Export it again."));
        const auto bad =
            std::find_if(taps.begin(), taps.end(), [](float tap) { return !std::isfinite(tap); });
        if (bad != taps.end())
            throw Error(text(subject, " holds a value that is not finite (NaN or infinity) at sample ",
                             bad - taps.begin() + 1, " of channel ", channel + 1, ". Export it again."));
        audible = audible || std::any_of(taps.begin(), taps.end(), [](float tap) { return tap != 0; });
    }
    if (!audible && !mayBeSilent)
        throw Error(
            text(subject, " is silent: its samples are all zero. Export it again, or choose another."));
}

} // namespace cauchy
