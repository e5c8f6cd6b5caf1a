#pragma once

// A listener's head as a SOFA file describes it, and loudspeakers heard through it.

#include "dsp/sources/ir_source.h"

#include <span>

namespace cauchy {

/// Of all that was measured it keeps only what a loudspeaker can need.
struct MeasuredHead {
    std::string name;
    std::string format;
    std::vector<Direction> directions;
    Audio ears;                      ///< the left and the right one for each direction, with their delays
    std::vector<Direction> speakers; ///< the user's, one for each input; none for the standard ones
    Notes notes;
};

/// The form for --speakers and presets: "45,-45,0:90". parseDirections throws Error for anything else.
[[nodiscard]] std::vector<Direction> parseDirections(std::string_view words);
[[nodiscard]] std::string toText(std::span<const Direction> directions);

/// Everywhere that a loudspeaker of any bus stands.
[[nodiscard]] std::vector<Direction> standardDirections();

/// The place of the one at the smallest angle; the first, if several tie.
[[nodiscard]] std::size_t nearestTo(Direction wanted, std::span<const Direction> directions);

/// Each input as a loudspeaker, to two ears.
[[nodiscard]] Response hearThrough(const MeasuredHead& head, const Speakers& inputs, Notes& notes);

extern const SourceKind headKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(MeasuredHead head);

} // namespace cauchy
