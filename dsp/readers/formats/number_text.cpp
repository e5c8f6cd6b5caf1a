#include "dsp/readers/formats/formats.h"
#include "dsp/readers/text_taps.h"

namespace cauchy {

namespace {

/// A few raw samples can lack control characters. They then pass for text in a code page, which grows as it
/// is decoded, or with their zeros for UTF-16.
bool mayBeRaw(IrFile& file) {
    constexpr std::size_t fewBytes = 1024;
    const std::string_view bytes = file.bytes();
    return bytes.size() <= fewBytes &&
           (file.text().size() * 10 > bytes.size() * 11 ||
            (file.options().encoding && bytes.find('\0') != std::string_view::npos));
}

std::unique_ptr<IrSource> read(IrFile& file) {
    try {
        return parseNumberText(file.name(), file.bytes());
    } catch (const Error&) {
        if (mayBeRaw(file))
            return formats::rawSamples.read(file);
        throw;
    }
}

} // namespace

const Format formats::numberText{[](IrFile& file) { return file.isText(); }, read};

} // namespace cauchy
