#pragma once

#include "dsp/kernels/aligned_floats.h"

#include <cstddef>
#include <vector>

namespace cauchy {

/// The effect cuts the host's blocks into chunks of at most this many frames, so it has no largest block.
inline constexpr std::size_t chunkFrames = 512;

/// Room for one chunk of several channels.
class Chunk {
public:
    explicit Chunk(std::size_t channels) : samples_(channels * chunkFrames) {
        for (std::size_t channel = 0; channel < channels; ++channel)
            channels_.push_back(samples_.data() + channel * chunkFrames);
    }

    [[nodiscard]] float* operator[](std::size_t channel) const noexcept { return channels_[channel]; }
    [[nodiscard]] float* const* data() const noexcept { return channels_.data(); }
    [[nodiscard]] std::size_t channels() const noexcept { return channels_.size(); }

private:
    AlignedFloats samples_;
    std::vector<float*> channels_;
};

} // namespace cauchy
