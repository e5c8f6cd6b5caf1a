#include "dsp/model/document.h"

#include "dsp/core/text.h"

namespace cauchy {
namespace {

constexpr const char* mixLockKey = "mix-lock";
constexpr const char* otherIrKey = "preset-had-another-ir";

std::string originKey(const Parameter& row) {
    return text("preset-", row.key);
}

} // namespace

Sound soundOf(const Preset& preset) {
    return {{.name = preset.name,
             .values = preset.values,
             .sources = preset.sources,
             .alignedWith = preset.alignedWith},
            {preset.values, preset.sources}};
}

bool Document::isPresetChanged(ParameterValues values) const {
    values.set(ParameterId::bypass, sound.origin.values[ParameterId::bypass]);
    return !sound.name.empty() && sound.origin != Sound::Origin{values, sound.sources};
}

std::string Document::nextStep(UndoHistory::Way way) const {
    const auto next = history.peek(way, sound);
    return next ? next->label : "";
}

Preset Document::toState(View view) const {
    const auto note = [&view](const std::string& key, bool isWorthNoting, double value) {
        if (isWorthNoting)
            view[key] = value;
        else
            view.erase(key);
    };
    const bool isNamed = !sound.name.empty();
    note(mixLockKey, isMixLocked, 1);
    note(otherIrKey, isNamed && sound.origin.sources != sound.sources, 1);
    for (const Parameter& row : parameters()) {
        const double original = sound.origin.values[row.id];
        note(originKey(row), isNamed && row.id != ParameterId::bypass && original != sound.values[row.id],
             original);
    }
    Preset state = static_cast<const Preset&>(sound);
    state.view = std::move(view);
    return state;
}

void Document::openState(const Preset& state) {
    if (state.patch() != sound.patch())
        history = {};
    sound = soundOf(state);
    if (state.view.contains(otherIrKey))
        sound.origin.sources = {};
    for (const Parameter& row : parameters())
        if (const auto found = state.view.find(originKey(row)); found != state.view.end())
            sound.origin.values.set(row.id, found->second);
    isMixLocked = state.view.contains(mixLockKey);
    unreadableState.reset();
}

} // namespace cauchy
