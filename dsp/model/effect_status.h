#pragma once

#include "dsp/model/edits.h"
#include "dsp/model/running_ir.h"

namespace cauchy {

/// Why the last change was refused. The sound is as it was before it.
struct Failure {
    std::string message;

    /// The file that was asked for, if one was; the answer that would let it load, if one would; and how many
    /// channels it has, if that answer is a layout.
    std::optional<IrRequest> request;
    Setting needs = Setting::none;
    std::size_t channels = 0;

    /// Whether it is shown until another IR comes, rather than until the next control is turned.
    bool isLasting = false;
};

/// A snapshot of an effect, for views and saves.
struct EffectStatus {
    /// The files last asked for in a slot, loaded or refused, until another source comes into it.
    struct Asked {
        std::vector<std::filesystem::path> files;
        bool isLoading = false;
    };

    /// As the last edit left it, so its values lack any automation since.
    std::shared_ptr<const Document> document;

    std::shared_ptr<const RunningIr> ir; ///< null until the effect is prepared
    StreamFormat format;
    std::optional<Failure> failure;
    std::array<Asked, 2> asked;
    std::size_t pendingEdits = 0;

    std::uint64_t revision = 0; ///< rises with each change of the above

    /// Counts the user's changes to what a host saves, other than to parameters.
    std::uint64_t stateChanges = 0;

    [[nodiscard]] const Sources& sources() const { return document->sound.sources; }
    [[nodiscard]] const std::string& presetName() const { return document->sound.name; }
    [[nodiscard]] const Asked& askedFor(Slot slot) const { return asked[static_cast<std::size_t>(slot)]; }
};

} // namespace cauchy
