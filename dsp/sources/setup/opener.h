#pragma once

// What the readers of all languages share.

#include "dsp/io/plain_text.h"
#include "dsp/sources/setup/setup.h"

#include <algorithm>
#include <functional>

namespace cauchy {

enum class Holding { text, sound };

/// Gives the file that another names: from the disk while a setup is gathered, and later from the setup. The
/// file lasts as long as the opener. Throws Error.
using Opener = std::function<const SetupFile&(const SetupFile& from, const std::string& name, Holding)>;

/// Puts the file and the line before any Error.
template <typename Action>
void atLine(const SetupFile& file, std::size_t number, const Action& action) {
    try {
        action();
    } catch (const Error& error) {
        failAtLine(file.name, number, error.what());
    }
}

inline void noteOnce(Notes& notes, Note note) {
    if (std::ranges::count(notes, note) == 0)
        notes.push_back(std::move(note));
}

} // namespace cauchy
