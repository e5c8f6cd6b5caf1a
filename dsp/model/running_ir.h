#pragma once

#include "dsp/model/patch.h"
#include "dsp/realtime/playable_ir.h"

namespace cauchy {

/// A patch as the engine runs it in one format, and what a host and the user must know about it. It never
/// changes.
struct RunningIr : PlayableIr {
    Patch patch; ///< without a source if it only passes the sound dry

    std::shared_ptr<const Response> original; ///< of both IRs, before any shaping
    std::size_t originalLeadInFrames = 0;
    Notes sourceNotes;
    bool isCrossover = false; ///< of the original; not looked into for a file

    /// The lead-in that the host is told of: that of the taps, or more to keep it steady.
    std::size_t leadInFrames = 0;

    /// How long the output goes on after the input has ended.
    [[nodiscard]] std::size_t tailFrames(const ToneControls& controls) const;

    /// Those on the sources, and then those on the routing to the bus.
    [[nodiscard]] Notes notes() const;
};

/// The lead-in that a resampled IR needs changes with every turn of Start or Stretch, and a host cuts the
/// tail at each new latency. A steady one stays as it was while that is enough, and else goes to the most
/// there is.
enum class LeadIn { shortest, steady };

/// Reads no file, and changes nothing. `previous`, if any, is for the same format: it saves doing the same
/// work again, and has the lead-in to keep steady. Throws Error.
[[nodiscard]] RunningIr buildIr(const Patch& patch, const StreamFormat& format,
                                const RunningIr* previous = nullptr, LeadIn leadIn = LeadIn::shortest);

/// One tap, for the place of an IR that cannot run in this format. It is 0 if the format drives loudspeakers.
[[nodiscard]] RunningIr dryIr(const StreamFormat& format);

} // namespace cauchy
