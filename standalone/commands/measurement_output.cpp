#include "standalone/commands/measurement_output.h"

#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/readers/read_measurement.h"
#include "standalone/commands/console.h"

namespace cauchy {
namespace {

void keepDelay(Measurement& measurement) {
    if (measurement.delaySeconds < -0.001)
        throw Error(text("The delay cannot be kept: the sweep comes ",
                         fixed(-1000 * measurement.delaySeconds, 1),
                         " ms sooner in the recording than in its own file. Start recording no later than it "
                         "is played."));
    measurement.startAt(0);
}

std::filesystem::path withNumber(std::filesystem::path file, std::size_t number) {
    return file.replace_filename(
        pathFromUtf8(text(toUtf8(file.stem()), '-', number, toUtf8(file.extension()))));
}

} // namespace

Option microphoneOption(std::filesystem::path& target) {
    return fileOption("--mic", target, "The microphone's calibration, whose error is then taken out");
}

void saveMeasurements(const MeasurementOutput& options, std::vector<Measurement> measurements) {
    const std::filesystem::path& out = options.output.file;
    if (measurements.size() > 1 && isStandardStream(out))
        throw Error(text("The recording holds ", measurements.size(),
                         " sweeps, and each needs a file. Name one as OUT."));
    const CurveDb calibration = options.microphone.empty() ? CurveDb() : readCurve(options.microphone);
    std::vector<std::filesystem::path> files;
    std::vector<Audio> irs;
    for (Measurement measurement : measurements) {
        if (options.keepsDelay)
            keepDelay(measurement);
        if (!calibration.empty())
            removeMicrophone(measurement.ir, calibration);
        irs.push_back(std::move(measurement.ir));
        files.push_back(measurements.size() == 1 ? out : withNumber(out, irs.size()));
    }
    const std::vector<std::uint64_t> clipped =
        writeSounds(files, irs, options.output.formatOr(SampleFormat::float32));

    if (measurements.size() > 1)
        say(text("The recording holds ", measurements.size(), " sweeps."));
    for (std::size_t index = 0; index < irs.size(); ++index) {
        const Measurement& each = measurements[index];
        const Audio& ir = irs[index];
        sayWritten(files[index],
                   {ir.rateHz, ir.channels.size(), ir.frames(), findPeak(ir).magnitude, clipped[index]});
        say(text("The signal-to-noise ratio is ", fixed(each.signalToNoiseDb, 0), " dB. A delay of ",
                 fixed(1000 * each.delaySeconds, 1),
                 options.keepsDelay ? " ms was kept." : " ms was removed."));
        if (each.driftPpm != 0)
            say(text("The recorder's clock ran ", fixed(std::abs(each.driftPpm), 1), " ppm ",
                     each.driftPpm > 0 ? "fast" : "slow", ", which was undone."));
        sayWarnings(each.warnings);
    }
}

} // namespace cauchy
