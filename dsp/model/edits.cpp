#include "dsp/model/edits.h"

#include "dsp/model/preset_library.h"
#include "dsp/sources/kinds.h"

#include <algorithm>

namespace cauchy::edits {
namespace {

using Clock = std::chrono::steady_clock;
using Id = ParameterId;

/// The clicks of a wheel, or the repeats of a key, are one step.
constexpr std::chrono::milliseconds pauseBetweenGestures{600};

/// Makes this the sound that plays, but for Bypass and a locked Mix. Returns the one before.
Sound play(Document& document, Sound sound) {
    sound.values.set(Id::bypass, document.sound.values[Id::bypass]);
    if (document.isMixLocked)
        sound.values.set(Id::mix, document.sound.values[Id::mix]);
    document.unreadableState.reset();
    return std::exchange(document.sound, std::move(sound));
}

void playAsStep(Document& document, std::string label, Sound sound) {
    const Sound before = play(document, std::move(sound));
    document.history.record(std::move(label), before, document.sound);
}

Sound playPreset(Document& document, const Preset& preset) {
    Sound before = play(document, soundOf(preset));
    document.sound.origin.values = document.sound.values;
    return before;
}

/// A factory preset's settings suit its own IR: a room's mix would spoil a cabinet, and a filter's lack of
/// normalizing would let a hall in far too loud. Those that the user has not touched return to their
/// defaults.
ParameterValues withoutFactorySettings(const Sound& sound) {
    ParameterValues values = sound.values;
    const auto factory = std::ranges::find(factoryPresets(), sound.name, &Preset::name);
    if (factory != factoryPresets().end() && &sound.sources.first->kind() == &factory->sources.first->kind())
        for (const Parameter& each : parameters())
            if (values[each.id] == factory->values[each.id])
                values.set(each.id, each.defaultValue);
    return values;
}

bool isSameRecording(const IrSource& one, const IrSource& other) {
    const auto* first = one.as<Recording>();
    const auto* second = other.as<Recording>();
    return first != nullptr && second != nullptr && first->audio.channels == second->audio.channels;
}

/// The values with which a file starts. A trim or a fade suits one recording, and would ruin the next.
/// A second IR joins the sound that is there, so it ends only a factory preset's lack of normalizing.
ParameterValues valuesForFile(const IrSource& file, Slot slot, const Sound& sound) {
    ParameterValues values = withoutFactorySettings(sound);
    if (slot == Slot::second)
        return ParameterValues(sound.values).set(Id::normalize, values[Id::normalize]);
    if (!isSameRecording(file, *sound.sources.first))
        for (const Id id : {Id::start, Id::end, Id::fadeIn, Id::fadeOut})
            values.set(id, parameter(id).defaultValue);
    return values;
}

} // namespace

Edit loadFile(const IrRequest& request) {
    const auto load = [request](Document& document) {
        IrRequest atStreamRate = request;
        atStreamRate.options.hostRateHz = document.streamRateHz;
        const SharedSource source = shared(readIr(atStreamRate));
        playAsStep(document, "loading " + source->name(),
                   soundOf({.values = valuesForFile(*source, request.slot, document.sound),
                            .sources = document.sound.sources.with(request.slot, source)}));
    };
    return {load, Edit::Kind::newIr, request.slot == Slot::first ? "first file" : "second file", request};
}

Edit replaceSource(Slot slot, std::function<SharedSource()> makeSource) {
    const auto replace = [slot, makeSource = std::move(makeSource)](Document& document) {
        const SharedSource source = makeSource();
        Sound sound = document.sound;
        sound.sources = sound.sources.with(slot, source);
        playAsStep(document, source ? "loading " + source->name() : "removing the second IR", sound);
    };
    return {replace, Edit::Kind::newIr};
}

Edit choosePreset(std::function<Preset()> getPreset) {
    const auto choose = [getPreset = std::move(getPreset)](Document& document) {
        const Sound before = playPreset(document, getPreset());
        document.history.record("the preset " + document.sound.name, before, document.sound);
    };
    return {choose, Edit::Kind::newIr, "preset"};
}

Edit chooseProgram(const Preset& preset) {
    const auto choose = [preset](Document& document) {
        const Sound before = playPreset(document, preset);
        document.history.record("the host's program", before, document.sound, Clock::now(),
                                Clock::time_point::max());
    };
    return {choose, Edit::Kind::newIr, "program"};
}

Edit saveAs(const std::filesystem::path& presetFile) {
    return {[presetFile](Document& document) {
        Sound& sound = document.sound;
        sound.name = toUtf8(presetFile.stem());
        sound.origin = {sound.values, sound.sources};
        Sound saved = sound;
        saved.values.set(Id::bypass, 0);
        savePreset(saved, presetFile);
    }};
}

Edit resetControls() {
    return {[](Document& document) {
        Sound sound = document.sound;
        sound.values = {};
        playAsStep(document, "the reset", sound);
    }};
}

Edit lockMix(bool isLocked) {
    return {[isLocked](Document& document) { document.isMixLocked = isLocked; }};
}

Edit step(UndoHistory::Way way) {
    return {[way](Document& document) {
        const auto next = document.history.peek(way, document.sound);
        if (!next)
            return;
        document.history.move(way, play(document, next->sound));
        if (next->label == parameter(Id::mix).name) // the lock is not against Mix's own knob
            document.sound.values.set(Id::mix, next->sound.values[Id::mix]);
    }};
}

Edit switchSide(std::optional<Document::Side> side) {
    return {[side](Document& document) {
        if (side == document.side)
            return;
        document.otherSound = play(document, document.otherSound.value_or(document.sound));
        std::swap(document.history, document.otherHistory);
        document.side = document.side == Document::Side::a ? Document::Side::b : Document::Side::a;
    }};
}

Edit copyToOtherSide() {
    return {[](Document& document) {
        if (document.otherSound)
            document.otherHistory.record("the copy", *document.otherSound, document.sound);
        document.otherSound = document.sound;
    }};
}

Edit beginGesture(ParameterId id) {
    const auto begin = [id, now = Clock::now()](Document& document) {
        if (auto& gesture = document.gestures[static_cast<std::size_t>(id)]; gesture.depth++ == 0)
            gesture = {1, document.sound.values[id], now};
        if (id != Id::bypass)
            document.unreadableState.reset();
    };
    return {begin, Edit::Kind::bookkeeping};
}

Edit endGesture(ParameterId id) {
    const auto end = [id, now = Clock::now()](Document& document) {
        Document::Gesture& gesture = document.gestures[static_cast<std::size_t>(id)];
        if (gesture.depth == 0 || --gesture.depth > 0)
            return;
        Sound before = document.sound;
        before.values.set(id, gesture.from);
        const Parameter& row = parameter(id);
        document.history.record(std::string(row.name), before, document.sound, gesture.began,
                                row.kind == Parameter::Kind::number ? now + pauseBetweenGestures
                                                                    : Clock::time_point());
    };
    return {end, Edit::Kind::bookkeeping};
}

Edit openState(const Preset& state) {
    return {[state](Document& document) { document.openState(state); }, Edit::Kind::hostState};
}

Edit keepUnreadableState(std::string_view state) {
    return {[kept = std::make_shared<const std::string>(state)](Document& document) {
        document.unreadableState = kept;
    }};
}

} // namespace cauchy::edits
