#pragma once

// The files that a correction is designed from. All of this throws Error.

#include "dsp/correct/correction.h"
#include "dsp/measure/deconvolve.h"

#include <filesystem>

namespace cauchy {

/// A table of frequencies and decibels: a microphone's calibration in any maker's dialect, or a target. A
/// column of phase is left aside.
[[nodiscard]] CurveDb readCurve(const std::filesystem::path& file);

/// The seats of one loudspeaker. A file is an impulse response with a channel for each seat, or a frequency
/// response as text.
[[nodiscard]] std::vector<Seat> readSeats(std::span<const std::filesystem::path> files,
                                          std::vector<std::string>& warnings);

/// The measurements of several speakers at several seats, as a capture leaves them in a folder.
class MeasurementFolder {
public:
    explicit MeasurementFolder(std::filesystem::path folder) : folder_(std::move(folder)) {}

    /// Both are counted from 0.
    [[nodiscard]] std::filesystem::path fileOf(std::size_t speaker, std::size_t seat) const;

    /// One that holds measurements already is refused, since old and new would mix.
    void checkIsNew() const;
    void create() const;

    /// Saves all speakers or none, with the microphone's calibration taken out if a file is named.
    void saveSeat(std::size_t seat, std::span<const Measurement> speakers,
                  const std::filesystem::path& microphone) const;

    [[nodiscard]] bool isWithoutMicrophone() const;

    /// A speaker that has no treble is a subwoofer.
    [[nodiscard]] Loudspeakers read(std::vector<std::string>& warnings) const;

private:
    std::filesystem::path folder_;
};

} // namespace cauchy
