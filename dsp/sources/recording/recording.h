#pragma once

#include "dsp/sources/ir_source.h"
#include "dsp/sources/recording/layout.h"

#include <string>
#include <string_view>

namespace cauchy {

/// The taps of a file, or of several that belong together.
struct Recording {
    std::string name;   ///< the file's name without its folder; "a.wav + b.wav" for a pair
    std::string format; ///< such as "WAV, 24-bit PCM"

    /// All the channels, unchanged. For a pair: the left file's, then the right's, padded to the longer.
    Audio audio;

    RateOrigin rateOrigin = RateOrigin::file;
    Notes notes;
    Routing routing; ///< automatic, unless the header tells

    bool operator==(const Recording&) const = default;
};

/// Throws Error for taps that are beyond the limits, empty, all zero or not finite. The message begins with
/// `subject`.
void checkIr(const Audio& audio, std::string_view subject = "The impulse response", bool mayBeSilent = false);

extern const SourceKind recordingKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(Recording recording);

} // namespace cauchy
