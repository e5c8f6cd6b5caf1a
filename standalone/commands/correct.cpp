#include "dsp/core/text.h"
#include "dsp/correct/design.h"
#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "dsp/readers/read_measurement.h"
#include "plugin/editor/charts/plot.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/correction_report.h"
#include "standalone/commands/measurement_output.h"
#include "standalone/commands/save_ir.h"

#include <algorithm>

namespace cauchy {
namespace {

using FileLists = std::vector<std::vector<std::filesystem::path>>;

/// What is not given is the default, or what the preset of --from has.
struct CorrectOptions {
    OutputOptions output;
    std::filesystem::path from, microphone, target, plot;
    FileLists speakers, subwoofers;
    std::optional<Band> range;
    std::optional<double> maxBoostDb, crossoverHz, rateHz;
    std::optional<bool> isMixedPhase;
    bool isJson = false;
};

bool namesPreset(const std::filesystem::path& file) {
    return lowerCaseExtension(file) == presetExtension;
}

Correction fromFolderOrPreset(const CorrectOptions& options, std::vector<std::string>& warnings) {
    if (std::error_code unknown;
        namesPreset(options.from) && !std::filesystem::is_directory(options.from, unknown)) {
        const Preset preset = readPreset(options.from);
        if (correctionIn(preset) == nullptr)
            throw Error(text(inQuotes(options.from), " is a preset with no measurements in it."));
        return *correctionIn(preset);
    }
    const MeasurementFolder folder(options.from);
    if (!options.microphone.empty() && folder.isWithoutMicrophone())
        throw Error(text("The microphone was taken out of ", inQuotes(options.from),
                         " when it was captured, and doing so again would spoil it. Leave out --mic."));
    return {.speakers = std::make_shared<const Loudspeakers>(folder.read(warnings))};
}

Correction measuredCorrection(const CorrectOptions& options, std::vector<std::string>& warnings) {
    if (options.from.empty() == options.speakers.empty() ||
        (!options.from.empty() && !options.subwoofers.empty()))
        throw WrongCall("Give either --from, or --speaker for each speaker and --sub for each subwoofer.");
    if (!options.from.empty())
        return fromFolderOrPreset(options, warnings);
    Loudspeakers speakers;
    for (const FileLists* lists : {&options.speakers, &options.subwoofers})
        for (const auto& files : *lists)
            speakers.push_back({lists == &options.subwoofers, readSeats(files, warnings)});
    return {.speakers = std::make_shared<const Loudspeakers>(std::move(speakers))};
}

void applyOptions(const CorrectOptions& options, Correction& correction) {
    CorrectionSettings& settings = correction.settings;
    if (options.crossoverHz && std::ranges::none_of(*correction.speakers, &Loudspeaker::isSubwoofer))
        throw WrongCall("--crossover needs a subwoofer. Give its measurements with --sub.");
    if (!options.target.empty())
        settings.target = options.target == "flat"   ? flatCurve()
                          : options.target == "room" ? roomTarget()
                                                     : readCurve(options.target);
    if (!options.microphone.empty())
        settings.microphone = readCurve(options.microphone);
    settings.range = options.range.value_or(settings.range);
    settings.maxBoostDb = options.maxBoostDb.value_or(settings.maxBoostDb);
    settings.crossoverHz = options.crossoverHz.value_or(settings.crossoverHz);
    settings.isMixedPhase = options.isMixedPhase.value_or(settings.isMixedPhase);
    correction.name = toUtf8(options.output.file.stem());
}

double measuredRateHz(const Loudspeakers& speakers) {
    for (const Loudspeaker& speaker : speakers)
        for (const Seat& seat : speaker.seats)
            if (seat.hasPhase())
                return seat.ir.rateHz;
    return defaultRateHz;
}

void correct(const CorrectOptions& options) {
    if (options.isJson && (isStandardStream(options.output.file) || isStandardStream(options.plot)))
        throw WrongCall("--json needs standard output for itself. Name a file.");
    if (options.isJson)
        sayOnlyJson();
    std::vector<std::string> warnings;
    Correction correction = measuredCorrection(options, warnings);
    applyOptions(options, correction);
    CorrectionDesign result =
        design(correction, options.rateHz.value_or(measuredRateHz(*correction.speakers)));
    result.alignment.warnings.insert(result.alignment.warnings.begin(), warnings.begin(), warnings.end());

    if (!options.plot.empty())
        writePlot(correction, options.plot);
    if (namesPreset(options.output.file)) {
        savePreset(presetOf(correction), options.output.file);
        say(text("Wrote ", inQuotes(options.output.file), ": a preset that keeps the measurements."));
    } else {
        saveIr(options.output, result.ir);
    }
    options.isJson ? sayCorrectionAsJson(correction, result) : sayCorrection(correction, result);
}

Option seatsOption(std::string name, FileLists& target, std::string help) {
    const auto take = [&target](const std::string& word) {
        if (word.empty() || target.empty())
            target.emplace_back();
        if (!word.empty())
            target.back().push_back(pathFromUtf8(word));
    };
    return {.name = std::move(name),
            .valueName = "FILE...",
            .help = std::move(help),
            .take = take,
            .takesFile = true,
            .takesList = true};
}

Band parseRange(const std::string& word) {
    const std::vector<std::string_view> ends = split(word, "-");
    constexpr NumberRange anyHz{1, 100000};
    if (ends.size() != 2 || anyHz.parse(ends[1]) < 2 * anyHz.parse(ends[0]))
        throw Error(text("It must be an octave or more in hertz, such as 20-500, not \"", word, "\"."));
    return {anyHz.parse(ends[0]), anyHz.parse(ends[1])};
}

Options designOptions(CorrectOptions& target) {
    const auto takePhase = [&target](const std::string& word) {
        if (!isOneOf(word, "minimum", "mixed"))
            throw Error(text("It must be minimum or mixed, not \"", word, "\"."));
        target.isMixedPhase = word == "mixed";
    };
    Option curve = fileOption(
        "--target", target.target,
        "The curve to aim for: room, a gentle slope, is the default. A file has hertz and decibels");
    curve.valueName = "flat|room|FILE";
    constexpr Band crossovers = CorrectionSettings::crossoverRange;
    return {curve,
            {"--range", "LOW-HIGH", "The frequencies to correct (default 20-20000)",
             [&target](const std::string& word) { target.range = parseRange(word); }},
            numberOption("--max-boost", "DB", target.maxBoostDb, {0, CorrectionSettings::greatestBoostDb},
                         "The most that a dip is raised by (default 6)"),
            numberOption("--crossover", "HZ", target.crossoverHz, {crossovers.lowHz, crossovers.highHz},
                         "Where the subwoofers take over (default 80, or higher for small speakers)"),
            {"--phase",
             "minimum|mixed",
             "Minimum, the default, adds no delay. Mixed also mends the phase that the seats share",
             takePhase,
             {"minimum", "mixed"}}};
}

} // namespace

Command correctCommand() {
    const auto options = std::make_shared<CorrectOptions>();
    Options output = irOutputOptions(options->output, "The filter to write");
    output.front().help += "; or .json for a preset that keeps the measurements";
    Option from = fileOption("--from", options->from,
                             "What `capture --seats` saved, or a preset that this command wrote");
    from.valueName = "FOLDER";
    Option plot = outputFileOption("--plot", options->plot,
                                   "Also draw the seats, the target and the prediction to a file");
    plot.valueName = "PNG";
    return {
        .name = "correct",
        .summary = "Design a room correction from measurements",
        .details =
            "Writes a filter for each speaker, which brings it to the target and matches it to the others "
            "in level and time. With subwoofers it is a matrix from the speakers' inputs to the speakers "
            "and then the subwoofers. Its greatest gain is 0 dB. The first seat is the main one.",
        .examples = {"cauchy correct living-room.json --from living-room",
                     "cauchy correct filter.wav --speaker L*.wav --speaker R*.wav --sub S*.wav",
                     "cauchy correct bass-only.json --from living-room.json --range 20-300"},
        .options =
            output +
            Options{from,
                    seatsOption("--speaker", options->speakers,
                                "One speaker at each seat: impulse responses, or REW's text. Give it once "
                                "for each speaker"),
                    seatsOption("--sub", options->subwoofers, "The same for a subwoofer"),
                    microphoneOption(options->microphone)} +
            designOptions(*options) +
            Options{numberOption("--rate", "HZ", options->rateHz, rateRange,
                                 "The sample rate of OUT (default that of the measurements, or else 48000)"),
                    plot, switchOption("--json", options->isJson, "Print one JSON object, for scripts")},
        .run = [options] { correct(*options); }};
}

} // namespace cauchy
