#pragma once

#include "dsp/model/undo_history.h"

#include <array>

namespace cauchy {

/// All that the user has made of one instance: the sound that plays, the one that it is compared with, and
/// the undo history of each. It is a plain value. An Effect owns it, and only an Edit changes it.
struct Document {
    enum class Side { a, b };

    /// The user's hold on one control.
    struct Gesture {
        int depth = 0;
        double from = 0;
        UndoHistory::Time began;
    };

    Sound sound;
    UndoHistory history;

    Side side = Side::a;
    std::optional<Sound> otherSound; ///< until it is first needed, the other side is a copy of this one
    UndoHistory otherHistory;

    bool isMixLocked = false;
    std::array<Gesture, parameterCount> gestures;

    /// A host's state that could not be opened. While it is here, the sound passes dry and saves give it
    /// back.
    std::shared_ptr<const std::string> unreadableState;

    double streamRateHz = 48000; ///< for a file that states no rate

    /// Whether the sound has a preset's name, but with these values is no longer as that preset was.
    [[nodiscard]] bool isPresetChanged(ParameterValues values) const;

    /// What would be undone or redone, such as "Decay". Empty if nothing would.
    [[nodiscard]] std::string nextStep(UndoHistory::Way way) const;

    /// What a host saves: the sound, with the Mix lock and the preset's origin among the window's numbers.
    [[nodiscard]] Preset toState(View view) const;

    /// Takes that back. A state that brings another sound ends the history of the side that it lands on.
    void openState(const Preset& state);
};

/// A preset that has just been chosen.
[[nodiscard]] Sound soundOf(const Preset& preset);

} // namespace cauchy
