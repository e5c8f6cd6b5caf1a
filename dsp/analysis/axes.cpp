#include "dsp/analysis/axes.h"

#include "dsp/core/text.h"

#include <array>
#include <cmath>

namespace cauchy {

double FrequencyAxis::xOf(double hz) const {
    return static_cast<double>(columns) * std::log(hz / lowHz) / std::log(highHz / lowHz);
}

double FrequencyAxis::hzAt(double x) const {
    return lowHz * std::pow(highHz / lowHz, x / static_cast<double>(columns));
}

double FrequencyAxis::centreHz(std::size_t column) const {
    return hzAt(static_cast<double>(column) + 0.5);
}

std::vector<GridLine> FrequencyAxis::grid() const {
    std::vector<GridLine> lines;
    for (int decade = 1; decade <= 100000; decade *= 10) {
        for (int digit = 1; digit <= 9; ++digit) {
            const double hz = digit * decade;
            if (hz < lowHz || hz > highHz)
                continue;
            const bool major = digit == 1 || digit == 2 || digit == 5;
            lines.push_back({hz, xOf(hz), !major ? "" : hz < 1000 ? text(hz) : text(hz / 1000, "k")});
        }
    }
    return lines;
}

double LevelAxis::yOf(double db) const {
    return height * (topDb - db) / (topDb - bottomDb);
}

double LevelAxis::dbAt(double y) const {
    return topDb - (topDb - bottomDb) * y / height;
}

std::vector<GridLine> LevelAxis::grid(double minSpacingPixels) const {
    int stepDb = 1;
    while (yOf(topDb - stepDb) < minSpacingPixels && stepDb < topDb - bottomDb)
        stepDb *= stepDb == 1 ? 3 : 2;
    std::vector<GridLine> lines;
    for (int db = stepDb * static_cast<int>(std::floor(topDb / stepDb)); db >= bottomDb; db -= stepDb)
        lines.push_back({static_cast<double>(db), yOf(db), text(db > 0 ? "+" : "", db)});
    return lines;
}

NearestNote nearestNote(double hz) {
    constexpr std::array names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    const double semitonesOverC0 = 57 + 12 * std::log2(hz / 440);
    const double note = std::round(semitonesOverC0);
    const double octave = std::floor(note / 12);
    return {text(names[static_cast<std::size_t>(note - 12 * octave)], static_cast<int>(octave)),
            static_cast<int>(std::lround(100 * (semitonesOverC0 - note)))};
}

} // namespace cauchy
