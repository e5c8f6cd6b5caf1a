#pragma once

#include "dsp/io/temporary_path.h"
#include "dsp/readers/ir_file.h"

namespace cauchy {

/// The files of a ZIP archive in a private folder, which lasts as long as this object.
class UnpackedZip {
public:
    /// Throws Error for an archive that is damaged, locked or too large.
    explicit UnpackedZip(IrFile& archive);

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_.get(); }

    /// Sorted, and without those that are hidden.
    [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

private:
    TemporaryPath folder_;
    std::vector<std::filesystem::path> files_;
};

} // namespace cauchy
