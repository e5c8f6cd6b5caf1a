#include "dsp/convolve/convolver.h"
#include "dsp/convolve/plan.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"
#include "tests/support/streaming.h"

#include <deque>

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;

namespace {

Convolver forBlocks(std::span<const float> taps, int blockFrames, Transform transform = Transform::fft,
                    int latencyFrames = 0) {
    const Path path{0, 0, taps};
    return {1, 1, {&path, 1}, {latencyFrames, transform, blockFrames}};
}

} // namespace

TEST_CASE("a plan for whole blocks has no FIR, and its first blocks fit into the calls") {
    const std::vector<float> taps = noise(20000, 1);
    const Path path{0, 0, taps};
    const auto planFor = [&](size_t callFrames) {
        return makePlan(placePaths(1, 1, {&path, 1}, 0), Transform::fft, callFrames, activeKernels());
    };
    for (const size_t callFrames : {256U, 512U, 768U, 4096U}) {
        const Plan plan = planFor(callFrames);
        CHECK(plan.head.empty());
        CHECK(plan.stages.front().delayFrames == 0);
        CHECK(callFrames % plan.stages.front().blockFrames == 0);
    }
    for (const size_t callFrames : {0U, 32U, 441U, 480U})
        CHECK(!planFor(callFrames).head.empty());
}

TEST_CASE("a convolver for whole blocks is right in calls of any length") {
    const Transform transform = GENERATE(Transform::fft, Transform::hartley);
    const size_t length = GENERATE(1U, 300U, 2048U, 40000U);
    const std::vector<float> taps = noise(length, 2);
    const std::vector<float> input = noise(length + 9000, 3);
    const std::vector<double> expected = referenceConvolution(input, taps);
    for (const size_t block : {64U, 192U, 512U, 441U, 8192U})
        for (const std::vector<size_t>& sizes : {std::vector<size_t>{block},
                                                 {block, block, 17, block, block, block},
                                                 {0, 3, 4096, 1, 127, 33}}) {
            CAPTURE(transform, length, block, sizes);
            Convolver convolver = forBlocks(taps, static_cast<int>(block), transform);
            CHECK(errorDb(stream(convolver, {padded(input, expected.size())}, 1, sizes)[0], expected) < -120);
        }
}

TEST_CASE("whole blocks are taken up again some time after a split, and nothing is lost either way") {
    const size_t length = GENERATE(500U, 30000U);
    const std::vector<float> taps = noise(length, 30);
    const std::vector<float> input = noise(700000, 31);
    std::vector<size_t> sizes(600, 512);
    sizes.insert(sizes.end(), {100, 16, 16, 512, 7}); // which also moves the blocks' edges
    Convolver convolver = forBlocks(taps, 512);
    const std::vector<float> output = stream(convolver, {input}, 1, sizes)[0];
    CHECK(errorDb(output, referenceConvolution(input, taps)) < -120);
    if (length > 512)
        return;

    // One partition has no memory but its overlap, so a new engine gives the same bits from its second block
    // on.
    const size_t start = 1190 * 512 + 651;
    Convolver inStep = forBlocks(taps, 512);
    const std::vector<float> expected =
        stream(inStep, {{input.data() + start, input.data() + start + 4096}}, 1, {512})[0];
    CHECK(
        std::ranges::equal(std::span(expected).subspan(2048), std::span(output).subspan(start + 2048, 2048)));
}

TEST_CASE("convolvers with one IR outlive each other, and by default give the same bits") {
    const std::vector<float> taps = noise(40000, 32);
    const std::vector<float> input = noise(60000, 33);
    for (const int blockFrames : {0, 128}) {
        std::deque<Convolver> twins;
        while (twins.size() < 5)
            twins.push_back(forBlocks(taps, blockFrames));
        const Signals first = stream(twins[0], {input}, 1, {128});
        CHECK((stream(twins[3], {input}, 1, {128}) == first));
        twins.erase(twins.begin(), twins.begin() + 4);
        const Signals fifth = stream(twins.front(), {input}, 1, {128});
        CHECK(errorDb(fifth[0], referenceConvolution(input, taps)) < -120);
        CHECK((fifth == first) == (blockFrames == 0)); // else it has another turn, and so rounds differently
    }
}

TEST_CASE("whole blocks go with every instruction set and any latency") {
    const ForceKernels force(*GENERATE(from_range(availableKernels())));
    const int latency = GENERATE(0, 100, 256, 3000);
    CAPTURE(activeKernels().name, latency);
    const std::vector<float> taps = noise(30000, 4);
    const std::vector<float> input = noise(6000, 5);
    std::vector<double> expected = referenceConvolution(input, taps);
    expected.insert(expected.begin(), static_cast<size_t>(latency), 0);
    Convolver convolver = forBlocks(taps, 256, Transform::fft, latency);
    CHECK(errorDb(stream(convolver, {padded(input, expected.size())}, 1, {256, 256, 100})[0], expected) <
          -120);
}

TEST_CASE("a dense matrix in whole blocks is summed in place") {
    const size_t length = GENERATE(512U, 9000U);
    const size_t callFrames = GENERATE(256U, 100U);
    constexpr int channels = 3;
    constexpr size_t frames = 12800;
    Signals signals{noise(frames, 6), noise(frames, 7), noise(frames, 8)};
    Signals taps;
    std::vector<Path> paths;
    std::vector<std::vector<double>> expected(channels, std::vector<double>(frames));
    for (unsigned path = 0; path < channels * channels; ++path) {
        const unsigned input = path / channels, output = path % channels;
        paths.push_back(
            {static_cast<int>(input), static_cast<int>(output), taps.emplace_back(noise(length, 9 + path))});
        std::ranges::transform(expected[output], referenceConvolution(signals[input], taps.back()),
                               expected[output].begin(), std::plus{});
    }
    Convolver convolver(channels, channels, paths, {.blockFrames = 256});
    for (size_t done = 0; done < frames; done += callFrames) {
        const std::vector<float*> both = pointersTo(signals, done);
        convolver.process(both.data(), both.data(), static_cast<int>(callFrames));
    }
    for (size_t output = 0; output < channels; ++output)
        CHECK(errorDb(signals[output], expected[output]) < -120);
}

TEST_CASE("a convolver for whole blocks sleeps only when nothing is left in it") {
    const size_t length = GENERATE(200U, 6000U);
    const std::vector<float> taps = noise(length, 20);
    for (size_t gap = length; gap < 2 * length + 1500; gap += 97) {
        CAPTURE(length, gap);
        std::vector<float> input = padded(noise(777, 21), 777 + gap + 2 * length);
        input[777 + gap] = 1;
        Convolver convolver = forBlocks(taps, 256);
        CHECK(errorDb(stream(convolver, {input}, 1, {256, 90})[0], referenceConvolution(input, taps)) < -120);
    }
}

TEST_CASE("silence and reset each bring the blocks back in step with the calls") {
    // Blocks that are cut elsewhere round differently, so only those in step give a new engine's bits.
    const std::vector<float> taps = noise(500, 22);
    const std::vector<float> input = noise(2048, 23);
    Convolver convolver = forBlocks(taps, 256);
    const Signals inStep = stream(convolver, {input}, 1);
    stream(convolver, {noise(17, 24)}, 1);
    SECTION("silence") {
        stream(convolver, {std::vector<float>(4096)}, 1);
    }
    SECTION("reset") {
        convolver.reset();
    }
    CHECK(stream(convolver, {input}, 1) == inStep);
}
