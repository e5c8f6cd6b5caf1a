#pragma once

// jconvolver and Convolver both describe a sum of filters. Reading one computes nothing, so that a setup
// which is too large is refused at once.

#include "dsp/sources/setup/opener.h"

#include <span>

namespace cauchy {

struct SetupTerm {
    Ends ends;
    std::span<const float> taps;
    double gain = 1;
    std::size_t delayFrames = 0;
};

struct SetupTerms {
    double rateHz = 0; ///< 0 if any will do
    Bus bus;
    std::vector<SetupTerm> terms;
    std::map<std::size_t, Channel> hilbertFilters; ///< by length, for terms to point to

    /// Throws Error beyond the limit on their count.
    void add(const SetupTerm& term);

    /// A channel of a sound, whose rate becomes that of all. Throws Error if it has another.
    [[nodiscard]] std::span<const float> tapsOf(const SetupFile& file, std::size_t channel);
};

/// Throws Error for a sum that would pass a limit.
[[nodiscard]] Response sum(const SetupTerms& terms, double rateHz);

/// Throws an Error that says what the number is for.
[[nodiscard]] std::size_t wholeNumber(std::string_view word, std::string_view what, std::size_t least,
                                      std::size_t most);

[[nodiscard]] bool isJconvolverConf(std::string_view text);
[[nodiscard]] SetupTerms readJconvolverConf(const SetupFile& file, const Opener& open, Notes& notes);

[[nodiscard]] bool isConvolverCfg(std::string_view text);
[[nodiscard]] SetupTerms readConvolverCfg(const SetupFile& file, const Opener& open);

/// What one of a setup's choices is made for.
struct Purpose {
    double rateHz = 0;
    std::size_t inputs = 0;

    auto operator<=>(const Purpose&) const = default;
};

/// For a sound, or a text in one of the two languages above. It opens all that the text names.
[[nodiscard]] Purpose purposeOf(const SetupFile& file, Setup::Language language, const Opener& open,
                                Notes& notes);

[[nodiscard]] SetupTerms readTerms(const SetupFile& file, Setup::Language language, const Opener& open,
                                   Notes& notes);

} // namespace cauchy
