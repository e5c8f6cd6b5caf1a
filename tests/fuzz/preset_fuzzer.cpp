#include "dsp/model/preset.h"
#include "tests/fuzz/fuzzer.h"

void cauchy::test::tryInput(std::string_view bytes) {
    const Preset preset = parsePreset(bytes);
    const std::string saved = toDocument(preset);
    try { // Whatever opened can be saved and opened again, and is then the same.
        const Preset again = parsePreset(saved);
        require(again.values == preset.values && toDocument(again) == saved);
    } catch (const Error&) {
        require(false);
    }
}
