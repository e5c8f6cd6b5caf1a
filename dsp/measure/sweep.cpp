#include "dsp/measure/sweep.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cauchy {
namespace {

// The band's edges ring, so both lie outside what can be heard.
constexpr double startHz = 10;
constexpr double highestHz = 24000;
constexpr double fadeInSeconds = 0.025;
constexpr double fadeOutSeconds = 0.002;

void requireWithin(double value, double least, double most, const char* name, const char* unit) {
    if (std::isnan(value) || value < least || value > most)
        throw Error(text("A sweep cannot have a ", name, " of ", value, ' ', unit, ". Choose one from ",
                         least, " to ", most, ' ', unit, '.'));
}

} // namespace

Audio makeSweep(const SweepSettings& settings) {
    requireWithin(settings.rateHz, minRateHz, maxRateHz, "sample rate", "Hz");
    requireWithin(settings.seconds, minSweepSeconds, maxSweepSeconds, "length", "seconds");
    requireWithin(settings.levelDb, minSweepLevelDb, 0, "level", "dB");

    // The frequency is startHz·e^(t/growthSeconds), and the phase is its integral.
    const double growthSeconds =
        settings.seconds / std::log(std::min(highestHz, settings.rateHz / 2) / startHz);
    const double amplitude = dbToGain(settings.levelDb);
    Channel samples(framesIn(settings.seconds, settings.rateHz));
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        const double seconds = static_cast<double>(frame) / settings.rateHz;
        const double cycles = startHz * growthSeconds * std::expm1(seconds / growthSeconds);
        samples[frame] = static_cast<float>(amplitude * std::sin(2 * std::numbers::pi * cycles));
    }
    fadeIn(samples, framesIn(fadeInSeconds, settings.rateHz));
    fadeOut(samples, framesIn(fadeOutSeconds, settings.rateHz));
    return {settings.rateHz, {std::move(samples)}};
}

} // namespace cauchy
