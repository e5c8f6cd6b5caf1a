#include "dsp/realtime/monitor.h"

#include "dsp/realtime/chunk.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

constexpr std::size_t ringFrames = 65536;

Monitor::Reader::Reader(Monitor& monitor) : monitor_(monitor) {
    if (!monitor.ring_) {
        // One turn of the ring brings in its pages, so that the audio thread meets no page fault.
        monitor.ring_ = std::make_unique<boost::lockfree::spsc_queue<Frame>>(ringFrames);
        frames_.resize(ringFrames);
        monitor.ring_->push(frames_.data(), ringFrames);
    }
    monitor.ring_->consume_all([](const Frame&) {});
    takePeaks();
    watch(allChannels, allChannels);
    ++monitor.readers_;
}

Monitor::Reader::~Reader() {
    --monitor_.readers_;
}

void Monitor::Reader::watch(ChannelSet inputs, ChannelSet outputs) {
    monitor_.input_.watched = inputs.to_ullong();
    monitor_.output_.watched = outputs.to_ullong();
}

const std::vector<Monitor::Frame>& Monitor::Reader::read() {
    frames_.resize(monitor_.ring_->read_available());
    frames_.resize(monitor_.ring_->pop(frames_.data(), frames_.size()));
    return frames_;
}

Monitor::Peaks Monitor::Reader::takePeaks() {
    Peaks peaks{};
    for (std::size_t channel = 0; channel < maxSpeakers; ++channel) {
        peaks.input[channel] = monitor_.input_.peaks[channel].exchange(0);
        peaks.output[channel] = monitor_.output_.peaks[channel].exchange(0);
    }
    return peaks;
}

void Monitor::Side::take(Channels channels, std::size_t offset, std::span<Frame> frames,
                         std::array<float, 2> Frame::*pair) noexcept {
    const ChannelSet wanted = watched.load(std::memory_order_relaxed);
    std::size_t added = 0;
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        const std::span samples(channels[channel] + offset, frames.size());
        float peak = 0;
        for (const float sample : samples)
            peak = std::max(peak, std::abs(sample));
        // If the reader comes between the two steps, it gets one of the peaks now and the other next time.
        if (peak > peaks[channel].load(std::memory_order_relaxed))
            peaks[channel].store(peak, std::memory_order_relaxed);
        if (!wanted[channel])
            continue;
        for (std::size_t i = 0; i < frames.size(); ++i)
            (frames[i].*pair)[added % 2] += samples[i];
        ++added;
    }
    if (added == 1)
        for (Frame& frame : frames)
            (frame.*pair)[1] = (frame.*pair)[0];
}

void Monitor::push(Channels input, Channels output, std::size_t outputOffset, std::size_t frames) noexcept {
    std::array<Frame, chunkFrames> room;
    const std::span chunk(room.data(), frames);
    std::ranges::fill(chunk, Frame{});
    input_.take(input, 0, chunk, &Frame::input);
    output_.take(output, outputOffset, chunk, &Frame::output);
    ring_->push(chunk.data(), frames);
}

} // namespace cauchy
