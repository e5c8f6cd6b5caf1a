#pragma once

#include "dsp/core/speakers.h"

namespace cauchy {

/// So much of one channel goes to another, both by their places.
struct Feed {
    std::size_t from;
    std::size_t to;
    float gain = 1;

    bool operator==(const Feed&) const = default;
};

/// The downmix, or upmix, that plays sound for some speakers on others. It is the one rule for the dry sound
/// and for both sides of an IR, and docs/channels.md gives it in words.
[[nodiscard]] std::vector<Feed> downmix(const Speakers& from, const Speakers& to);

} // namespace cauchy
