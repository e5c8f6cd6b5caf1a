#include "dsp/measure/several_sweeps.h"

#include "dsp/core/decibels.h"
#include "dsp/measure/raw_response.h"
#include "dsp/measure/recording_faults.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <numeric>

namespace cauchy {
namespace {

/// The tail of a long reverberation, or noise, has much the same level just before its peak.
bool standsOut(const Channel& response, std::size_t peak, std::size_t sweepFrames) {
    const auto before =
        between(response, peak - std::min(peak, sweepFrames / 4), peak - std::min(peak, sweepFrames / 20));
    const double energy = std::inner_product(before.begin(), before.end(), before.begin(), 0.0);
    return gainToDb(response[peak]) > powerToDb(energy / static_cast<double>(before.size() + 1)) + 30;
}

} // namespace

std::vector<Take> takesIn(const FoundSweep& sweep, const Audio& recording) {
    const std::size_t sweepFrames = sweep.end - sweep.first, apart = sweepFrames * 9 / 10;
    if (recording.frames() < 2 * apart)
        return {{0, recording.frames()}};
    const InverseSweep inverse(sweep, recording.rateHz, recording.frames());
    Channel response(sweep.samples.size() + recording.frames());
    for (const Channel& channel : recording.channels)
        std::ranges::transform(response, inverse.apply(channel), response.begin(),
                               [](float sum, float tap) { return sum + std::abs(tap); });

    // The greatest peak is a sweep's. So is the greatest of what is a sweep's length away from it, and so on.
    const double faintest = peakOf(response) * dbToGain(-40);
    std::vector<std::size_t> starts;
    for (Channel unseen = response; peakOf(unseen) > faintest;) {
        const auto peak = static_cast<std::size_t>(std::ranges::max_element(unseen) - unseen.begin());
        const std::size_t start = peak + sweep.first - std::min(peak + sweep.first, sweep.samples.size());
        if (standsOut(response, peak, sweepFrames) && start + apart < recording.frames())
            starts.push_back(start);
        std::fill(unseen.data() + peak - std::min(peak, apart),
                  unseen.data() + std::min(peak + apart, unseen.size()), 0.0F);
    }
    std::ranges::sort(starts);

    std::vector<Take> takes{{0, recording.frames()}};
    for (std::size_t index = 1; index < starts.size(); ++index) {
        takes.back().end = starts[index];
        takes.push_back(
            {starts[index] - std::min(starts[index], framesIn(0.1, recording.rateHz)), recording.frames()});
    }
    return takes;
}

} // namespace cauchy
