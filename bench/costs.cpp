#include "bench/measure.h"
#include "bench/sections.h"
#include "bench/table.h"
#include "dsp/error.h"
#include "dsp/io/sound_writer.h"
#include "dsp/model/effect.h"
#include "dsp/model/preset_library.h"
#include "dsp/signal/minimum_phase.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <random>

namespace cauchy::bench {
namespace {

using std::size_t;
constexpr size_t second = 48000;

double costNs(const Signals& ir, ConvolverOptions options = {}, float level = 1) {
    const std::unique_ptr<Engine> engine = makeCauchy(ir, options);
    verify(*engine, ir, 64, static_cast<size_t>(options.latencyFrames));
    return cpuNsPerFrame(*engine,
                         {.channels = std::min<size_t>(ir.size(), 2), .passFrames = 1 << 18, .level = level});
}

void printRatio(const std::string& what, double ns, const std::string& base, double baseNs) {
    printRow({what, figure(ns), text(ratio(ns / baseNs), " ", base)});
}

void printSpeeds() {
    printTable("CPU in blocks of 64, with a 3 s IR unless another is named",
               {"case", "ns per frame", "compared"});
    const Signals stereo = noiseIr(2, 3 * second);
    const double stereoNs = costNs(stereo);
    printRow({"stereo", figure(stereoNs), ""});
    printRatio("true stereo", costNs(noiseIr(4, 3 * second)), "stereo", stereoNs);
    const std::vector<float> zeros(3 * second);
    printRatio("true stereo with two paths all zero", costNs({stereo[0], zeros, zeros, stereo[1]}), "stereo",
               stereoNs);
    Signals late = stereo;
    for (std::vector<float>& taps : late)
        taps.insert(taps.begin(), 10 * second, 0);
    printRatio("after a silent lead-in of 10 s", costNs(late), "stereo", stereoNs);
    printRatio("silence that has outlasted the tail", costNs(stereo, {}, 0), "stereo", stereoNs);
    printRatio("input at the edge of the subnormals", costNs(stereo, {}, 3e-38F), "stereo", stereoNs);
    for (const int latency : {256, 1024, 4096})
        printRatio(text("latency of ", latency, " frames"), costNs(stereo, {latency}), "stereo", stereoNs);

    const std::unique_ptr<Engine> plugin = makePlugin(stereo, 64);
    verify(*plugin, stereo, 64);
    printRatio("the plugin's processBlock", cpuNsPerFrame(*plugin, {.channels = 2}), "stereo", stereoNs);
    ParameterValues shaped;
    shaped.set(ParameterId::lowCut, 100).set(ParameterId::highCut, 8000);
    shaped.set(ParameterId::width, 150).set(ParameterId::preDelay, 20);
    printRatio("with Low Cut, High Cut, Width and Pre-Delay",
               cpuNsPerFrame(*makePlugin(stereo, 64, shaped), {.channels = 2}), "stereo", stereoNs);

    for (const size_t taps : {2048U, 144000U, 480000U})
        printRatio(text("Hartley, mono, ", taps, " taps"),
                   costNs(noiseIr(1, taps), {.transform = Transform::hartley}), "the FFT",
                   costNs(noiseIr(1, taps)));
    printRatio("mono, 60 s", costNs(noiseIr(1, 60 * second)), "6 s", costNs(noiseIr(1, 6 * second)));
}

/// Cuts each call into pieces of these lengths, round and round.
class Sliced final : public Engine {
public:
    Sliced(std::unique_ptr<Engine> mono, std::vector<int> pieces)
        : mono_(std::move(mono)), pieces_(std::move(pieces)) {}

