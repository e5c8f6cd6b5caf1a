#pragma once

#include <cstddef>
#include <memory>

namespace cauchy {

/// An array of floats that starts on a cache line. It is filled with zeros when it is made, so that the
/// audio thread meets no page fault in it.
class AlignedFloats {
public:
    AlignedFloats() = default;
    explicit AlignedFloats(std::size_t size);

    [[nodiscard]] float* data() noexcept { return floats_.get(); }
    [[nodiscard]] const float* data() const noexcept { return floats_.get(); }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    void clear() noexcept;

    /// Bit for bit.
    bool operator==(const AlignedFloats& other) const noexcept;

private:
    struct Free {
        std::size_t alignment;
        void operator()(float* floats) const noexcept;
    };
    std::unique_ptr<float, Free> floats_;
    std::size_t size_ = 0;
};

} // namespace cauchy
