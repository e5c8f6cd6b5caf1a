#pragma once

#include "dsp/readers/raw_taps.h"
#include "dsp/sources/curve/eq_curve.h"
#include "dsp/sources/head/measured_head.h"
#include "dsp/sources/recording/recording.h"
#include "dsp/sources/setup/setup.h"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace cauchy {

struct ReadOptions {
    std::optional<double> rateHz;        ///< for a file that has no rate of its own
    std::optional<RawEncoding> encoding; ///< for raw data
    double hostRateHz = 48000;           ///< the last resort, after a rate in the file's name or folder
    std::vector<Direction> speakers;     ///< for a SOFA file, in place of the standard ones
    bool usesAllChannels = false;        ///< so that a file with too many taps is refused unread
};

/// A file as the formats see it. Its bytes are read, and its text decoded, when a format first asks.
class IrFile {
public:
    /// Throws Error for a file that is empty or cannot be read.
    IrFile(std::filesystem::path path, const ReadOptions& options);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const std::string& name() const { return name_; } ///< without its folder
    [[nodiscard]] const ReadOptions& options() const { return options_; }

    /// The first kilobyte, for a signature.
    [[nodiscard]] std::string_view head() const { return head_; }

    /// These throw Error for a file that is too large to be held.
    [[nodiscard]] std::string_view bytes();
    [[nodiscard]] bool isText();
    [[nodiscard]] std::string_view text(); ///< as decodeText() gives it; empty if it is not text

    /// Throws the Error `"name" predicate`.
    [[noreturn]] void refuse(std::string_view predicate) const;

private:
    std::filesystem::path path_;
    std::string name_;
    ReadOptions options_;
    std::string head_;
    std::optional<std::string> bytes_;
    std::optional<std::string> text_;
    bool isDecoded_ = false;
};

} // namespace cauchy
