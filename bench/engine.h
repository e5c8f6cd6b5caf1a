#pragma once

// Cauchy and its peers behind one interface.

#include "dsp/convolve/convolver.h"
#include "dsp/model/parameters.h"
#include "tests/support/streaming.h"

#include <functional>
#include <memory>
#include <string>

namespace cauchy::bench {

using test::Signals;

inline constexpr double rateHz = 48000;

class Engine {
public:
    virtual ~Engine() = default;
    virtual void process(const float* const* in, float* const* out, int frames) = 0;

    /// Whether other threads do a part of the work, and so need time between calls.
    [[nodiscard]] virtual bool hasThreads() const { return false; }
};

/// One way to set an engine up, at zero latency. The IR has a channel for each channel of sound.
struct Setting {
    std::string name;
    std::function<std::unique_ptr<Engine>(const Signals& ir, std::size_t blockFrames)> make;
};

/// Four channels are true stereo.
std::unique_ptr<Engine> makeCauchy(const Signals& ir, ConvolverOptions options = {});

struct Paths {
    int inputs;
    int outputs;
    std::vector<Path> paths;
};

std::unique_ptr<Engine> makeCauchy(const Paths& matrix, ConvolverOptions options);

/// `density` is zita-convolver's hint for how fast its partitions should grow.
std::unique_ptr<Engine> makeZita(const Paths& matrix, std::size_t blockFrames, std::size_t largestPartition,
                                 float density);

/// juce::dsp::Convolution on FFTW: uniform, and with each size of head.
std::vector<Setting> juceSettings();

/// zita-convolver in vector mode with measured plans, with each largest partition.
std::vector<Setting> zitaSettings();

/// The plugin's processBlock, with the editor closed, all wet and not normalized.
std::unique_ptr<Engine> makePlugin(const Signals& ir, std::size_t blockFrames,
                                   const ParameterValues& values = {});

} // namespace cauchy::bench
