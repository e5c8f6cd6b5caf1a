#include "dsp/analysis/paths.h"

#include "dsp/core/decibels.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cauchy {

bool isMultichannel(const Wiring& wiring) {
    return wiring.inputs.size() > 2 || wiring.outputs.size() > 2;
}

std::vector<float> pathLevelsDb(const Response& ir) {
    std::vector<float> levels;
    for (const Channel& taps : ir.taps.channels) {
        double energy = 0;
        for (const double tap : taps)
            energy += tap * tap;
        levels.push_back(static_cast<float>(powerToDb(energy)));
    }
    return levels;
}

Audio loudestPaths(const Response& ir, std::size_t most) {
    const std::vector<float> levels = pathLevelsDb(ir);
    std::vector<std::size_t> order(levels.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater{}, [&levels](std::size_t path) { return levels[path]; });
    order.resize(std::min(most, order.size()));
    Audio loudest{ir.taps.rateHz, {}};
    for (const std::size_t path : order)
        loudest.channels.push_back(ir.taps.channels[path]);
    return loudest;
}

} // namespace cauchy
