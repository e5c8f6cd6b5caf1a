#include "standalone/commands/correction_report.h"

#include "dsp/core/text.h"
#include "standalone/commands/console.h"

#include <nlohmann/json.hpp>

namespace cauchy {
namespace {

struct SpeakerReport {
    std::string name;
    Band ownRange;
    double trimDb;
    Alignment::Output alignment;
    double beforeDb, afterDb; ///< the RMS distance of the seats' mean from the target
};

std::vector<SpeakerReport> speakerReports(const Correction& correction, const CorrectionDesign& design) {
    std::vector<SpeakerReport> reports;
    for (const Equalization& each : design.equalizations) {
        Band range = correction.settings.range;
        if (design.crossoverHz > 0)
            ((*correction.speakers)[reports.size()].isSubwoofer ? range.highHz : range.lowHz) =
                design.crossoverHz;
        const Band band{std::max(range.lowHz, each.ownRange.lowHz),
                        std::min(range.highHz, each.ownRange.highHz)};
        const CurveDb error = each.mean - correction.settings.target;
        reports.push_back({nameOfSpeaker(*correction.speakers, reports.size()), each.ownRange, each.trimDb,
                           design.alignment.outputs[reports.size()], rmsErrorDb(error, band),
                           rmsErrorDb(error + each.gain, band)});
    }
    return reports;
}

} // namespace

void sayCorrection(const Correction& correction, const CorrectionDesign& design) {
    say(text("It was designed from ", counted(correction.speakers->front().seats.size(), "seat"), '.'));
    for (std::size_t output = 0; const SpeakerReport& each : speakerReports(correction, design))
        say(text(each.name, ", on output ", ++output, ", plays from ", fixed(each.ownRange.lowHz, 0),
                 " Hz. It was ", fixed(each.beforeDb, 1), " dB off the target, and should be ",
                 fixed(each.afterDb, 1), ". Level ", withSign(each.trimDb, 1), " dB, delay ",
                 fixed(1000 * each.alignment.delaySeconds, 2), " ms",
                 each.alignment.isInverted ? ", inverted." : "."));
    if (const std::optional<double> lossDb = design.alignment.crossoverLossDb; design.crossoverHz > 0)
        say(text("The crossover is at ", design.crossoverHz, " Hz",
                 lossDb ? text(", and loses ", fixed(*lossDb, 2), " dB at the main seat.") : "."));
    say(text("All is turned down by ", fixed(design.headroomDb, 1), " dB, so that it cannot clip. It adds ",
             design.latencySeconds > 0 ? text(fixed(1000 * design.latencySeconds, 1), " ms of delay.")
                                       : "no delay."));
    sayWarnings(design.alignment.warnings);
}

void sayCorrectionAsJson(const Correction& correction, const CorrectionDesign& design) {
    using Object = nlohmann::ordered_json;
    Object speakers = Object::array();
    for (const SpeakerReport& each : speakerReports(correction, design))
        speakers.push_back({{"name", each.name},
                            {"rollOffHz", each.ownRange.lowHz},
                            {"levelDb", each.trimDb},
                            {"delaySeconds", each.alignment.delaySeconds},
                            {"inverted", each.alignment.isInverted},
                            {"errorBeforeDb", each.beforeDb},
                            {"errorAfterDb", each.afterDb}});
    const std::optional<double> lossDb = design.alignment.crossoverLossDb;
    sayJson({{"rateHz", std::lround(design.ir.taps.rateHz)},
             {"frames", design.ir.taps.frames()},
             {"inputs", design.ir.wiring.inputs.size()},
             {"outputs", design.ir.wiring.outputs.size()},
             {"seats", correction.speakers->front().seats.size()},
             {"latencySeconds", design.latencySeconds},
             {"headroomDb", design.headroomDb},
             {"crossoverHz", design.crossoverHz > 0 ? Object(design.crossoverHz) : Object()},
             {"crossoverLossDb", lossDb ? Object(*lossDb) : Object()},
             {"speakers", speakers},
             {"notes", design.alignment.warnings}});
}

} // namespace cauchy
