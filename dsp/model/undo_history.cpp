#include "dsp/model/undo_history.h"

#include <algorithm>
#include <set>
#include <utility>

namespace cauchy {
namespace {

bool isSamePreset(const Sound& one, const Sound& other) {
    return one.sources == other.sources && one.name == other.name && one.origin == other.origin;
}

bool isSame(const Sound& one, const Sound& other) {
    return isSamePreset(one, other) && one.values == other.values;
}

Sound onlyValuesOf(const Sound& sound) {
    return {{.values = sound.values}, {}};
}

} // namespace

Sound UndoHistory::Step::takenFrom(Sound now) const {
    for (const ParameterId id : changed)
        now.values.set(id, sound.values[id]);
    Sound taken = sound.sources.first ? sound : now;
    taken.values = now.values;
    return taken;
}

void UndoHistory::record(std::string label, const Sound& before, const Sound& after, Time began,
                         Time joinsUntil) {
    Step step{std::move(label), {}, isSamePreset(before, after) ? onlyValuesOf(before) : before};
    for (const Parameter& row : parameters())
        if (row.id != ParameterId::bypass && before.values[row.id] != after.values[row.id])
            step.changed.push_back(row.id);
    if (step.changed.empty() && !step.sound.sources.first)
        return;

    undone_.clear();
    const bool isSoon = began < std::exchange(joinsUntil_, joinsUntil);
    if (!isSoon || done_.empty() || done_.back().label != step.label) {
        done_.push_back(std::move(step));
        forgetOldest();
        return;
    }
    Step& last = done_.back();
    last.sound = last.takenFrom(step.sound);
    for (const ParameterId id : step.changed)
        if (std::ranges::count(last.changed, id) == 0)
            last.changed.push_back(id);
}

void UndoHistory::forgetOldest() {
    std::set<const IrSource*> counted;
    std::size_t bytes = 0;
    std::size_t kept = 0;
    for (auto step = done_.rbegin(); step != done_.rend() && kept < maxSteps; ++step, ++kept) {
        for (const IrSource* source : {step->sound.sources.first.get(), step->sound.sources.second.get()})
            bytes += source != nullptr && counted.insert(source).second ? source->sampleBytes() : 0;
        if (bytes > maxBytes && kept > 0)
            break;
    }
    while (done_.size() > kept)
        done_.pop_front();
}

std::optional<UndoHistory::Move> UndoHistory::peek(Way way, const Sound& now) const {
    const std::deque<Step>& steps = way == Way::undo ? done_ : undone_;
    for (auto step = steps.rbegin(); step != steps.rend(); ++step)
        if (Sound sound = step->takenFrom(now); !isSame(sound, now))
            return Move{step->label, std::move(sound)};
    return std::nullopt;
}

void UndoHistory::move(Way way, const Sound& from) {
    std::deque<Step>& steps = way == Way::undo ? done_ : undone_;
    while (!steps.empty() && isSame(steps.back().takenFrom(from), from))
        steps.pop_back();
    if (steps.empty())
        return;
    Step step = std::move(steps.back());
    steps.pop_back();
    step.sound = step.sound.sources.first ? from : onlyValuesOf(from);
    (way == Way::undo ? undone_ : done_).push_back(std::move(step));
    joinsUntil_ = {};
}

} // namespace cauchy
