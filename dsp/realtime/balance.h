#pragma once

#include "dsp/realtime/chunk.h"
#include "dsp/realtime/playable_ir.h"
#include "dsp/realtime/tone_glide.h"

namespace cauchy {

/// The part of the tone controls that depends on the IR: its width, and the gain that keeps it normalized.
class Balance {
public:
    explicit Balance(const PlayableIr& ir);

    /// Wait-free.
    void process(const Chunk& wet, const ToneStep& step) noexcept;

private:
    void setWidth(const Chunk& wet, const ToneStep& step) const noexcept;
    void makeUp(const Chunk& wet, const ToneStep& step) noexcept;

    std::vector<OutputPair> pairs_;
    Normalizer normalizer_;
    Tone lastTone_;
    Smoothed makeup_; ///< rounds the corner at which safe normalizing sets in
};

} // namespace cauchy
