#pragma once

#include "dsp/kernels/kernels.h"
#include "dsp/realtime/cuts.h"
#include "dsp/realtime/monitor.h"
#include "dsp/realtime/pre_delay.h"
#include "dsp/realtime/smoothing.h"
#include "dsp/realtime/voice.h"
#include "dsp/response/downmix.h"

#include <boost/lockfree/spsc_queue.hpp>

#include <array>
#include <atomic>
#include <memory>

namespace cauchy {

struct Levels {
    double dry = 0;
    double wet = 1;
};

/// The audio thread's side of the effect: it plays a voice, crossfades to the next, applies the tone
/// controls, and mixes.
class Player {
public:
    Player(std::unique_ptr<Voice> first, const StreamFormat& format, Monitor& monitor);
    ~Player();
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;

    // For the audio thread, and wait-free.

    void process(const float* const* in, float* const* out, std::size_t frames, Levels levels) noexcept;
    void setToneControls(const ToneControls& controls) noexcept;
    void reset() noexcept;

    // For one loading thread at a time.

    /// Lets the voice catch up, and hands it over. It takes the place of any that is still waiting.
    void offer(std::unique_ptr<Voice> voice);

    /// Frees the voices that the audio thread is done with.
    void collectGarbage();

private:
    void advanceChange(std::size_t frames) noexcept;
    void completeChange() noexcept;
    void applyToneControls(std::size_t frames, bool sounds) noexcept;
    void mix(float* const* out, std::size_t offset, std::size_t frames) noexcept;

    using Samples = std::array<float, chunkFrames>;

    /// An output's share of the dry sound, if any: one of its channels, or a mix that is made in `room`.
    const float* dryFor(std::size_t output, const Chunk* dry, Samples& room,
                        std::size_t frames) const noexcept;

    const Kernels& kernels_;
    std::vector<std::vector<Feed>> dryFeeds_; ///< for each output
    Monitor& monitor_;
    Chunk input_;
    Samples dryRamp_{}, wetRamp_{}, fadeRamp_{}, dry_{}, nextDry_{}, sum_{};
    Smoothed dryGain_;
    Smoothed wetGain_;

    double rateHz_;
    ToneControls toneControls_;
    ToneGlide tone_;
    Cuts cuts_;
    PreDelay preDelay_;

    std::unique_ptr<Voice> current_;
    std::unique_ptr<Voice> next_;
    bool isFading_ = false;
    std::size_t fadedFrames_ = 0;

    std::atomic<const Voice*> playing_; ///< current_, for the loading thread to read
    std::atomic<Voice*> offered_ = nullptr;

    /// Each offer empties it. Until the next, no more can arrive than one voice for each of current_, next_
    /// and offered_, and one for the offer before.
    boost::lockfree::spsc_queue<Voice*, boost::lockfree::capacity<4>> retired_;
};

} // namespace cauchy
