#include "bench/engine.h"
#include "dsp/core/text.h"
#include "dsp/error.h"

#include <sched.h>
#include <zita-convolver.h>

#include <chrono>
#include <thread>

namespace cauchy::bench {
namespace {

class ZitaEngine final : public Engine {
public:
    ZitaEngine(const Paths& matrix, std::uint32_t blockFrames, std::uint32_t largestPartition, float density)
        : inputs_(static_cast<std::uint32_t>(matrix.inputs)),
          outputs_(static_cast<std::uint32_t>(matrix.outputs)) {
        const std::size_t taps = matrix.paths.front().taps.size();
        zita_.set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
        if (zita_.configure(inputs_, outputs_, static_cast<std::uint32_t>(taps), blockFrames, blockFrames,
                            std::max(largestPartition, blockFrames), density) != 0)
            throw Error("zita-convolver refuses its settings.");
        for (const Path& path : matrix.paths)
            zita_.impdata_create(
                static_cast<std::uint32_t>(path.input), static_cast<std::uint32_t>(path.output), 1,
                std::vector(path.taps.begin(), path.taps.end()).data(), 0, static_cast<std::int32_t>(taps));
        zita_.start_process(0, SCHED_OTHER);

        // Until a thread has started, its level is run by the caller, and one block out of step.
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }

    void process(const float* const* in, float* const* out, int frames) override {
        for (std::uint32_t channel = 0; channel < inputs_; ++channel)
            std::copy_n(in[channel], frames, zita_.inpdata(channel));
        zita_.process(true);
        for (std::uint32_t channel = 0; channel < outputs_; ++channel)
            std::copy_n(zita_.outdata(channel), frames, out[channel]);
    }

    [[nodiscard]] bool hasThreads() const override { return true; }

private:
    std::uint32_t inputs_, outputs_;
    Convproc zita_;
};

} // namespace

std::unique_ptr<Engine> makeZita(const Paths& matrix, std::size_t blockFrames, std::size_t largestPartition,
                                 float density) {
    return std::make_unique<ZitaEngine>(matrix, static_cast<std::uint32_t>(blockFrames),
                                        static_cast<std::uint32_t>(largestPartition), density);
}

std::vector<Setting> zitaSettings() {
    std::vector<Setting> settings;
    for (const std::uint32_t largest : {64U, 512U, 1024U, 2048U, 4096U, 8192U})
        settings.push_back({largest == 64 ? "uniform" : text("up to ", largest),
                            [largest](const Signals& ir, std::size_t blockFrames) {
                                Paths matrix{static_cast<int>(ir.size()), static_cast<int>(ir.size())};
                                for (int channel = 0; const std::vector<float>& taps : ir) {
                                    matrix.paths.push_back({channel, channel, taps});
                                    ++channel;
                                }
                                return makeZita(matrix, blockFrames, largest,
                                                1 / static_cast<float>(ir.size()));
                            }});
    return settings;
}

} // namespace cauchy::bench
