// The settings of other programs, which name their filters in a language of their own.

#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"

#include <array>

namespace cauchy {

namespace {

struct Program {
    std::string_view name;
    bool (*wrote)(std::string_view line);
    std::string_view cure;
};

constexpr std::array programs{
    Program{"CamillaDSP",
            [](std::string_view line) { return isOneOf(line, "devices:", "filters:", "pipeline:"); },
            "Choose a coefficient file that it names, or the Equalizer APO form of its filters."},
    Program{"PipeWire",
            [](std::string_view line) {
                return contains(line, "libpipewire-module-") || contains(line, "filter.graph") ||
                       line.starts_with("context.modules");
            },
            "Choose an impulse response that it names, or the Equalizer APO form of its filters."},
    Program{"Peace",
            [](std::string_view line) {
                return isOneOf(line, "[Speakers]", "[Frequencies]", "[Gains]", "[Qualities]");
            },
            "Choose the peace.txt that Peace writes to Equalizer APO's config folder."},
    Program{"EasyEffects", [](std::string_view line) { return contains(line, "\"plugins_order\""); },
            "Choose the .irs file that it names, or export its equalizer as an APO preset."},
};

const Program* programOf(IrFile& file) {
    LineReader lines(file.text().substr(0, maxEqBytes));
    while (const auto line = lines.next())
        for (const Program& program : programs)
            if (!line->text.starts_with('#') && program.wrote(line->text))
                return &program;
    return nullptr;
}

std::unique_ptr<IrSource> refuse(IrFile& file) {
    const Program& program = *programOf(file);
    file.refuse(text("holds settings of ", program.name, ", which Cauchy does not read. ", program.cure));
}

} // namespace

const Format formats::foreignSettings{[](IrFile& file) { return programOf(file) != nullptr; }, refuse};

} // namespace cauchy
