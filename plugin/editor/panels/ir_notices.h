#pragma once

#include "dsp/core/background_job.h"
#include "plugin/editor/panels/ir_questions.h"

namespace cauchy::ui {

/// Keeps the notice bar up with the effect: a failure, or else the notes that are new, with the offer of the
/// rest of a set of files.
class IrNotices {
public:
    /// The notes on an IR are shown when it is loaded, not each time that the window opens.
    IrNotices(NoticeBar& bar, IrQuestions& questions, EffectStatus atOpening);

    void show(const EffectStatus& status);

    /// Once a frame.
    void advance();
    [[nodiscard]] bool isBusy() const { return set_.isUnderWay(); }

private:
    void showNotes(const IrRequest& set);

    NoticeBar& bar_;
    IrQuestions& questions_;
    EffectStatus shown_;
    Notes shownNotes_;
    BackgroundJob<IrRequest> set_;
};

} // namespace cauchy::ui
