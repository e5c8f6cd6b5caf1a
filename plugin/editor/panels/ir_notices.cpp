#include "plugin/editor/panels/ir_notices.h"

namespace cauchy::ui {
namespace {

Notes notesIn(const EffectStatus& status) {
    Notes notes = status.ir ? status.ir->notes() : status.sources().first->notes();
    if (status.ir && status.ir->isCrossover && status.ir->passesDry)
        notes.emplace(
            notes.begin(), Note::Kind::sentence,
            "This is a crossover. Bypass, Mix below 100 % or another IR sends full-range sound to its "
            "outputs, which can destroy a tweeter.");
    return notes;
}

/// The files of the set that this one may be a part of. It reads the folder.
IrRequest setOf(const SharedSource& source, Slot slot) {
    const bool couldBePart = source && source->files.size() == 1 && source->facts({}).mayBePartOfSet;
    return couldBePart ? IrRequest{.files = findSet(source->files.front()), .slot = slot} : IrRequest();
}

} // namespace

IrNotices::IrNotices(NoticeBar& bar, IrQuestions& questions, EffectStatus atOpening)
    : bar_(bar), questions_(questions), shown_(std::move(atOpening)) {}

void IrNotices::show(const EffectStatus& status) {
    const EffectStatus before = std::exchange(shown_, status);
    if (status.failure) {
        bar_.show(questions_.noticeOf(*status.failure));
        return;
    }
    const Notes notes = notesIn(status);
    Notes unseen = notes;
    const bool isNewIr = status.sources() != before.sources();
    const Slot slot = status.sources().first == before.sources().first ? Slot::second : Slot::first;
    for (const Note& known : notesIn(before))
        if (!isNewIr || known.slot != slot)
            std::erase(unseen, known);
    const auto stillHolds = [&notes](const Note& note) { return std::ranges::count(notes, note) > 0; };
    if (isNewIr)
        set_.start([source = status.sources()[slot], slot] { return setOf(source, slot); });
    else if (unseen.empty() && std::ranges::all_of(shownNotes_, stillHolds) && !before.failure)
        return;
    shownNotes_ = std::move(unseen);
    showNotes({});
}

void IrNotices::advance() {
    if (const std::optional<IrRequest> set = set_.take(); set && !set->files.empty() && !shown_.failure)
        showNotes(*set);
}

void IrNotices::showNotes(const IrRequest& set) {
    if (const std::optional<Notice> notice = questions_.noticeOf(shown_.sources(), shownNotes_, set))
        bar_.show(*notice);
    else
        bar_.setVisible(false);
}

} // namespace cauchy::ui