    void process(const float* const* in, float* const* out, int frames) override {
        for (int done = 0; done < frames; next_ = (next_ + 1) % pieces_.size()) {
            const int count = std::min(pieces_[next_], frames - done);
            mono_->process(std::array{in[0] + done}.data(), std::array{out[0] + done}.data(), count);
            done += count;
        }
    }

private:
    std::unique_ptr<Engine> mono_;
    std::vector<int> pieces_;
    size_t next_ = 0;
};

void printWholeBlocks() {
    printTable("A mono convolver for whole blocks of 512: its CPU over the default plan's, in the same calls",
               {"taps", "whole", "one in 50 split", "every other split", "calls of 64", "calls of 16",
                "any length"});
    std::vector<int> rarelySplit(49, 512);
    rarelySplit.insert(rarelySplit.end(), {100, 412});
    for (const size_t taps : {512U, 2048U, 144000U}) {
        const Signals ir = noiseIr(1, taps);
        const auto share = [&](const std::vector<int>& pieces) {
            const auto cost = [&](int blockFrames) {
                Sliced engine(makeCauchy(ir, {.blockFrames = blockFrames}), pieces);
                return cpuNsPerFrame(engine, {.blockFrames = 512, .passFrames = 1 << 18});
            };
            return ratio(cost(512) / cost(0));
        };
        printRow({text(taps), share({512}), share(rarelySplit), share({512, 100, 412}), share({64}),
                  share({16}), share({37, 301, 5, 169, 480, 32})});
    }
}

void printMinimumPhase() {
    printTable("Minimum Phase, for one channel of decaying noise", {"seconds", "ms"});
    for (const size_t seconds : {1U, 3U, 10U}) {
        const std::vector<float> taps = test::decayingNoise(seconds * second, 1);
        Channel result;
        printRow({text(seconds), figure(leastNs([&] { result = toMinimumPhase(taps); }) / 1e6)});
    }
}

void printMemory() {
    printTable("The engine's memory, with its twiddles", {"IR", "bytes per tap per path"});
    for (const size_t channels : {1U, 2U})
        for (const size_t seconds : {3U, 10U, 60U}) {
            const Signals ir = noiseIr(channels, seconds * second);
            const double before = residentBytes();
            const std::unique_ptr<Engine> engine = makeCauchy(ir);
            printRow({text(channels == 1 ? "mono, " : "stereo, ", seconds, " s"),
                      figure((residentBytes() - before) / static_cast<double>(channels * seconds * second))});
        }
}

void printLoading() {
    printTable("A 10 s stereo 24-bit WAV, from file to ready, normalized",
               {"its rate, with the host at 48 kHz", "ms"});
    const test::ScratchFolder folder;
    for (const double fileRateHz : {rateHz, 44100.0}) {
        const auto frames = static_cast<size_t>(10 * fileRateHz);
        writeSound(folder / "ir.wav",
                   {fileRateHz, {test::decayingNoise(frames, 1), test::decayingNoise(frames, 2)}},
                   SampleFormat::pcm24);
        Effect effect(factoryPresets().front());
        effect.prepare({});
        const double ns = leastNs(
            [&] {
                effect.submit(edits::loadFile({{folder / "ir.wav"}}));
                effect.waitForEdits();
            },
            1);
        if (effect.status().failure)
            throw Error(effect.status().failure->message);
        printRow({text(fileRateHz), figure(ns / 1e6)});
    }
}

} // namespace

void measureCosts() {
    printSpeeds();
    printWholeBlocks();
    printMemory();
    printMinimumPhase();
    printLoading();
}

void measureSoak() {
    printTable("The effect with a 3 s stereo IR that is rebuilt every 10 s, in blocks of 1 to 512 frames",
               {"minutes of sound", "ns per frame", "memory, MB"});
    const Recording recording{.audio = {rateHz, noiseIr(2, 3 * second)}};
    Effect effect({.sources = {makeSource(recording)}});
    effect.prepare({});
    Signals input = noiseIr(2, 512);
    Signals output = input;
    const std::vector<float*> in = test::pointersTo(input);
    const std::vector<float*> out = test::pointersTo(output);
    std::minstd_rand random(1);
    const auto playTenSeconds = [&] {
        for (size_t left = 10 * second; left > 0;) {
            const size_t frames = std::min<size_t>(left, 1 + random() % 512);
            effect.process(in.data(), out.data(), static_cast<int>(frames));
            left -= frames;
        }
    };
    for (int minutes = 10; minutes <= 60; minutes += 10) {
        double ns = 0;
        for (int change = 0; change < 60; ++change) {
            effect.set(ParameterId::mix, static_cast<double>(random() % 100));
            effect.submit(edits::replaceSource(Slot::first, [&] { return makeSource(recording); }));
            effect.waitForEdits();
            ns += timeNs(playTenSeconds);
        }
        effect.waitForEdits();
        printRow({text(minutes), figure(ns / (600 * second)), figure(residentBytes() / 1e6)});
    }
}

} // namespace cauchy::bench
