#pragma once

// What the window remembers, and the files in which it does.

#include "standalone/audio/devices.h"
#include "standalone/audio/sweep_capture.h"

#include <atomic>
#include <filesystem>
#include <functional>
#include <map>

namespace cauchy {

enum class Source { input, demo, file, computer };

struct Settings {
    StreamRequest stream;
    Source source = Source::input;
    std::filesystem::path soundFile;
    bool isMuted = true;
    CaptureSettings capture; ///< but for its rate and its channels, which are the stream's

    /// The last list of output channels on each device, by its name: its output filter needs them again.
    std::map<std::string, std::string> outputChannelsByDevice;
};

inline constexpr std::size_t maxSettingsBytes = 65536;

/// Throws Error for a document that is damaged or from a newer version.
[[nodiscard]] Settings parseSettings(std::string_view document);
[[nodiscard]] std::string toDocument(const Settings& settings);

/// A file in userSettingsFolder(). One that could not be read is not written, until it has been set aside.
class KeptFile {
public:
    KeptFile(std::string name, std::size_t maxBytes) : name_(std::move(name)), maxBytes_(maxBytes) {}

    /// Gives the document, if there is one, to `take`, which may throw Error. Returns what to tell the user.
    [[nodiscard]] std::string load(const std::function<void(std::string_view)>& take);

    /// Atomic. Throws Error.
    void save(std::string_view document);

    /// Whether another window has saved it since it was loaded or saved here.
    [[nodiscard]] bool wasSavedElsewhere() const { return timeOnDisk() != knownTime_; }

    /// Gives a file that could not be read a new name that ends in ".old". Throws Error.
    void setAside();

private:
    [[nodiscard]] std::filesystem::file_time_type timeOnDisk() const;

    std::filesystem::file_time_type knownTime_;
    std::string name_;
    std::size_t maxBytes_;
    std::atomic<bool> isUnreadable_ = false;
};

} // namespace cauchy
