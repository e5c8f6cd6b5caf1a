#include "dsp/shaping/tone.h"

#include <algorithm>
#include <numbers>

namespace cauchy {

Tone toneOf(const ToneControls& controls, double rateHz) noexcept {
    constexpr double lowestHz = 5;
    const double highestHz = 0.49 * rateHz;
    const auto cutAt = [&](double hz, bool isOn) {
        return Cut{std::tan(std::numbers::pi * std::clamp(hz, lowestHz, highestHz) / rateHz),
                   isOn ? 1.0 : 0.0};
    };
    const bool cutsHighs = controls.highCutHz > 0 && controls.highCutHz < highestHz;
    return {cutAt(controls.lowCutHz, controls.lowCutHz > 0),
            cutAt(cutsHighs ? controls.highCutHz : 22000, cutsHighs), controls.widthPercent / 100};
}

} // namespace cauchy
