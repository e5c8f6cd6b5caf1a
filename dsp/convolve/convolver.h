#pragma once

#include <memory>
#include <span>

namespace cauchy {

/// The transform that the convolver runs on. Both give the same sound; the FFT is faster.
enum class Transform { fft, hartley };

/// One filter from an input to an output. Paths that share an output are summed.
struct Path {
    int input;
    int output;
    std::span<const float> taps;
};

struct ConvolverOptions {
    /// The output is delayed by exactly this much, in return for less CPU.
    int latencyFrames = 0;
    Transform transform = Transform::fft;

    /// Says that calls will usually be of this many frames, which saves much CPU if it is a multiple of 64.
    /// It adds no latency. Calls of other lengths cost about what they do without it, and round differently.
    int blockFrames = 0;
};

/// Streaming convolution of any number of inputs into any number of outputs.
///
/// Unless ConvolverOptions::blockFrames is set, the output is the same bit for bit however the input is cut
/// into calls. An object may be used by one thread at a time; different objects are independent.
class Convolver {
public:
    /// Copies the taps and allocates all that will ever be needed. Throws Error for a path outside the
    /// matrix, a tap that is not finite, or a negative count, latency or block.
    Convolver(int inputs, int outputs, std::span<const Path> paths, ConvolverOptions options = {});
    ~Convolver();
    Convolver(Convolver&&) noexcept;
    Convolver& operator=(Convolver&&) noexcept;

    /// Convolves the next `frames` frames. Wait-free: no allocation, lock or system call. Any `in`
    /// channel may be any `out` channel, and none needs alignment. NaN and infinity count as silence.
    void process(const float* const* in, float* const* out, int frames) noexcept;

    /// Forgets all input so far. Wait-free.
    void reset() noexcept;

private:
    class Engine;
    std::unique_ptr<Engine> engine_;
};

} // namespace cauchy
