#pragma once

#include "dsp/analysis/loudness.h"
#include "dsp/shaping/tone.h"

namespace cauchy {

/// Whether to apply normalizingGain(): never, only where it turns down, or always.
enum class Normalize { off, safe, full };

/// Knows an IR's spectrum, and so its normalizing gain under any cuts and width.
class Normalizer {
public:
    Normalizer() = default;
    Normalizer(const Response& ir, Normalize mode);

    /// Within 0.02 dB of what a measurement with that tone would give. For the audio thread too.
    [[nodiscard]] double gain(const Tone& tone = {}) const noexcept;

    /// What taps that have the plain gain() need on top of it.
    [[nodiscard]] double makeup(const Tone& tone) const noexcept { return gain(tone) / plainGain_; }

    bool operator==(const Normalizer&) const = default;

private:
    Normalize mode_ = Normalize::off;
    std::vector<PinkBand> bands_;
    double plainGain_ = 1;
};

} // namespace cauchy
