#include "standalone/commands/save_ir.h"

#include "dsp/core/text.h"
#include "dsp/io/tap_writer.h"
#include "standalone/audio/channels.h"
#include "standalone/commands/console.h"
#include "standalone/commands/ir_inputs.h"

namespace cauchy {
namespace {

void sayTapsWritten(const std::filesystem::path& file, const Audio& taps, std::uint64_t clippedSamples) {
    sayWritten(file,
               {taps.rateHz, taps.channels.size(), taps.frames(), findPeak(taps).magnitude, clippedSamples});
}

/// Those who read such files take one filter from each. A pair's and a set's names are those that --ir knows.
void saveEachPath(const std::filesystem::path& given, const Response& ir, SampleFormat format) {
    std::vector<std::filesystem::path> files;
    for (std::size_t path = 0; path < ir.wiring.paths.size(); ++path) {
        const std::string name = nameOfPath(ir.wiring, path);
        files.push_back(std::filesystem::path(given).replace_filename(pathFromUtf8(
            text(toUtf8(given.stem()), name.empty() ? "" : "-", name, toUtf8(given.extension())))));
    }
    const std::vector<std::uint64_t> clipped = writeEachChannel(files, ir.taps, format);
    for (std::size_t path = 0; path < files.size(); ++path)
        sayTapsWritten(files[path], onlyPath(ir, path).taps, clipped[path]);
}

} // namespace

Options irOutputOptions(OutputOptions& target, std::string_view what) {
    Options options = outputOptions(target, what, "float");
    options.front().help += "; or .txt, .csv, .h, .raw, .pcm or .dbl";
    return options;
}

void saveIr(const OutputOptions& output, Response ir) {
    const std::filesystem::path& file = output.file;
    const SampleFormat format = output.format.value_or(SampleFormat::float32);
    if (isTapFile(file) && holdsOneChannel(file)) {
        const std::string form = describeTapFile(file, format);
        saveEachPath(file, ir, format);
        return say(text("The taps are ", form, ", and do not state their rate."));
    }
    const Wiring wiring = ir.wiring;
    const Audio taps = asChannels(std::move(ir));
    isTapFile(file) ? sayTapsWritten(file, taps, writeTaps(file, taps, format)) : saveSound(output, taps);
    if (wiring.isEach() && wiring.inputs.size() > 2)
        say("Its layout is each.");
    else if (!wiring.isMono() && !wiring.isStereo())
        say(text("Its layout is ", wiring.inputs.size(), 'x', wiring.outputs.size(), ": from ",
                 listed(wiring.inputs), " to ", listed(wiring.outputs), "."));
}

} // namespace cauchy
