#include "dsp/error.h"
#include "dsp/kernels/flush_subnormals.h"
#include "dsp/kernels/hartley.h"
#include "dsp/kernels/power_spectrum.h"
#include "dsp/kernels/real_fft.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"
#include "tests/support/streaming.h"

#include <cmath>
#include <cstdlib>
#include <numbers>
#include <numeric>
#include <set>

using namespace cauchy;
using namespace cauchy::test;
using std::size_t;

namespace {

constexpr double tau = 2 * std::numbers::pi;

const Kernels& eachTarget() {
    const Kernels* kernels = GENERATE(from_range(availableKernels()));
    return *kernels;
}

AlignedFloats aligned(std::span<const float> samples) {
    AlignedFloats floats(samples.size());
    std::ranges::copy(samples, floats.data());
    return floats;
}

AlignedFloats forward(const BlockTransform& transform, std::span<const float> samples) {
    AlignedFloats work(transform.workFloats);
    transform.run(Step::Kind::forward, {.block = aligned(samples).data(), .work = work.data()});
    return work;
}

} // namespace

TEST_CASE("the fastest kernels are active, and others can be forced") {
    CHECK(&activeKernels() == availableKernels().front());
    if (const char* expected = std::getenv("CAUCHY_TEST_KERNELS"))
        CHECK(std::string(activeKernels().name) == expected);
    {
        const ForceKernels force(*availableKernels().back());
        CHECK(&activeKernels() == availableKernels().back());
    }
    CHECK(&activeKernels() == availableKernels().front());
}

TEST_CASE("the FFT evaluates a block at every root of z^N = i") {
    const Kernels& kernels = eachTarget();
    const size_t frames = GENERATE(64U, 128U, 256U, 512U, 2048U, 4096U);
    CAPTURE(kernels.name, frames);
    const BlockTransform fft = makeRealFft(kernels, frames);
    const std::vector<float> block = noise(frames, 1);
    const AlignedFloats bins = forward(fft, block);
    const AlignedFloats roots =
        forward(fft, padded({0, 1}, frames)); // the polynomial z tells each bin's root

    const auto turn = static_cast<long>(4 * frames);
    std::set<long> seen;
    std::vector<double> expected(2 * frames);
    for (size_t bin = 0; bin < frames; ++bin) {
        const size_t re = bin / kernels.lanes * 2 * kernels.lanes + bin % kernels.lanes;
        const size_t im = re + kernels.lanes;
        const double angle = std::atan2(roots.data()[im], roots.data()[re]);
        const long root = (std::lround(angle / tau * static_cast<double>(turn)) + turn) % turn;
        if (root % 4 == 1)
            seen.insert(root);
        const std::complex<double> sum =
            responseAt(block, static_cast<double>(-root), static_cast<double>(turn));
        expected[re] = sum.real();
        expected[im] = sum.imag();
    }
    CHECK(seen.size() == frames);
    CHECK(errorDb({bins.data(), 2 * frames}, expected) < -130);
}

TEST_CASE("the Hartley transform is the sum over cas") {
    const Kernels& kernels = eachTarget();
    const size_t frames = GENERATE(128U, 256U, 512U, 2048U);
    CAPTURE(kernels.name, frames);
    const BlockTransform hartley = makeHartley(kernels, frames);
    const std::vector<float> block = noise(frames, 2);
    const AlignedFloats work = forward(hartley, block);

    std::vector<double> expected(2 * frames);
    for (size_t k = 0; k < expected.size(); ++k) {
        const std::complex<double> sum =
            responseAt(block, static_cast<double>(k), static_cast<double>(2 * frames));
        expected[k] = sum.real() - sum.imag();
    }
    CHECK(errorDb({work.data() + hartley.spectrum.from, 2 * frames}, expected) < -130);
}

