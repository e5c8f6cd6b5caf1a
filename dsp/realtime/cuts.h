#pragma once

#include "dsp/kernels/kernels.h"
#include "dsp/realtime/chunk.h"
#include "dsp/realtime/tone_glide.h"

namespace cauchy {

/// Low Cut and High Cut as state-variable filters, which stay quiet while their corners move. At rest they
/// are the same filters as withBakedTone() has. All but the constructor is wait-free.
class Cuts {
public:
    explicit Cuts(std::size_t channels) : pairs_((channels + 1) / 2) {}

    /// `sounds` may be false if the input is all zeros.
    void process(const Chunk& wet, const ToneStep& step, bool sounds) noexcept;

    /// Whether silence would come out as silence.
    [[nodiscard]] bool isAtRest() const noexcept { return isAtRest_; }
    void reset() noexcept;

private:
    void tune(const Cut& low, const Cut& high) noexcept;
    void run(const Chunk& wet, std::size_t first, std::size_t frames) noexcept;

    const Kernels& kernels_ = activeKernels();
    std::vector<std::array<RecursiveFilter, 2>> pairs_; ///< the low and the high cut of each two channels
    Cut low_, high_;                                    ///< that they are tuned to
    bool isAtRest_ = true;
};

} // namespace cauchy
