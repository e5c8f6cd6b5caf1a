#pragma once

// Faults that can be seen in one channel of a recorded sweep.

#include <cstddef>
#include <optional>
#include <span>

namespace cauchy {

[[nodiscard]] float peakOf(std::span<const float> samples);

/// Whether the waveform is cut off flat, at full scale or at any level that it was turned down to since.
[[nodiscard]] bool isClipped(std::span<const float> samples);

/// About where samples were first lost, repeated or muted, or a click was heard. Give it only the part
/// during which the sweep plays; the first tenth of a second serves as the standard for what follows.
/// Late in the sweep, a long reverberation can hide a click.
[[nodiscard]] std::optional<std::size_t> findInterruption(std::span<const float> samples, double rateHz);

} // namespace cauchy
