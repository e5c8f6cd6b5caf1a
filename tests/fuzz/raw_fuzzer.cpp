#include "dsp/readers/raw_taps.h"
#include "tests/fuzz/fuzzer.h"

#include <algorithm>
#include <cmath>

void cauchy::test::tryInput(std::string_view bytes) {
    using enum RawEncoding;
    for (const std::optional<RawEncoding> encoding :
         std::initializer_list<std::optional<RawEncoding>>{std::nullopt, f32, f64, s16, s24, s32}) {
        try {
            const Audio audio = parseRawTaps("fuzz.raw", bytes, encoding).audio;
            require(audio.channels.size() == 1 && audio.frames() > 0 && bytes.size() % audio.frames() == 0);
            require(std::ranges::all_of(audio.channels[0], [](float tap) { return std::isfinite(tap); }));
        } catch (const Error&) {
            continue;
        }
    }
}
