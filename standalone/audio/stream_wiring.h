#pragma once

#include "dsp/response/response.h"

namespace cauchy {

/// What a stream's channels are for.
struct StreamWiring {
    double rateHz = 48000;
    Speakers inputs; ///< none without an input
    Speakers outputs = stereoSpeakers();
    std::size_t blockFrames = 0; ///< of every callback, if the audio system promises that

    /// The stream's channels, but never fewer than stereo.
    [[nodiscard]] Bus bus() const {
        return {inputs.size() < 2 ? stereoSpeakers() : inputs,
                outputs.size() < 2 ? stereoSpeakers() : outputs};
    }
};

} // namespace cauchy
