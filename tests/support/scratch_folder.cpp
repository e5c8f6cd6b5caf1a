#include "tests/support/scratch_folder.h"

#include "dsp/core/text.h"

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>

namespace cauchy::test {

namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() {
    std::random_device random;
    do
        path_ = fs::temp_directory_path() / text("cauchy-", random());
    while (!fs::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path ScratchFolder::operator/(std::string_view utf8Name) const {
    return path_ / pathFromUtf8(utf8Name);
}

fs::path ScratchFolder::write(std::string_view utf8Name, std::string_view bytes) const {
    fs::path file = *this / utf8Name;
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

std::string ScratchFolder::read(std::string_view utf8Name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(*this / utf8Name, std::ios::binary).rdbuf();
    return bytes.str();
}

std::size_t ScratchFolder::entryCount() const {
    return static_cast<std::size_t>(std::distance(fs::directory_iterator(path_), {}));
}

std::optional<fs::path> realIrFolder() {
    const char* folder = std::getenv("CAUCHY_TEST_IRS");
    if (folder == nullptr || *folder == '\0')
        return std::nullopt;
    return folder;
}

} // namespace cauchy::test
