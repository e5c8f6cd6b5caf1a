#pragma once

#include "dsp/core/speakers.h"

#include <boost/lockfree/spsc_queue.hpp>

#include <array>
#include <atomic>
#include <bitset>
#include <memory>
#include <span>

namespace cauchy {

/// Some of the channels of one side of a bus, by their places.
using ChannelSet = std::bitset<maxSpeakers>;
inline constexpr ChannelSet allChannels{~0ULL};

/// What meters and spectra need of the effect's input and output. The audio thread feeds it, wait-free,
/// only while a reader exists, and drops what the reader has no room for.
class Monitor {
public:
    /// The watched channels are added to the left and the right by turns. A single one is given twice.
    struct Frame {
        std::array<float, 2> input;
        std::array<float, 2> output;
    };

    /// The greatest magnitude on each channel, watched or not.
    struct Peaks {
        std::array<float, maxSpeakers> input;
        std::array<float, maxSpeakers> output;
    };

    /// Readers must share one thread. If there are several, each gets a part of the frames.
    class Reader {
    public:
        /// It begins by watching all channels.
        explicit Reader(Monitor& monitor);
        ~Reader();
        Reader(const Reader&) = delete;
        Reader& operator=(const Reader&) = delete;

        void watch(ChannelSet inputs, ChannelSet outputs);

        /// All that has come since the last call. It stays valid until the next.
        [[nodiscard]] const std::vector<Frame>& read();

        /// Since the last call.
        Peaks takePeaks();

    private:
        Monitor& monitor_;
        std::vector<Frame> frames_;
    };

    using Channels = std::span<const float* const>;

    /// At most chunkFrames. Those of the output begin at `outputOffset`.
    void feed(Channels input, Channels output, std::size_t outputOffset, std::size_t frames) noexcept {
        if (readers_.load(std::memory_order_acquire) > 0)
            push(input, output, outputOffset, frames);
    }

private:
    struct Side {
        std::atomic<unsigned long long> watched;
        std::array<std::atomic<float>, maxSpeakers> peaks;

        void take(Channels channels, std::size_t offset, std::span<Frame> frames,
                  std::array<float, 2> Frame::*pair) noexcept;
    };

    void push(Channels input, Channels output, std::size_t outputOffset, std::size_t frames) noexcept;

    std::unique_ptr<boost::lockfree::spsc_queue<Frame>> ring_; ///< made for the first reader, and kept
    std::atomic<int> readers_ = 0;
    Side input_{}, output_{};
};

} // namespace cauchy
