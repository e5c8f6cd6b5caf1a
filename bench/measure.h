#pragma once

// Noise only ever adds time, so every figure is the least of several tries.

#include "bench/engine.h"

#include <functional>

namespace cauchy::bench {

/// Undecaying noise in which every channel differs.
Signals noiseIr(std::size_t channels, std::size_t taps, unsigned seed = 1);

/// Throws Error unless each channel is within -100 dB of what is expected.
void expect(const Signals& output, const std::vector<std::vector<double>>& expected);

/// Expects of a new engine what double-precision convolution gives, tail and all.
void verify(Engine& engine, const Signals& ir, std::size_t blockFrames, std::size_t latencyFrames = 0);

/// The memory that the process holds, once all that is free has been given back.
double residentBytes();

/// The wall time of a job.
double timeNs(const std::function<void()>& job);

/// The least wall time of a job that is repeated for about so long.
double leastNs(const std::function<void()>& job, double seconds = 0.2);

struct Run {
    std::size_t channels = 1;
    std::size_t blockFrames = 64;
    std::size_t passFrames = 65536; ///< a whole number of every engine's longest period
    double seconds = 0.5;           ///< for all passes, of which there are at least three
    float level = 1;                ///< of the noise that is played
};

/// The CPU time of all threads.
double cpuNsPerFrame(Engine& engine, const Run& run);

/// For each call of a pass, the least time that it took in any pass; then the greatest of those. An engine
/// with threads is called at the pace of real time, so that it has not to wait for them.
double worstCallNs(Engine& engine, const Run& run);

} // namespace cauchy::bench
