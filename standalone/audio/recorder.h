#pragma once

#include "dsp/io/sound_writer.h"
#include "standalone/audio/frame_ring.h"

#include <atomic>
#include <limits>
#include <string>
#include <thread>
#include <vector>

namespace cauchy {

/// Writes sound from the audio thread to a file, on a thread of its own. The file appears at finish().
class Recorder {
public:
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

    /// Throws Error at once if the file cannot be written. What comes after `maxFrames` is left out.
    Recorder(const std::filesystem::path& path, double rateHz, const Speakers& speakers,
             std::uint64_t maxFrames = unlimited);
    ~Recorder();

    /// For the audio thread.
    void push(const float* const* channels, std::size_t frames) noexcept;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] double seconds() const {
        return static_cast<double>(hasFailed_ ? writtenFrames_ : pushedFrames_.load()) / rateHz_;
    }

    /// Whether writing has stopped, as on a full disk. finish() then saves what came before, and says why.
    [[nodiscard]] bool hasFailed() const { return hasFailed_; }

    /// To be called once, after the last push(). Returns a warning if sound is missing from the file, and
    /// else nothing. Throws Error.
    [[nodiscard]] std::string finish();

private:
    void runWriter();
    void writeWhatHasCome();
    void stopWriter();

    std::filesystem::path path_;
    double rateHz_;
    std::uint64_t maxFrames_;
    SoundWriter file_;

    FrameRing ring_;
    std::atomic<std::uint64_t> pushedFrames_ = 0;
    std::atomic<std::uint64_t> droppedFrames_ = 0;

    std::vector<Channel> block_;
    std::uint64_t writtenFrames_ = 0;
    std::string failure_;
    std::atomic<bool> hasFailed_ = false;
    std::atomic<bool> isStopping_ = false;
    std::thread writer_;
};

} // namespace cauchy
