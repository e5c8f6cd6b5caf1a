#pragma once

#include "dsp/response/downmix.h"

#include <algorithm>

namespace cauchy {

/// Plays sound for some speakers on others, by downmix(). A channel that has its own place passes bit for
/// bit.
class Mixer {
public:
    /// With nothing to play, it gives silence.
    Mixer(const Speakers& from, const Speakers& to) : feeds_(downmix(from, to)), outputs_(to.size()) {}

    /// A place in the buffers of all channels.
    template <typename Sample>
    struct At {
        Sample* const* channels;
        std::size_t frame = 0;
    };

    void add(At<const float> from, At<float> to, std::size_t frames) const noexcept {
        for (const Feed& feed : feeds_) {
            const float* in = from.channels[feed.from] + from.frame;
            float* out = to.channels[feed.to] + to.frame;
            for (std::size_t i = 0; i < frames; ++i)
                out[i] += feed.gain * in[i];
        }
    }

    /// `from` may be null for silence, but must not overlap `to`.
    void replace(At<const float> from, At<float> to, std::size_t frames) const noexcept {
        for (std::size_t output = 0; output < outputs_; ++output)
            std::fill_n(to.channels[output] + to.frame, frames, 0.0F);
        if (from.channels != nullptr)
            add(from, to, frames);
    }

private:
    std::vector<Feed> feeds_;
    std::size_t outputs_;
};

} // namespace cauchy
