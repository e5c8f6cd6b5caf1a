#include "plugin/editor/charts/live_signal.h"

#include "dsp/core/decibels.h"

#include <utility>

namespace cauchy::ui {
namespace {

/// The greatest 16-bit sample, so that a converter's clipping counts too.
constexpr float clipLevel = 32767.0F / 32768;

} // namespace

LiveSide::LiveSide(double rateHz, Speakers ofBus)
    : speakers(std::move(ofBus)), analyzer(rateHz, 2, LiveSignal::spectrumFloorDb),
      peaks(speakers.size(), static_cast<float>(dbToGain(2 * LiveSignal::meterFloorDb))) {}

void LiveSignal::listen(const StreamFormat& format, double elapsedSeconds) {
    const double rateHz = std::clamp(format.rateHz, minRateHz, 2 * maxRateHz);
    if (!reader_)
        reader_.emplace(monitor_);
    reader_->watch(input.watched, output.watched);
    const std::vector<Monitor::Frame>& frames = reader_->read();
    const auto feed = [&](LiveSide& side, const Speakers& speakers, std::span<float> peaks,
                          std::array<float, 2> Monitor::Frame::*pair) {
        if (side.analyzer.rateHz() != rateHz || side.speakers != speakers) {
            const ChannelSet watched = side.watched;
            side = LiveSide(rateHz, speakers);
            side.watched = watched;
            hasRestarted_ = true;
            setAveraging(average_ != nullptr);
        }
        samples_.resize(frames.size());
        for (const std::size_t channel : {0U, 1U}) {
            std::ranges::transform(frames, samples_.begin(),
                                   [&](const Monitor::Frame& frame) { return (frame.*pair)[channel]; });
            side.analyzer.push(channel, samples_);
            if (average_ && &side == &input)
                average_->push(channel, samples_);
        }
        for (std::size_t channel = 0; channel < speakers.size(); ++channel) {
            if (peaks[channel] >= clipLevel)
                side.clipped.set(channel);
            peaks[channel] =
                std::min(peaks[channel] * peaks[channel], 1e6F); // an infinite one would never fall
        }
        side.peaks.update(peaks, elapsedSeconds);
    };
    Monitor::Peaks peaks = reader_->takePeaks();
    feed(input, format.bus.inputs, peaks.input, &Monitor::Frame::input);
    feed(output, format.bus.outputs, peaks.output, &Monitor::Frame::output);
}

bool LiveSignal::analyze(double elapsedSeconds, bool showsInput) {
    inputUnseenSeconds_ += elapsedSeconds;
    const bool inputMoved = showsInput && input.analyzer.update(std::exchange(inputUnseenSeconds_, 0));
    const bool outputMoved = output.analyzer.update(elapsedSeconds);
    return std::exchange(hasRestarted_, false) || inputMoved || outputMoved;
}

} // namespace cauchy::ui
