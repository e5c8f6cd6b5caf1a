#include "dsp/kernels/kernels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

// The kernels need vectors of a fixed width, and gain nothing from the targets that only add integer
// or half-precision instructions.
#include <hwy/detect_compiler_arch.h>
#ifndef HWY_DISABLED_TARGETS
#if HWY_ARCH_X86
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_EMU128 | HWY_SCALAR))
#else
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
#endif

// Highway includes this file again for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/kernels/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cauchy::HWY_NAMESPACE {
namespace {

#include "dsp/kernels/vectors.inl.h"

#include "dsp/kernels/multiply_add.inl.h"

#include "dsp/kernels/hartley.inl.h"
#include "dsp/kernels/real_fft.inl.h"
#include "dsp/kernels/recursive_filter.inl.h"
#include "dsp/kernels/time_domain.inl.h"

} // namespace

const Kernels* table(const char* name) {
    static const Kernels kernels{name,
                                 lanes,
                                 {load<2>, load<4>, passOverNodes<true>, leaves<true, true>,
                                  leaves<true, false>, leaves<false, false>, leaves<false, true>,
                                  passOverNodes<false>, overlapAdd<4>, overlapAdd<2>, multiplyAdd<FftPairs>,
                                  makeFilter<FftPairs>},
                                 {seed<true>, seed<false>, merge<2>, merge<4>, addHalves,
                                  multiplyAdd<HartleyPairs>, makeFilter<HartleyPairs>},
                                 fir,
                                 firFromSilence,
                                 filterTwice,
                                 copyClean,
                                 moveClean};
    return &kernels;
}

} // namespace cauchy::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cauchy {
namespace {

thread_local const Kernels* forcedKernels = nullptr;

} // namespace

const std::vector<const Kernels*>& availableKernels() {
    static const std::vector<const Kernels*> available = [] {
        // Highway's own dispatch would choose one target for the whole process, the host included.
        struct Target {
            std::int64_t bit;
            const Kernels* (*table)(const char*);
            const char* name;
        };
        const std::array<Target, 5> targets{{{HWY_AVX3, HWY_CHOOSE_AVX3(table), "AVX-512"},
                                             {HWY_AVX2, HWY_CHOOSE_AVX2(table), "AVX2"},
                                             {HWY_SSE4, HWY_CHOOSE_SSE4(table), "SSE4"},
                                             {HWY_NEON, HWY_CHOOSE_NEON(table), "NEON"},
                                             {HWY_STATIC_TARGET, &HWY_STATIC_DISPATCH(table), "portable"}}};
        std::int64_t supported = HWY_SUPPORTED_TARGETS | HWY_STATIC_TARGET;
        std::vector<const Kernels*> found;
        for (const Target& target : targets)
            if (target.table != nullptr && (supported & target.bit) != 0) {
                found.push_back(target.table(target.name));
                supported &= ~target.bit;
            }
        return found;
    }();
    return available;
}

const Kernels& activeKernels() {
    return forcedKernels != nullptr ? *forcedKernels : *availableKernels().front();
}

ForceKernels::ForceKernels(const Kernels& kernels) : previous_(std::exchange(forcedKernels, &kernels)) {}

ForceKernels::~ForceKernels() {
    forcedKernels = previous_;
}

} // namespace cauchy
#endif
