#pragma once

#include "dsp/io/decoder.h"
#include "dsp/io/sound_handle.h"

#include <string_view>

namespace cauchy {

/// Decodes with libsndfile, which either reads the header too or is told what it says.
class SndfileDecoder : public Decoder {
public:
    explicit SndfileDecoder(const std::filesystem::path& path);

    void openContainer();

    /// For little-endian samples that fill the view. `encoding` is one of libsndfile's.
    void openSamples(std::string_view containerName, const FileView& view, std::uint64_t rateHz,
                     std::uint64_t channels, int encoding);

    std::size_t read(float* interleaved, std::size_t frames) override;

    File file;

private:
    void open(SF_INFO& info, const FileView& view, std::string_view containerName);

    std::optional<SoundHandle> handle_;
};

} // namespace cauchy
