#pragma once

// The checks on a sound file's container that libsndfile does not make.

#include "dsp/core/note.h"
#include "dsp/io/file.h"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace cauchy {

/// Whether a file is a sound file, intact or damaged. A few formats, such as MP3, have a signature that
/// raw samples or text can have by chance; for those the extension must agree.
[[nodiscard]] bool isSoundFile(const std::filesystem::path& path);

struct HeaderPatch {
    std::uint64_t offset = 0;
    std::string bytes;
};

/// How a file must appear to libsndfile: only from `start` to `end`, and with these bytes changed.
struct FileView {
    std::uint64_t start = 0;
    std::uint64_t end = UINT64_MAX;
    std::vector<HeaderPatch> patches;
};

struct ContainerReport {
    FileView view;                ///< mends what libsndfile would misread
    std::optional<Note> warning;  ///< without its first fact, the file's name
    bool paddedSamples = false;   ///< a plain WAV whose samples lie at an unstated place in wider slots
    bool hidesEncoding = false;   ///< compressed in a way that libsndfile would take for integers
    std::size_t wideChannels = 0; ///< if it has more than libsndfile takes; the view then shows them as one
};
[[nodiscard]] ContainerReport inspectContainer(File& file);

} // namespace cauchy
