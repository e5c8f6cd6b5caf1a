#pragma once

#include "dsp/measure/deconvolve.h"
#include "dsp/measure/sweep.h"

namespace cauchy {

/// A sound that a capture plays on one channel, from some frame of its recording on.
struct Cue {
    std::size_t channel = 0;
    std::size_t frame = 0;
    const Channel* samples = nullptr;
};

/// One recording that measures several speakers, which thus share a time origin: a sweep on each in turn.
///
/// A chirp on all of them comes before and after. The room changes both alike, so the time between them gives
/// the drift of the microphone's clock to a fraction of a part in a million.
class SweepsInTurn {
public:
    /// Throws Error for a setting that is out of range.
    SweepsInTurn(const SweepSettings& sweep, double tailSeconds, std::size_t speakers);

    /// They point into this object.
    [[nodiscard]] std::vector<Cue> cues() const;
    [[nodiscard]] std::size_t frames() const { return startOf(speakers_) + chirp_.size() + slackFrames_; }

    /// One for each speaker. They all begin just before the first sound of the nearest. Throws an Error that
    /// names the speaker.
    [[nodiscard]] std::vector<Measurement> measure(const Audio& recording) const;

private:
    /// After the last speaker's turn comes the second chirp.
    [[nodiscard]] std::size_t startOf(std::size_t speaker) const;
    [[nodiscard]] std::size_t firstChirpFrame() const { return slackFrames_; }
    [[nodiscard]] std::optional<double> driftPpmIn(const Channel& recording) const;

    Audio sweep_;
    Channel chirp_;
    std::size_t tailFrames_;
    std::size_t slackFrames_; ///< for the stream to settle, and for the round trip
    std::size_t speakers_;
};

} // namespace cauchy
