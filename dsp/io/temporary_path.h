#pragma once

#include <filesystem>
#include <mutex>

namespace cauchy {

/// The name of a file or a folder that is removed with this object, or when the program is stopped.
class TemporaryPath {
public:
    /// An unused name in this folder. It makes nothing there: hold holdTemporaries() while you do.
    TemporaryPath(const std::filesystem::path& folder, std::string_view prefix, std::string_view suffix = {});
    ~TemporaryPath();
    TemporaryPath(const TemporaryPath&) = delete;
    TemporaryPath& operator=(const TemporaryPath&) = delete;

    [[nodiscard]] const std::filesystem::path& get() const { return path_; }

    /// What has this name then stays.
    void keep();

private:
    std::filesystem::path path_;
};

/// While this is held, removeAllTemporaries() waits. So steps that belong together are not torn apart.
[[nodiscard]] std::unique_lock<std::recursive_mutex> holdTemporaries();

/// For a program that is about to end at once. From then on, any other thread that uses the above waits.
void removeAllTemporaries();

} // namespace cauchy
