#include "plugin/editor/look/units.h"

#include "dsp/analysis/axes.h"
#include "dsp/core/text.h"

#include <cmath>

namespace cauchy::ui {

std::string withTrueMinus(const std::string& number) {
    return number.starts_with('-') ? text("−", number.substr(1)) : number;
}

std::string spellNumber(double value) {
    const double size = std::abs(value);
    return withTrueMinus(fixed(value, size == 0 || size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2));
}

std::string spellHz(double hz) {
    return hz < 999.5 ? spellNumber(hz) + " Hz" : spellNumber(hz / 1000) + " kHz";
}

std::string spellRate(double hz) {
    return text(hz / 1000, " kHz");
}

std::string spellSeconds(double seconds) {
    return std::abs(seconds) < 0.9995 ? spellNumber(1000 * seconds) + " ms" : spellNumber(seconds) + " s";
}

std::string spellDb(double db) {
    return text(db >= 0.05 ? "+" : "", withTrueMinus(fixed(db, 1)), " dB");
}

std::string spellPitch(double hz) {
    const NearestNote note = nearestNote(hz);
    return text(spellHz(hz), dot, note.name, note.cents < 0 ? " −" : " +", std::abs(note.cents), " ct");
}

std::string capitalized(std::string words) {
    if (!words.empty())
        words.front() = std::toupper(words.front(), std::locale::classic());
    return words;
}

} // namespace cauchy::ui
