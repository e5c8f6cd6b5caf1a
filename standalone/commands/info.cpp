#include "dsp/analysis/ir_facts.h"
#include "dsp/analysis/loudness.h"
#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/response/bus_routing.h"
#include "plugin/editor/charts/plot.h"
#include "standalone/audio/channels.h"
#include "standalone/commands/commands.h"
#include "standalone/commands/console.h"
#include "standalone/commands/effect_options.h"
#include "standalone/commands/ir_inputs.h"
#include "standalone/commands/output.h"

#include <nlohmann/json.hpp>

#include <iomanip>

namespace cauchy {
namespace {

using Json = nlohmann::ordered_json;

struct InfoOptions {
    std::filesystem::path file;
    IrRequest reading;
    bool isJson = false;
    std::filesystem::path plot;
    Speakers inputs;
};

/// Of a path that is not silent.
struct PathFacts {
    std::string input;
    std::string output;
    Peak peak;
    double gainDb;
    GreatestGain greatestGain;
};

struct Report {
    std::string name;
    std::string format;
    std::size_t channels; ///< in the file, of which the layout may use fewer
    std::string layout;
    std::vector<std::string> notes;
    double rateHz;
    std::size_t frames;
    IrFacts facts;
    std::vector<OctaveDecay> octaves;
    Wiring wiring;
    std::vector<PathFacts> paths;
};

std::vector<PathFacts> factsOfPaths(const Response& ir) {
    std::vector<PathFacts> facts;
    for (std::size_t path = 0; path < ir.wiring.paths.size(); ++path) {
        const Response alone = onlyPath(ir, path);
        const Ends ends = ir.wiring.paths[path];
        if (const Peak peak = findPeak(alone.taps); peak.magnitude > 0)
            facts.push_back({toText(ir.wiring.inputs[ends.input]), toText(ir.wiring.outputs[ends.output]),
                             peak, -gainToDb(normalizingGain(alone)), greatestGainOf(alone)});
    }
    return facts;
}

Report reportOn(const IrSource& source, const Response& ir, const Bus& bus, const Notes& findings) {
    const SourceFacts own = source.facts(bus);
    std::vector<std::string> notes;
    for (const Note& note : findings)
        notes.push_back(withFlag(note));
    return {.name = source.name(),
            .format = own.format,
            .channels = own.channels > 0 ? own.channels : ir.taps.channels.size(),
            .layout = own.layout.empty() ? describe(ir.wiring) : own.layout,
            .notes = notes,
            .rateHz = ir.taps.rateHz,
            .frames = ir.taps.frames(),
            .facts = factsOf(ir),
            .octaves = octaveDecayTimes(ir.taps),
            .wiring = ir.wiring,
            .paths = factsOfPaths(ir)};
}

std::string nameOf(DecayBasis basis) {
    return basis == DecayBasis::t30 ? "T30" : "T20";
}

void sayPaths(const std::vector<PathFacts>& paths) {
    constexpr std::size_t mostRows = 64;
    const auto row = [](const std::string& ends, const auto& delay, const auto& peak, const auto& gain,
                        const auto& top, const auto& hz) {
        say(text(padded(ends, 14), std::setw(8), delay, std::setw(12), peak, std::setw(10), gain,
                 std::setw(10), top, std::setw(10), hz));
    };
    say("");
    row("Path", "Delay", "Peak", "Gain", "Top gain", "at");
    for (const PathFacts& path : std::span(paths).first(std::min(paths.size(), mostRows)))
        row(text(path.input, " to ", path.output), path.peak.frame,
            withSign(gainToDb(path.peak.magnitude), 1) + " dBFS", withSign(path.gainDb, 1) + " dB",
            withSign(path.greatestGain.db, 1) + " dB", fixed(path.greatestGain.hz, 0) + " Hz");
    if (paths.size() > mostRows)
        say(text("and ", paths.size() - mostRows, " more, which --json lists"));
}

void sayAsText(const Report& report) {
    const auto row = [](std::string_view label, std::string_view value) {
        say(text(padded(label, 12), value));
    };
    const auto inWords = [](const std::optional<DecayTime>& time) {
        return time
                   ? text(fixed(time->seconds, time->seconds < 0.1 ? 3 : 2), " s (", nameOf(time->basis), ")")
                   : "cannot be measured";
    };
    row("File", report.name);
    row("Format", report.format);
    row("Rate", text(report.rateHz, " Hz"));
    row("Layout", text(counted(report.channels, "channel"), ", ", report.layout));
    const Wiring& wiring = report.wiring;
    const bool isMatrix = !wiring.isMono() && !wiring.isStereo();
    if (isMatrix) {
        row("Inputs", listed(wiring.inputs));
        row("Outputs", listed(wiring.outputs));
        row("Paths",
            text(report.paths.size(), " of ", wiring.inputs.size() * wiring.outputs.size(), " in use"));
    }
    row("Length", describeLength(report.frames, report.rateHz));
    row("Delay", describeLength(report.facts.peakFrame, report.rateHz) + " to the peak");
    row("Peak", withSign(report.facts.peakDb, 1) + " dBFS");
    row("Gain", withSign(report.facts.gainDb, 1) + " dB on pink noise");
    row("Top gain", text(withSign(report.facts.greatestGain.db, 1), " dB at ",
                         fixed(report.facts.greatestGain.hz, 0), " Hz, the greatest at any frequency"));
    row("Decay time", inWords(report.facts.decay));
    if (std::ranges::any_of(report.octaves,
                            [](const OctaveDecay& octave) { return octave.time.has_value(); }))
        for (const OctaveDecay& octave : report.octaves)
            row(text("  ", octave.centreHz, " Hz"), inWords(octave.time));
    for (const std::string& note : report.notes)
        row("Note", note);
    if (isMatrix)
        sayPaths(report.paths);
}

void sayAsJson(const Report& report) {
    const auto toJson = [](const std::optional<DecayTime>& time) {
        return time ? Json{{"seconds", time->seconds}, {"basis", nameOf(time->basis)}} : Json();
    };
    Json octaves = Json::array();
    for (const OctaveDecay& octave : report.octaves)
        octaves.push_back({{"centreHz", std::lround(octave.centreHz)}, {"decay", toJson(octave.time)}});
    const auto namesOf = [](const Speakers& speakers) {
        Json names = Json::array();
        for (const Speaker speaker : speakers)
            names.push_back(toText(speaker));
        return names;
    };
    Json paths = Json::array();
    for (const PathFacts& path : report.paths)
        paths.push_back({{"input", path.input},
                         {"output", path.output},
                         {"delayFrames", path.peak.frame},
                         {"peakDb", gainToDb(path.peak.magnitude)},
                         {"gainDb", path.gainDb},
                         {"greatestGainDb", path.greatestGain.db},
                         {"greatestGainHz", path.greatestGain.hz}});
    const Json json{{"name", report.name},
                    {"format", report.format},
                    {"rateHz", std::lround(report.rateHz)},
                    {"channels", report.channels},
                    {"layout", report.layout},
                    {"frames", report.frames},
                    {"seconds", report.facts.lengthSeconds},
                    {"delayFrames", report.facts.peakFrame},
                    {"delaySeconds", report.facts.peakDelaySeconds},
                    {"peakDb", report.facts.peakDb},
                    {"gainDb", report.facts.gainDb},
                    {"greatestGainDb", report.facts.greatestGain.db},
                    {"greatestGainHz", report.facts.greatestGain.hz},
                    {"decay", toJson(report.facts.decay)},
                    {"octaves", octaves},
                    {"inputs", namesOf(report.wiring.inputs)},
                    {"outputs", namesOf(report.wiring.outputs)},
                    {"paths", paths},
                    {"notes", report.notes}};
    sayJson(json);
}

void info(const InfoOptions& options) {
    IrRequest request = options.reading;
    request.files = {options.file};
    const SharedSource source = readIr(request);
    const Bus bus{options.inputs};
    Notes notes = source->notes();
    const Response ir =
        source->resolve(request.options.rateHz.value_or(defaultRateHz), bus, Phase::minimum, notes);
    if (!options.plot.empty())
        writePlot(ir, source->name(), options.plot);
    const Report report = reportOn(*source, ir, bus.inputs.empty() ? bus : completed(bus, ir.wiring), notes);
    options.isJson ? sayAsJson(report) : sayAsText(report);
}

} // namespace

Command infoCommand() {
    const auto options = std::make_shared<InfoOptions>();
    Option plot = outputFileOption("--plot", options->plot,
                                   "Also draw the waveform, response and spectrogram to a file");
    plot.valueName = "PNG";
    return {.name = "info",
            .summary = "Describe an impulse response",
            .details =
                "Prints the format, layout, length, delay, gain and decay time per octave. The decay time "
                "is T30 or T20, whichever the impulse response has the range for. Beyond stereo it also "
                "lists each path, with its delay in frames.",
            .examples = {"cauchy info hall.wav --plot hall.png"},
            .options = Options{fileOption("FILE", options->file, "Any file that --ir takes"),
                               switchOption("--json", options->isJson, "Print one JSON object, for scripts"),
                               plot, inputChannelsOption(options->inputs)} +
                       readingOptions(options->reading),
            .run = [options] { info(*options); }};
}

} // namespace cauchy
