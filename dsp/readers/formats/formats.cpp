#include "dsp/readers/formats/formats.h"

#include <algorithm>
#include <array>

namespace cauchy {

namespace {

constexpr std::array table{
    // These have a signature, and look only at the file's head.
    &formats::sound,
    &formats::matlab,
    &formats::sofa,
    &formats::setupArchive,
    &formats::foreignFile,
    // These are text, from the most particular to the least.
    &formats::setup,
    &formats::setupList,
    &formats::foreignSettings,
    &formats::jsonTaps,
    &formats::filterTable,
    &formats::filterList,
    &formats::biquadList,
    &formats::coe,
    &formats::numberText,
    // This takes whatever is left.
    &formats::rawSamples,
};

const Format* formatOf(IrFile& file) {
    return *std::ranges::find_if(table, [&](const Format* format) { return format->recognize(file); });
}

} // namespace

std::unique_ptr<IrSource> readAnyFormat(const std::filesystem::path& path, const ReadOptions& options) {
    IrFile file(path, options);
    return formatOf(file)->read(file);
}

Recording readTaps(const std::filesystem::path& path, const ReadOptions& options) {
    IrFile file(path, options);
    // A setup is not even read, since it could name the one that names it.
    if (const Format* format = formatOf(file);
        format != &formats::setup && format != &formats::setupList && format != &formats::setupArchive)
        if (const std::unique_ptr<IrSource> source = format->read(file); source->as<Recording>() != nullptr)
            return std::move(*source->as<Recording>());
    file.refuse("holds no taps. Name a sound file.");
}

} // namespace cauchy
