#include "plugin/editor/charts/ir_analyst.h"

#include "dsp/analysis/paths.h"
#include "dsp/error.h"
#include "dsp/response/bus_routing.h"
#include "dsp/shaping/bake_tone.h"

namespace cauchy::ui {
namespace {

/// Silence if the IR lacks it, as an original lacks the paths that Width adds.
std::shared_ptr<const Response> pathOf(const Response& ir, Ends ends) {
    const std::optional<std::size_t> path = ir.wiring.find(ends);
    return std::make_shared<const Response>(
        path ? onlyPath(ir, *path) : plainResponse({ir.taps.rateHz, {Channel(ir.taps.frames())}}));
}

/// Without the tone controls if its taps would pass a limit, which the sound itself does not mind.
std::shared_ptr<const RunningIr> asHeard(const std::shared_ptr<const RunningIr>& running,
                                         const ToneControls& controls) {
    if (controls == ToneControls{})
        return running;
    try {
        auto heard = std::make_shared<RunningIr>(*running);
        heard->prepared = std::make_shared<const PreparedIr>(withBakedTone(*running->prepared, controls));
        return heard;
    } catch (const Error&) {
        return running;
    }
}

} // namespace

std::shared_ptr<const IrAnalysis> IrAnalyst::poll(const std::shared_ptr<const RunningIr>& running,
                                                  const ToneControls& controls, std::optional<Ends> path) {
    if (!running)
        return nullptr;
    // Automation may move the tone controls for ever. So that it cannot take a whole core, work is followed
    // by rest.
    const Clock::time_point now = Clock::now();
    if (running != asked_.running || path != asked_.path || (!worker_.isBusy() && now >= restsUntil_)) {
        asked_ = {running, controls, path};
        askedAt_ = now;
    }
    Analysis done = worker_.poll(
        asked_, [this](const Question& question, const Analysis& last) { return answer(question, last); });
    if (done)
        restsUntil_ = now + std::min<Clock::duration>(now - askedAt_, std::chrono::seconds(1));
    return done;
}

IrAnalyst::Analysis IrAnalyst::answer(const Question& question, const Analysis& last) const {
    Analysis whole = last && last->whole ? last->whole : last;
    if (!whole || whole->running != question.running || whole->toneControls != question.controls) {
        const std::shared_ptr<const RunningIr> ir = asHeard(question.running, question.controls);
        whole = analyze(question, ir, ir->original, {ir, &ir->prepared->response});
    }
    if (!whole || !question.path)
        return whole;
    const Wiring& wiring = whole->shapedTaps->wiring;
    const std::optional<std::size_t> path = wiring.find(*question.path);
    if (!path || !isMultichannel(wiring))
        return whole;

    const std::shared_ptr<IrAnalysis> one =
        analyze(question, whole->ir, pathOf(*whole->originalTaps, *question.path),
                pathOf(*whole->shapedTaps, *question.path));
    if (!one)
        return nullptr;
    one->path = question.path;
    one->whole = whole;
    one->inputs = one->outputs = ChannelSet();
    for (const Connection& each : connect(wiring, whole->ir->bus)) {
        if (each.path == *path) {
            one->inputs.set(each.ends.input);
            one->outputs.set(each.ends.output);
        }
    }
    return one;
}

std::shared_ptr<IrAnalysis> IrAnalyst::analyze(const Question& question, std::shared_ptr<const RunningIr> ir,
                                               const std::shared_ptr<const Response>& original,
                                               const std::shared_ptr<const Response>& shaped) const {
    IrResponse response(*shaped);
    if (isClosing_)
        return nullptr;
    return std::make_shared<IrAnalysis>(IrAnalysis{
        question.running, question.controls, std::move(ir), original, shaped, Outline(original->taps),
        Outline(shaped->taps), std::move(response), factsOf(*shaped), pathLevelsDb(*shaped)});
}

} // namespace cauchy::ui
