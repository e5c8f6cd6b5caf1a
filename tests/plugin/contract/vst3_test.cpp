#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/plugin/contract/vst3_host.h"
#include "tests/response/matrices.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <bit>
#include <cmath>
#include <set>
#include <thread>

using namespace cauchy;
using namespace cauchy::test;

namespace {

std::vector<float> playStereo(Vst3Host& host, const std::vector<float>& input) {
    return stream(host, {input, input}, 2, {Vst3Host::maxBlockFrames, 1, 0, 77})[0];
}

} // namespace

TEST_CASE("VST3: setProcessing may come during a block, while the IR changes") {
    Vst3Host host;
    host.start();
    std::atomic<bool> isDone = false;
    std::atomic<bool> isFinite = true;
    std::thread playing([&] {
        const std::vector<float> input = noise(2000, 1);
        while (!isDone)
            isFinite = isFinite && std::isfinite(rmsDb(playStereo(host, input)));
    });
    std::thread stopping([&] {
        while (!isDone) {
            host.processor().setProcessing(0);
            host.processor().setProcessing(1);
            std::this_thread::sleep_for(std::chrono::microseconds(100));
        }
    });
    for (unsigned change = 1; change <= 300; ++change)
        host.restore(toDocument(plainPreset({decayingNoise(3000 + change, change)})));
    isDone = true;
    playing.join();
    stopping.join();
    CHECK(isFinite);

    const std::vector<float> taps = decayingNoise(3000, 1);
    host.restore(toDocument(plainPreset({taps})));
    host.stop();
    host.start();
    CHECK(errorDb(playStereo(host, click(4000)), taps) < -120);
}

TEST_CASE("VST3: the tail is known before activation, and ends with it") {
    Vst3Host host;
    CHECK(host.processor().getTailSamples() > 20000);
    host.restore(toDocument(plainPreset({decayingNoise(22051, 1)}, 44100)));
    CHECK(host.processor().getTailSamples() == 22050);
    host.start(44100);
    CHECK(host.processor().getTailSamples() == 22050);

    (void)playStereo(host, click(100));
    host.stop();
    host.start(44100);
    const std::vector<float> silence(3000);
    CHECK(playStereo(host, silence) == silence);
    CHECK(host.reports().timesMarkedChanged == 0);
}

TEST_CASE("VST3: a refused value is not saved") {
    Preset preset = plainPreset({decayingNoise(400000, 1)}, 8000);
    preset.values.set(ParameterId::end, 0.1);
    Vst3Host host;
    host.restore(toDocument(preset));
    host.start(384000);
    host.set("End", 1);
    CHECK(parsePreset(host.state()).values == preset.values);
    CHECK(host.reports().editsOutsideGesture == 0);
}

TEST_CASE("VST3: a newer state outlasts the host's own values and its automation, but not an edit") {
    std::string newer = toDocument(findPreset("Cathedral"));
    newer.at(newer.find("\"version\": ") + 11) = '9';
    Vst3Host host;
    host.restore(newer);
    host.set("Output Gain", 0.5);
    host.start();
    CHECK(playStereo(host, click(600)) == click(600));

    Signals block(2, click(64));
    host.set("Mix", 0.9);
    host.process(pointersTo(block).data(), pointersTo(block).data(), 64, true);
    CHECK(host.state() == newer);

    host.set("Mix", 0.5);
    CHECK(playStereo(host, click(600)) != click(600));
    CHECK(parsePreset(host.state()).values[ParameterId::mix] == 50);
}

TEST_CASE("VST3: a sweep of Start asks for one restart at most") {
    Vst3Host host;
    host.restore(toDocument(plainPreset({decayingNoise(20000, 1)}, 44100)));
    host.start();
    std::set<Steinberg::uint32> latencies;
    for (int step = 1; step <= 20; ++step) {
        host.set("Start", step / 40.0);
        (void)host.state(); // which waits for the new IR
        host.stop();
        host.start();
        latencies.insert(host.processor().getLatencySamples());
    }
    CHECK(latencies.size() <= 2);
    CHECK(host.reports().latencyChanges <= 2); // one may be that of the first activation
}

TEST_CASE("VST3: a program has its sound at once, and edits nothing outside a gesture") {
    Vst3Host host;
    host.start();
    host.set("Program", 1);
    (void)playStereo(host, click(600));
    const Preset saved = parsePreset(host.state());
    CHECK(saved.name == factoryPresets().back().name);
    CHECK(saved.values == factoryPresets().back().values);
    CHECK(host.reports().editsOutsideGesture == 0);
}

TEST_CASE(
    "VST3: each bus up to 7.1.4 and the seventh order has a filter for each channel, in the host's order") {
    using namespace Steinberg::Vst::SpeakerArr;
    const auto lowestBits = [](int count) { return ~Vst3Host::Arrangement{0} >> (64 - count); };
    const Vst3Host::Arrangement fourthOrder = kAmbi3rdOrderACN | lowestBits(9) << 50;
    for (const Vst3Host::Arrangement bus :
         {k30Cine, k40Music, k51, k71Music, k71_4, kAmbi1stOrderACN, kAmbi3rdOrderACN, fourthOrder,
          lowestBits(36), lowestBits(49), lowestBits(64)}) {
        const auto count = static_cast<std::size_t>(std::popcount(bus));
        CAPTURE(count);
        const Audio taps = distinctTaps(count);
        const Signals input = distinctNoise(count, 100, taps.frames());
        Vst3Host host;
        host.restore(toDocument(plainPreset(taps.channels)));
        host.start(rateHz, bus, bus);
        checkSums(stream(host, input, count), eachSums(count), input, taps);
    }
}

TEST_CASE("VST3: 7.1 goes in and two ears come out, and again after the project is reopened") {
    using namespace Steinberg::Vst::SpeakerArr;
    const Audio taps = distinctTaps(14);
    const Signals input = distinctNoise(8, 100, taps.frames());
    Vst3Host first;
    first.restore(toDocument(plainPreset(taps.channels)));
    Vst3Host second;
    second.restore(first.state());
    second.start(rateHz, k71Music, kStereo); // L R C LFE, the backs, the sides
    checkSums(stream(second, input, 2),
              {{{0, 0}, {1, 8}, {2, 6}, {3, 6}, {4, 4}, {5, 12}, {6, 2}, {7, 10}},
               {{0, 1}, {1, 7}, {2, 13}, {3, 13}, {4, 5}, {5, 11}, {6, 3}, {7, 9}}},
              input, taps);
}
