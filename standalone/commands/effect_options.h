#pragma once

// EFFECT: the options by which every command chooses an IR and sets the parameters.

#include "dsp/model/effect.h"
#include "standalone/commands/command.h"

#include <map>

namespace cauchy {

struct EffectOptions {
    IrRequest ir;
    IrRequest secondIr{.slot = Slot::second};
    std::optional<std::string> preset;
    std::map<ParameterId, double> values; ///< only those that were given

    /// Those that choosePreset() may read.
    [[nodiscard]] std::vector<std::filesystem::path> files() const;

    /// Throws WrongCall for options that exclude each other.
    void check() const;
};

/// --ir, --ir2, --preset, the reading options, and a flag for each parameter.
[[nodiscard]] Options effectOptions(EffectOptions& target);

/// --ir-rate, --ir-encoding, --layout and --speakers, or their like for the second IR.
[[nodiscard]] Options readingOptions(IrRequest& target);

/// Reads what the options name. With --ir the parameters start from their defaults, with --preset from the
/// preset's values, and with neither from the first factory preset. An IR that has no rate gets `hostRateHz`.
/// Throws Error, or what check() does.
[[nodiscard]] Preset choosePreset(const EffectOptions& options, double hostRateHz);

/// Prepares the effect, and throws Error where it would pass the sound dry.
std::shared_ptr<const RunningIr> prepareOrFail(Effect& effect, const StreamFormat& format,
                                               const RunningIr* alike = nullptr);

/// Tells the user what was assumed about the IR, and what was done to its rate and its level.
void sayNotes(const RunningIr& ir, const ToneControls& controls);

} // namespace cauchy
