#pragma once

#include "dsp/core/background_job.h"
#include "dsp/correct/tone_match.h"
#include "dsp/model/effect.h"
#include "plugin/editor/charts/live_signal.h"
#include "plugin/editor/controls/notice_bar.h"

namespace cauchy::ui {

/// Matches what comes into the effect to a reference, and makes the result the IR. Its notice says what to do
/// next.
class ToneMatcher {
public:
    /// The two long averages as a live spectrum would show them, equally loud. Either may be empty.
    struct Averages {
        CurveDb mine;
        CurveDb reference;
    };

    ToneMatcher(Effect& effect, LiveSignal& signal, NoticeBar& bar)
        : effect_(effect), signal_(signal), bar_(bar) {}

    /// Reads the file in the background, and then listens.
    void start(const std::filesystem::path& reference);

    /// Once a frame. Returns the averages when they have changed.
    [[nodiscard]] std::optional<Averages> advance();
    [[nodiscard]] bool isBusy() const { return reading_.isUnderWay(); }

private:
    void tell();
    void useAsIr();
    void end();

    Effect& effect_;
    LiveSignal& signal_;
    NoticeBar& bar_;
    BackgroundJob<std::future<LongTermSpectrum>> reading_;
    std::string name_;
    std::optional<LongTermSpectrum> reference_;
    int framesToNextLook_ = 0;
    long shownSeconds_ = -1;
    bool hasEnded_ = false;
};

} // namespace cauchy::ui
