#pragma once

#include "dsp/io/file.h"
#include "dsp/io/temporary_path.h"

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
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
    /// Fails at once if the destination is a folder, cannot be written, or is a protected input.
    explicit AtomicFile(std::filesystem::path destination);

    void write(std::string_view bytes);

    /// Flushes to the disk, and frees all but the temporary name. Nothing may be written afterwards.
    void close();

    /// Closes it, and puts it in its place.
    void commit();

    /// After a failure to write: keeps so many bytes, which had been flushed before it.
    void commitFirst(std::uint64_t bytes);

    /// Replaces all destinations, or none.
    static void commitAll(std::span<AtomicFile* const> files);

    /// For a writer that must seek. check() throws if anything done through it has failed.
    [[nodiscard]] File& file() { return *file_; }
    void check() const;

private:
    void createTemporary();
    void giveTemporaryName();
    void keepPermissions() const;

    std::filesystem::path destination_;
    std::filesystem::path target_;           // the destination, with links followed; empty for a device
    std::optional<TemporaryPath> temporary_; // none while the file has no name, and once committed
    std::optional<File> file_;               // last, since Windows cannot remove a file that is open
    bool isClosed_ = false;
};

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// A whole file. One that is larger than `maxBytes` is refused without being read.
[[nodiscard]] std::string readFile(const std::filesystem::path& path, std::size_t maxBytes);

} // namespace cauchy
