#pragma once

#include "dsp/measure/sweeps_in_turn.h"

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

/// For a correction, which needs many short takes.
inline constexpr std::size_t maxCapturedSeats = 9;
inline constexpr double seatSweepSeconds = 4;
inline constexpr double seatTailSeconds = 1.5;

/// From the main seat. They differ in height too, or all would have the floor's echo alike.
struct SeatPlace {
    float rightMetres, aheadMetres, upMetres;
};
inline constexpr std::array<SeatPlace, maxCapturedSeats> seatPlaces{{{0, 0, 0},
                                                                     {-0.4F, 0, 0},
                                                                     {0.4F, 0, 0},
                                                                     {0, 0.3F, 0.1F},
                                                                     {0, -0.2F, -0.1F},
                                                                     {-0.3F, 0.3F, -0.1F},
                                                                     {0.3F, 0.3F, -0.1F},
                                                                     {-0.3F, -0.2F, 0.1F},
                                                                     {0.3F, -0.2F, 0.1F}}};

/// That place in words, as in "at the main seat". Seats count from 0.
[[nodiscard]] std::string placeOfSeat(std::size_t seat);

/// A quick take with these settings tells whether their level is right.
[[nodiscard]] CaptureSettings forLevelCheck(CaptureSettings settings);

/// What a capture came to.
struct Captured {
    std::vector<Measurement> measurements; ///< one, or one for each speaker in turn
    double peakDb = 0;                     ///< of the recording

    /// Of all measurements, with the number of the speaker.
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// The level and the noise in a sentence, with advice if they could be better.
    [[nodiscard]] std::string describeLevel() const;
};

/// One take: a second of silence in which the stream and the room settle, the sweep, and its tail.
class SweepCapture {
public:
    /// With `speakersInTurn`, so many outputs are measured one after the other, by one microphone. Throws
    /// Error for a setting that is out of range.
    explicit SweepCapture(const CaptureSettings& settings, std::size_t speakersInTurn = 0);
    SweepCapture(const SweepCapture&) = delete;
    SweepCapture& operator=(const SweepCapture&) = delete;

    /// Otherwise it plays stereo.
    [[nodiscard]] bool playsInTurn() const { return turns_.has_value(); }

    /// For the audio thread: keeps what was heard, and adds what is to be played.
    void listen(const float* left, const float* right, std::size_t frames) noexcept;
    void play(float* const* channels, std::size_t frames) noexcept;

    /// Also for the audio thread, when the audio system has reported a dropout.
    void noteXrun() noexcept;

    /// From 0 to 1.
    [[nodiscard]] double progress() const;
    [[nodiscard]] bool isComplete() const { return heardFrames_ == recording_.frames(); }

    /// Takes a few seconds. Throws Error if the recording is incomplete, or as deconvolve() does.
    [[nodiscard]] Captured measure() const;

private:
    Audio sweep_;
    std::optional<SweepsInTurn> turns_;
    std::vector<Cue> cues_;
    Audio recording_;
    std::size_t playedFrames_ = 0;
    std::atomic<std::size_t> heardFrames_ = 0;
    std::atomic<bool> hasXrun_ = false;
};

} // namespace cauchy
