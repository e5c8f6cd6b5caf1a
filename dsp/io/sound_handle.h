#pragma once

#include "dsp/io/container.h"
#include "dsp/io/file.h"

#include <string>

struct SF_INFO; // NOLINT(readability-identifier-naming): libsndfile gives the name
struct sf_private_tag;

namespace cauchy {

/// libsndfile working on a File of ours, which takes any Unicode path and knows why a write failed.
class SoundHandle {
public:
    /// `mode` and `info` are sf_open's. The file must outlive the handle.
    SoundHandle(File& file, int mode, SF_INFO& info, FileView view = {});
    ~SoundHandle() { close(); }
    SoundHandle(const SoundHandle&) = delete;
    SoundHandle& operator=(const SoundHandle&) = delete;

    /// Null if the file could not be opened, and problem() then gives libsndfile's reason.
    [[nodiscard]] sf_private_tag* get() const { return handle_; }
    [[nodiscard]] std::string problem() const;

    /// Completes the header of a file being written. False if that failed.
    bool close() noexcept;

private:
    struct Callbacks;

    File& file_;
    FileView view_;
    sf_private_tag* handle_ = nullptr;
    std::string openProblem_;
};

} // namespace cauchy
