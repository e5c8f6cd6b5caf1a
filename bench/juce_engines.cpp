#include "bench/engine.h"
#include "dsp/core/text.h"
#include "plugin/processor.h"

#include <fftw3.h>
#include <juce_dsp/juce_dsp.h>

#include <complex>

namespace cauchy::bench {
namespace {

/// JUCE asks FFTW for estimated plans, but gets measured ones if FFTW has already made them.
void measureFftwPlans(std::size_t largestPoints) {
    std::vector<std::complex<float>> buffer(largestPoints);
    auto* bins = reinterpret_cast<fftwf_complex*>(buffer.data());
    auto* samples = reinterpret_cast<float*>(buffer.data());
    for (int points = 128; points <= static_cast<int>(largestPoints); points *= 2) {
        fftwf_destroy_plan(fftwf_plan_dft_r2c_1d(points, samples, bins, FFTW_MEASURE | FFTW_UNALIGNED));
        fftwf_destroy_plan(fftwf_plan_dft_c2r_1d(points, bins, samples, FFTW_MEASURE | FFTW_UNALIGNED));
    }
}

class JuceEngine final : public Engine {
public:
    JuceEngine(const Signals& ir, std::size_t blockFrames, int headFrames)
        : channels_(ir.size()), convolution_(juce::dsp::Convolution::NonUniform{headFrames}, *queue_) {
        using Convolution = juce::dsp::Convolution;
        measureFftwPlans(4 * std::max(blockFrames, static_cast<std::size_t>(headFrames)));
        juce::AudioBuffer<float> taps(static_cast<int>(channels_), static_cast<int>(ir.front().size()));
        for (std::size_t channel = 0; channel < channels_; ++channel)
            taps.copyFrom(static_cast<int>(channel), 0, ir[channel].data(), taps.getNumSamples());
        convolution_.loadImpulseResponse(std::move(taps), rateHz,
                                         channels_ == 2 ? Convolution::Stereo::yes : Convolution::Stereo::no,
                                         Convolution::Trim::no, Convolution::Normalise::no);

        // The load is done on another thread, and prepare() takes whatever has arrived.
        do
            convolution_.prepare(
                {rateHz, static_cast<juce::uint32>(blockFrames), static_cast<juce::uint32>(channels_)});
        while (convolution_.getCurrentIRSize() != static_cast<int>(ir.front().size()));
    }

    void process(const float* const* in, float* const* out, int frames) override {
        const juce::dsp::AudioBlock<const float> input(in, channels_, static_cast<std::size_t>(frames));
        juce::dsp::AudioBlock<float> output(out, channels_, static_cast<std::size_t>(frames));
        convolution_.process(juce::dsp::ProcessContextNonReplacing<float>(input, output));
    }

private:
    std::size_t channels_;
    juce::SharedResourcePointer<juce::dsp::ConvolutionMessageQueue> queue_;
    juce::dsp::Convolution convolution_;
};

class PluginEngine final : public Engine {
public:
    PluginEngine(const Signals& ir, std::size_t blockFrames, ParameterValues values) {
        const std::string state = toDocument({.values = values.set(ParameterId::normalize, 0),
                                              .sources = {makeSource(Recording{.audio = {rateHz, ir}})}});
        processor_.setStateInformation(state.data(), static_cast<int>(state.size()));
        processor_.prepareToPlay(rateHz, static_cast<int>(blockFrames));
    }

    /// The copy is counted too, though a host would work in place.
    void process(const float* const* in, float* const* out, int frames) override {
        juce::AudioBuffer<float> buffer(out, 2, frames);
        for (int channel = 0; channel < 2; ++channel)
            buffer.copyFrom(channel, 0, in[channel], frames);
        processor_.processBlock(buffer, midi_);
    }

private:
    juce::ScopedJuceInitialiser_GUI juce_;
    Processor processor_;
    juce::MidiBuffer midi_;
};

} // namespace

std::vector<Setting> juceSettings() {
    std::vector<Setting> settings;
    for (const int head : {0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768})
        settings.push_back(
            {head == 0 ? "uniform" : text("head ", head), [head](const Signals& ir, std::size_t blockFrames) {
                 return std::make_unique<JuceEngine>(ir, blockFrames, head);
             }});
    return settings;
}

std::unique_ptr<Engine> makePlugin(const Signals& ir, std::size_t blockFrames,
                                   const ParameterValues& values) {
    return std::make_unique<PluginEngine>(ir, blockFrames, values);
}

} // namespace cauchy::bench
