#include "dsp/model/running_ir.h"

#include "dsp/analysis/crossover.h"
#include "dsp/core/shared_copy.h"
#include "dsp/response/bus_routing.h"
#include "dsp/shaping/bake_tone.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <bit>

namespace cauchy {
namespace {

/// Enough for the whole response to be one stage of a few partitions.
std::size_t offlineLatencyFrames(std::size_t irFrames) {
    return std::clamp<std::size_t>(std::bit_ceil(irFrames) / 4, 2048, 131072);
}

Response resolve(const Patch& patch, Slot slot, double rateHz, const Bus& bus, Notes& allNotes) {
    Notes notes = patch.sources[slot]->notes();
    Response response = patch.sources[slot]->resolve(rateHz, bus, patch.settings.eqPhase(), notes);
    for (Note& note : notes)
        allNotes.emplace_back(std::move(note)).slot = slot;
    return response;
}

Original originalOf(const Patch& patch, const StreamFormat& format, Notes& notes) {
    Response first = resolve(patch, Slot::first, format.rateHz, format.bus, notes);
    if (!patch.sources.second)
        return {std::move(first)};
    const Combining combining = patch.settings.combining();
    Bus bus = format.bus;
    if (combining.combine == Combine::chain && !bus.inputs.empty())
        bus.inputs = completed({bus.inputs}, first.wiring).outputs;
    Response second = resolve(patch, Slot::second, format.rateHz, bus, notes);
    return combine(std::move(first), std::move(second), combining, format.rateHz, notes);
}

std::size_t peakFrameOf(const PreparedIr& ir, const ToneControls& controls) {
    if (controls == ToneControls{})
        return findPeak(ir.response.taps).frame;
    return findPeak(withBakedTone(ir, controls).response.taps).frame;
}

} // namespace

std::size_t RunningIr::tailFrames(const ToneControls& controls) const {
    return engineTailFrames() + tailFramesOf(controls, taps().rateHz);
}

Notes RunningIr::notes() const {
    Notes all = sourceNotes;
    std::ranges::move(notesOnRouting(original->wiring, bus), std::back_inserter(all));
    return all;
}

RunningIr buildIr(const Patch& patch, const StreamFormat& format, const RunningIr* previous, LeadIn leadIn) {
    const ParameterValues& values = patch.settings;
    RunningIr ir{{.transform = values.transform()}, patch};
    const bool hasSameSources = previous != nullptr && previous->patch.sources == patch.sources;
    const bool hasSameOriginal =
        hasSameSources && previous->patch.settings.eqPhase() == values.eqPhase() &&
        (!patch.sources.second || previous->patch.settings.combining() == values.combining());
    if (hasSameOriginal) {
        ir.original = previous->original;
        ir.originalLeadInFrames = previous->originalLeadInFrames;
        ir.sourceNotes = previous->sourceNotes;
        ir.isCrossover = previous->isCrossover;
    } else {
        Original original = originalOf(patch, format, ir.sourceNotes);
        ir.original = sharedCopy(std::move(original.response));
        ir.originalLeadInFrames = original.leadInFrames;
        ir.isCrossover = !format.isOffline && isCrossover(*ir.original);
    }
    ir.passesDry = !(ir.isCrossover && format.drivesLoudspeakers);
    ir.bus = completed(format.bus, ir.original->wiring);
    const bool hasSameTaps = hasSameOriginal && previous->patch.settings.shaping() == values.shaping() &&
                             previous->patch.settings.normalize() == values.normalize();
    ir.prepared = hasSameTaps ? previous->prepared
                              : sharedCopy(prepareIr(*ir.original, format.rateHz, values.shaping(),
                                                     values.normalize(), ir.originalLeadInFrames));

    ir.leadInFrames = ir.prepared->leadInFrames;
    if (leadIn == LeadIn::steady && hasSameSources)
        ir.leadInFrames = ir.leadInFrames <= previous->leadInFrames
                              ? previous->leadInFrames
                              : std::max(ir.leadInFrames, maxLeadInFrames(format.rateHz));

    const Audio& taps = ir.taps();
    if (!format.isOffline)
        checkResponseSize(filterCount(ir.prepared->response.wiring, ir.bus), taps.frames());
    ir.engineLatencyFrames = format.isOffline ? offlineLatencyFrames(taps.frames()) : values.latencyFrames();
    if (values[ParameterId::align] != 0) {
        ir.latencyFrames = ir.engineLatencyFrames + peakFrameOf(*ir.prepared, patch.alignedWith);
    } else {
        ir.latencyFrames = ir.engineLatencyFrames + ir.leadInFrames;
        ir.engineLatencyFrames += ir.leadInFrames - ir.prepared->leadInFrames;
    }
    return ir;
}

RunningIr dryIr(const StreamFormat& format) {
    const bool passes = !format.drivesLoudspeakers;
    const auto oneTap =
        std::make_shared<const Response>(plainResponse({format.rateHz, {{passes ? 1.0F : 0.0F}}}));
    return {{.prepared = std::make_shared<const PreparedIr>(PreparedIr{*oneTap}),
             .bus = completed(format.bus, oneTap->wiring),
             .passesDry = passes},
            {},
            oneTap};
}

} // namespace cauchy
