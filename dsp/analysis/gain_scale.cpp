#include "dsp/analysis/gain_scale.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

GainScale fitGainScale(std::span<const std::vector<float>> curvesDb) {
    double highDb = silenceDb;
    double lowDb = -silenceDb;
    double mostTravelDb = 0;
    for (std::vector<float> levels : curvesDb) {
        std::erase_if(levels, [](float db) { return db <= silenceDb; });
        if (levels.empty())
            continue;
        highDb = std::max<double>(highDb, std::ranges::max(levels));
        levels.resize(levels.size() - levels.size() / 25);
        double travelDb = 0;
        for (std::size_t column = 1; column < levels.size(); ++column)
            travelDb += std::abs(levels[column] - levels[column - 1]);
        mostTravelDb = std::max(mostTravelDb, travelDb);
        std::ranges::sort(levels);
        lowDb = std::min<double>(lowDb, levels[levels.size() / 100]);
    }
    if (highDb < lowDb)
        return {};

    double stepDb = 12;
    for (const double finerDb : {6, 3, 2, 1})
        if (highDb - lowDb <= 7 * finerDb && mostTravelDb <= 80 * finerDb)
            stepDb = finerDb;
    // Most of the spare room goes below, where the live spectra are.
    const double spareSteps = std::max(0.0, 8.5 - (highDb - lowDb) / stepDb);
    return {stepDb * (std::ceil(highDb / stepDb - 0.1) + std::floor(spareSteps / 3)), stepDb};
}

} // namespace cauchy
