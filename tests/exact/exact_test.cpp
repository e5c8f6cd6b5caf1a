#include "dsp/core/audio.h"
#include "dsp/exact/exact_convolver.h"
#include "tests/support/catch.h"

#include <algorithm>
#include <random>

using namespace cauchy;
using namespace cauchy::test;

namespace {

using Samples = std::vector<std::int32_t>;
using Sums = std::vector<ExactSum>;
constexpr std::int32_t lowest = -(1 << 23);
constexpr std::int32_t highest = (1 << 23) - 1;

Samples randomSamples(std::size_t count, unsigned seed) {
    std::mt19937 random(seed);
    Samples samples(count);
    for (std::int32_t& sample : samples)
        sample = static_cast<std::int32_t>(random()) >> 8;
    return samples;
}

ExactSum plus(ExactSum sum, std::int64_t term) {
    term += sum.low;
    return {sum.high + (term >> 32), static_cast<std::uint32_t>(term)};
}

/// 2^a + 2^b + ..., and then `rest`.
ExactSum sumOfPowers(std::initializer_list<int> exponents, std::int64_t rest = 0) {
    ExactSum sum;
    for (const int exponent : exponents)
        sum = exponent < 32 ? plus(sum, std::int64_t{1} << exponent)
                            : ExactSum{sum.high + (std::int64_t{1} << (exponent - 32)), sum.low};
    return plus(sum, rest);
}

ExactSum negated(ExactSum sum) {
    return plus({-sum.high, 0}, -std::int64_t{sum.low});
}

std::vector<Sums> convolve(std::vector<Samples> inputs, int outputs, const std::vector<ExactPath>& paths,
                           std::size_t frames) {
    ExactConvolver convolver(static_cast<int>(inputs.size()), outputs, paths);
    const std::size_t room = frames + convolver.blockFrames();
    std::vector<Sums> results(static_cast<std::size_t>(outputs), Sums(room, ExactSum{1, 1}));
    for (Samples& input : inputs)
        input.resize(room);
    for (std::size_t start = 0; start < frames; start += convolver.blockFrames()) {
        std::vector<const std::int32_t*> in(inputs.size());
        std::vector<ExactSum*> out(results.size());
        std::transform(inputs.begin(), inputs.end(), in.begin(),
                       [=](Samples& input) { return &input[start]; });
        std::transform(results.begin(), results.end(), out.begin(), [=](Sums& sums) { return &sums[start]; });
        convolver.process(in.data(), out.data());
    }
    for (Sums& result : results)
        result.resize(frames);
    return results;
}

/// Constant input into two paths of constant taps: each frame adds the same two products.
void checkFullScale(std::size_t length, std::int32_t sample, std::int32_t tap) {
    const Samples taps(length, tap);
    const Sums sums = convolve({Samples(length, sample)}, 1, {{0, 0, taps}, {0, 0, taps}}, length).front();
    ExactSum expected;
    std::size_t wrong = 0;
    for (const ExactSum& sum : sums) {
        expected = plus(expected, 2 * std::int64_t{sample} * tap);
        wrong += sum == expected ? 0U : 1U;
    }
    CHECK(wrong == 0);
    CHECK(std::abs(sums.back().toDouble(0)) > 0x1p64);
}

} // namespace

TEST_CASE("every path of a matrix gives the direct sums") {
    const std::size_t length = GENERATE(1U, 255U, 256U, 257U, 1024U, 2500U);
    const std::vector<Samples> inputs{randomSamples(3000, 1), randomSamples(3000, 2)};
    const Samples first = randomSamples(length, 3);
    const Samples second = randomSamples(length / 3, 4);
    const Samples third = randomSamples(length, 5);
    const std::vector<ExactPath> paths{{0, 0, first}, {1, 0, second}, {1, 2, third}};

    const std::size_t frames = 3000 + length + 600;
    std::vector<Sums> expected(3, Sums(frames));
    for (const ExactPath& path : paths) {
        const Samples& input = inputs[static_cast<std::size_t>(path.input)];
        Sums& sums = expected[static_cast<std::size_t>(path.output)];
        for (std::size_t m = 0; m < input.size(); ++m)
            for (std::size_t n = 0; n < path.taps.size(); ++n)
                sums[m + n] = plus(sums[m + n], std::int64_t{input[m]} * path.taps[n]);
    }
    const bool same = convolve(inputs, 3, paths, frames) == expected;
    CHECK(same);
}

