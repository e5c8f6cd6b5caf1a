#include "dsp/io/plain_text.h"
#include "dsp/readers/text_taps.h"
#include "tests/fuzz/fuzzer.h"

#include <algorithm>
#include <cmath>

void cauchy::test::tryInput(std::string_view bytes) {
    if (const std::optional<std::string> decoded = decodeText(bytes))
        require(decodeText(*decoded) == decoded);

    const SharedSource content = parseNumberText("fuzz.txt", bytes);
    if (content->as<Recording>() == nullptr)
        return;
    const Audio& audio = content->as<Recording>()->audio;
    require(audio.frames() > 0 && audio.channels.size() <= maxIrChannels && audio.rateHz >= 0);
    for (const Channel& taps : audio.channels)
        require(taps.size() == audio.frames() &&
                std::ranges::all_of(taps, [](float tap) { return std::isfinite(tap); }));
}
