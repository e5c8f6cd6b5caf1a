#include "dsp/core/note.h"

#include <algorithm>
#include <array>

namespace cauchy {

namespace {

using enum Note::Kind;

/// Presets keep the key and the facts, so neither may change. The words may.
struct Row {
    Note::Kind kind;
    std::string_view key;
    std::string_view words; ///< $1 is the first fact
    Setting setting = Setting::none;
};

constexpr std::array rows{
    Row{sentence, "sentence", "$1"},
    Row{rateSentence, "rate-sentence", "$1", Setting::rate},
    Row{encodingSentence, "encoding-sentence", "$1", Setting::encoding},
    Row{layoutSentence, "layout-sentence", "$1", Setting::layout},

    Row{rateNotUsed, "rate-not-used",
        R"("$1" states its own sample rate, $2 Hz, so the given $3 Hz was not used.)"},
    Row{rateGiven, "rate-given", R"("$1" states no sample rate, so $2 Hz was taken as given.)"},
    Row{rateFromName, "rate-from-name",
        R"("$1" states no sample rate, so $2 Hz was taken from its name. If that is wrong, set the rate.)",
        Setting::rate},
    Row{rateFromFolder, "rate-from-folder",
        R"("$1" states no sample rate, so $2 Hz was taken from its folder's name. If that is wrong, set )"
        "the rate.",
        Setting::rate},
    Row{rateFromPartner, "rate-from-partner",
        R"("$1" states no sample rate, so $2 Hz was taken from its partner.)"},
    Row{rateFromHost, "rate-from-host",
        R"("$1" states no sample rate, so $2 Hz was taken from the host. If that is wrong, set the rate.)",
        Setting::rate},
    Row{encodingFromData, "encoding-from-data",
        R"("$1" has no header, and was read as one channel of $2 ($3). If that is wrong, choose the )"
        "encoding.",
        Setting::encoding},
    Row{encodingFromName, "encoding-from-name",
        R"("$1" has no header, and was read as one channel of $2 ($3), as its name or its folder's says. )"
        "If that is wrong, choose the encoding.",
        Setting::encoding},
    Row{fourChannels, "four-channels",
        "Four channels are taken as true stereo (LL, LR, RL, RR) unless you choose another layout, such as "
        "B-format.",
        Setting::layout},
    Row{pairOrderAssumed, "pair-order-assumed",
        R"(The names do not tell left from right, so "$1" was taken as the left.)"},
    Row{pathOrderAssumed, "path-order-assumed",
        "The names do not tell the four paths apart, so the files were taken in their order as LL, LR, RL "
        "and RR."},

    Row{bytesMissing, "bytes-missing",
        R"("$1" seems cut short: its header promises $2 bytes of sound, and it holds $3. Unless it was )"
        "recorded as a stream, copy or download it again."},
    Row{framesMissing, "frames-missing",
        R"("$1" seems cut short: its header promises $2 frames, and it holds $3. Copy or download it again.)"},
    Row{endMissing, "end-missing",
        R"("$1" seems cut short, or damaged near its end. Copy or download it again.)"},
    Row{lengthUnstated, "length-unstated",
        R"("$1" does not state its length, like a recording that was never closed. It was read to its end.)"},
    Row{extraBytes, "extra-bytes",
        R"("$1" holds $2 bytes beyond the length that its header states. If its end is missing, repair it )"
        "in an audio editor."},

    Row{heading, "heading", R"(Line $2 of "$1", $3, was taken as a heading.)"},
    Row{decimalCommas, "decimal-commas",
        R"(The commas in "$1" were read as decimal marks, not as column breaks.)"},
    Row{oneList, "one-list", R"(The lines of "$1" end in commas, so they were read as one list.)"},
    Row{indexColumn, "index-column", R"(Column $2 of "$1" is an index, not a channel.)"},
    Row{timeColumn, "time-column", R"(Column $2 of "$1" is the time at $3 Hz, not a channel.)"},
    Row{rightFirst, "right-first", R"(The heading of "$1" puts the right channel first.)"},
    Row{countFirst, "count-first", R"(The first number in "$1" is the count of taps, not a tap.)"},
    Row{rateFirst, "rate-first", R"(The first number in "$1" is the sample rate, not a tap.)"},
    Row{rowsAreChannels, "rows-are-channels", R"(Each row of "$1" was read as a channel.)"},
    Row{alternateLines, "alternate-lines", R"(The heading of "$1" puts left and right on alternate lines.)"},
    Row{scaledBack, "scaled-back", R"("$1" was normalized by REW, and was scaled back by $2.)"},
    Row{tapsMissing, "taps-missing",
        R"("$1" seems cut short: its header promises $2 taps, and it holds $3. Export it again.)"},
    Row{extraTaps, "extra-taps",
        R"("$1" seems altered: its header promises $2 taps, and it holds $3. Export it again.)"},
    Row{largeTaps, "large-taps",
        R"("$1" has taps as large as $2, which were read as they stand. If they are fixed-point numbers, )"
        "normalize the level."},
    Row{variableChosen, "variable-chosen", R"(The taps of "$1" were taken from "$2".)"},
    Row{biquadsRun, "biquads-run", R"("$1" lists biquads, which were turned into their impulse response.)"},

    Row{busDiffers, "bus-differs",
        "The impulse response was made for other channels ($1) than it has here ($2 in, $3 out)."},
    Row{playedInPairs, "played-in-pairs",
        "It plays on each left and right pair, and as mono on any other channel."},
    Row{inputMixed, "input-mixed", "Its input is mixed from $1 to $2."},
    Row{inputUnheard, "input-unheard", "The input channels $1 are left out."},
    Row{pathsUnfed, "paths-unfed", "No sound goes to its inputs $1."},
    Row{outputMixed, "output-mixed", "Its output is mixed from $1 to $2."},
    Row{pathsUnheard, "paths-unheard", "Its outputs $1 are not heard."},
    Row{outputUnfed, "output-unfed", "No wet sound goes to $1."},
    Row{matched, "matched", "To match the first impulse response, the second comes $1 samples ($2 ms) $3."},
    Row{matchedAndInverted, "matched-and-inverted",
        "To match the first impulse response, the second is inverted and comes $1 samples ($2 ms) $3."},

    Row{tableAsCurve, "table-as-curve",
        R"("$1" is a table of frequencies and gains, and was read as an EQ curve. )"
        "If it is a microphone's calibration, it doubles that microphone's error."},
    Row{columnAsCurve, "column-as-curve", R"(The column "$2" of "$1" was read as an EQ curve.)"},
    Row{coefficientsAtHostRate, "coefficients-at-host-rate",
        R"(The IIR coefficients in "$1" run at $2 Hz. They sound right only at the rate that they were made )"
        "for."},
    Row{curveApproximated, "curve-approximated",
        R"("$1" is sharper than a filter of $2 s can follow. The greatest error is $3 dB, at $4 Hz.)"},

    Row{layoutFromExtension, "layout-from-extension",
        R"("$1" was taken as $2, by its name and its channels. If that is wrong, choose another layout.)",
        Setting::layout},
    Row{directionMissed, "direction-missed",
        R"("$1" was not measured near the direction $2, so $3 is used in its place.)"},
    Row{foundBeside, "found-beside",
        R"("$1" names files in a folder that is not here, such as "$2". Those beside it were taken.)"},
    Row{setupChosen, "setup-chosen",
        R"(Of the $2 choices in "$1", "$3" suits this sample rate and these channels best.)"},
    Row{partLeftOut, "part-left-out", R"(A part of "$1" was left out, for $2: $3)"},
    Row{impulseCut, "impulse-cut",
        R"(Line $2 of "$1" reaches beyond the $3 frames that /convolver/new allows, and was cut there.)"},
    Row{lineSkipped, "line-skipped",
        R"(Line $2 of "$1", $3, is no command. All from there to the next one was skipped.)"},
    Row{deviceChosen, "device-chosen", R"(Line $2 of "$1" names the device $3, whose commands are played.)"},
    Row{deviceSkipped, "device-skipped",
        R"(Line $2 of "$1" names another device, $3, whose commands were skipped.)"},
    Row{captureSkipped, "capture-skipped",
        R"(Line $2 of "$1" begins commands for a microphone, which were skipped.)"},
    Row{otherRateSkipped, "other-rate-skipped",
        R"(Line $2 of "$1" names a filter for $3 Hz, and was skipped at $4 Hz.)"},
    Row{channelsAbsent, "channels-absent",
        R"(From line $2 on, "$1" names channels that are not there, and count as silent: $3.)"},
};

const Row& rowOf(Note::Kind kind) {
    return rows.at(static_cast<std::size_t>(kind));
}

static_assert(
    [] {
        int index = 0;
        for (const Row& row : rows)
            if (static_cast<int>(row.kind) != index++)
                return false;
        return true;
    }(),
    "the rows are in the order of the kinds");

} // namespace

Setting Note::setting() const {
    return rowOf(kind).setting;
}

std::string Note::words() const {
    std::string_view rest = rowOf(kind).words;
    std::string filled;
    for (std::size_t at = rest.find('$'); at != std::string_view::npos; at = rest.find('$')) {
        const auto index = static_cast<std::size_t>(rest[at + 1] - '1');
        filled.append(rest.substr(0, at)).append(index < facts.size() ? facts[index] : "?");
        rest.remove_prefix(at + 2);
    }
    return filled.append(rest);
}

std::string_view toText(Note::Kind kind) {
    return rowOf(kind).key;
}

std::optional<Note::Kind> findNoteKind(std::string_view key) {
    const auto row = std::ranges::find(rows, key, &Row::key);
    return row != rows.end() ? std::optional(row->kind) : std::nullopt;
}

Note noteFromSentence(std::string_view stored) {
    constexpr std::array<std::pair<std::string_view, Note::Kind>, 3> endings{{
        {" (--ir-rate).", rateSentence},
        {" (--ir-encoding).", encodingSentence},
        {" (--layout b-format).", layoutSentence},
    }};
    for (const auto& [ending, kind] : endings)
        if (stored.ends_with(ending))
            return Note(kind, text(stored.substr(0, stored.size() - ending.size()), '.'));
    return Note(sentence, stored);
}

} // namespace cauchy
