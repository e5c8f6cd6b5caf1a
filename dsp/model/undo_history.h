#pragma once

#include "dsp/model/preset.h"

#include <chrono>
#include <deque>
#include <optional>

namespace cauchy {

/// All that undo and the A/B switch bring back.
struct Sound : Preset {
    /// The preset as it was when it was chosen or saved, by which a change to it is told.
    struct Origin {
        ParameterValues values;
        Sources sources;

        bool operator==(const Origin&) const = default;
    };
    Origin origin;
};

/// The changes that led to a sound, and those that were undone. A step holds only what it changed, so undoing
/// it leaves alone what the host has automated since.
class UndoHistory {
public:
    using Time = std::chrono::steady_clock::time_point;
    enum class Way { undo, redo };

    /// The oldest steps go when there are more, or when they keep more samples alive. The newest always
    /// stays.
    static constexpr std::size_t maxSteps = 500;
    static constexpr std::size_t maxBytes = std::size_t{256} << 20;

    /// A step that begins before `joinsUntil` of the last one, and has its label, becomes a part of it.
    void record(std::string label, const Sound& before, const Sound& after, Time began = {},
                Time joinsUntil = {});

    struct Move {
        std::string label;
        Sound sound;
    };

    /// Where the next step would lead. Steps that would change nothing are passed over.
    [[nodiscard]] std::optional<Move> peek(Way way, const Sound& now) const;

    /// Says that what peek() gave for this sound has been taken.
    void move(Way way, const Sound& from);

private:
    struct Step {
        std::string label;
        std::vector<ParameterId> changed;
        Sound sound; ///< on the step's other side; it has only values unless the step changes the IR or the
                     ///< preset

        [[nodiscard]] Sound takenFrom(Sound now) const;
    };

    void forgetOldest();

    std::deque<Step> done_, undone_;
    Time joinsUntil_;
};

} // namespace cauchy
