#include "dsp/io/platform.h"

#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <locale>
#include <sstream>

#ifdef _WIN32
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <share.h>
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace cauchy::platform {

namespace fs = std::filesystem;

#ifdef _WIN32

namespace {

std::FILE* openCopyOf(std::FILE* stream, const char* mode) {
    const int descriptor = _dup(_fileno(stream));
    return descriptor >= 0 && _setmode(descriptor, _O_BINARY) >= 0 ? _fdopen(descriptor, mode) : nullptr;
}

/// Virus scanners and the indexer hold each new file for a moment, so only a refusal that lasts counts.
template <typename Attempt>
bool staysRefused(Attempt isRefused) {
    constexpr int attempts = 10;
    constexpr DWORD pauseMilliseconds = 50;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        if (!isRefused())
            return false;
        Sleep(pauseMilliseconds);
    }
    return true;
}

} // namespace

fs::path reachable(const fs::path& path) {
    std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
    const DWORD length =
        GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
    constexpr DWORD longestFolder = MAX_PATH - 13; // Windows keeps room for a file's name of 8 + 3
    if (length <= longestFolder || length >= full.size() || full.starts_with(LR"(\\?\)"))
        return path;
    full.resize(length);
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

std::FILE* openFile(const fs::path& path, const std::string& mode) {
    const fs::path name = reachable(path);
    const fs::path flags = mode + "N";
    _doserrno = 0;
    std::FILE* file = _wfsopen(name.c_str(), flags.c_str(), _SH_DENYNO);
    if (file == nullptr && _doserrno == ERROR_SHARING_VIOLATION)
        errno = EBUSY;
    return file;
}

std::FILE* openStandardInput() {
    return openCopyOf(stdin, "rb");
}

std::FILE* openStandardOutput() {
    return openCopyOf(stdout, "wb");
}

std::optional<FileId> idOf(std::FILE* file) {
    BY_HANDLE_FILE_INFORMATION facts{};
    if (GetFileInformationByHandle(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file))), &facts) == 0)
        return std::nullopt;
    const std::uint64_t number = std::uint64_t{facts.nFileIndexHigh} << 32 | facts.nFileIndexLow;
    if (number == 0) // some network drives number no files
        return std::nullopt;
    return FileId(facts.dwVolumeSerialNumber, number);
}

