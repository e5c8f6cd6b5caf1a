#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

namespace cauchy {

/// The name of standard input or output. A file of this name is "./-".
inline constexpr const char* standardStream = "-";
[[nodiscard]] inline bool isStandardStream(const std::filesystem::path& path) {
    return path == standardStream;
}

/// An open file that remembers its first failure instead of throwing, so that a C library can call it.
class File {
public:
    /// `mode` is std::fopen's.
    File(const std::filesystem::path& path, const std::string& mode);

    /// Opens an ordinary file to read it, and throws Error if there is none. Standard input seems endless
    /// until a read falls short, and cannot seek.
    explicit File(const std::filesystem::path& path);

    /// Takes over an open file, or notes errno if it is null.
    explicit File(std::FILE* file);

    ~File() { close(); }
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    /// These return the count of bytes done.
    std::size_t read(void* bytes, std::size_t count) noexcept;
    std::size_t write(const void* bytes, std::size_t count) noexcept;

    /// Fewer bytes than `count` come back at the end of the file.
    [[nodiscard]] std::string readAt(std::uint64_t offset, std::size_t count);

    void seek(std::uint64_t offset) noexcept;
    void flush() noexcept;
    void syncToDisk() noexcept;
    void giveName(const std::filesystem::path& path) noexcept; ///< see platform::openNameless()
    void close() noexcept;
    void forgetError() noexcept { error_.clear(); }

    [[nodiscard]] std::uint64_t position() const { return position_; }
    [[nodiscard]] std::uint64_t size() const { return size_; }
    [[nodiscard]] std::error_code error() const { return error_; }

private:
    void noteFailure() noexcept;

    std::vector<char> buffer_;
    std::FILE* file_ = nullptr;
    std::uint64_t position_ = 0;
    std::uint64_t size_ = 0;
    std::uint64_t unsyncedBytes_ = 0;
    std::error_code error_;
};

/// A path as messages spell it: in UTF-8, between quotation marks.
[[nodiscard]] std::string inQuotes(const std::filesystem::path& path);

/// A path's extension in lower case, with its dot.
[[nodiscard]] std::string lowerCaseExtension(const std::filesystem::path& path);

/// These throw the Error that explains a failure of the system to the user.
[[noreturn]] void failToRead(const std::filesystem::path& path, std::error_code cause);
[[noreturn]] void failToWrite(const std::filesystem::path& path, std::error_code cause);

} // namespace cauchy
