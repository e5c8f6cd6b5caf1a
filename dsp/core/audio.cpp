#include "dsp/core/audio.h"

#include <cmath>

namespace cauchy {

Peak findPeak(const Audio& audio) {
    Peak peak;
    for (const Channel& channel : audio.channels)
        for (std::size_t frame = 0; frame < channel.size(); ++frame) {
            const float magnitude = std::abs(channel[frame]);
            if (magnitude > peak.magnitude || (magnitude == peak.magnitude && frame < peak.frame))
                peak = {frame, magnitude};
        }
    return peak;
}

} // namespace cauchy
