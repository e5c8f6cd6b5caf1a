#pragma once

#include "dsp/measure/deconvolve.h"
#include "dsp/measure/sweep.h"

#include <array>
#include <atomic>
#include <string_view>

namespace cauchy {

enum class SweptSide { both, left, right };
inline constexpr std::array<std::string_view, 3> speakerWords{"both", "left", "right"};

inline constexpr double minTailSeconds = 0.5;
inline constexpr double maxTailSeconds = 30;

/// Delay is no harm to a capture, and one dropout spoils it, so it takes a large buffer.
inline constexpr std::size_t captureBlockFrames = 2048;

struct CaptureSettings {
    SweepSettings sweep;
    /// For how long to listen after the sweep. It must cover the round trip and the decay.
    double tailSeconds = 5;
    SweptSide speakers = SweptSide::both;
    bool isStereo = false;
};

/// One measurement: a second of silence in which the stream and the room settle, the sweep, and its tail.
class SweepCapture {
public:
    /// Throws Error for a setting that is out of range.
    explicit SweepCapture(const CaptureSettings& settings);

    /// For the audio thread: keeps what was heard, and adds what is to be played.
    void listen(const float* left, const float* right, std::size_t frames) noexcept;
    void play(float* left, float* right, std::size_t frames) noexcept;

    /// Also for the audio thread, when the audio system has reported a dropout.
    void noteXrun() noexcept;

    /// From 0 to 1.
    [[nodiscard]] double progress() const;
    [[nodiscard]] bool isComplete() const { return heardFrames_ == recording_.frames(); }

    /// Takes a few seconds. Throws Error if the recording is incomplete, or as deconvolve() does.
    [[nodiscard]] Measurement measure() const;

private:
    Audio sweep_;
    SweptSide speakers_;
    std::size_t leadInFrames_;
    Audio recording_;
    std::size_t playedFrames_ = 0;
    std::atomic<std::size_t> heardFrames_ = 0;
    std::atomic<bool> hasXrun_ = false;
};

} // namespace cauchy
