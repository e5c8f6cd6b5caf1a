#pragma once

#include "dsp/io/file.h"

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace cauchy {

/// A file that appears whole or not at all. It is written beside its destination, with no name on Linux and
/// elsewhere with a temporary one, and what was at the destination stays untouched until commit().
///
/// A symbolic link is followed, and a replaced file's permissions are kept. A device such as /dev/null is
/// written to directly and never replaced, and so is standard output, for "-". Every failure is an Error.
class AtomicFile {
public:
    /// Fails at once if the destination is a folder or cannot be written.
    explicit AtomicFile(std::filesystem::path destination);

    /// Removes the temporary file, unless it was committed.
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    void write(std::string_view bytes);

    /// Flushes to the disk and renames. Nothing may be written afterwards.
    void commit();

    /// For a writer that must seek. check() throws if anything done through it has failed.
    [[nodiscard]] File& file() { return *file_; }
    void check() const;

private:
    void createTemporary();
    void keepPermissions() const;

    std::filesystem::path destination_;
    std::filesystem::path target_;    // the destination, with links followed; empty for a device
    std::filesystem::path temporary_; // empty while the file has no name, and once committed
    std::optional<File> file_;
};

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// A whole file. One that is larger than `maxBytes` is refused without being read.
[[nodiscard]] std::string readFile(const std::filesystem::path& path, std::size_t maxBytes);

} // namespace cauchy
