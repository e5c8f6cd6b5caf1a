#include "dsp/measure/deconvolve.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/measure/clock_drift.h"
#include "dsp/measure/find_sweep.h"
#include "dsp/measure/inverse_sweep.h"
#include "dsp/measure/raw_response.h"
#include "dsp/measure/recording_faults.h"
#include "dsp/measure/several_sweeps.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace cauchy {
namespace {

/// A sound that arrives between two samples rings before itself, and its treble depends on that.
constexpr double leadInSeconds = 0.0005;
constexpr double maxTotalFrames = 1 << 26;
constexpr double silentDb = -90;
constexpr double noisyDb = 60;
constexpr double distortedDb = -20;

void requireUsable(const Audio& audio, const char* name) {
    if (std::isnan(audio.rateHz) || audio.rateHz < minRateHz || audio.rateHz > maxRateHz)
        throw Error(text("The ", name, " has a sample rate of ", audio.rateHz, " Hz. Use one from ",
                         minRateHz, " to ", maxRateHz, " Hz."));
    if (audio.frames() == 0)
        throw Error(text("The ", name, " is empty. Make it again."));
    for (const Channel& samples : audio.channels)
        if (!std::ranges::all_of(samples, [](float sample) { return std::isfinite(sample); }))
            throw Error(text("The ", name, " holds samples that are not numbers. Make it again."));
}

void requireSoundInput(const Audio& sweep, const Audio& recording) {
    requireUsable(sweep, "sweep");
    requireUsable(recording, "recording");
    if (recording.channels.size() > 2)
        throw Error(
            text("The recording has ", recording.channels.size(), " channels. Give a mono or stereo one."));
    if (const double maxSeconds = maxTotalFrames / recording.rateHz;
        sweep.seconds() + recording.seconds() > maxSeconds)
        throw Error(text("The sweep and the recording are too long. Trim them to ", std::floor(maxSeconds),
                         " seconds together."));
    if (gainToDb(findPeak(sweep).magnitude) < silentDb)
        throw Error("The sweep is silent. Give the file that was played, and then its recording.");
    if (gainToDb(findPeak(recording).magnitude) < silentDb)
        throw Error("The recording is silent. Check that the right input is chosen, connected and turned up, "
                    "and that this program may use the microphone.");
    if (std::ranges::any_of(recording.channels, isClipped))
        throw Error(
            "The recording is clipped. Turn down the input's gain or the sweep's level, and record again.");
}

[[noreturn]] void failAsTooShort() {
    throw Error("The recording is too short: it ends before the sweep does. Record until the sound has died "
                "away.");
}

/// `delayFrames` is how much later the sweep comes in the recording than in its file.
void requireWholeSweep(const Channel& recording, double rateHz, const SweepTiming& timing,
                       std::ptrdiff_t delayFrames) {
    const auto recorded = [&](std::size_t frame) { return static_cast<std::ptrdiff_t>(frame) + delayFrames; };
    if (recorded(timing.firstAudible) < 0)
        throw Error(
            "The recording starts after the sweep does. Start recording first, and then play the sweep.");
    if (recorded(timing.endAudible) > std::ssize(recording))
        failAsTooShort();

    const auto first = static_cast<std::size_t>(std::max<std::ptrdiff_t>(recorded(timing.first), 0));
    const auto end = static_cast<std::size_t>(std::max<std::ptrdiff_t>(recorded(timing.endAudible), 0));
    if (const auto frame = findInterruption(between(recording, first, end), rateHz))
        throw Error(
            text("The recording is interrupted by a dropout or a click at ",
                 fixed(static_cast<double>(first + *frame) / rateHz, 2),
                 " seconds. Use a larger audio buffer, close other programs, keep the room quiet, and "
                 "record again."));
}

/// What the channels that hold the sweep have to say together.
struct Findings {
    std::size_t arrival = std::numeric_limits<std::size_t>::max();
    Tail tail;
    double signalToNoiseDb = -silenceDb;
    double distortionDb = silenceDb;

    void add(const RawResponse& response, const Tail& ownTail) {
        arrival = std::min(arrival, response.arrival());
        tail = {std::max(tail.fadeStart, ownTail.fadeStart), std::max(tail.end, ownTail.end),
                tail.isCutOff || ownTail.isCutOff};
        signalToNoiseDb = std::min(signalToNoiseDb, response.signalToNoiseDb());
        distortionDb = std::max(distortionDb, response.distortionDb());
    }
};

std::vector<std::string> warningsFor(const Findings& findings, std::span<const RawResponse> responses) {
    std::vector<std::string> warnings;
    for (std::size_t channel = 0; channel < responses.size(); ++channel)
        if (!responses[channel].holdsSweep())
            warnings.push_back(text("The ", channel == 0 ? "left" : "right",
                                    " channel does not hold the sweep. Check its input, or record in mono."));
    if (findings.tail.isCutOff)
        warnings.emplace_back("The recording ends before the sound has died away, so the tail is cut short. "
                              "Record for longer after the sweep, with nothing else playing.");
    if (findings.signalToNoiseDb < noisyDb)
        warnings.push_back(text("The noise is only ", fixed(findings.signalToNoiseDb, 0),
                                " dB below the peak. Use a longer or louder sweep, or a quieter room."));
    else if (findings.distortionDb > distortedDb)
        warnings.push_back(text("The sweep came back with about ",
                                fixed(100 * dbToGain(findings.distortionDb), 0),
                                " % distortion, which may colour the result. Play it more quietly."));
    return warnings;
}

/// Readies the inverse for the drift, and returns it.
double undoDrift(InverseSweep& inverse, const Audio& recording, std::size_t sweepFrames,
                 std::optional<double> driftPpm) {
    double headStartSeconds = 0;
    for (const Channel& channel : recording.channels)
        if (!driftPpm)
            if (const RawResponse smeared(inverse, channel, recording.rateHz); smeared.holdsSweep()) {
                driftPpm = estimateDriftPpm(smeared, inverse, recording.rateHz);
                headStartSeconds =
                    (static_cast<double>(smeared.arrival()) - static_cast<double>(sweepFrames)) /
                    recording.rateHz;
            }
    if (driftPpm.value_or(0) != 0)
        inverse.allowForDrift(*driftPpm, headStartSeconds);
    return driftPpm.value_or(0);
}

} // namespace

