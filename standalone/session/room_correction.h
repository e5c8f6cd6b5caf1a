#pragma once

#include "dsp/correct/equalize.h"
#include "standalone/session/session.h"

namespace cauchy {

/// The way from nothing to corrected speakers, without its look: check the level, measure each seat, listen
/// to the result, verify it, and keep it. Until it is kept, the device's own filter is not touched.
///
/// Sweeps pass whatever output filter there is apart from an earlier correction, so a crossover stays in
/// force.
class RoomCorrection {
public:
    struct Setup {
        CaptureSettings capture{{.seconds = seatSweepSeconds}, seatTailSeconds};
        std::size_t seats = 5;
        std::filesystem::path microphone; ///< its calibration, if there is one
        std::filesystem::path folder;     ///< for the measurements
    };

    /// What the last take came to.
    struct Outcome {
        std::string words;
        bool isBad = false;
    };

    /// Both throw Error. The second takes up the correction that the device has.
    RoomCorrection(Session& session, Setup setup);
    RoomCorrection(Session& session, Correction kept);
    ~RoomCorrection();
    RoomCorrection(const RoomCorrection&) = delete;
    RoomCorrection& operator=(const RoomCorrection&) = delete;

    [[nodiscard]] const Setup& setup() const { return setup_; }
    [[nodiscard]] const Outcome& outcome() const { return outcome_; }
    [[nodiscard]] bool hasGoodLevel() const { return hasGoodLevel_; }
    [[nodiscard]] std::size_t seatsDone() const { return seats_.size(); }

    // Each of these starts a take, or throws Error.
    void checkLevel(double levelDb);
    void measureSeat(std::size_t seat); ///< one that is done, or the next
    void verify();                      ///< at the main seat, through the correction

    /// Ends the measuring, and lets the result play. Throws Error.
    void finishMeasuring();

    /// Null until then.
    [[nodiscard]] const Correction* correction() const { return correction_ ? &*correction_ : nullptr; }

    /// It is heard as soon as it is built.
    void change(const CorrectionSettings& settings);

    /// For each input of the filter, as it was measured through it. Empty once the settings have changed.
    [[nodiscard]] const std::vector<CurveDb>& verified() const { return verified_; }

    /// Makes it the device's output filter. Throws Error.
    void keep();

private:
    void take(const CaptureSettings& settings, std::function<void(const Captured&)> use);
    void play(bool hasSameChannels);
    [[nodiscard]] Correction switchedOn() const;

    Session& session_;
    Setup setup_;
    std::optional<Preset> kept_; ///< the device's own filter
    Outcome outcome_;
    bool hasGoodLevel_ = false;
    std::vector<std::vector<Seat>> seats_; ///< and in each, the speakers
    std::optional<Correction> correction_;
    std::vector<CurveDb> verified_;
};

} // namespace cauchy
