#pragma once

#include "dsp/core/background_job.h"

#include <memory>

namespace cauchy::ui {

/// Answers questions on another thread. One that is under way is finished, so that a picture follows a knob
/// while it turns; those that come and go meanwhile are skipped.
template <typename Question, typename Answer>
class BackgroundQuery {
public:
    /// Call it again and again with the present question. It never waits, and returns each answer once. There
    /// is none if the work throws. `work` gets the question and the last answer, if there is one.
    template <typename Work>
    [[nodiscard]] std::shared_ptr<const Answer> poll(const Question& question, Work work) {
        std::shared_ptr<const Answer> finished = job_.take().value_or(nullptr);
        if (finished)
            last_ = finished;
        if (!isBusy() && question != begun_) {
            begun_ = question;
            job_.start([question, work, last = last_] { return work(question, last); });
        }
        return finished;
    }

    [[nodiscard]] bool isBusy() const { return job_.isUnderWay(); }

private:
    Question begun_{}; ///< so the empty question is never asked
    std::shared_ptr<const Answer> last_;
    BackgroundJob<std::shared_ptr<const Answer>> job_;
};

} // namespace cauchy::ui
