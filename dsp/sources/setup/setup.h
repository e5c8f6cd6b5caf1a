#pragma once

// Another convolver's setup, with all the files that it names. What it does can depend on the rate and the
// bus, so it is kept as it was written, and is resolved to one matrix for each.

#include "dsp/sources/ir_source.h"

#include <map>

namespace cauchy {

struct SetupFile {
    std::string name; ///< without its folder
    std::string text;
    Audio sound; ///< in place of text; its rate is 0 if the file states none

    /// The places of the files that it names, by how it spells them.
    std::map<std::string, std::size_t> named;

    [[nodiscard]] bool isSound() const { return !sound.channels.empty(); }

    bool operator==(const SetupFile&) const = default;
};

struct Setup {
    enum class Language { none, jconvolver, convolver, equalizerApo };

    std::string name;
    Language language = Language::none; ///< of its texts
    std::vector<SetupFile> files;
    std::vector<std::size_t> choices; ///< the files to begin with, of which one is played
    Notes notes;
};

/// The limits on what a setup holds. Its sounds have at most maxResponseTaps in all.
inline constexpr std::size_t maxSetupFiles = 512;
inline constexpr std::size_t maxSetupTextBytes = std::size_t{4} << 20;

/// For people, such as "jconvolver setup".
[[nodiscard]] std::string describe(const Setup& setup);

/// The rate of what resolveSetup() gives for stereo. Both throw an Error that names the file and the line.
[[nodiscard]] double ownRateHz(const Setup& setup, double rateHz);

/// At the rate that is asked for, unless its sound files have another.
[[nodiscard]] Response resolveSetup(const Setup& setup, double rateHz, const Bus& bus, Notes& notes);

extern const SourceKind setupKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(Setup setup);

} // namespace cauchy
