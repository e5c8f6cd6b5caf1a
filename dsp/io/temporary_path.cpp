#include "dsp/io/temporary_path.h"

#include "dsp/core/text.h"
#include "dsp/io/platform.h"

#include <random>
#include <set>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

std::set<fs::path> temporaries;

void removeWithContents(const fs::path& path) {
    std::error_code ignored;
    fs::remove_all(platform::reachable(path), ignored);
}

} // namespace

TemporaryPath::TemporaryPath(const fs::path& folder, std::string_view prefix, std::string_view suffix) {
    std::random_device random;
    path_ = folder / text(prefix, random(), '-', random(), suffix);
    const auto lock = holdTemporaries();
    temporaries.insert(path_);
}

TemporaryPath::~TemporaryPath() {
    const auto lock = holdTemporaries();
    if (temporaries.erase(path_) > 0)
        removeWithContents(path_);
}

void TemporaryPath::keep() {
    const auto lock = holdTemporaries();
    temporaries.erase(path_);
}

std::unique_lock<std::recursive_mutex> holdTemporaries() {
    static std::recursive_mutex mutex;
    return std::unique_lock(mutex);
}

void removeAllTemporaries() {
    holdTemporaries().release();
    for (const fs::path& path : temporaries)
        removeWithContents(path);
}

} // namespace cauchy
