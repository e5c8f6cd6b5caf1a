#include "dsp/shaping/normalizer.h"

namespace cauchy {
namespace {

/// Of the power, at so many times the corner on the side that is cut.
double shareLeft(const Cut& cut, double ratio) noexcept {
    const double square = ratio * ratio;
    return cut.amount == 0 ? 1 : 1 - cut.amount + cut.amount / (1 + square * square);
}

} // namespace

Normalizer::Normalizer(const Response& ir, Normalize mode)
    : mode_(mode), bands_(mode == Normalize::off ? std::vector<PinkBand>() : pinkBands(ir)),
      plainGain_(gain()) {}

double Normalizer::gain(const Tone& tone) const noexcept {
    // A filter that is meant to be level must not be touched for the sake of a rounding error: 0.01 dB.
    constexpr double nearlyLevelPower = 1.0023052;
    const double perHighWarp = tone.high.amount == 0 ? 0 : 1 / tone.high.warp;
    double power = 0;
    for (const PinkBand& band : bands_)
        power += (band.otherPower + tone.width * tone.width * band.sidePower) *
                 shareLeft(tone.low, tone.low.warp / band.warp) *
                 shareLeft(tone.high, band.warp * perHighWarp);
    return power > (mode_ == Normalize::safe ? nearlyLevelPower : 0) ? 1 / std::sqrt(power) : 1;
}

} // namespace cauchy