TEST_CASE("multiply-add and the inverse give a sum of linear convolutions, period after period") {
    const Kernels& kernels = eachTarget();
    const MakeBlockTransform make = GENERATE(&makeRealFft, &makeHartley);
    const size_t frames = GENERATE(128U, 256U, 2048U);
    const auto lengths = GENERATE(std::vector<std::uint32_t>{5, 3, 2}, std::vector<std::uint32_t>{2, 1});
    const bool isFar = frames == 256;
    CAPTURE(kernels.name, make == makeHartley, frames, lengths);
    const BlockTransform transform = make(kernels, frames);

    // The offset and the alternation put weight on the two bins that Hartley treats apart.
    const auto uneven = [](std::vector<float> samples) {
        for (size_t i = 0; i < samples.size(); i += 2)
            samples[i] += 0.25F;
        return samples;
    };
    constexpr std::uint32_t slots = 5;
    constexpr size_t periods = periodsPerCycle + 3;
    const std::uint32_t terms = std::accumulate(lengths.begin(), lengths.end(), 0U);
    const std::vector<float> input = uneven(noise(periods * frames, 3));
    AlignedFloats filters(2 * frames * terms), history(2 * frames * slots), work(transform.workFloats);
    AlignedFloats sumsAhead(2 * frames / packsPerTile * packsAheadPerTile), output((periods + 1) * frames);
    Buffers buffers{.work = work.data()};
    Products products{{&buffers, 1}, {}, filters.data(), history.data(), nullptr, slots, terms, 0, isFar};
    const auto forEachSlice = [&](const auto& job) {
        for (const Step& step : transform.steps)
            if (step.kind == Step::Kind::multiply)
                job(step.slice);
    };

    // All runs end at the oldest slot, and their sum is one filter.
    std::vector<Run> runs;
    std::vector<float> sumOfTaps(slots * frames);
    std::uint32_t firstTerm = 0;
    for (const std::uint32_t length : lengths) {
        runs.push_back({history.data(), work.data(),
                        length < leastTermsSummedAhead ? nullptr : sumsAhead.data(), slots - length,
                        firstTerm, length, runs.empty()});
        for (std::uint32_t term = 0; term < length; ++term) {
            const std::vector<float> taps = uneven(noise(frames, 4 + firstTerm++));
            float* sum = &sumOfTaps[(slots - length + term) * frames];
            std::ranges::transform(taps, std::span(sum, frames), sum, std::plus{});
            transform.run(Step::Kind::forward, {aligned(taps).data(), work.data()});
            forEachSlice(
                [&](const Slice& slice) { transform.makeFilter(slice, products, runs.back(), term); });
        }
    }

    products.runs = runs;
    const AlignedFloats blocks = aligned(input);
    std::vector<std::uint32_t> places(slots);
    for (size_t slot = 0; slot < slots; ++slot)
        places[slot] = static_cast<std::uint32_t>(slot * 2 * kernels.lanes);
    for (size_t period = 0; period < periods; ++period) {
        std::rotate(places.begin(), places.end() - 1, places.end());
        products.places = places.data();
        products.period = static_cast<std::uint32_t>(period % periodsPerCycle);
        float* heard = output.data() + period * frames;
        buffers = {blocks.data() + period * frames, work.data(), heard, heard + frames};
        transform.run(Step::Kind::forward, buffers);
        forEachSlice([&](const Slice& slice) { transform.multiplyAdd(slice, products); });
        transform.run(Step::Kind::inverse, buffers);
    }
    CHECK(errorDb({output.data(), input.size()}, referenceConvolution(input, sumOfTaps)) < -126);
}

