#include "standalone/audio/sweep_capture.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

constexpr double leadInSeconds = 1;

std::string placeOfSeat(std::size_t seat) {
    if (seat == 0)
        return "at the main seat, where the middle of your head would be";
    std::string words;
    const auto add = [&words](float metres, const char* one, const char* other) {
        if (metres != 0)
            words += text(words.empty() ? "" : ", ", std::lround(100 * std::abs(metres)), " cm ",
                          metres > 0 ? one : other);
    };
    const SeatPlace& place = seatPlaces.at(seat);
    add(place.rightMetres, "to the right", "to the left");
    add(place.aheadMetres, "forward", "back");
    add(place.upMetres, "up", "down");
    return words + ", counted from the main seat";
}

CaptureSettings forLevelCheck(CaptureSettings settings) {
    settings.sweep.seconds = minSweepSeconds;
    settings.tailSeconds = std::min(settings.tailSeconds, 1.0);
    return settings;
}

std::vector<std::string> Captured::warnings() const {
    std::vector<std::string> all;
    for (std::size_t index = 0; index < measurements.size(); ++index)
        for (const std::string& warning : measurements[index].warnings)
            all.push_back(measurements.size() == 1 ? warning : text("Speaker ", index + 1, ": ", warning));
    return all;
}

std::string Captured::describeLevel() const {
    const double clearDb = std::ranges::min(measurements, {}, &Measurement::signalToNoiseDb).signalToNoiseDb;
    return text("The microphone peaks at ", fixed(peakDb, 0), " dBFS, and the noise is ", fixed(clearDb, 0),
                " dB under the sound. ",
                peakDb > -3 ? "That is close to clipping: turn the speakers or the microphone down a little."
                : clearDb < 45 ? "That is rather quiet: turn the speakers up if you can."
                               : "That is a good level.");
}

SweepCapture::SweepCapture(const CaptureSettings& settings, std::size_t speakersInTurn) {
    const double tailSeconds = settings.tailSeconds, rateHz = settings.sweep.rateHz;
    if (std::isnan(tailSeconds) || tailSeconds < minTailSeconds || tailSeconds > maxTailSeconds)
        throw Error(text("A capture cannot have a tail of ", tailSeconds, " seconds. Choose one from ",
                         minTailSeconds, " to ", maxTailSeconds, " seconds."));
    if (speakersInTurn > 0) {
        cues_ = turns_.emplace(settings.sweep, tailSeconds, speakersInTurn).cues();
        recording_ = {rateHz, {Channel(turns_->frames())}};
        return;
    }
    sweep_ = makeSweep(settings.sweep);
    const std::size_t start = framesIn(leadInSeconds, rateHz);
    if (settings.speakers != SweptSide::right)
        cues_.push_back({0, start, &sweep_.channels.front()});
    if (settings.speakers != SweptSide::left)
        cues_.push_back({1, start, &sweep_.channels.front()});
    const Channel silence(start + sweep_.frames() + framesIn(tailSeconds, rateHz));
    recording_ = {rateHz, std::vector(settings.isStereo ? 2 : 1, silence)};
}

void SweepCapture::listen(const float* left, const float* right, std::size_t frames) noexcept {
    const std::size_t heard = heardFrames_;
    const std::size_t count = std::min(frames, recording_.frames() - heard);
    for (std::size_t channel = 0; channel < recording_.channels.size(); ++channel)
        std::copy_n(channel == 0 ? left : right, count, recording_.channels[channel].data() + heard);
    heardFrames_ = heard + count;
}

void SweepCapture::play(float* const* channels, std::size_t frames) noexcept {
    for (const Cue& cue : cues_)
        for (std::size_t frame = std::max(playedFrames_, cue.frame);
             frame < std::min(playedFrames_ + frames, cue.frame + cue.samples->size()); ++frame)
            channels[cue.channel][frame - playedFrames_] += (*cue.samples)[frame - cue.frame];
    playedFrames_ += frames;
}

void SweepCapture::noteXrun() noexcept {
    if (playedFrames_ > cues_.front().frame &&
        playedFrames_ < cues_.back().frame + cues_.back().samples->size())
        hasXrun_ = true;
}

double SweepCapture::progress() const {
    return static_cast<double>(heardFrames_) / static_cast<double>(recording_.frames());
}

Captured SweepCapture::measure() const {
    if (!isComplete())
        throw Error("The capture was interrupted before its end, so nothing was saved. Capture again.");
    Captured captured{turns_ ? turns_->measure(recording_) : std::vector{deconvolve(sweep_, recording_)},
                      gainToDb(findPeak(recording_).magnitude)};
    Measurement& first = captured.measurements.front();
    if (!turns_)
        first.delaySeconds -= leadInSeconds;
    // Not every xrun loses sound, and deconvolve() refuses a recording in which it finds a gap.
    if (hasXrun_)
        first.warnings.emplace_back("The audio system reported a dropout during the sweep. If the "
                                    "result sounds wrong, use a larger buffer and capture again.");
    return captured;
}

} // namespace cauchy
