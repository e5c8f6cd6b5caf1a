// Files that people take for impulse responses, and that must not pass for raw samples.

#include "dsp/readers/formats/formats.h"

#include <algorithm>
#include <array>

namespace cauchy {

namespace {

using namespace std::string_view_literals;

struct Foreign {
    std::size_t offset;
    std::string_view signature;
    std::string_view verdict;
};

constexpr std::array kinds{
    Foreign{0, "\x93NUMPY", "a NumPy array. Save it with numpy.savetxt."},
    Foreign{4, "ftyp", "an MP4 or M4A file. Convert it to WAV or FLAC."},
    Foreign{0, "\x89PNG", "a picture. Choose an impulse response."},
    Foreign{0, "%PDF", "a PDF document. Choose an impulse response."},
    Foreign{0, "\0\5\x16\7"sv,
            "a companion file that macOS made. Choose the file without \"._\" in its name."},
    Foreign{0, "version https://git-lfs", "a Git LFS pointer. Download the file that it stands for."},
};

const Foreign* kindOf(const IrFile& file) {
    const std::string_view head = file.head();
    for (const Foreign& kind : kinds)
        if (head.substr(std::min(kind.offset, head.size())).starts_with(kind.signature))
            return &kind;
    return nullptr;
}

} // namespace

const Format formats::foreignFile{
    [](IrFile& file) { return kindOf(file) != nullptr; },
    [](IrFile& file) -> std::unique_ptr<IrSource> { file.refuse(text("is ", kindOf(file)->verdict)); }};

} // namespace cauchy
