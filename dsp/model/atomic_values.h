#pragma once

#include "dsp/model/parameters.h"

#include <atomic>
#include <cstdint>
#include <optional>

namespace cauchy {

/// The parameters' values, as hosts, controls and the audio thread set and read them. Those calls are
/// wait-free.
///
/// Each set() leaves a new stamp beside its value. An edit takes a snapshot when it is submitted, and so can
/// tell the values that came before it, which it starts from, from those that came after it, which win.
class AtomicValues {
public:
    struct alignas(8) Cell {
        std::int32_t thousandths; ///< no parameter has more decimals
        std::uint32_t stamp;      ///< even, plus 1 while the host has yet to hear of an edit's value
    };
    using Snapshot = std::array<Cell, parameterCount>;

    explicit AtomicValues(const ParameterValues& values) noexcept;

    void set(ParameterId id, double value) noexcept;
    [[nodiscard]] double get(ParameterId id) const noexcept;
    [[nodiscard]] Snapshot snapshot() const noexcept;

    /// Copies what was set between two snapshots.
    static void copyChanges(const Snapshot& earlier, const Snapshot& later, ParameterValues& values) noexcept;

    /// Gives way to any set() since the edit was submitted.
    void setByEdit(ParameterId id, double value, const Snapshot& atSubmit, bool isNewToHost) noexcept;

    /// Whether the value is an edit's that the host has not been told. The second gives each such value once.
    [[nodiscard]] bool isUnreported(ParameterId id) const noexcept;
    [[nodiscard]] std::optional<double> takeUnreported(ParameterId id) noexcept;

private:
    static_assert(std::atomic<Cell>::is_always_lock_free);

    std::array<std::atomic<Cell>, parameterCount> cells_;
    std::atomic<std::uint32_t> lastStamp_ = 0;
};

} // namespace cauchy
