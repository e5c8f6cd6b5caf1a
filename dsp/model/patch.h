#pragma once

#include "dsp/model/parameters.h"
#include "dsp/sources/ir_source.h"

namespace cauchy {

/// All that an engine is built from. Equal patches build equal engines, and automation is no part of one.
struct Patch {
    Patch() = default;
    Patch(Sources ownSources, const ParameterValues& values, const ToneControls& tone = {})
        : sources(std::move(ownSources)), settings(ParameterValues().withSettingsOf(values)),
          alignedWith(values[ParameterId::align] != 0 ? tone : ToneControls()) {}

    Sources sources;
    ParameterValues settings; ///< its live parameters are at their defaults

    /// The cuts and the width through which Align finds the peak. They do not follow the live ones, or
    /// automation would change the latency.
    ToneControls alignedWith;

    bool operator==(const Patch&) const = default;
};

} // namespace cauchy
