#pragma once

// The formats that an IR may come in. A new one is a file in this folder, a name here and a row in
// formats.cpp.

#include "dsp/readers/ir_file.h"

namespace cauchy {

struct Format {
    /// Whether the file is meant as this format, whole or damaged.
    bool (*recognize)(IrFile& file);

    /// Throws Error. A recording's rate is left at 0 unless the file states it.
    std::unique_ptr<IrSource> (*read)(IrFile& file);
};

namespace formats {
extern const Format sound;
extern const Format matlab;
extern const Format sofa;
extern const Format setupArchive;
extern const Format foreignFile;
extern const Format setup;
extern const Format setupList;
extern const Format foreignSettings;
extern const Format filterTable;
extern const Format filterList;
extern const Format biquadList;
extern const Format jsonTaps;
extern const Format coe;
extern const Format numberText;
extern const Format rawSamples;
} // namespace formats

/// Reads a file as the first format that recognizes it.
[[nodiscard]] std::unique_ptr<IrSource> readAnyFormat(const std::filesystem::path& path,
                                                      const ReadOptions& options);

/// The same for a file that a setup names, which must hold taps.
[[nodiscard]] Recording readTaps(const std::filesystem::path& path, const ReadOptions& options);

} // namespace cauchy
