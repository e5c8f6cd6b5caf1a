#pragma once

#include "dsp/realtime/chunk.h"
#include "dsp/realtime/smoothing.h"
#include "dsp/response/response.h"
#include "standalone/audio/audio_thread_pointer.h"
#include "standalone/audio/limiter.h"
#include "standalone/audio/mixer.h"

#include <functional>

namespace cauchy {

class Recorder;
class SoundLoop;
class SweepCapture;

/// What a stream's channels are for.
struct StreamWiring {
    double rateHz = 48000;
    Speakers inputs; ///< none without an input
    Speakers outputs = stereoSpeakers();
    std::size_t blockFrames = 0; ///< of every callback, if the audio system promises that

    /// The channels of the effect, of a loop and of a recording: the stream's, but never fewer than stereo.
    [[nodiscard]] Bus bus() const;
};

/// All that is done in the audio callback:
///
///     input or loop → effect → limiter → mute → + → output
///       └→ capture               └→ recorder    └─ capture's sweep
///
/// process() belongs to the audio thread, and all else to one other thread.
class LiveChain {
public:
    /// Works in place on the wiring's bus(), at most chunkFrames at a time. A mono source is on both sides.
    using Process = std::function<void(float* const* channels, int frames)>;

    LiveChain(const StreamWiring& wiring, Process effect);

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

    /// Whether the limiter has turned the sound down since the last call.
    [[nodiscard]] bool takeHasLimited() { return hasLimited_.exchange(false); }

private:
    void applyMute(bool isMuted, std::size_t frames) noexcept;
    void addSweep(SweepCapture& capture, std::size_t frames) noexcept;

    Bus bus_;
    Process effect_;
    Mixer inputMixer_;
    Mixer sweepMixer_;
    Mixer outputMixer_;
    Chunk chunk_;
    Chunk sweep_{2};
    Limiter limiter_;
    Smoothed outputGain_;
    bool hasStarted_ = false;

    AudioThreadPointer<SoundLoop> loop_;
    AudioThreadPointer<Recorder> recorder_;
    AudioThreadPointer<SweepCapture> capture_;
    std::atomic<bool> isMuted_ = false;
    std::atomic<bool> hasLimited_ = false;
};

} // namespace cauchy
