#pragma once

// How sound files say what their channels are for.

#include "dsp/core/speakers.h"

#include <cstdint>
#include <span>

namespace cauchy {

/// The speakers of a WAV's channel mask. None if it is 0, and only numbers if it does not name them all.
[[nodiscard]] Speakers speakersOfMask(std::uint64_t mask, std::size_t channels);

/// 0 unless a mask has a bit for each.
[[nodiscard]] std::uint32_t maskOf(const Speakers& speakers);

/// Whether these are the channels of an .amb file, in its order.
[[nodiscard]] bool isBFormatOrder(const Speakers& speakers);

/// The speakers of a file with the B-format mark: only numbers, if no order has so many channels.
[[nodiscard]] Speakers speakersOfBFormat(std::size_t channels);

/// The orders that Vorbis and Opus, and FLAC, lay down. None beyond eight channels.
[[nodiscard]] Speakers vorbisSpeakers(std::size_t channels);
[[nodiscard]] Speakers flacSpeakers(std::size_t channels);

/// In any order, and whichever name the surrounds of 5.1 go by.
[[nodiscard]] bool areSameSpeakers(const Speakers& some, const Speakers& others);

/// For each channel of a file, the place among `speakers` of the one that belongs there. That is a WAV's
/// order, unless they are the speakers of `fixedOrder`.
[[nodiscard]] std::vector<std::size_t> orderInFile(const Speakers& speakers, const Speakers& fixedOrder = {});

/// To and from libsndfile's channel map. What the other side has no name for gives none.
[[nodiscard]] Speakers speakersOfChannelMap(std::span<const int> map);
[[nodiscard]] std::vector<int> channelMapOf(const Speakers& speakers);

} // namespace cauchy
