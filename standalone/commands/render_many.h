#pragma once

#include "dsp/io/sound_reader.h"
#include "standalone/commands/effect_options.h"

namespace cauchy {

/// Renders each file into the folder, which it makes if need be, several at once. A file that fails is named
/// on standard error and stops no other. At the end it throws Error if any did, or after Ctrl-C.
void renderMany(const std::vector<std::filesystem::path>& files, const std::filesystem::path& folder,
                std::optional<SampleFormat> format, const EffectOptions& effect);

} // namespace cauchy
