#include "dsp/shaping/match.h"

#include "dsp/fourier/convolution.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/interpolate.h"

#include <algorithm>
#include <cmath>

namespace cauchy {
namespace {

using std::size_t;

/// From a little before the onset. Later sound is the room's, in which two IRs agree only by chance.
class Opening {
public:
    explicit Opening(const Audio& ir)
        : first_(static_cast<double>(findOnset(ir, -20)) - static_cast<double>(framesIn(0.002, ir.rateHz))),
          frames_(framesIn(0.022, ir.rateHz)), peak_(findPeak(ir).magnitude) {}

    [[nodiscard]] double first() const { return first_; }
    [[nodiscard]] size_t frames() const { return frames_; }

    [[nodiscard]] std::vector<double> of(const Channel& taps) const {
        Channel part = interpolate(taps, first_, frames_);
        fadeOut(part, frames_ / 2);
        scale(part, peak_ > 0 ? 1 / peak_ : 0);
        return {part.begin(), part.end()};
    }

private:
    double first_;
    size_t frames_;
    double peak_;
};

/// The place, between samples too, at which they are furthest from zero.
double placeOfPeak(const Channel& samples) {
    constexpr int steps = 8;
    double best = 0;
    float greatest = 0;
    for (int step = 0; step < steps; ++step) {
        const double offset = static_cast<double>(step) / steps;
        const Peak peak = findPeak({0, {interpolate(samples, offset, samples.size())}});
        if (peak.magnitude > greatest) {
            greatest = peak.magnitude;
            best = static_cast<double>(peak.frame) + offset;
        }
    }
    const auto at = [&](double step) {
        return std::abs(double{interpolate(samples, best + step / steps, 1)[0]});
    };
    const double bend = 2 * at(0) - at(-1) - at(1);
    return bend > 0 ? best + (at(1) - at(-1)) / (2 * bend * steps) : best;
}

} // namespace

Match match(const Response& moved, const Response& reference) {
    const Opening ofMoved(moved.taps);
    const Opening ofReference(reference.taps);
    const double betweenOnsets = ofReference.first() - ofMoved.first();
    Channel agreement(2 * ofMoved.frames() - 1);
    for (size_t path = 0; path < moved.wiring.paths.size(); ++path) {
        if (const std::optional<size_t> twin = reference.wiring.find(moved.wiring.paths[path])) {
            std::vector<double> backwards = ofMoved.of(moved.taps.channels[path]);
            std::ranges::reverse(backwards);
            const std::vector<double> part =
                fourier::linearConvolution(ofReference.of(reference.taps.channels[*twin]), backwards);
            for (size_t lag = 0; lag < agreement.size(); ++lag)
                agreement[lag] += static_cast<float>(part[lag]);
        }
    }
    if (std::ranges::count(agreement, 0.0F) == std::ssize(agreement))
        return {betweenOnsets};
    const double place = placeOfPeak(agreement);
    const double delayFrames = betweenOnsets + place - static_cast<double>(ofMoved.frames() - 1);
    return {std::round(100 * delayFrames) / 100, interpolate(agreement, place, 1)[0] < 0};
}

} // namespace cauchy
