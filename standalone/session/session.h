#pragma once

#include "dsp/core/background_job.h"
#include "dsp/model/effect.h"
#include "standalone/audio/audio_path.h"
#include "standalone/audio/recorder.h"
#include "standalone/audio/sound_loop.h"
#include "standalone/session/settings.h"

namespace cauchy {

/// Something to tell the user.
struct SessionMessage {
    enum class Kind {
        failure,
        audioFailure,  ///< another choice of device may cure it
        filterFailure, ///< the output is silent for it
        howl,
        crossover, ///< the effect has one, which would be safer as the output filter
        done,
        saved,
        captured, ///< and saved, but not loaded
    };
    Kind kind = Kind::failure;
    std::string words;
    std::filesystem::path file; ///< the one that was saved
};

/// All that the standalone window does beyond the effect, without its look. It belongs to one thread.
class Session {
public:
    /// `host` plays `effect`, into which a captured IR is loaded. Nothing runs until reopen().
    Session(Effect& effect, std::unique_ptr<AudioSystem> system, AudioPath::Host host, Settings settings,
            std::function<void(const SessionMessage&)> tell);

    /// A recording that still runs is saved.
    ~Session();

    [[nodiscard]] const Settings& settings() const { return settings_; }

    /// Those for the next start, which after a howl is muted.
    [[nodiscard]] Settings settingsToKeep() const;
    [[nodiscard]] const AudioPath& audio() const { return audio_; }

    /// Call it several times a second.
    void update();
    [[nodiscard]] const StreamStatus& status() const { return status_; }
    [[nodiscard]] double latencySeconds() const;
    [[nodiscard]] bool isLimiting() const { return status_.frames < limitingUntilFrame_; }

    /// Looks for devices, and opens those of the settings. Like chooseAudio(), it ends a recording or
    /// capture.
    void reopen();

    /// Throws Error, and then the settings are as they were.
    void chooseAudio(const StreamRequest& request);

    /// The sound changes once the file has been read. Going back to the input mutes, for fear of a howl.
    /// The computer's sound is heard at once, as it was before. A change to it or from it is one of devices,
    /// as by reopen(). Throws Error if it cannot be had, and then the source is as it was.
    void chooseSource(Source source, const std::filesystem::path& file = {});

    /// What is heard: with no input, the demo sound stands in for it.
    [[nodiscard]] Source source() const { return source_; }

    /// Unmuting also turns the sound up again after a howl. The computer's sound is not taken until then.
    void setMuted(bool isMuted);

    /// Unmutes, with the demo sound in the place of a live input.
    void playAloud();

    /// The frequency of the howl for which the sound is turned down, or 0.
    [[nodiscard]] double howlHz() const { return howlHz_; }

    /// Whether the effect has one, and not the output filter.
    [[nodiscard]] bool playsCrossover() const;

    /// These set the output filter of the device in use, and open it again. If that takes a filter away, they
    /// mute. They throw Error, and then nothing has changed.
    void loadOutputFilter(const std::vector<std::filesystem::path>& files); ///< once they have been read
    void moveSoundToOutputFilter(); ///< and leaves an effect that changes nothing
    void setOutputFilter(const std::optional<Preset>& filter);

    /// Plays another output filter for now, or with nothing the kept one again. That opens the device anew,
    /// unless the filter `hasSameChannels` as the one that plays.
    void tryOutputFilter(const std::optional<AudioPath::Trial>& trial, bool hasSameChannels = false);

    /// Throws Error unless the output in use is the one on which the trial began.
    void checkIsOnTrial() const;

    /// Ends the trial by keeping a filter that has its channels, with no gap in the sound. Throws Error.
    void keepTriedFilter(const Preset& filter);

    /// Throws Error.
    void startRecording(const std::filesystem::path& file);
    void stopRecording();
    [[nodiscard]] const Recorder* recorder() const { return recorder_.get(); }

    /// Throws Error. While it runs, the stream has the capture's channels and a large buffer. When it is
    /// done, the IR is saved, and loaded if the output is muted.
    void startCapture(CaptureSettings settings, const std::filesystem::path& file);

    /// The same for each speaker in turn. The outcome goes to `onDone`, and get() throws if the take is bad.
    using OnCaptured = std::function<void(std::future<Captured>)>;
    void captureInTurn(CaptureSettings settings, OnCaptured onDone);
    void cancelCapture();

    /// From 0 to 1, and at 1 while the IR is worked out. Nothing unless a capture runs.
    [[nodiscard]] std::optional<double> captureProgress() const;

private:
    struct Loading {
        Source source;
        std::filesystem::path file;
        bool isChoice; ///< of the user's, to be remembered
    };

    [[nodiscard]] StreamRequest forSource(const StreamRequest& request) const;
    [[nodiscard]] bool waitsForComputerSound() const;
    void applyMute();
    void takeOutputFilter();
    void watchForDanger();
    void takeComputerSound();
    void leaveComputerSound(Source source, const std::filesystem::path& file);
    [[nodiscard]] bool passesUnchosenInput() const;
    std::string open(const StreamRequest& request);
    void load(Source source, const std::filesystem::path& file, bool isChoice);
    void finishLoading(std::future<std::unique_ptr<SoundLoop>> result);
    void loseDevice();
    void beginCapture(CaptureSettings settings, bool playsInTurn, OnCaptured onDone);
    void saveCapture(std::future<Captured> result, const std::filesystem::path& file);
    void advanceCapture();

    Effect& effect_;
    Settings settings_;
    std::function<void(const SessionMessage&)> tell_;
    StreamStatus status_;
    std::uint64_t limitingUntilFrame_ = 0;
    double howlHz_ = 0;
    bool hasHowled_ = false;
    Sources knownCrossover_;
    BackgroundJob<std::future<Preset>> readingFilter_;

    Source source_ = Source::input;
    std::optional<Loading> loading_;
    BackgroundJob<std::future<std::unique_ptr<SoundLoop>>> readingLoop_;
    std::unique_ptr<SoundLoop> loop_;
    std::unique_ptr<Recorder> recorder_;
    std::unique_ptr<SweepCapture> capture_;
    OnCaptured onCaptured_;
    bool hasCaptureStream_ = false; ///< in place of the settings' stream
    BackgroundJob<std::future<Captured>> measuring_;

    AudioPath audio_; ///< last, so that the sound has stopped before what it uses is gone
};

} // namespace cauchy
