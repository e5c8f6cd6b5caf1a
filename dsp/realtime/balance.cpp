#include "dsp/realtime/balance.h"

#include "dsp/response/bus_routing.h"

namespace cauchy {

using std::size_t;

Balance::Balance(const PlayableIr& ir)
    : pairs_(pairsOnBus(ir.prepared->response.wiring, ir.bus)), normalizer_(ir.prepared->normalizer),
      makeup_(ir.taps().rateHz, 0.0015) {}

void Balance::process(const Chunk& wet, const ToneStep& step) noexcept {
    if (step.from.width != 1 || step.to.width != 1)
        setWidth(wet, step);
    makeUp(wet, step);
}

void Balance::setWidth(const Chunk& wet, const ToneStep& step) const noexcept {
    const auto from = static_cast<float>(step.from.width);
    const auto slope =
        static_cast<float>((step.to.width - step.from.width) / static_cast<double>(step.frames));
    for (const OutputPair pair : pairs_) {
        float* left = wet[pair.left] + step.first;
        float* right = wet[pair.right] + step.first;
        for (int i = 0; i < static_cast<int>(step.frames); ++i) {
            const float mid = 0.5F * left[i] + 0.5F * right[i];
            const float side =
                (from + slope * static_cast<float>(i + 1)) * (0.5F * left[i] - 0.5F * right[i]);
            left[i] = mid + side;
            right[i] = mid - side;
        }
    }
}

void Balance::makeUp(const Chunk& wet, const ToneStep& step) noexcept {
    if (step.from != lastTone_) { // the tone has jumped, or the voice is new
        makeup_.setTarget(normalizer_.makeup(step.from));
        makeup_.jumpToTarget();
    }
    if (step.to != step.from)
        makeup_.setTarget(normalizer_.makeup(step.to));
    lastTone_ = step.to;

    const size_t end = step.first + step.frames;
    if (!makeup_.snapToTarget()) {
        for (size_t i = step.first; i < end; ++i) {
            const float gain = makeup_.next();
            for (size_t channel = 0; channel < wet.channels(); ++channel)
                wet[channel][i] *= gain;
        }
    } else if (const float gain = makeup_.next(); gain != 1) {
        for (size_t channel = 0; channel < wet.channels(); ++channel)
            for (size_t i = step.first; i < end; ++i)
                wet[channel][i] *= gain;
    }
}

} // namespace cauchy
