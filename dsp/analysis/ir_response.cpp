#include "dsp/analysis/ir_response.h"

#include "dsp/analysis/columns.h"
#include "dsp/analysis/paths.h"
#include "dsp/core/decibels.h"
#include "dsp/fourier/real_fft.h"
#include "dsp/signal/edit.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace cauchy {
namespace {

constexpr std::size_t mostSketches = 24;

/// The transform of `weight(n)` times each tap, with n counted from `origin`. Taps beyond `size` wrap round,
/// which leaves every bin exact and bounds the work for a long IR.
template <typename Weight>
std::vector<std::complex<double>> transformAround(const Channel& taps, std::size_t origin, std::size_t size,
                                                  Weight weight) {
    std::vector<double> wrapped(size);
    for (std::size_t i = 0; i < taps.size(); ++i)
        wrapped[(i - origin) & (size - 1)] +=
            taps[i] * weight(static_cast<double>(i) - static_cast<double>(origin));
    return fourier::realFft(wrapped);
}

} // namespace

IrResponse::IrResponse(const Response& ir) : rateHz_(ir.taps.rateHz) {
    // Bins at most 1 Hz apart, and down to a quarter of that for a long IR. Hundreds of paths get fewer.
    const std::size_t second = framesIn(1, rateHz_);
    const std::size_t paths = ir.wiring.paths.size();
    const std::size_t size =
        std::min(std::bit_ceil(std::clamp(4 * ir.taps.frames(), second, 4 * second)),
                 std::bit_ceil((std::size_t{1} << 24) / std::max<std::size_t>(paths, 1)));
    for (auto* bins : {&power_, &pathReal_, &pathImaginary_, &pathPower_, &pathPowerTimesDelayMs_})
        bins->resize(size / 2 + 1);
    const Peak peak = findPeak(ir.taps);
    if (peak.magnitude == 0)
        return;
    const double unit = 1 / double{peak.magnitude};
    const double frameMs = 1000 / rateHz_;
    peakDb_ = -20 * std::log10(unit);
    peakMs_ = static_cast<double>(peak.frame) * frameMs;

    const auto strongest = std::ranges::max_element(
        ir.taps.channels, {}, [&peak](const Channel& taps) { return std::abs(taps[peak.frame]); });
    const auto outputs = static_cast<float>(ir.wiring.outputsInUse());
    std::vector<float> own(power_.size());
    for (const Channel& taps : ir.taps.channels) {
        const auto bins = transformAround(taps, peak.frame, size, [unit](double) { return unit; });
        for (std::size_t k = 0; k < bins.size(); ++k) {
            own[k] = static_cast<float>(std::norm(bins[k]));
            power_[k] += own[k] / outputs;
        }
        if (isMultichannel(ir.wiring) && paths <= mostSketches)
            pathSketchesDb_.push_back(inDb(own, sketchAxis, 1.0 / 12));
        if (&taps != &*strongest)
            continue;
        // The group delay is Re(T/H), where T is the transform of each tap times its time.
        const auto timed =
            transformAround(taps, peak.frame, size, [&](double n) { return unit * n * frameMs; });
        for (std::size_t k = 0; k < bins.size(); ++k) {
            pathReal_[k] = static_cast<float>(bins[k].real());
            pathImaginary_[k] = static_cast<float>(bins[k].imag());
            pathPower_[k] = own[k];
            pathPowerTimesDelayMs_[k] = static_cast<float>((timed[k] * std::conj(bins[k])).real());
        }
    }
    pathFloor_ = 1e-8F * std::ranges::max(pathPower_);
}

std::vector<float> IrResponse::magnitudeDb(const FrequencyAxis& axis, double smoothingOctaves) const {
    return inDb(power_, axis, smoothingOctaves);
}

std::vector<float> IrResponse::inDb(std::span<const float> power, const FrequencyAxis& axis,
                                    double octaves) const {
    std::vector<float> levels = meanPerColumn({power, rateHz_}, axis, octaves);
    for (float& level : levels)
        level = static_cast<float>(level > 0 ? powerToDb(level) + peakDb_ : silenceDb);
    return levels;
}

template <typename Value>
IrResponse::Curve IrResponse::wherePathSounds(const FrequencyAxis& axis, double octaves, Value value) const {
    const std::vector<float> power = meanPerColumn({pathPower_, rateHz_}, axis, octaves);
    Curve curve(axis.columns);
    for (std::size_t column = 0; column < curve.size(); ++column)
        if (power[column] > pathFloor_)
            curve[column] = static_cast<float>(value(column, power[column]));
    return curve;
}

IrResponse::Curve IrResponse::phaseDegrees(const FrequencyAxis& axis) const {
    const std::vector<float> real = meanPerColumn({pathReal_, rateHz_}, axis);
    const std::vector<float> imaginary = meanPerColumn({pathImaginary_, rateHz_}, axis);
    return wherePathSounds(axis, 0, [&](std::size_t column, float) {
        return std::atan2(imaginary[column], real[column]) * 180 / std::numbers::pi;
    });
}

IrResponse::Curve IrResponse::groupDelayMs(const FrequencyAxis& axis, double smoothingOctaves) const {
    const std::vector<float> weighted =
        meanPerColumn({pathPowerTimesDelayMs_, rateHz_}, axis, smoothingOctaves);
    return wherePathSounds(axis, smoothingOctaves, [&](std::size_t column, float power) {
        return peakMs_ + weighted[column] / power;
    });
}

} // namespace cauchy
