#include "plugin/editor/panels/ir_questions.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "plugin/editor/look/units.h"
#include "plugin/host_parameter.h"

namespace cauchy::ui {
namespace {

/// The same files again, with what the user has said of them.
IrRequest requestFor(const IrSource& source, Slot slot, const Recording& recording) {
    IrRequest request{.files = source.files, .slot = slot};
    if (recording.rateOrigin == RateOrigin::user)
        request.options.rateHz = recording.audio.rateHz;
    return request;
}

/// A head keeps only the directions that it needs, so others are read from its file again.
juce::PopupMenu speakersMenu(const IrSource& source, Slot slot, Effect& effect, Dialog& dialog) {
    const std::vector<Direction>& current = source.as<MeasuredHead>()->speakers;
    const auto choose = [&effect, files = source.files, slot](std::vector<Direction> speakers) {
        effect.submit(
            edits::loadFile({.files = files, .options = {.speakers = std::move(speakers)}, .slot = slot}));
    };
    const bool hasFile = !source.files.empty();
    juce::PopupMenu menu;
    menu.addItem("Loudspeakers at the standard angles", hasFile, current.empty(), [choose] { choose({}); });
    menu.addItem("Other angles...", hasFile, !current.empty(), [&dialog, choose, words = toText(current)] {
        dialog.askForText(
            {"Loudspeakers",
             "Degrees to the left for each input, with a colon before any elevation: 45,-45,0:30.",
             "Use them", [&dialog, choose] { choose(parseDirections(dialog.answer())); }},
            words.empty() ? "30,-30" : words);
    });
    return menu;
}

} // namespace

juce::String inWords(const Notes& notes) {
    juce::String words;
    for (const Note& note : notes)
        words << toJuce(note.words()) << " ";
    return words;
}

Notice IrQuestions::noticeOf(const Failure& failure) {
    Notice notice{
        .isError = true, .message = failure.message, .onDismiss = [this] { effect_.setFailure({}); }};
    if (!failure.request)
        return notice;
    const IrRequest& request = *failure.request;
    if (failure.needs == Setting::encoding || request.options.encoding) {
        notice.actionLabel = "Choose encoding";
        notice.menu = [this, request] { return encodingMenu(request); };
    } else if (const std::size_t channels = failure.channels; failure.needs == Setting::layout) {
        if (!request.routing)
            notice.message = text(inQuotes(request.files.front().filename()), " has ", channels,
                                  " channels. Choose what they are.");
        notice.actionLabel = "Choose channels";
        notice.menu = [this, request, channels] {
            return routingMenu(channels, {}, [this, request](const Routing& routing) {
                effect_.submit(edits::loadFile({request.files, request.options, routing, request.slot}));
            });
        };
    } else {
        notice.message += " The sound has not changed.";
    }
    return notice;
}

std::optional<Notice> IrQuestions::noticeOf(const Sources& sources, const Notes& notes,
                                            const IrRequest& set) {
    Notice notice;
    notice.message = inWords(notes);
    const auto asking =
        std::ranges::find_if(notes, [](const Note& note) { return note.setting() != Setting::none; });
    const Slot slot = asking != notes.end() ? asking->slot : Slot::first;
    const SharedSource& source = sources[slot];
    const auto* recording = source->as<Recording>();
    const auto asksFor = [&](Setting setting) {
        return recording != nullptr && std::ranges::any_of(notes, [&](const Note& note) {
                   return note.slot == slot && note.setting() == setting;
               });
    };
    if (asksFor(Setting::encoding) && !source->files.empty()) {
        notice.actionLabel = "Encoding";
        notice.menu = [this, request = requestFor(*source, slot, *recording)] {
            return encodingMenu(request);
        };
    } else if (asksFor(Setting::rate)) {
        notice.actionLabel = "Rate";
        notice.menu = [this, source, slot] { return rateMenu(source, slot); };
    } else if (asksFor(Setting::layout)) {
        notice.actionLabel = "Layout";
        notice.menu = [this, source, slot] { return layoutMenu(source, slot); };
    }

    if (!set.files.empty()) {
        const bool isPair = set.files.size() == 2;
        notice.message += isPair ? toJuce(inQuotes(set.files.back().filename())) +
                                       " looks like the other half of a left and right pair."
                                 : "This looks like one of the four files of a true-stereo set.";
        notice.actionLabel = isPair ? "Load both" : "Load all four";
        notice.menu = {};
        notice.action = [this, set] { effect_.submit(edits::loadFile(set)); };
    }
    notice.message = notice.message.trim();
    return notice.message.isEmpty() ? std::nullopt : std::optional(notice);
}

juce::PopupMenu IrQuestions::encodingMenu(const IrRequest& request) {
    juce::PopupMenu menu;
    for (const RawEncoding encoding :
         {RawEncoding::f32, RawEncoding::f64, RawEncoding::s16, RawEncoding::s24, RawEncoding::s32}) {
        IrRequest answered = request;
        answered.options.encoding = encoding;
        menu.addItem(std::string(describe(encoding)),
                     [this, answered] { effect_.submit(edits::loadFile(answered)); });
    }
    return menu;
}

juce::PopupMenu IrQuestions::routingMenu(std::size_t channels, const std::string& current,
                                         const std::function<void(const Routing&)>& choose) {
    juce::PopupMenu menu, matrices, pairs, singles;
    for (const Routing& routing : routingsFor(channels)) {
        const std::string words = describe(routing, channels, effect_.status().format.bus);
        (routing.layout == Layout::matrix               ? matrices
         : routing.channels.size() == 2 && channels > 8 ? pairs
         : routing.channels.size() == 1 && channels > 4 ? singles
                                                        : menu)
            .addItem(capitalized(words), true, words == current, [choose, routing] { choose(routing); });
    }
    for (const auto& [name, items] :
         {std::pair("Inputs by outputs", &matrices), std::pair("Two channels as stereo", &pairs),
          std::pair("One channel as mono", &singles)})
        if (items->getNumItems() > 0)
            menu.addSubMenu(name, *items);
    menu.addSeparator();
    const auto takeAnswer = [this, choose, channels] {
        const Routing routing = parseRouting(dialog_.answer());
        checkRouting(routing, channels);
        choose(routing);
    };
    menu.addItem("Other channels...", [this, takeAnswer] {
        dialog_.askForText(
            {"Choose channels",
             "List one for mono, two for stereo, or four for true stereo in the order LL, LR, RL, RR.",
             "Use them", takeAnswer},
            "1, 2");
    });
    return menu;
}

juce::PopupMenu IrQuestions::layoutMenu(const SharedSource& source, Slot slot) {
    if (source->as<MeasuredHead>() != nullptr)
        return speakersMenu(*source, slot, effect_, dialog_);
    const Recording& recording = *source->as<Recording>();
    const std::size_t channels = recording.audio.channels.size();
    return routingMenu(channels, describe(recording.routing, channels, effect_.status().format.bus),
                       [this, source, slot](const Routing& routing) {
                           reload(source, slot, Setting::layout,
                                  [routing](Recording& copy) { copy.routing = routing; });
                       });
}

juce::PopupMenu IrQuestions::rateMenu(const SharedSource& source, Slot slot) {
    const double currentHz = source->facts({}).rateHz;
    const auto choose = [this, source, slot](double rateHz) {
        reload(source, slot, Setting::rate, [rateHz](Recording& copy) {
            copy.audio.rateHz = rateHz;
            copy.rateOrigin = RateOrigin::user;
        });
    };
    juce::PopupMenu menu;
    for (const double rateHz : {44100, 48000, 88200, 96000, 176400, 192000})
        menu.addItem(spellRate(rateHz), true, rateHz == currentHz, [choose, rateHz] { choose(rateHz); });
    menu.addSeparator();
    const auto takeAnswer = [this, choose] {
        const double rateHz = parseNumber(dialog_.answer()).value_or(0);
        if (!(rateHz >= minRateHz && rateHz <= maxRateHz))
            throw Error(text("Type a number from ", minRateHz, " to ", maxRateHz, "."));
        choose(rateHz);
    };
    menu.addItem("Another rate...", [this, takeAnswer, currentHz] {
        dialog_.askForText(
            {"Sample rate", "The rate that the filter was made for, in hertz.", "Use it", takeAnswer},
            text(currentHz));
    });
    return menu;
}

void IrQuestions::reload(const SharedSource& source, Slot slot, Setting answered,
                         std::function<void(Recording&)> change) {
    effect_.submit(edits::replaceSource(slot, [source, answered, change = std::move(change)] {
        Recording recording = *source->as<Recording>();
        std::erase_if(recording.notes, [answered](const Note& note) {
            return note.setting() == answered ||
                   (answered == Setting::rate && note.kind == Note::Kind::rateGiven);
        });
        change(recording);
        std::unique_ptr<IrSource> copy = makeSource(std::move(recording));
        copy->files = source->files;
        return copy;
    }));
}

} // namespace cauchy::ui
