// These are meant for the sanitizers too. CAUCHY_TEST_SCALE=10 makes each run ten times as long.

#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/support/catch.h"
#include "tests/support/realtime_trap.h"
#include "tests/support/signals.h"

#include <cmath>
#include <cstdlib>
#include <list>
#include <random>
#include <thread>

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;

namespace {

size_t scaled(size_t count) {
    const char* scale = std::getenv("CAUCHY_TEST_SCALE");
    return count * (scale != nullptr ? std::stoul(scale) : 1);
}

SharedSource randomIr(std::minstd_rand& random) {
    const size_t frames = 1 + random() % 6000;
    Signals taps(size_t{1} << random() % 3);
    for (std::vector<float>& channel : taps)
        channel = decayingNoise(frames, static_cast<unsigned>(random()));
    return sourceOf(taps, random() % 4 == 0 ? 44100 : rateHz);
}

void moveRandomParameter(Effect& effect, std::minstd_rand& random) {
    const Parameter& each = parameters()[random() % parameterCount];
    effect.set(each.id, each.fromPosition(static_cast<double>(random() % 1000) / 999));
}

/// Plays noise with silences in it, in blocks of random size, and counts what must never happen.
class AudioThread {
public:
    size_t playBlock(Effect& effect) {
        const size_t frames = random_() % 3 == 0 ? random_() % 2000 : random_() % 130;
        const size_t offset = random_() % (input_[0].size() - frames);
        const std::vector<float*> in = pointersTo(++blocks_ % 2000 < 1700 ? input_ : silence_, offset);
        const std::vector<float*> out = pointersTo(output_);
        const bool resets = random_() % 5000 == 0;
        violations += violationsIn([&] {
            if (resets)
                effect.reset();
            effect.set(ParameterId::mix, static_cast<double>(blocks_ / 64 % 100));
            effect.process(in.data(), out.data(), static_cast<int>(frames));
        });
        for (const float* side : out)
            badSamples += static_cast<size_t>(std::count_if(
                side, side + frames, [](float sample) { return sample != 0 && !std::isnormal(sample); }));
        return frames;
    }

    size_t violations = 0;
    size_t badSamples = 0;

private:
    std::minstd_rand random_{1};
    Signals input_{noise(20000, 1), noise(20000, 2)};
    Signals silence_{2, std::vector<float>(20000, 1e-40F)};
    Signals output_{2, std::vector<float>(2000)};
    size_t blocks_ = 0;
};

/// With no new prepare(), the effect must come back to the plain convolution.
void checkStillExact(Effect& effect) {
    const std::vector<float> taps = decayingNoise(6000, 3);
    const std::vector<float> input = noise(400000, 4);
    restore(effect, plainPreset({taps}, effect.status().format.rateHz));
    const std::vector<float> output = stream(effect, {input, input}, 2)[1];
    const std::vector<double> expected = referenceConvolution(input, taps);
    CHECK(errorDb(slice(output, 380000, 400000), std::span(expected).subspan(380000)) < -120);
}

} // namespace

TEST_CASE("the trap fires on an allocation, a free and a lock, and on nothing else") {
    SKIP_UNLESS(RealtimeTrap::isAvailable, "the trap needs glibc and no sanitizer");
    std::vector<float> memory;
    std::mutex mutex;
    CHECK(violationsIn([&] { memory = noise(100, 1); }) > 0);
    CHECK(violationsIn([&] { memory[5] = 1; }) == 0);
    CHECK(violationsIn([&] { std::vector<float>().swap(memory); }) == 1);
    CHECK(violationsIn([&] { const std::lock_guard lock(mutex); }) == 1);
    CHECK(violationsIn([] { const Convolver convolver(1, 1, {}); }) > 0);
}

TEST_CASE("audio, loads, parameters, resets, rates, saves and restores can all happen at once") {
    Effect effect(factoryPresets().front());
    effect.prepare({rateHz, stereoBus});
    AudioThread audio;
    std::mutex hostStopsAudio;
    std::atomic<bool> isPreparing = false;
    std::atomic<bool> isDone = false;
    std::thread playing([&] {
        while (!isDone) {
            while (isPreparing)
                std::this_thread::yield();
            const std::lock_guard lock(hostStopsAudio);
            audio.playBlock(effect);
        }
    });

    std::vector<std::thread> users;
    const auto keepDoing = [&](size_t times, auto action) {
        users.emplace_back([=, seed = users.size() + 1] {
            std::minstd_rand random(static_cast<unsigned>(seed));
            for (size_t i = 0; i < scaled(times); ++i) {
                action(random);
                std::this_thread::sleep_for(std::chrono::milliseconds(1000 / times));
            }
        });
    };
    keepDoing(100, [&](auto& random) { effect.submit(loading(randomIr(random))); });
    keepDoing(30, [&](auto&) { effect.submit(edits::loadFile({{"no such file.wav"}})); });
    keepDoing(300, [&](auto& random) { moveRandomParameter(effect, random); });
    keepDoing(20, [&](auto&) { restore(effect, parsePreset(toDocument(presetOf(effect)))); });
    keepDoing(500, [&](auto&) { effect.reset(); });
    keepDoing(100, [&](auto&) { (void)Monitor::Reader(effect.monitor()).read(); });
    keepDoing(8, [&](auto& random) {
        isPreparing = true;
        const std::lock_guard lock(hostStopsAudio);
        effect.prepare({random() % 2 == 0 ? 44100 : rateHz, stereoBus});
        isPreparing = false;
    });
    for (std::thread& user : users)
        user.join();
    isDone = true;
    playing.join();

    CHECK(audio.violations == 0);
    CHECK(audio.badSamples == 0);
    checkStillExact(effect);
}

TEST_CASE("32 instances are made and destroyed on several threads, some in the middle of a load") {
    std::atomic<size_t> exact = 0;
    std::vector<std::thread> threads;
    for (unsigned seed = 1; seed <= 4; ++seed)
        threads.emplace_back([seed, &exact] {
            std::minstd_rand random(seed);
            std::list<Effect> effects;
            for (size_t i = 0; i < scaled(8); ++i) {
                const std::vector<float> taps = decayingNoise(3000, static_cast<unsigned>(random()));
                Effect& effect = effects.emplace_back(plainPreset({taps}));
                effect.prepare({rateHz, monoBus});
                exact += errorDb(stream(effect, {click(3000)}, 1)[0], taps) < -120 ? 1U : 0U;
                effect.submit(loading(sourceOf({noise(100000, seed)}, 44100)));
                std::this_thread::sleep_for(std::chrono::microseconds(random() % 3000));
                if (random() % 2 == 0 || effects.size() > 8)
                    effects.pop_back();
            }
        });
    for (std::thread& thread : threads)
        thread.join();
    CHECK(exact == scaled(32));
}

TEST_CASE("after a long run with random blocks and changes it is still exact", "[soak]") {
    const auto frames = static_cast<size_t>(rateHz) * scaled(CAUCHY_SOAK_SECONDS);
    Effect effect(factoryPresets().front());
    effect.prepare({rateHz, stereoBus});
    AudioThread audio;
    std::minstd_rand random(5);
    for (size_t done = 0; done < frames; done += audio.playBlock(effect))
        if (random() % 2000 == 0) {
            moveRandomParameter(effect, random);
            effect.submit(loading(randomIr(random)));
            effect.waitForEdits();
        }
    CHECK(audio.violations == 0);
    CHECK(audio.badSamples == 0);
    checkStillExact(effect);
}
