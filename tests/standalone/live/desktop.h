#pragma once

#include "tests/standalone/live/studio.h"

namespace cauchy::test {

/// PipeWire or PulseAudio at 48 kHz, with the stereo devices "Microphone" (mic) and "Speakers" (speakers) as
/// its defaults. One tape records both, so the delay between them is known to the frame.
class Desktop : public Studio {
public:
    [[nodiscard]] static bool canRun(const std::string& server);
    explicit Desktop(const std::string& server);

    /// Plays a ramp on the left, whose every sample tells its time, and `rightLevel` on the right. It goes
    /// into the microphone, or else to the default output as any program's sound does.
    [[nodiscard]] std::unique_ptr<Process> speak() const { return play({"-d", "voice"}); }
    [[nodiscard]] std::unique_ptr<Process> play(const Arguments& options = {}) const;
    static constexpr float rightLevel = -0.25F;

    /// By how many frames the ramp on both speakers now follows the microphone's, if it is there unchanged.
    [[nodiscard]] std::optional<long> delayFrames() const;

    /// Whether the right speaker now holds this level.
    [[nodiscard]] bool rightSpeakerHolds(float level) const;

    /// The greatest magnitude on the right speaker since the last call.
    float takeRightPeak();

    /// What pactl prints, without the end of its last line.
    std::string control(Arguments arguments) const;

    /// The default sink, all sinks, and all that the session manager keeps of the user's choice.
    [[nodiscard]] std::string routing() const;

    /// The options for an effect that only multiplies by `gain`.
    [[nodiscard]] Arguments onlyGain(float gain, const Arguments& more = {}) const;

private:
    struct Frame {
        float micLeft, micRight, left, right;
    };
    [[nodiscard]] std::vector<Frame> lastFrames() const;
    void setUpPipeWire();
    void setUpPulseAudio();

    bool isPipeWire_;
    std::size_t framesTaken_ = 0;
    std::optional<Process> tape_;
};

/// Runs the test once for each sound server.
[[nodiscard]] std::string eachServer();

/// Ends `cauchy live`, and checks that it had no complaint.
void stop(Process& live);

} // namespace cauchy::test