TEST_CASE("full-scale sums beyond 64 bits are exact") {
    // The last of these has both of its 12-bit parts at their greatest.
    const std::int32_t sample = GENERATE(as<std::int32_t>(), lowest, highest, highest - 2047);
    checkFullScale(150'000, sample, GENERATE(as<std::int32_t>(), lowest, highest));
}

TEST_CASE("full-scale sums are exact at the longest impulse response", "[.][large]") {
    checkFullScale(maxIrFrames, highest - 2047, lowest);
}

TEST_CASE("what cannot be convolved exactly is refused") {
    const auto build = [](const std::vector<ExactPath>& paths) { return ExactConvolver(1, 1, paths); };
    const Samples one{1};
    CHECK_THROWS_WITH(ExactConvolver(-1, 1, {}), mentions("negative"));
    CHECK_THROWS_WITH(build({{1, 0, one}}), mentions("outside"));
    CHECK_THROWS_WITH(build({{0, -1, one}}), mentions("outside"));
    CHECK_THROWS_WITH(build({{0, 0, Samples{highest + 1}}}), mentions("impulse response holds 8388608"));

    const Samples tooLong(maxIrFrames + 1);
    CHECK_THROWS_WITH(build({{0, 0, tooLong}}), mentions("Shorten"));
    CHECK_THROWS_WITH(build(std::vector<ExactPath>(17, {0, 0, std::span(tooLong).first(maxIrFrames)})),
                      mentions("too many to sum"));
    CHECK_THROWS_WITH(convolve({{lowest - 1}}, 1, {{0, 0, one}}, 1), mentions("input holds -8388609"));
}

TEST_CASE("a sum rounds to the nearest sample, and a tie to the even one") {
    for (std::int64_t value = -40; value <= 40; ++value) {
        const std::int64_t below = value >> 3;
        const std::int64_t rest = value & 7;
        const bool up = rest > 4 || (rest == 4 && below % 2 != 0);
        CHECK(plus({}, value).toPcm(3, 16).value == below + (up ? 1 : 0));
    }
    CHECK(plus({}, -3).toPcm(-8, 24).value == -768);
}

TEST_CASE("a sample that does not fit is held at full scale and marked") {
    const auto check = [](ExactSum sum, int bits, std::int32_t value, bool clipped) {
        CHECK(sum.toPcm(1, bits).value == value);
        CHECK(sum.toPcm(1, bits).clipped == clipped);
    };
    check(plus({}, 65534), 16, 32767, false);
    check(plus({}, 65535), 16, 32767, true);
    check(plus({}, -65537), 16, -32768, false);
    check(plus({}, -65538), 16, -32768, true);
    check(sumOfPowers({71}), 24, highest, true);
    check(negated(sumOfPowers({71})), 24, lowest, true);
}

TEST_CASE("the lowest bit of a wide sum decides a near tie") {
    for (const int top : {40, 52, 53, 54, 64, 74}) {
        CAPTURE(top);
        const ExactSum aboveTie = sumOfPowers({top, top - 24}, 1);
        CHECK(aboveTie.toFloat(top) == 1 + 0x1p-23F);
        CHECK(negated(aboveTie).toFloat(top) == -1 - 0x1p-23F);
        CHECK(sumOfPowers({top, top - 24}).toFloat(top) == 1);
        CHECK(sumOfPowers({top, top - 23, top - 24}, -1).toFloat(top) == 1 + 0x1p-23F);
        CHECK(sumOfPowers({top, top - 23}, 1).toPcm(top - 22, 24).value == (1 << 22) + 1);
        CHECK(negated(sumOfPowers({top, top - 23}, 1)).toPcm(top - 22, 24).value == -(1 << 22) - 1);
        CHECK(sumOfPowers({top, top - 23}).toPcm(top - 22, 24).value == 1 << 22);
    }
    CHECK(sumOfPowers({70, 17}, 1).toDouble(70) == 1 + 0x1p-52);
    CHECK(sumOfPowers({70, 17}).toDouble(70) == 1);
}
