#include "dsp/realtime/voice.h"

#include "dsp/realtime/smoothing.h"
#include "dsp/response/bus_routing.h"

#include <algorithm>
#include <numeric>

namespace cauchy {
namespace {

using std::size_t;

/// Even a short IR remembers this much, for the sake of a longer one that may follow it.
constexpr double leastMemorySeconds = 2;

/// How long a voice that is catching up may be kept from the processor before it must start again.
constexpr double slackSeconds = 0.25;

size_t liveFrames(double seconds, const StreamFormat& format) {
    return format.isOffline ? 0 : static_cast<size_t>(seconds * format.rateHz);
}

/// What the length of each call to the engine is a multiple of, if that is known.
size_t wholeBlockFrames(const StreamFormat& format) {
    return format.blockFrames == 0 ? 0 : std::gcd(format.blockFrames, chunkFrames);
}

size_t framesToRemember(const PlayableIr& ir, const StreamFormat& format) {
    if (format.isOffline)
        return ir.latencyFrames;
    const size_t frames = std::max(ir.engineTailFrames() + liveFrames(crossfadeSeconds, format),
                                   liveFrames(leastMemorySeconds, format));
    // Whole chunks, so that a voice that has caught up is in step with the blocks.
    return (frames + chunkFrames - 1) / chunkFrames * chunkFrames;
}

} // namespace

Voice::Voice(const PlayableIr& ir, const StreamFormat& format)
    : convolver_(makeConvolver(ir.prepared->response, ir.bus,
                               {static_cast<int>(ir.engineLatencyFrames), ir.transform,
                                static_cast<int>(wholeBlockFrames(format))})),
      balance_(ir), passesDry_(ir.passesDry), latencyFrames_(ir.latencyFrames),
      tailFrames_(ir.engineTailFrames()), fadeFrames_(liveFrames(crossfadeSeconds, format)),
      memoryFrames_(framesToRemember(ir, format)),
      history_(ir.bus.inputs.size(), memoryFrames_ + liveFrames(slackSeconds, format)),
      wet_(ir.bus.outputs.size()), dry_(ir.bus.inputs.size()) {}

void Voice::process(const Chunk& input, size_t frames, bool sounds) noexcept {
    isFresh_ = false;
    framesUntilRest_ = sounds ? tailFrames_ + 1 : framesUntilRest_ - std::min(framesUntilRest_, frames);
    history_.append(input, frames);
    convolver_.process(input.data(), wet_.data(), static_cast<int>(frames));
}

const Chunk& Voice::dry(const Chunk& input, size_t frames) const noexcept {
    if (latencyFrames_ == 0)
        return input;
    history_.readDelayed(latencyFrames_, dry_, frames);
    return dry_;
}

bool Voice::catchUpWith(const Voice& other, size_t maxFrames) noexcept {
    const InputHistory& past = other.history_;
    while (true) {
        if (isFresh_ || position() < past.oldest()) {
            const FramePosition end = past.end();
            const FramePosition reach = std::min<FramePosition>({end, memoryFrames_, other.memoryFrames_});
            restartAt(std::max(past.start(), end - reach));
            startsInMidSound_ = position() > past.start();
        }
        const FramePosition behind = std::max(past.end(), position()) - position();
        const auto frames = static_cast<size_t>(std::min<FramePosition>({behind, maxFrames, chunkFrames}));
        if (frames == 0)
            return behind == 0;

        // Where the past begins in the middle of a sound, an abrupt start would come out as a click.
        past.read(position(), dry_, frames);
        const FramePosition heard = position() - history_.start();
        bool sounds = false;
        for (size_t channel = 0; channel < dry_.channels(); ++channel) {
            const std::span samples(dry_[channel], frames);
            for (size_t i = 0; startsInMidSound_ && heard + i < fadeFrames_ && i < frames; ++i)
                samples[i] *= fadeAt(static_cast<size_t>(heard) + i, fadeFrames_);
            sounds = sounds || std::ranges::any_of(samples, [](float sample) { return sample != 0; });
        }
        process(dry_, frames, sounds);
        maxFrames -= frames;
    }
}

void Voice::restartAt(FramePosition position) noexcept {
    if (!isFresh_)
        convolver_.reset();
    history_.restartAt(position);
    framesUntilRest_ = 0;
    isFresh_ = true;
}

} // namespace cauchy
