#pragma once

// Levels against frequency, and all that a room correction and a tone match do to them alike.

#include "dsp/analysis/columns.h"
#include "dsp/core/audio.h"

#include <functional>

namespace cauchy {

/// From 10 Hz to just over 24 kHz, with 48 columns to the octave.
inline constexpr double columnsPerOctave = 48;
inline constexpr FrequencyAxis curveAxis{540, 10, 24354.96};

/// Decibels in each column of curveAxis, whatever the sample rate. It is level beyond its ends.
using CurveDb = std::vector<float>;

/// A row of a table: a measurement, a microphone's calibration or a target.
struct ResponsePoint {
    double hz = 0;
    double db = 0;
    double degrees = 0;
};

[[nodiscard]] CurveDb curveOf(const std::function<double(double hz)>& dbAtHz);

/// The mean power in each column, from the power in each bin.
[[nodiscard]] CurveDb curveOf(Bins power);

/// The same from points of rising, positive frequency. Between sparse ones it goes in straight lines.
[[nodiscard]] CurveDb curveOf(std::span<const ResponsePoint> points);

[[nodiscard]] double dbAt(const CurveDb& curve, double hz);
[[nodiscard]] std::vector<float> onAxis(const CurveDb& curve, const FrequencyAxis& axis);
[[nodiscard]] std::size_t columnAt(double hz);

[[nodiscard]] CurveDb operator+(CurveDb curve, const CurveDb& other);
[[nodiscard]] CurveDb operator-(CurveDb curve, const CurveDb& other);
[[nodiscard]] CurveDb operator+(CurveDb curve, double db);
[[nodiscard]] CurveDb operator*(CurveDb curve, double factor);

/// How many octaves a mean is taken over, at 100 Hz and below and at 10 kHz and above.
struct Smoothing {
    double bassOctaves;
    double trebleOctaves = bassOctaves;
};

/// In power, so that a null counts for as little as it does to the ear.
[[nodiscard]] CurveDb smoothed(const CurveDb& curve, Smoothing smoothing);

/// The plain mean of the numbers round each column, which takes the corners off a filter's gain.
[[nodiscard]] CurveDb movingMean(const CurveDb& curve, Smoothing smoothing);

[[nodiscard]] CurveDb meanPower(std::span<const CurveDb> curves);

struct Band {
    double lowHz;
    double highHz;

    /// 1 within the band and 0 outside it, with a fade over a third of an octave inside each edge.
    [[nodiscard]] double shareAt(double hz) const;
};

[[nodiscard]] double meanDb(const CurveDb& curve, Band band);
[[nodiscard]] double rmsErrorDb(const CurveDb& curve, Band band);
[[nodiscard]] double medianDb(const CurveDb& curve, Band band);

/// The level of pink noise with this spectrum, against that of a flat one.
[[nodiscard]] double pinkLevelDb(const CurveDb& curve, Band band);

/// A gain that boosts by no more than `maxBoostDb` within the band, and not at all outside it.
[[nodiscard]] CurveDb withBoostLimited(CurveDb gain, double maxBoostDb, Band band);

/// The minimum-phase filter with this gain. Its length is the first power of two that lasts so long.
[[nodiscard]] Channel minimumPhaseFilter(const CurveDb& gain, double rateHz, double seconds);

/// A measurement as a flat microphone would have given it. `calibration` is the microphone's own response.
void removeMicrophone(Audio& ir, const CurveDb& calibration);

} // namespace cauchy
