#pragma once

#include "dsp/analysis/ir_facts.h"
#include "dsp/model/running_ir.h"
#include "dsp/realtime/monitor.h"
#include "plugin/editor/charts/background_query.h"
#include "plugin/editor/charts/drawing.h"

#include <atomic>

namespace cauchy::ui {

/// All that the window draws of a running IR, or of one of its paths. It never changes.
struct IrAnalysis {
    std::shared_ptr<const RunningIr> running;
    ToneControls toneControls;
    std::shared_ptr<const RunningIr> ir; ///< the running one, with those in the taps
    std::shared_ptr<const Response> originalTaps, shapedTaps;
    Outline original;
    Outline shaped;
    IrResponse response;
    IrFacts facts;
    std::vector<float> pathLevelsDb;

    // Only that of one path has these.
    std::optional<Ends> path;
    std::shared_ptr<const IrAnalysis> whole;

    /// The channels of the bus that it joins.
    ChannelSet inputs = allChannels;
    ChannelSet outputs = allChannels;

    [[nodiscard]] const IrAnalysis& ofAllPaths() const { return whole ? *whole : *this; }
};

class IrAnalyst {
public:
    /// Waits only for the step that is under way.
    ~IrAnalyst() { isClosing_ = true; }

    /// Call it again and again with the IR that is running, the tone controls, and the path to look at if
    /// there is one. It never waits, and returns each analysis once. There is none for an IR that is too
    /// large for the memory.
    [[nodiscard]] std::shared_ptr<const IrAnalysis> poll(const std::shared_ptr<const RunningIr>& running,
                                                         const ToneControls& controls,
                                                         std::optional<Ends> path);

private:
    using Analysis = std::shared_ptr<const IrAnalysis>;

    using Clock = std::chrono::steady_clock;

    struct Question {
        std::shared_ptr<const RunningIr> running;
        ToneControls controls;
        std::optional<Ends> path;

        bool operator==(const Question&) const = default;
    };

    [[nodiscard]] Analysis answer(const Question& question, const Analysis& last) const;

    /// Null if the window closes meanwhile.
    [[nodiscard]] std::shared_ptr<IrAnalysis> analyze(const Question& question,
                                                      std::shared_ptr<const RunningIr> ir,
                                                      const std::shared_ptr<const Response>& original,
                                                      const std::shared_ptr<const Response>& shaped) const;

    Question asked_;
    Clock::time_point askedAt_, restsUntil_;
    std::atomic<bool> isClosing_ = false;
    BackgroundQuery<Question, IrAnalysis> worker_;
};

} // namespace cauchy::ui
