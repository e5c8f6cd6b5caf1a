#include "dsp/measure/find_sweep.h"

#include "dsp/core/decibels.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace cauchy {
namespace {

constexpr double pauseSeconds = 0.05;
/// Relative to the peak of the file.
constexpr double pauseDb = -40;

/// A stretch of one channel that has no pause in it.
struct Sound {
    std::size_t channel = 0;
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t frames() const { return end - first; }
};

std::vector<Sound> soundsIn(const Audio& file) {
    const std::size_t pauseFrames = framesIn(pauseSeconds, file.rateHz);
    const double threshold = findPeak(file).magnitude * dbToGain(pauseDb);
    std::vector<Sound> sounds;
    for (std::size_t channel = 0; channel < file.channels.size(); ++channel) {
        for (std::size_t frame = 0; frame < file.frames(); ++frame) {
            if (std::abs(file.channels[channel][frame]) <= threshold)
                continue;
            if (sounds.empty() || sounds.back().channel != channel || frame > sounds.back().end + pauseFrames)
                sounds.push_back({channel, frame});
            sounds.back().end = frame + 1;
        }
    }
    return sounds;
}

std::size_t zeroCrossings(std::span<const float> samples) {
    std::size_t count = 0;
    for (std::size_t frame = 1; frame < samples.size(); ++frame)
        if ((samples[frame - 1] < 0) != (samples[frame] < 0))
            ++count;
    return count;
}

void requireRisingSweep(std::span<const float> sound, double rateHz) {
    const std::size_t third = sound.size() / 3;
    if (sound.size() < framesIn(0.1, rateHz) ||
        zeroCrossings(sound.last(third)) <= 2 * zeroCrossings(sound.first(third)))
        throw Error("The sweep's file does not hold a sine sweep that rises in pitch. Give the file that was "
                    "played, and then its recording.");
}

} // namespace

FoundSweep findSweep(const Audio& file) {
    const std::vector<Sound> sounds = soundsIn(file);
    const Sound sweep = sounds.empty() ? Sound() : *std::ranges::max_element(sounds, {}, &Sound::frames);
    FoundSweep found{file.channels[sweep.channel], sweep.first, sweep.end, {}};
    const std::span<float> samples(found.samples);
    requireRisingSweep(samples.subspan(sweep.first, sweep.frames()), file.rateHz);

    // The nearer half of a pause is kept, for the faint ends of the sweep's fades.
    std::size_t keptFirst = 0;
    std::size_t keptEnd = samples.size();
    for (const Sound& marker : sounds) {
        if (marker.end < sweep.first)
            keptFirst = std::max(keptFirst, (marker.end + sweep.first) / 2);
        if (marker.first > sweep.end) {
            const std::size_t pause = marker.first - sweep.end;
            found.framesToMarker = std::min(pause, found.framesToMarker.value_or(pause));
            keptEnd = std::min(keptEnd, sweep.end + pause / 2);
        }
    }
    std::ranges::fill(samples.first(keptFirst), 0.0F);
    std::ranges::fill(samples.subspan(keptEnd), 0.0F);
    return found;
}

} // namespace cauchy
