#include "dsp/kernels/aligned_floats.h"

#include <algorithm>
#include <cstring>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cauchy {
namespace {

constexpr std::size_t cacheLineBytes = 64;

/// A project's spectra outgrow the processor's table of small pages. The last part of an array stays on
/// those, so that no memory is wasted. Returns the alignment.
std::size_t allocate(std::size_t bytes, float*& floats) {
#ifdef __linux__
    constexpr std::size_t hugePageBytes = std::size_t{2} << 20;
    if (bytes >= hugePageBytes) {
        floats = static_cast<float*>(::operator new (bytes, std::align_val_t{hugePageBytes}));
        madvise(floats, bytes / hugePageBytes * hugePageBytes, MADV_HUGEPAGE);
        return hugePageBytes;
    }
#endif
    floats = static_cast<float*>(::operator new (bytes, std::align_val_t{cacheLineBytes}));
    return cacheLineBytes;
}

} // namespace

AlignedFloats::AlignedFloats(std::size_t size) : size_(size) {
    float* floats = nullptr;
    const std::size_t alignment = allocate(size * sizeof(float), floats);
    floats_ = {floats, Free{alignment}};
    clear();
}

bool AlignedFloats::operator==(const AlignedFloats& other) const noexcept {
    return size_ == other.size_ && (size_ == 0 || std::memcmp(static_cast<const void*>(data()), other.data(),
                                                              size_ * sizeof(float)) == 0);
}

void AlignedFloats::clear() noexcept {
    std::fill_n(data(), size_, 0.0F);
}

void AlignedFloats::Free::operator()(float* floats) const noexcept {
    ::operator delete (floats, std::align_val_t{alignment});
}

} // namespace cauchy
