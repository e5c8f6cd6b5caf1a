#pragma once

// What reading a file had to assume, found odd or could not settle. These are values, and name no flag or
// button: each host adds its own way to answer.

#include "dsp/core/text.h"
#include "dsp/error.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// What the user can say about a file, where the file does not.
enum class Setting { none, rate, encoding, layout };

/// Which of two IRs.
enum class Slot { first, second };

struct Note {
    /// Each has a row in note.cpp, which shows its facts and their order.
    enum class Kind {
        sentence,
        rateSentence,
        encodingSentence,
        layoutSentence,

        rateNotUsed,
        rateGiven,
        rateFromName,
        rateFromFolder,
        rateFromPartner,
        rateFromHost,
        encodingFromData,
        encodingFromName,
        fourChannels,
        pairOrderAssumed,
        pathOrderAssumed,

        bytesMissing,
        framesMissing,
        endMissing,
        lengthUnstated,
        extraBytes,

        heading,
        decimalCommas,
        oneList,
        indexColumn,
        timeColumn,
        rightFirst,
        countFirst,
        rateFirst,
        rowsAreChannels,
        alternateLines,
        scaledBack,
        tapsMissing,
        extraTaps,
        largeTaps,
        variableChosen,
        biquadsRun,

        busDiffers,
        playedInPairs,
        inputMixed,
        inputUnheard,
        pathsUnfed,
        outputMixed,
        pathsUnheard,
        outputUnfed,
        matched,
        matchedAndInverted,

        tableAsCurve,
        columnAsCurve,
        coefficientsAtHostRate,
        curveApproximated,

        layoutFromExtension,
        directionMissed,
        foundBeside,
        setupChosen,
        partLeftOut,
        impulseCut,
        lineSkipped,
        deviceChosen,
        deviceSkipped,
        captureSkipped,
        otherRateSkipped,
        channelsAbsent,
    };

    template <typename... Facts>
    explicit Note(Kind noteKind, const Facts&... noteFacts) : kind(noteKind), facts{text(noteFacts)...} {}

    Kind kind;
    std::vector<std::string> facts;
    Slot slot = Slot::first; ///< whose file its setting is for

    /// The setting that answers it.
    [[nodiscard]] Setting setting() const;

    /// Whole sentences. If the note has a setting, the last one asks for it.
    [[nodiscard]] std::string words() const;

    bool operator==(const Note&) const = default;
};

using Notes = std::vector<Note>;

/// The key under which presets keep a kind.
[[nodiscard]] std::string_view toText(Note::Kind kind);
[[nodiscard]] std::optional<Note::Kind> findNoteKind(std::string_view key);

/// Version 1 of the preset format kept each note as a sentence, with the flag that answers it.
[[nodiscard]] Note noteFromSentence(std::string_view stored);

/// A file cannot be used until the user gives a setting, or a better one. The last sentence asks for it.
class SettingNeeded : public Error {
public:
    SettingNeeded(Setting needed, const std::string& message, std::size_t fileChannels = 0)
        : Error(message), setting(needed), channels(fileChannels) {}

    Setting setting;
    std::size_t channels; ///< of a file that needs a layout
};

} // namespace cauchy
