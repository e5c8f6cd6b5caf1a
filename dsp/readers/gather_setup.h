#pragma once

#include "dsp/readers/ir_file.h"

#include <span>

namespace cauchy {

/// The language of decoded text, or none if it is no setup.
[[nodiscard]] Setup::Language languageOf(std::string_view text);

/// Reads the files that a setup can begin with, and all that they name at any usual rate and count of
/// channels. A choice that cannot be read is left out with a note, unless none is left. With a `fence`, no
/// file outside that folder is read. Throws Error.
[[nodiscard]] Setup gatherSetup(const IrFile& origin, std::span<const std::filesystem::path> choices,
                                const std::filesystem::path& fence = {});

/// Throws Error for a name that is not found beside the file that holds it.
[[nodiscard]] std::filesystem::path findBeside(const IrFile& file, std::string_view name);

} // namespace cauchy
