#pragma once

#include "dsp/realtime/chunk.h"
#include "dsp/realtime/smoothing.h"
#include "standalone/audio/audio_thread_pointer.h"
#include "standalone/audio/howl_guard.h"
#include "standalone/audio/limiter.h"
#include "standalone/audio/mixer.h"
#include "standalone/audio/output_filter.h"

#include <algorithm>
#include <functional>

namespace cauchy {

class Recorder;
class SoundLoop;
class SweepCapture;

struct Guards {
    bool stopsHowls = true;
    double ceilingDb = 0; ///< the limiter's
};

/// All that is done in the audio callback:
///
///     input or loop → effect → limiter → mute → + → output filter → limiter → howl guard → output
///       └→ capture               └→ recorder    └─ capture's sweep
///
/// process() belongs to the audio thread, and all else to one other thread.
class LiveChain {
public:
    /// Works in place on bus(), at most chunkFrames at a time. A mono source is on both sides.
    using Process = std::function<void(float* const* channels, int frames)>;

    LiveChain(const StreamWiring& wiring, Process effect, const Guards& guards = {},
              std::unique_ptr<OutputFilter> filter = nullptr);

    /// The channels of the effect, of a loop and of a recording. With an output filter it ends at that
    /// filter's inputs.
    [[nodiscard]] const Bus& bus() const { return bus_; }
    [[nodiscard]] StreamFormat effectFormat() const {
        return {.rateHz = wiring_.rateHz,
                .bus = bus_,
                .blockFrames = wiring_.blockFrames,
                .drivesLoudspeakers = true};
    }
    [[nodiscard]] OutputFilter* filter() const { return filter_.get(); }

    /// How many speakers a capture can play in turn: the device's channels, or the output filter's inputs.
    [[nodiscard]] std::size_t speakerCount() const {
        return std::min(bus_.outputs.size(), wiring_.outputs.size());
    }
    [[nodiscard]] std::size_t filterLatencyFrames() const { return filter_ ? filter_->latencyFrames() : 0; }

    /// Takes one buffer for each of the stream's channels, of any length. Either side may be null.
    void process(const float* const* input, float* const* output, std::size_t frames,
                 bool followsXrun = false) noexcept;

    /// Each of these returns when the audio thread has let go of the previous object. Null is none.
    void setLoop(SoundLoop* loop) { loop_.set(loop); }
    void setRecorder(Recorder* recorder) { recorder_.set(recorder); }

    /// A capture listens to the input whatever the source, and mutes all but its sweep. It has the first two
    /// inputs, and the outputs that stereo would be played on.
    void setCapture(SweepCapture* capture) { capture_.set(capture); }

    /// The effect and the recorder go on as before.
    void setMuted(bool isMuted) { isMuted_ = isMuted; }

    /// For good, and a sweep too: for a device whose output filter cannot run.
    void silence() { isSilenced_ = true; }

    /// As HowlGuard has them.
    [[nodiscard]] double howlHz() const { return howlGuard_ ? howlGuard_->howlHz() : 0; }
    void releaseHowlGuard() {
        if (howlGuard_)
            howlGuard_->release();
    }

    /// Whether the limiter has turned the sound down since the last call.
    [[nodiscard]] bool takeHasLimited() { return hasLimited_.exchange(false); }

private:
    void applyMute(bool isMuted, std::size_t frames) noexcept;
    void addSweep(SweepCapture& capture, std::size_t frames) noexcept;

    StreamWiring wiring_;
    Bus bus_;
    Process effect_;
    std::unique_ptr<OutputFilter> filter_;
    Mixer inputMixer_;
    Mixer sweepMixer_;
    Mixer outputMixer_;
    Chunk chunk_;
    Chunk sweep_{2};
    Chunk silence_;
    Limiter effectLimiter_;
    Limiter outputLimiter_;
    bool isLimiting_ = false;
    std::optional<HowlGuard> howlGuard_;
    Smoothed outputGain_;
    bool hasStarted_ = false;

    AudioThreadPointer<SoundLoop> loop_;
    AudioThreadPointer<Recorder> recorder_;
    AudioThreadPointer<SweepCapture> capture_;
    std::atomic<bool> isMuted_ = false;
    std::atomic<bool> isSilenced_ = false;
    std::atomic<bool> hasLimited_ = false;
};

} // namespace cauchy
