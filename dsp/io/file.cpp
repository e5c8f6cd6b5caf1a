#include "dsp/io/file.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/input_files.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"

#include <algorithm>
#include <cerrno>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

constexpr std::size_t bufferBytes = std::size_t{1} << 18;
constexpr std::uint64_t endlessBytes = std::uint64_t{1} << 60;
constexpr std::uint64_t syncEveryBytes = std::uint64_t{8} << 20;

/// Opening a pipe would wait for a writer, and a device may never end.
const fs::path& ordinaryFile(const fs::path& path) {
    std::error_code cause;
    const fs::file_status status = fs::status(platform::reachable(path), cause);
    if (cause)
        failToRead(path, cause);
    if (fs::is_directory(status))
        throw Error(text(inQuotes(path), " is a folder. Choose a file in it."));
    if (!fs::is_regular_file(status))
        throw Error(text(inQuotes(path), " is a pipe or a device. Save its data to a file first."));
    return path;
}

bool isMissing(std::error_code cause) {
    return cause == std::errc::no_such_file_or_directory || cause == std::errc::not_a_directory;
}

bool isForbidden(std::error_code cause) {
    return cause == std::errc::permission_denied || cause == std::errc::operation_not_permitted ||
           cause == std::errc::read_only_file_system;
}

} // namespace

File::File(std::FILE* file) : file_(file) {
    if (file_ == nullptr) {
        noteFailure();
        return;
    }
    buffer_.resize(bufferBytes);
    std::setvbuf(file_, buffer_.data(), _IOFBF, buffer_.size());
}

File::File(const fs::path& path, const std::string& mode) : File(platform::openFile(path, mode)) {}

File::File(const fs::path& path)
    : File(isStandardStream(path) ? platform::openStandardInput()
                                  : platform::openFile(ordinaryFile(path), "rb")) {
    if (isStandardStream(path))
        size_ = endlessBytes;
    else if (!error_)
        size_ = fs::file_size(platform::reachable(path), error_);
    if (error_)
        failToRead(path, error_);
    noteInputFile(file_, path);
}

std::size_t File::read(void* bytes, std::size_t count) noexcept {
    if (error_ || position_ >= size_)
        return 0;
    const std::size_t done = std::fread(bytes, 1, count, file_);
    if (std::ferror(file_) != 0)
        noteFailure();
    position_ += done;
    return done;
}

std::size_t File::write(const void* bytes, std::size_t count) noexcept {
    if (error_ || count == 0)
        return 0;
    const std::size_t done = std::fwrite(bytes, 1, count, file_);
    if (done < count)
        noteFailure();
    position_ += done;
    size_ = std::max(size_, position_);
    unsyncedBytes_ += done;
    if (unsyncedBytes_ >= syncEveryBytes) {
        platform::startSyncing(file_);
        unsyncedBytes_ = 0;
    }
    return done;
}

std::string File::readAt(std::uint64_t offset, std::size_t count) {
    const std::uint64_t left = size_ - std::min(offset, size_);
    std::string bytes(static_cast<std::size_t>(std::min<std::uint64_t>(count, left)), '\0');
    seek(offset);
    bytes.resize(read(bytes.data(), bytes.size()));
    return bytes;
}

void File::seek(std::uint64_t offset) noexcept {
    // A damaged header can point anywhere. That is the end of the file, not a fault of the disk.
    if (!error_ && offset != position_ && !platform::seek(file_, std::min(offset, size_)))
        noteFailure();
    position_ = offset;
}

void File::flush() noexcept {
    if (!error_ && std::fflush(file_) != 0)
        noteFailure();
}

void File::syncToDisk() noexcept {
    if (!error_ && file_ != nullptr && (std::fflush(file_) != 0 || !platform::syncToDisk(file_)))
        noteFailure();
}

void File::giveName(const fs::path& path) noexcept {
    if (!error_ && !platform::giveName(file_, path))
        noteFailure();
}

void File::close() noexcept {
    if (file_ != nullptr && std::fclose(file_) != 0)
        noteFailure();
    file_ = nullptr;
    buffer_ = std::vector<char>();
}

void File::noteFailure() noexcept {
    if (!error_)
        error_ = {errno != 0 ? errno : EIO, std::generic_category()};
}

std::string inQuotes(const fs::path& path) {
    return '"' + toUtf8(path) + '"';
}

std::string lowerCaseExtension(const fs::path& path) {
    return lowerCase(toUtf8(path.extension()));
}

void failToRead(const fs::path& path, std::error_code cause) {
    if (isMissing(cause))
        throw Error(text(inQuotes(path), " does not exist. Check its name and its folder."));
    if (isForbidden(cause))
        throw Error(text("There is no permission to read ", inQuotes(path), ". Change its permissions."));
    if (cause == std::errc::device_or_resource_busy)
        throw Error(text("Cannot read ", inQuotes(path), ": another program has it open. Close it there."));
    throw Error(
        text("Cannot read ", inQuotes(path), ": ", cause.message(), ". Check the name and the drive."));
}

void failToWrite(const fs::path& path, std::error_code cause) {
    const std::string start = text("Cannot write ", inQuotes(path), ": ");
    if (isMissing(cause))
        throw Error(start + "its folder does not exist. Create the folder, or choose another.");
    if (isForbidden(cause))
        throw Error(start +
                    "it or its folder is read-only. Change the permissions, or choose another place.");
    if (cause == std::errc::device_or_resource_busy)
        throw Error(start + "another program has it open. Close it there, or choose another name.");
    if (cause == std::errc::is_a_directory)
        throw Error(start + "it is a folder. Give the name of a file.");
    if (cause == std::errc::no_space_on_device)
        throw Error(start + "the disk is full. Free some space, or choose another disk.");
    if (cause == std::errc::file_too_large)
        throw Error(start + "the disk does not take a file this large. Choose another disk.");
    if (cause == std::errc::broken_pipe)
        throw Error(start + "the program that reads it has stopped.");
    if (cause == std::errc::invalid_seek)
        throw Error(start + "it is a pipe or a terminal. Give the name of a file.");
    throw Error(start + cause.message() + ". Choose another name or another place.");
}

} // namespace cauchy
