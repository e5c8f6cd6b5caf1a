#include "dsp/model/preset.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

using namespace cauchy;
using namespace cauchy::test;
using Kind = Note::Kind;

TEST_CASE("a note is a kind and its facts, and its words name no flag") {
    const ScratchFolder folder;
    const Notes notes = readRecording({folder.write("$2 96k.txt", "1")}).notes;
    REQUIRE(notes == Notes{Note(Kind::rateFromName, "$2 96k.txt", 96000)});
    CHECK(notes[0].setting() == Setting::rate);
    CHECK(notes[0].words() == "\"$2 96k.txt\" states no sample rate, so 96000 Hz was taken from its name. If "
                              "that is wrong, set the rate.");
    for (int index = 0; index <= static_cast<int>(Kind::curveApproximated); ++index) {
        const auto kind = static_cast<Kind>(index);
        CHECK(findNoteKind(toText(kind)) == kind);
        CHECK_THAT(Note(kind).words(), !mentions("--") && !mentions("$"));
    }
    CHECK_FALSE(findNoteKind("rumour"));
}

TEST_CASE("the sentences of version 1 still show, and still ask for their setting") {
    const Note rate = noteFromSentence("It has no rate. If that is wrong, set the rate (--ir-rate).");
    CHECK(rate.words() == "It has no rate. If that is wrong, set the rate.");
    CHECK(rate.setting() == Setting::rate);
    CHECK(noteFromSentence("Choose the encoding (--ir-encoding).").setting() == Setting::encoding);
    CHECK(noteFromSentence("Such as B-format (--layout b-format).").setting() == Setting::layout);
    CHECK(noteFromSentence("Any (other) words.").words() == "Any (other) words.");
}

TEST_CASE("a preset keeps the notes of a recording and of a curve") {
    const Notes notes{Note(Kind::heading, "a.txt", 1, "Left"), Note(Kind::sentence, "Old words.")};
    const auto afterSaving = [](const SharedSource& source) {
        return parsePreset(toDocument({.sources = {source}})).sources.first->notes();
    };
    CHECK(afterSaving(makeSource(Recording{.audio = {48000, {{1}}}, .notes = notes})) == notes);
    CHECK(afterSaving(makeSource(EqCurve{.text = "Preamp: 0 dB", .notes = notes})) == notes);
}
