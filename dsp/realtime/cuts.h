#pragma once

#include "dsp/realtime/chunk.h"
#include "dsp/realtime/tone_glide.h"

namespace cauchy {

/// Low Cut and High Cut as state-variable filters, which stay quiet while their corners move. At rest they
/// are the same filters as withBakedTone() has. All but the constructor is wait-free.
class Cuts {
public:
    explicit Cuts(std::size_t channels) : low_(channels), high_(channels) {}

    /// `sounds` may be false if the input is all zeros.
    void process(const Chunk& wet, const ToneStep& step, bool sounds) noexcept;

    /// Whether silence would come out as silence.
    [[nodiscard]] bool isAtRest() const noexcept { return isAtRest_; }
    void reset() noexcept;

private:
    struct State {
        double band = 0;
        double low = 0;
    };

    /// Tells whether it still rings.
    template <Cut Tone::*Which>
    static bool run(std::vector<State>& states, const Chunk& wet, const ToneStep& step) noexcept;

    std::vector<State> low_;
    std::vector<State> high_;
    bool isAtRest_ = true;
};

} // namespace cauchy