TEST_CASE("the FIR adds the defining sum to the frames asked for, and to no others") {
    const Kernels& kernels = eachTarget();
    const bool fromSilence = GENERATE(false, true);
    CAPTURE(kernels.name, fromSilence);
    std::vector<float> signal = noise(2 * firFrames, 7);
    const AlignedFloats input = aligned(signal);
    std::fill_n(signal.begin(), fromSilence ? firFrames : 0, 0.0F);
    const std::vector<float> taps = noise(firFrames, 8);
    const std::vector<double> convolution = referenceConvolution(signal, taps);
    double worst = 0;
    for (size_t begin = 0; begin < firFrames; ++begin)
        for (size_t end = begin + 1; end <= firFrames; ++end) {
            AlignedFloats sum = aligned(std::vector<float>(firFrames, 1));
            AlignedFloats echo(firFrames);
            (fromSilence ? kernels.firFromSilence : kernels.fir)(
                {input.data() + firFrames, aligned(taps).data(), begin, end, sum.data(), echo.data(), -1});
            for (size_t i = 0; i < firFrames; ++i) {
                const double expected = i >= begin && i < end ? convolution[firFrames + i] : 0;
                worst = std::max(
                    {worst, std::abs(sum.data()[i] - 1 - expected), std::abs(echo.data()[i] + expected)});
            }
        }
    CHECK(worst < 4e-6);
}

TEST_CASE("a clean copy keeps normal numbers only, at any place") {
    using Limits = std::numeric_limits<float>;
    const Kernels& kernels = eachTarget();
    const float sample = GENERATE(Limits::quiet_NaN(), -Limits::infinity(), Limits::denorm_min(),
                                  Limits::min(), -Limits::max());
    CAPTURE(kernels.name, sample);
    for (size_t place = 0; place < 19; ++place) {
        std::vector<float> from(19), to(19, 5), expected(19);
        from[place] = sample;
        expected[place] = std::isnormal(sample) ? sample : 0;
        CHECK(kernels.copyClean(from.data(), to.data(), 19) == std::isnormal(sample));
        CHECK(to == expected);
    }
}

TEST_CASE("two recursive filters in series are the convolution with both of their responses") {
    const Kernels& kernels = eachTarget();
    // The first rings as 0.9^n cos(0.3 n), and the second adds half of what came two frames before.
    const double re = 0.9 * std::cos(0.3), im = 0.9 * std::sin(0.3);
    std::array<RecursiveFilter, 2> filters{};
    filters[0].matrix = {{{1, 1, 0}, {re, re, -im}, {im, im, re}}};
    filters[1].matrix = {{{1, 0, 0.5}, {1, 0, 0}, {0, 1, 0}}};
    std::vector<float> response(400);
    for (size_t n = 0; n < response.size(); ++n) {
        const auto ring = [](size_t at) {
            return std::pow(0.9, at) * std::cos(0.3 * static_cast<double>(at));
        };
        response[n] = static_cast<float>(ring(n) + (n >= 2 ? ring(n - 2) / 2 : 0));
    }
    std::vector<float> left = noise(700, 1), right = noise(700, 2);
    kernels.filterTwice(filters, left.data(), right.data(), 3);
    kernels.filterTwice(filters, left.data() + 3, right.data() + 3, 697);
    CHECK(errorDb(left, referenceConvolution(noise(700, 1), response)) < -130);
    CHECK(errorDb(right, referenceConvolution(noise(700, 2), response)) < -130);
}

TEST_CASE("the power spectrum is the squared magnitude of the DFT") {
    const ForceKernels force(eachTarget());
    const std::vector<float> samples = noise(512, 9);
    std::vector<float> power(257);
    PowerSpectrum(512).compute(samples, power);
    std::vector<double> expected(257);
    for (size_t k = 0; k < expected.size(); ++k)
        expected[k] = std::norm(responseAt(samples, static_cast<double>(k), 512));
    CHECK(errorDb(power, expected) < -125);
    CHECK_THROWS_AS(PowerSpectrum(500), Error);
}

TEST_CASE("subnormals are flushed inside the guard, and the caller's mode comes back") {
    const volatile float smallest = std::numeric_limits<float>::min();
    volatile float inside = 1;
    {
        const FlushSubnormals flush;
        { const FlushSubnormals nested; }
        inside = smallest / 2;
    }
    const volatile float outside = smallest / 2;
    CHECK(std::fpclassify(inside) == FP_ZERO);
    CHECK(std::fpclassify(outside) == FP_SUBNORMAL);
}
