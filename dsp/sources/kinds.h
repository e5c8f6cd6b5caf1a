#pragma once

// The "ir" member of a preset, which holds a source of any kind.

#include "dsp/sources/ir_source.h"

namespace cauchy {

/// The source, or an equal one that is in use already. One without samples stays itself, which is how a
/// factory preset is known.
[[nodiscard]] SharedSource shared(SharedSource source);

[[nodiscard]] nlohmann::ordered_json storeSources(const Sources& sources);

/// Throws what SourceKind::restore does.
[[nodiscard]] Sources restoreSources(const nlohmann::ordered_json& stored);

} // namespace cauchy
