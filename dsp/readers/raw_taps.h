#pragma once

#include "dsp/sources/recording/recording.h"

#include <cstddef>
#include <optional>
#include <string_view>

namespace cauchy {

/// Little-endian floats and signed integers; s24 is packed in three bytes.
enum class RawEncoding { f32, f64, s16, s24, s32 };

/// The form for --ir-encoding: "f32" and so on. parseRawEncoding throws Error for anything else.
[[nodiscard]] RawEncoding parseRawEncoding(std::string_view word);
[[nodiscard]] std::string_view toText(RawEncoding encoding);

/// For people, such as "32-bit float".
[[nodiscard]] std::string_view describe(RawEncoding encoding);

inline constexpr std::size_t maxRawBytes = maxIrFrames * sizeof(double);

/// Reads one channel of samples that have no header. The rate is left at 0. Without an encoding, it takes
/// the one that the data, the file's name and its folder's leave, and notes it, or throws SettingNeeded.
[[nodiscard]] Recording parseRawTaps(std::string_view name, std::string_view bytes,
                                     std::optional<RawEncoding> encoding, std::string_view folderName = {});

} // namespace cauchy
