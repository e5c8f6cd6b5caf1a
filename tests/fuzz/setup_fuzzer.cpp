#include "dsp/io/plain_text.h"
#include "dsp/model/preset.h"
#include "dsp/readers/read_ir.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/support/scratch_folder.h"

#include <algorithm>

namespace {

/// A setup may ask for minutes of taps. One with only short numbers, and no filter to design, cannot.
bool isQuick(const cauchy::SetupFile& file) {
    const std::string lower = cauchy::lowerCase(file.text);
    const auto isLarge = [](std::string_view word) {
        const double number = cauchy::parseNumber(word).value_or(0);
        return number > 999 && number != 8000;
    };
    return lower.size() < 1000 && !cauchy::contains(lower, "`") && !cauchy::contains(lower, "graphiceq") &&
           !cauchy::contains(lower, "filter") &&
           std::ranges::none_of(cauchy::split(lower, " \t\n:ms"), isLarge);
}

} // namespace

void cauchy::test::tryInput(std::string_view bytes) {
    static const ScratchFolder folder;
    static const auto taps = folder.write("taps.txt", "0.5 0.25\n-0.25 0.125\n0.125 0.75\n1 -1\n");
    static const auto more = folder.write("more.txt", "Channel: R\nDelay: 3 samples\nEval: more = 1\n");
    const SharedSource source = readIr({{folder.write("fuzz", bytes)}});
    const auto* setup = source->as<Setup>();
    if (setup == nullptr)
        return;
    try {
        require(parsePreset(toDocument({.sources = {source}})).sources.first->as<Setup>()->files.size() ==
                setup->files.size());
    } catch (const Error&) {
        require(false);
    }
    if (Notes notes; std::ranges::all_of(setup->files, isQuick))
        for (const Bus& bus : {Bus(), usualBus(6, 6)}) {
            const Response ir = resolveSetup(*setup, 8000, bus, notes);
            require(ir.taps.channels.size() == ir.wiring.paths.size());
        }
}
