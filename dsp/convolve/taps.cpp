#include "dsp/convolve/taps.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

bool sounds(float tap) {
    return tap != 0;
}

void checkPath(const Path& path, int inputs, int outputs) {
    const auto fault = [&](const auto&... words) {
        return Error(text("The path from input ", path.input, " to output ", path.output, words...));
    };
    if (path.input < 0 || path.input >= inputs || path.output < 0 || path.output >= outputs)
        throw fault(" lies outside ", inputs, " inputs and ", outputs, " outputs, counted from 0.");
    const auto bad = std::ranges::find_if(path.taps, [](float tap) { return !std::isfinite(tap); });
    if (bad != path.taps.end())
        throw fault(" has NaN or infinity at tap ", bad - path.taps.begin(), ".");
}

} // namespace

TapRange TapRange::within(TapRange other) const {
    return {std::max(begin, other.begin), std::min(end, other.end)};
}

void Partition::copyTo(std::span<float> block) const {
    std::ranges::fill(block, 0.0F);
    std::ranges::copy(taps, block.data() + offsetFrames);
}

std::vector<PlacedPath> placePaths(int inputs, int outputs, std::span<const Path> paths, int latencyFrames) {
    if (inputs < 0 || outputs < 0)
        throw Error(text("A convolver cannot have ", inputs, " inputs and ", outputs, " outputs."));
    if (latencyFrames < 0)
        throw Error(text("A convolver's latency cannot be negative, as ", latencyFrames, " frames is."));

    std::vector<PlacedPath> placed;
    for (const Path& path : paths) {
        checkPath(path, inputs, outputs);
        const auto first = std::ranges::find_if(path.taps, sounds);
        if (first == path.taps.end())
            continue;
        const auto last = std::find_if(path.taps.rbegin(), path.taps.rend(), sounds).base();
        placed.push_back({static_cast<std::size_t>(path.input),
                          static_cast<std::size_t>(path.output),
                          static_cast<std::size_t>(latencyFrames + (first - path.taps.begin())),
                          {first, last}});
    }
    return placed;
}

std::vector<Partition> findPartitions(std::span<const PlacedPath> paths, TapRange range,
                                      std::size_t blockFrames, std::size_t originFrames) {
    std::vector<Partition> partitions;
    for (const PlacedPath& path : paths) {
        const TapRange own = path.range().within(range);
        for (std::size_t begin = own.begin; begin < own.end;) {
            const std::size_t offset = (begin - originFrames) % blockFrames;
            const auto taps =
                path.taps.subspan(begin - path.delayFrames, std::min(blockFrames - offset, own.end - begin));
            if (std::ranges::any_of(taps, sounds))
                partitions.push_back({&path, (begin - originFrames) / blockFrames, offset, taps});
            begin += taps.size();
        }
    }
    std::ranges::stable_sort(partitions, {}, [](const Partition& each) { return each.path->output; });
    return partitions;
}

} // namespace cauchy