void Measurement::startAt(double originSeconds) {
    const auto frames = std::llround((delaySeconds - originSeconds) * ir.rateHz) -
                        static_cast<long long>(framesIn(leadInSeconds, ir.rateHz));
    checkIrLength(static_cast<double>(frames) + static_cast<double>(ir.frames()), ir.rateHz);
    for (Channel& taps : ir.channels)
        if (frames >= 0)
            taps.insert(taps.begin(), static_cast<std::size_t>(frames), 0.0F);
        else
            taps.erase(taps.begin(), taps.begin() + std::min<std::ptrdiff_t>(-frames, std::ssize(taps) - 1));
    delaySeconds = originSeconds;
}

std::vector<Measurement> deconvolveEach(const Audio& sweep, const Audio& recording,
                                        std::optional<double> driftPpm) {
    requireSoundInput(sweep, recording);
    const std::vector<Take> takes = takesIn(findSweep(resampleSound(sweep, recording.rateHz)), recording);
    std::vector<Measurement> measurements;
    for (const Take& take : takes) {
        Audio part = recording;
        keepFrames(part, take.first, take.end);
        try {
            measurements.push_back(deconvolve(sweep, part, driftPpm));
        } catch (const Error& error) {
            throw Error(takes.size() == 1 ? error.what()
                                          : text("Sweep ", measurements.size() + 1, " of ", takes.size(),
                                                 ": ", error.what()));
        }
        measurements.back().delaySeconds += static_cast<double>(take.first) / recording.rateHz;
    }
    // All were recorded by one clock, so a drift that shows in one holds for the rest.
    const auto drifted =
        std::ranges::find_if(measurements, [](const Measurement& each) { return each.driftPpm != 0; });
    if (!driftPpm && takes.size() > 1 && drifted != measurements.end())
        return deconvolveEach(sweep, recording, drifted->driftPpm);
    return measurements;
}

Measurement deconvolve(const Audio& sweep, const Audio& recording, std::optional<double> driftPpm) {
    requireSoundInput(sweep, recording);
    const double rateHz = recording.rateHz;
    const FoundSweep played = findSweep(resampleSound(sweep, rateHz));
    InverseSweep inverse(played, rateHz, recording.frames());
    const SweepTiming& timing = inverse.timing();
    if (timing.firstAudible + recording.frames() < timing.endAudible)
        failAsTooShort();
    const double undonePpm = undoDrift(inverse, recording, played.samples.size(), driftPpm);

    const auto delayAt = [&](std::size_t frame) {
        return static_cast<std::ptrdiff_t>(frame) - std::ssize(played.samples);
    };
    // At any greater delay, the recording had stopped, or a marker had sounded, before the treble came.
    const auto limitFor = [&](std::size_t arrival) {
        const std::size_t limit = played.samples.size() + recording.frames() - timing.endAudible;
        return played.framesToMarker ? std::min(limit, arrival + *played.framesToMarker) : limit;
    };
    std::vector<RawResponse> responses;
    Findings findings;
    for (const Channel& channel : recording.channels) {
        const RawResponse& response = responses.emplace_back(inverse, channel, rateHz);
        if (response.holdsSweep()) {
            requireWholeSweep(channel, rateHz, timing, delayAt(response.arrival()));
            findings.add(response, response.findTail(limitFor(response.arrival())));
        }
    }
    if (std::ranges::none_of(responses, &RawResponse::holdsSweep))
        throw Error(
            "The recording is silent but for noise, or holds another sound than this sweep. Check that "
            "the sweep can be heard, that the right input is turned up, and that the files belong together.");

    const std::size_t first = findings.arrival - std::min(findings.arrival, framesIn(leadInSeconds, rateHz));
    checkIrLength(static_cast<double>(findings.tail.end - first), rateHz);
    Audio ir{rateHz, {}};
    for (const RawResponse& response : responses) {
        const auto kept = between(response.samples(), first, findings.tail.end);
        Channel& taps = ir.channels.emplace_back(kept.begin(), kept.end());
        fadeIn(taps, findings.arrival - first);
        fadeOut(taps, findings.tail.end - findings.tail.fadeStart);
    }
    return {std::move(ir), findings.signalToNoiseDb, static_cast<double>(delayAt(findings.arrival)) / rateHz,
            warningsFor(findings, responses), undonePpm};
}

} // namespace cauchy
