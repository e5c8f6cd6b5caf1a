#pragma once

#include "dsp/core/speakers.h"

#include <juce_audio_basics/juce_audio_basics.h>

namespace cauchy {

/// What each of a bus's channels is, in the order of JUCE's buffer. A bus with any channel that Cauchy has no
/// name for has only numbers.
[[nodiscard]] Speakers speakersOf(const juce::AudioChannelSet& channels, bool isVst3);

} // namespace cauchy
