#pragma once

// The SIMD kernels, compiled once for each instruction set and chosen at run time. None allocates, locks
// or keeps state. Every pointer is aligned to a cache line unless its comment says otherwise.
//
// A spectrum is a list of *pairs*: real and imaginary part for the FFT, X[k] and X[-k] for the Hartley
// transform. A *pack* is a vector of first members followed by a vector of second members, and a *tile*
// is four packs.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cauchy {

/// The direct FIR takes this many taps at a time, and makes at most this many frames.
inline constexpr std::size_t firFrames = 64;

inline constexpr std::size_t packsPerTile = 4;

/// The FFT keeps three complex twiddles for each node of its tree.
inline constexpr std::size_t nodeTwiddleFloats = 6;

/// The FFT's twiddles for a tile start with a cache line for those that all lanes share.
inline constexpr std::size_t leafHeaderFloats = 16;

/// The memory that one channel's transform works on.
struct Buffers {
    const float* block = nullptr; ///< the samples to transform
    float* work = nullptr;        ///< the transform in progress, and the finished spectrum
    float* output = nullptr;      ///< the inverse adds its first half here...
    float* overlap = nullptr;     ///< ...and its second half here
};

/// A part of one pass over a transform. What the numbers count is told beside each kernel.
struct Slice {
    const float* twiddles = nullptr;
    std::uint32_t size = 0;
    std::uint32_t spacing = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t from = 0; ///< where in `work` the pass reads, in floats
    std::uint32_t to = 0;   ///< where it writes or, for a pass in place, ends
};

/// The multiply-add waits for memory, not for arithmetic. So when it reads a pack's filters and history, it
/// sums for this many periods at once; in the others, it adds only the spectra that have arrived since.
/// The packs of a tile take turns, which keeps the work even.
inline constexpr std::size_t periodsPerSum = 4;

/// A sum that is made n periods ahead takes the place of the one that has just come due. So a tile needs
/// 1 + 2 + 3 places, which come round together after `periodsPerCycle`.
inline constexpr std::size_t packsAheadPerTile = 6;
inline constexpr std::size_t periodsPerCycle = 12;

/// A run with fewer terms would read all of them in nearly every period anyway.
inline constexpr std::size_t leastTermsSummedAhead = periodsPerSum - 1;

/// Consecutive partitions of one path, each of which makes a *term* with a past spectrum of its input.
struct Run {
    const float* history = nullptr; ///< the input's: [pack][tile][slot]
    float* work = nullptr;          ///< the output's Buffers::work
    float* sumsAhead = nullptr;     ///< the output's: [tile][place]; null for a short run
    std::uint32_t age = 0;          ///< of the first term's spectrum, in periods
    std::uint32_t firstTerm = 0;    ///< among those of all runs
    std::uint32_t terms = 0;
    bool isFirst = true; ///< of its output's runs, of which the short ones come last
};

/// The sums of products that lead from the spectra of a stage's inputs to those of its outputs.
struct Products {
    std::span<const Buffers> inputs;
    std::span<const Run> runs; ///< output by output
    float* filters = nullptr;  ///< [pack][slice][run][tile][term], which is the order of their use
    float* history = nullptr;  ///< input by input

    /// Which slot holds the spectrum of each age, in floats. The newest is stored before the sums are made.
    const std::uint32_t* places = nullptr;
    std::uint32_t slots = 0;
    std::uint32_t terms = 0;  ///< of all runs
    std::uint32_t period = 0; ///< modulo periodsPerCycle
    bool isFar = false;       ///< whether it pays to ask ahead for the filters and the history
};

/// Frames [begin, end) of a convolution with firFrames taps, where end <= firFrames.
struct FirJob {
    const float* input = nullptr; ///< firFrames samples before it and after it are read
    const float* taps = nullptr;
    std::size_t begin = 0;
    std::size_t end = 0;
    float* sum = nullptr;  ///< the result is added here...
    float* echo = nullptr; ///< ...and, unless this is null, here too, times echoGain
    float echoGain = 0;
};

/// A recursive filter of the second order, on a left and a right channel.
struct RecursiveFilter {
    /// From the input and the two states, its rows give the output and the two next states.
    using Matrix = std::array<std::array<double, 3>, 3>;
    static constexpr Matrix passThrough{{{1, 0, 0}, {}, {}}};

    Matrix matrix = passThrough;
    std::array<double, 4> states{}; ///< the first of the left and the right, and then the second
};

struct Kernels {
    using Pass = void (*)(const Slice&, const Buffers&) noexcept;
    using MultiplyAdd = void (*)(const Slice&, const Products&) noexcept;
    /// Stores a slice of the spectrum in the run's `work`, scaled for the inverse, as a term's filter.
    using MakeFilter = void (*)(const Slice&, const Products&, const Run&, std::size_t term) noexcept;

    const char* name;
    std::size_t lanes;

    struct {
        Pass load2, load4, split4, splitTiles, splitPacks;
        Pass joinPacks, joinTiles, join4, overlapAdd4, overlapAdd2;
        MultiplyAdd multiplyAdd;
        MakeFilter makeFilter;
    } fft;

    struct {
        Pass seedPadded, seed, merge2, merge4, overlapAdd;
        MultiplyAdd multiplyAdd;
        MakeFilter makeFilter;
    } hartley;

    void (*fir)(const FirJob&) noexcept;

    /// As fir, with all before `input` taken as zero, in little more than half the time.
    void (*firFromSilence)(const FirJob&) noexcept;

    /// Two filters in series, in place: one's arithmetic fills the other's waits. The two sides may be the
    /// same samples, and need no alignment.
    void (*filterTwice)(std::span<RecursiveFilter, 2> filters, float* left, float* right,
                        std::size_t frames) noexcept;

    /// Copies samples, with zero in place of NaN, infinity and subnormals, and tells whether any sound
    /// is left. Needs no alignment.
    bool (*copyClean)(const float* from, float* to, std::size_t frames) noexcept;

    /// As copyClean, and leaves zeros behind.
    void (*moveClean)(float* from, float* to, std::size_t frames) noexcept;
};

/// The kernels of every instruction set that this processor has, the fastest first.
const std::vector<const Kernels*>& availableKernels();

/// The kernels that new transforms and convolvers use: the fastest, unless others are forced.
const Kernels& activeKernels();

/// For tests and benchmarks: while it lives, what its thread makes uses these kernels.
class ForceKernels {
public:
    explicit ForceKernels(const Kernels& kernels);
    ~ForceKernels();
    ForceKernels(const ForceKernels&) = delete;
    ForceKernels& operator=(const ForceKernels&) = delete;

private:
    const Kernels* previous_;
};

} // namespace cauchy