bool isHeldOpen(const fs::path& path) {
    return staysRefused([name = reachable(path)] {
        HANDLE alone = CreateFileW(name.c_str(), DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
        if (alone == INVALID_HANDLE_VALUE)
            return GetLastError() == ERROR_SHARING_VIOLATION;
        CloseHandle(alone);
        return false;
    });
}

std::error_code replaceFile(const fs::path& from, const fs::path& to) {
    std::error_code cause;
    const bool isBusy = staysRefused([&] {
        fs::rename(reachable(from), reachable(to), cause);
        return cause == std::errc::permission_denied; // which is all that Windows says of an open file
    });
    return isBusy ? std::make_error_code(std::errc::device_or_resource_busy) : cause;
}

bool seek(std::FILE* file, std::uint64_t offset) {
    return _fseeki64(file, static_cast<long long>(offset), SEEK_SET) == 0;
}

bool syncToDisk(std::FILE* file) {
    // Devices and pipes have nothing to sync.
    const int descriptor = _fileno(file);
    return GetFileType(reinterpret_cast<HANDLE>(_get_osfhandle(descriptor))) != FILE_TYPE_DISK ||
           _commit(descriptor) == 0;
}

void startSyncing(std::FILE*) {}

void syncFolder(const fs::path&) {}

fs::path dataFolder() {
    const wchar_t* roaming = _wgetenv(L"APPDATA");
    return roaming != nullptr ? fs::path(roaming) / "Cauchy" : fs::path();
}

fs::path configFolder() {
    return dataFolder();
}

#else

namespace {

/// A relative path in the variable is ignored, as the XDG specification asks.
fs::path folderBelow(const char* variable, const fs::path& below) {
    const char* value = std::getenv(variable);
    return value != nullptr && fs::path(value).is_absolute() ? value / below : fs::path();
}

std::FILE* openCopyOf(int stream, const char* mode) {
    const int descriptor = fcntl(stream, F_DUPFD_CLOEXEC, 0);
    return descriptor >= 0 ? fdopen(descriptor, mode) : nullptr;
}

} // namespace

fs::path reachable(const fs::path& path) {
    return path;
}

std::FILE* openFile(const fs::path& path, const std::string& mode) {
    std::FILE* file = std::fopen(path.c_str(), mode.c_str());
    if (file != nullptr)
        fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return file;
}

std::FILE* openStandardInput() {
    return openCopyOf(STDIN_FILENO, "rb");
}

std::FILE* openStandardOutput() {
    return openCopyOf(STDOUT_FILENO, "wb");
}

std::optional<FileId> idOf(std::FILE* file) {
    struct stat facts {};
    if (fstat(fileno(file), &facts) != 0)
        return std::nullopt;
    return FileId(facts.st_dev, facts.st_ino);
}

bool isHeldOpen(const fs::path&) {
    return false;
}

std::error_code replaceFile(const fs::path& from, const fs::path& to) {
    std::error_code cause;
    fs::rename(from, to, cause);
    return cause;
}

bool seek(std::FILE* file, std::uint64_t offset) {
    return fseeko(file, static_cast<off_t>(offset), SEEK_SET) == 0;
}

bool syncToDisk(std::FILE* file) {
#ifdef __APPLE__
    if (fcntl(fileno(file), F_FULLFSYNC) == 0) // fsync stops at the drive's own cache
        return true;
#endif
    // Devices and some network drives have nothing to sync.
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

void startSyncing([[maybe_unused]] std::FILE* file) {
#ifdef __linux__
    sync_file_range(fileno(file), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void syncFolder(const fs::path& folder) {
    if (const int descriptor = open(folder.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

#ifdef __APPLE__

fs::path dataFolder() {
    return folderBelow("HOME", "Library/Application Support/Cauchy");
}

fs::path configFolder() {
    return dataFolder();
}

#else

fs::path dataFolder() {
    const fs::path chosen = folderBelow("XDG_DATA_HOME", "cauchy");
    return chosen.empty() ? folderBelow("HOME", ".local/share/cauchy") : chosen;
}

fs::path configFolder() {
    const fs::path chosen = folderBelow("XDG_CONFIG_HOME", "cauchy");
    return chosen.empty() ? folderBelow("HOME", ".config/cauchy") : chosen;
}

#endif
#endif

#ifdef __linux__

std::FILE* openNameless(const fs::path& folder) {
    const bool canBeNamed = access("/proc/self/fd", F_OK) == 0;
    const int descriptor = canBeNamed ? open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    return descriptor >= 0 ? fdopen(descriptor, "wb") : nullptr;
}

bool giveName(std::FILE* nameless, const fs::path& path) {
    const std::string link = "/proc/self/fd/" + std::to_string(fileno(nameless));
    return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

#else

std::FILE* openNameless(const fs::path&) {
    return nullptr;
}

bool giveName(std::FILE*, const fs::path&) {
    errno = ENOTSUP;
    return false;
}

#endif

std::optional<double> toDouble(std::string_view digits) {
    double value = 0;
#ifdef __cpp_lib_to_chars
    const char* end = digits.data() + digits.size();
    const std::from_chars_result result = std::from_chars(digits.data(), end, value);
    const bool parsed = result.ec == std::errc() && result.ptr == end;
#else
    std::istringstream stream{std::string(digits)};
    stream.imbue(std::locale::classic());
    // Unlike from_chars, a stream takes a plus and hexadecimal digits, and fails at a subnormal number.
    const bool parsed = digits.find_first_not_of("0123456789+-.eE") == std::string_view::npos &&
                        !digits.starts_with('+') &&
                        (stream >> value || std::fpclassify(value) == FP_SUBNORMAL) && stream.eof();
#endif
    return parsed ? std::optional(value) : std::nullopt;
}

} // namespace cauchy::platform
