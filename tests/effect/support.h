#pragma once

#include "dsp/model/effect.h"
#include "tests/support/signals.h"
#include "tests/support/streaming.h"

#include <cmath>
#include <future>
#include <numbers>

namespace cauchy::test {

inline constexpr double rateHz = 48000;
inline const Bus monoBus = usualBus(1, 1);
inline const Bus stereoBus = usualBus(2, 2);

inline SharedSource sourceOf(Signals taps, double irRateHz = rateHz) {
    return makeSource(Recording{.name = "test", .audio = {irRateHz, std::move(taps)}});
}

/// The plain convolution: all wet, and not normalized.
inline Preset plainPreset(Signals taps, double irRateHz = rateHz) {
    return {.values = ParameterValues().set(ParameterId::normalize, 0),
            .sources = {sourceOf(std::move(taps), irRateHz)}};
}

inline Edit loading(const SharedSource& source, Slot slot = Slot::first) {
    return edits::replaceSource(slot, [source] { return source; });
}

inline Edit choosing(const Preset& preset) {
    return edits::choosePreset([preset] { return preset; });
}

inline void restore(Effect& effect, const Preset& preset) {
    effect.submit(edits::openState(preset));
    effect.waitForEdits();
}

inline Preset presetOf(Effect& effect) {
    return static_cast<const Preset&>(effect.waitForEdits()->sound);
}

/// An edit that the worker has begun, and that goes on only when it is let, as on a slow disk.
class SlowEdit {
public:
    explicit SlowEdit(Effect& effect, Edit edit = {}) {
        const auto begun = std::make_shared<std::promise<void>>();
        edit.apply = [begun, apply = edit.apply, mayGoOn = goOn_.get_future().share()](Document& document) {
            begun->set_value();
            mayGoOn.wait();
            apply(document);
        };
        const std::future<void> hasBegun = begun->get_future();
        effect.submit(std::move(edit));
        hasBegun.wait();
    }

    void letGoOn() { goOn_.set_value(); }

private:
    std::promise<void> goOn_;
};

inline std::vector<float> slice(const std::vector<float>& signal, std::size_t begin, std::size_t end) {
    return {signal.data() + begin, signal.data() + end};
}

/// Plays a mono signal in blocks of 128, and calls `before` with the frame at which each block starts.
template <typename Before>
std::vector<float> play(Effect& effect, std::vector<float> signal, Before before) {
    for (std::size_t done = 0; done < signal.size(); done += 128) {
        before(done);
        float* block = signal.data() + done;
        effect.process(&block, &block, static_cast<int>(std::min<std::size_t>(128, signal.size() - done)));
    }
    return signal;
}

/// The peak of what lies above 2 kHz, from `begin` on, by a Blackman-Harris windowed sinc.
inline double treblePeakDb(const std::vector<float>& signal, std::size_t begin) {
    constexpr int half = 400;
    constexpr double pi = std::numbers::pi;
    constexpr double cutoff = 1700 / rateHz;
    std::vector<float> highPass;
    for (int n = -half; n <= half; ++n) {
        const double x = pi * n / half;
        const double window =
            0.35875 + 0.48829 * std::cos(x) + 0.14128 * std::cos(2 * x) + 0.01168 * std::cos(3 * x);
        highPass.push_back(
            static_cast<float>(n == 0 ? 1 - 2 * cutoff : -window * std::sin(2 * pi * cutoff * n) / (pi * n)));
    }
    const std::vector<double> treble = referenceConvolution(signal, highPass);
    return peakDb(std::vector<float>(treble.data() + begin, treble.data() + signal.size()));
}

inline std::vector<float> delayed(std::vector<float> signal, std::size_t frames) {
    signal.insert(signal.begin(), frames, 0);
    return signal;
}

/// A tone that starts too gently to have any treble of its own.
inline std::vector<float> lowTone(std::size_t frames) {
    std::vector<float> tone = sine(frames, 200, rateHz, 0.9);
    for (std::size_t i = 0; i < 9600; ++i)
        tone[i] *=
            static_cast<float>(std::pow(std::sin(std::numbers::pi * static_cast<double>(i) / 19200), 4));
    return tone;
}

} // namespace cauchy::test
