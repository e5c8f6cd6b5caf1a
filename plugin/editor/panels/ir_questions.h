#pragma once

#include "dsp/model/effect.h"
#include "plugin/editor/controls/dialog.h"
#include "plugin/editor/controls/notice_bar.h"

namespace cauchy::ui {

/// What the reader assumed or found odd, as one paragraph.
[[nodiscard]] juce::String inWords(const Notes& notes);

/// What a file leaves open (its encoding, layout, rate or partner), put to the user as notices and menus.
/// Each answer is a new load.
class IrQuestions {
public:
    IrQuestions(Effect& effect, Dialog& dialog) : effect_(effect), dialog_(dialog) {}

    [[nodiscard]] Notice noticeOf(const Failure& failure);

    /// The notes, and the offer of `set` if it has files. None if there is nothing to say.
    [[nodiscard]] std::optional<Notice> noticeOf(const Sources& sources, const Notes& notes,
                                                 const IrRequest& set);

    /// For a source whose facts offer that choice.
    [[nodiscard]] juce::PopupMenu layoutMenu(const SharedSource& source, Slot slot = Slot::first);
    [[nodiscard]] juce::PopupMenu rateMenu(const SharedSource& source, Slot slot = Slot::first);

private:
    [[nodiscard]] juce::PopupMenu encodingMenu(const IrRequest& request);
    [[nodiscard]] juce::PopupMenu routingMenu(std::size_t channels, const std::string& current,
                                              const std::function<void(const Routing&)>& choose);

    /// Loads a copy of a recording with a change, and without the notes that it answers.
    void reload(const SharedSource& source, Slot slot, Setting answered,
                std::function<void(Recording&)> change);

    Effect& effect_;
    Dialog& dialog_;
};

} // namespace cauchy::ui
