#include "bench/measure.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "tests/support/signals.h"

#include <chrono>
#include <cmath>
#include <ctime>
#include <fstream>
#include <limits>
#include <thread>

#include <malloc.h>
#include <unistd.h>

namespace cauchy::bench {
namespace {

using std::size_t;
using Clock = std::chrono::steady_clock;
constexpr double infinity = std::numeric_limits<double>::infinity();

double nsSince(Clock::time_point start) {
    return std::chrono::duration<double, std::nano>(Clock::now() - start).count();
}

double processCpuNs() {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) * 1e9 + static_cast<double>(time.tv_nsec);
}

void repeat(int leastTimes, double seconds, const std::function<void()>& job) {
    const Clock::time_point start = Clock::now();
    for (int times = 0; times < leastTimes || nsSince(start) < seconds * 1e9; ++times)
        job();
}

/// One block of sound, in the cache as a host's would be.
class Feeder {
public:
    Feeder(Engine& engine, const Run& run)
        : engine_(engine), input_(noiseIr(run.channels, run.blockFrames)), output_(input_),
          in_(test::pointersTo(input_)), out_(test::pointersTo(output_)),
          frames_(static_cast<int>(run.blockFrames)) {
        for (std::vector<float>& channel : input_)
            for (float& sample : channel)
                sample *= run.level;
    }

    void call() { engine_.process(in_.data(), out_.data(), frames_); }

private:
    Engine& engine_;
    Signals input_, output_;
    std::vector<float*> in_, out_;
    int frames_;
};

} // namespace

Signals noiseIr(size_t channels, size_t taps, unsigned seed) {
    Signals ir;
    for (unsigned channel = 0; channel < channels; ++channel)
        ir.push_back(test::noise(taps, 4 * seed + channel));
    return ir;
}

void expect(const Signals& output, const std::vector<std::vector<double>>& expected) {
    for (size_t channel = 0; channel < expected.size(); ++channel)
        if (const double errorDb = test::errorDb(output[channel], expected[channel]); !(errorDb < -100))
            throw Error(text("An engine's output is wrong by ", fixed(errorDb, 1), " dB."));
}

void verify(Engine& engine, const Signals& ir, size_t blockFrames, size_t latencyFrames) {
    const size_t channels = std::min<size_t>(ir.size(), 2);
    const size_t frames = (latencyFrames + ir.front().size() + 4096) / blockFrames * blockFrames;
    Signals input = noiseIr(channels, 2000, 1000);
    std::vector<std::vector<double>> expected(channels, std::vector<double>(frames));
    for (size_t path = 0; path < ir.size(); ++path) {
        const std::vector<double> part =
            test::referenceConvolution(input[ir.size() == 4 ? path / 2 : path], ir[path]);
        for (size_t i = 0; i < part.size(); ++i)
            expected[path % 2][latencyFrames + i] += part[i];
    }
    for (std::vector<float>& channel : input)
        channel.resize(frames);
    expect(test::stream(engine, input, channels, {blockFrames}), expected);
}

double residentBytes() {
    malloc_trim(0);
    double allPages = 0, residentPages = 0;
    std::ifstream("/proc/self/statm") >> allPages >> residentPages;
    return residentPages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

double timeNs(const std::function<void()>& job) {
    const Clock::time_point start = Clock::now();
    job();
    return nsSince(start);
}

double leastNs(const std::function<void()>& job, double seconds) {
    double least = infinity;
    repeat(3, seconds, [&] { least = std::min(least, timeNs(job)); });
    return least;
}

double cpuNsPerFrame(Engine& engine, const Run& run) {
    Feeder feeder(engine, run);
    double least = infinity;
    repeat(3, run.seconds, [&] {
        const double start = processCpuNs();
        for (size_t done = 0; done < run.passFrames; done += run.blockFrames)
            feeder.call();
        least = std::min(least, processCpuNs() - start);
    });
    return least / static_cast<double>(run.passFrames);
}

double worstCallNs(Engine& engine, const Run& run) {
    constexpr size_t longestThreadedPeriod = 8192;
    const size_t passFrames = engine.hasThreads() ? longestThreadedPeriod : run.passFrames;
    const double periodNs = engine.hasThreads() ? 1e9 * static_cast<double>(run.blockFrames) / rateHz : 0;
    Feeder feeder(engine, run);
    std::vector<double> least(passFrames / run.blockFrames, infinity);
    repeat(5, run.seconds, [&] {
        for (double& call : least) {
            const Clock::time_point start = Clock::now();
            feeder.call();
            call = std::min(call, nsSince(start));
            while (periodNs > 0 && nsSince(start) < periodNs)
                std::this_thread::yield();
        }
    });
    return std::ranges::max(least);
}

} // namespace cauchy::bench
