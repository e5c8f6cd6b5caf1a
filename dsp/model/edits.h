#pragma once

#include "dsp/model/document.h"
#include "dsp/readers/read_ir.h"

#include <functional>

namespace cauchy {

/// One change to a document, such as "slot 2 is now this file". It is applied to whatever the edits before it
/// have left, so two that overlap cannot undo each other.
struct Edit {
    enum class Kind {
        change,
        bookkeeping, ///< changes no sound, so settings that are still moving need not be built for it
        newIr,       ///< ends a failure that is shown, and starts from the shortest latency
        hostState,   ///< as newIr, but the host is not told of it, and an IR that cannot run is kept
    };

    /// It may take long, and may throw. If it does, or its result cannot be built, nothing changes.
    std::function<void(Document&)> apply = [](Document&) {};
    Kind kind = Kind::change;

    /// Of the edits of one group that pile up in a row, as when an arrow key is held, only the last is
    /// applied.
    std::string_view group;

    std::optional<IrRequest> request; ///< the files that it reads
};

/// None of these changes Bypass or a locked Mix, but for openState(). Those that change the sound are a step
/// of the undo history.
namespace edits {

/// Another recording ends the trim and the fades, and one that replaces a factory preset ends that preset's
/// settings too.
[[nodiscard]] Edit loadFile(const IrRequest& request);

/// Changes no setting. A null source empties the slot.
[[nodiscard]] Edit replaceSource(Slot slot, std::function<SharedSource()> makeSource);

[[nodiscard]] Edit choosePreset(std::function<Preset()> getPreset);

/// The host's change of program. A run of them is one step.
[[nodiscard]] Edit chooseProgram(const Preset& preset);

/// The sound takes the file's name.
[[nodiscard]] Edit saveAs(const std::filesystem::path& presetFile);

[[nodiscard]] Edit resetControls();
[[nodiscard]] Edit lockMix(bool isLocked);
[[nodiscard]] Edit step(UndoHistory::Way way);

/// With no side named, to the one that does not play.
[[nodiscard]] Edit switchSide(std::optional<Document::Side> side = {});
[[nodiscard]] Edit copyToOtherSide();

/// Round each of the user's moves of a control. Values that come without one are the host's, and make no
/// step.
[[nodiscard]] Edit beginGesture(ParameterId id);
[[nodiscard]] Edit endGesture(ParameterId id);

[[nodiscard]] Edit openState(const Preset& state);
[[nodiscard]] Edit keepUnreadableState(std::string_view state);

} // namespace edits
} // namespace cauchy
