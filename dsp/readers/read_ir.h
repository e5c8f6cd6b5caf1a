#pragma once

#include "dsp/io/file_names.h"
#include "dsp/readers/ir_file.h"

#include <filesystem>

namespace cauchy {

struct IrRequest {
    std::vector<std::filesystem::path> files;
    ReadOptions options;
    std::optional<Routing> routing; ///< in place of what the file suggests
    Slot slot = Slot::first;
};

/// Reads one file of any format. Two files are a left and right pair, and four mono ones are the paths of
/// true stereo. They are ordered by their names where those tell, and else as given.
///
/// A Recording has passed checkIr(), but any count of channels is let through: that is for route() to judge.
/// Throws Error, or SettingNeeded if the user must say how raw data is encoded.
[[nodiscard]] std::unique_ptr<IrSource> readIr(const IrRequest& request);

} // namespace cauchy
