#include "dsp/io/channel_order.h"
#include "dsp/io/decoder.h"
#include "dsp/io/file.h"
#include "dsp/io/platform.h"

#include <wavpack/wavpack.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <vector>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

File& fileOf(void* id) {
    return *static_cast<File*>(id);
}

std::int64_t positionOf(void* id) {
    return static_cast<std::int64_t>(fileOf(id).position());
}

std::int64_t lengthOf(void* id) {
    return static_cast<std::int64_t>(fileOf(id).size());
}

int seek(void* id, std::int64_t offset, int whence) {
    offset += whence == SEEK_CUR ? positionOf(id) : whence == SEEK_END ? lengthOf(id) : 0;
    if (offset < 0)
        return -1;
    fileOf(id).seek(static_cast<std::uint64_t>(offset));
    return 0;
}

class WavPackDecoder final : public Decoder {
public:
    explicit WavPackDecoder(const fs::path& path) : Decoder(path), file_(path) {
        // A hybrid file is lossy without the corrections beside it.
        const fs::path corrections = fs::path(path) += "c";
        if (std::error_code ignored; fs::is_regular_file(platform::reachable(corrections), ignored))
            corrections_.emplace(corrections);

        std::array<char, 128> problem{};
        context_.reset(WavpackOpenFileInputEx64(&callbacks_, &file_, corrections_ ? &*corrections_ : nullptr,
                                                problem.data(), OPEN_NORMALIZE, 0));
        if (!context_)
            throw Error(text(inQuotes(path),
                             " is a WavPack file that is damaged or of a kind that Cauchy does ",
                             "not read (", problem.data(), "). Copy it again, or convert it to WAV."));
        isFloat_ = (WavpackGetMode(context_.get()) & MODE_FLOAT) != 0;
        const int bits = WavpackGetBitsPerSample(context_.get());
        facts = {.rateHz = static_cast<double>(WavpackGetSampleRate(context_.get())),
                 .channels = static_cast<std::size_t>(WavpackGetNumChannels(context_.get())),
                 .integerBits = isFloat_ ? 0 : bits,
                 .description = text("WavPack, ", bits, isFloat_ ? "-bit float" : "-bit PCM")};
        facts.speakers =
            speakersOfMask(static_cast<std::uint32_t>(WavpackGetChannelMask(context_.get())), facts.channels);
        if (const std::int64_t frames = WavpackGetNumSamples64(context_.get()); frames >= 0)
            facts.frames = static_cast<std::uint64_t>(frames);
    }

    std::size_t read(float* interleaved, std::size_t frames) override {
        words_.resize(frames * facts.channels);
        frames = WavpackUnpackSamples(context_.get(), words_.data(), static_cast<std::uint32_t>(frames));
        if (file_.error())
            failToRead(path(), file_.error());
        if (WavpackGetNumErrors(context_.get()) > 0)
            throw Error(text(inQuotes(path()), " is damaged. Copy or download it again."));
        const float step = std::ldexp(1.0F, 1 - 8 * WavpackGetBytesPerSample(context_.get()));
        words_.resize(frames * facts.channels);
        std::ranges::transform(words_, interleaved, [&](std::int32_t word) {
            return isFloat_ ? std::bit_cast<float>(word) : static_cast<float>(word) * step;
        });
        return frames;
    }

private:
    File file_;
    std::optional<File> corrections_;
    WavpackStreamReader64 callbacks_{
        .read_bytes =
            [](void* id, void* bytes, std::int32_t count) {
                return static_cast<std::int32_t>(fileOf(id).read(bytes, static_cast<std::size_t>(count)));
            },
        .get_pos = positionOf,
        .set_pos_abs = [](void* id, std::int64_t offset) { return seek(id, offset, SEEK_SET); },
        .set_pos_rel = seek,
        .push_back_byte = [](void* id, int byte) { return seek(id, -1, SEEK_CUR) == 0 ? byte : EOF; },
        .get_length = lengthOf,
        .can_seek = [](void*) { return 1; }};
    std::unique_ptr<WavpackContext, decltype(&WavpackCloseFile)> context_{nullptr, WavpackCloseFile};
    std::vector<std::int32_t> words_;
    bool isFloat_ = false;
};

} // namespace

std::unique_ptr<Decoder> openWavPack(const fs::path& path) {
    return std::make_unique<WavPackDecoder>(path);
}

} // namespace cauchy
