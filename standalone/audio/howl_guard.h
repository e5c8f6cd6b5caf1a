#pragma once

#include "standalone/audio/tone_tracker.h"

#include <atomic>

namespace cauchy {

/// Notices that a microphone hears its own loudspeaker and howls, and then turns the output down for good.
///
/// A tone that grows as a howl does, or that is pinned at the limiter, is only a suspect: a synthesizer can
/// do both. So the guard tests it, by turning the output down and up again several times. If the tone in the
/// input follows each time, it comes from the loudspeaker. At all other times the output passes bit for bit.
class HowlGuard {
public:
    HowlGuard(std::size_t inputs, std::size_t outputs, double rateHz);

    // For the audio thread, a chunk at a time.

    /// `input` is what the microphone hears.
    void listen(const float* const* input, std::size_t frames, bool isLimiting) noexcept;
    void process(float* const* output, std::size_t frames) noexcept;

    // For any thread.

    /// The frequency of the howl for which the output is turned down, or 0.
    [[nodiscard]] double howlHz() const { return howlHz_; }

    /// Turns the output up again.
    void release() { howlHz_ = 0; }

private:
    enum class Phase {
        watching,
        lowered,   ///< the tone must fall
        raised,    ///< it must come back
        leftAlone, ///< it must stay, as a note that is struck again would not
        holding,   ///< it was a howl
    };

    void step() noexcept;
    void watch(bool isClipped) noexcept;
    [[nodiscard]] double levelDb(std::size_t age, std::size_t count) const noexcept;
    [[nodiscard]] bool hasFollowed(double nowDb) const noexcept;
    void judge() noexcept;
    void goOn() noexcept;
    void acquit(bool hasNotStirred) noexcept;
    void lower(double dip) noexcept;
    void enter(Phase phase, double gain, double ceiling) noexcept;

    ToneTracker tracker_;
    std::size_t inputs_;
    std::size_t outputs_;
    double glide_;

    Phase phase_ = Phase::watching;
    std::size_t spectraInPhase_ = 0;
    double restSeconds_ = 0; ///< from one test of overloaded sound to the next
    std::size_t spectraPerPhase_ = 0;
    std::size_t dipsLeft_ = 0;
    std::size_t doubts_ = 0;
    ToneTracker::Tone suspect_;
    std::size_t steadySpectra_ = 0;
    bool isPinned_ = false;    ///< whether the sound was overloaded
    double quietEnoughDb_ = 0; ///< by the last dip, the tone must have lost half of what the output has
    double suspectDb_ = 0;     ///< what the tone's level is compared with at the end of this phase
    double suspectPeak_ = 0;   ///< how high the output may go during the test

    // Since the last spectrum, and in the ones before it.
    double outputPeak_ = 0;
    double recentPeak_ = 0;
    bool isOverloaded_ = false;
    std::size_t heardFrames_ = 0;
    std::size_t clippedFrames_ = 0;
    std::size_t overloadedSpectra_ = 0;

    double gain_ = 1;
    double targetGain_ = 1;
    double ceiling_ = 1;
    double targetCeiling_ = 1;

    std::atomic<double> howlHz_ = 0;
};

} // namespace cauchy
