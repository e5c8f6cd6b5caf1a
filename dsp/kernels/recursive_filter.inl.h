// Recursive filters, in double precision, with the two sides of a frame in one vector.

constexpr hn::CappedTag<double, 2> sides;
using Sides = hn::Vec<decltype(sides)>;

/// The input is added first, so that the way from one state to the next is two steps long.
HWY_INLINE Sides stepFilter(const RecursiveFilter::Matrix& matrix, Sides input, Sides& first, Sides& second) {
    Sides rows[3];
    CAUCHY_UNROLL
    for (size_t row = 0; row < 3; ++row)
        rows[row] = hn::MulAdd(hn::Set(sides, matrix[row][2]), second,
                               hn::MulAdd(hn::Set(sides, matrix[row][1]), first,
                                          hn::Mul(hn::Set(sides, matrix[row][0]), input)));
    first = rows[1];
    second = rows[2];
    return rows[0];
}

HWY_INLINE void filterInterleaved(std::span<RecursiveFilter, 2> filters, double* samples, size_t frames) {
    const RecursiveFilter::Matrix early = filters[0].matrix, late = filters[1].matrix;
    for (size_t side = 0; side < 2; side += hn::Lanes(sides)) {
        Sides states[4];
        CAUCHY_UNROLL
        for (size_t i = 0; i < 4; ++i)
            states[i] = hn::LoadU(sides, filters[i / 2].states.data() + i % 2 * 2 + side);
        for (double* frame = samples + side; frame < samples + 2 * frames; frame += 2) {
            const Sides between = stepFilter(early, hn::LoadU(sides, frame), states[0], states[1]);
            hn::StoreU(stepFilter(late, between, states[2], states[3]), sides, frame);
        }
        CAUCHY_UNROLL
        for (size_t i = 0; i < 4; ++i)
            hn::StoreU(states[i], sides, filters[i / 2].states.data() + i % 2 * 2 + side);
    }
}

void filterTwice(std::span<RecursiveFilter, 2> filters, float* left, float* right, size_t frames) noexcept {
    constexpr size_t pieceFrames = 256;
    double samples[2 * pieceFrames];
    for (size_t done = 0; done < frames; done += pieceFrames) {
        const size_t count = std::min(pieceFrames, frames - done);
        for (size_t i = 0; i < count; ++i) {
            samples[2 * i] = left[done + i];
            samples[2 * i + 1] = right[done + i];
        }
        filterInterleaved(filters, samples, count);
        for (size_t i = 0; i < count; ++i) {
            left[done + i] = static_cast<float>(samples[2 * i]);
            right[done + i] = static_cast<float>(samples[2 * i + 1]);
        }
    }
}
