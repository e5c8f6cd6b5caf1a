#include "bench/chart.h"
#include "bench/measure.h"
#include "bench/sections.h"
#include "bench/table.h"
#include "dsp/io/atomic_file.h"

#include <limits>

namespace cauchy::bench {
namespace {

using std::size_t;

struct Best {
    double ns = std::numeric_limits<double>::infinity();
    std::string setting;
    double worstCallNs = 0;
};

/// One setting for the least CPU, and one, perhaps another, for the shortest worst call.
struct Peer {
    Best cpu;
    Best call;
};

Peer tryEach(const std::vector<Setting>& settings, const Signals& ir, const Run& run) {
    Peer best;
    for (const Setting& setting : settings) {
        const std::unique_ptr<Engine> engine = setting.make(ir, run.blockFrames);
        verify(*engine, ir, run.blockFrames);
        const double cpuNs = cpuNsPerFrame(*engine, run);
        const double callNs = worstCallNs(*engine, run);
        if (cpuNs < best.cpu.ns)
            best.cpu = {cpuNs, setting.name, callNs};
        if (callNs < best.call.ns)
            best.call = {callNs, setting.name, callNs};
    }
    return best;
}

struct Case {
    size_t taps;
    size_t blockFrames;
    double cpuNs;
    double worstCallNs;
    double wholeBlocksNs;
    Peer juce;
    Peer zita;
};

Case measureCase(size_t taps, size_t blockFrames) {
    const Signals ir = noiseIr(1, taps);
    const Run run{.blockFrames = blockFrames, .seconds = 0.3};
    const std::unique_ptr<Engine> ours = makeCauchy(ir);
    verify(*ours, ir, blockFrames);
    const std::unique_ptr<Engine> whole = makeCauchy(ir, {.blockFrames = static_cast<int>(blockFrames)});
    verify(*whole, ir, blockFrames);
    return {taps,
            blockFrames,
            cpuNsPerFrame(*ours, run),
            worstCallNs(*ours, run),
            cpuNsPerFrame(*whole, run),
            tryEach(juceSettings(), ir, run),
            tryEach(zitaSettings(), ir, run)};
}

std::string describe(const Best& best, double unitNs) {
    return text(figure(best.ns / unitNs), " (", best.setting, ")");
}

} // namespace

void comparePeers() {
    std::vector<Case> cases;
    printTable("CPU, in nanoseconds for each mono sample",
               {"taps", "block", "Cauchy", "JUCE", "zita-convolver", "lead", "lead in whole blocks"});
    for (const size_t blockFrames : {64U, 512U})
        for (const size_t taps : {2048U, 65536U, 144000U, 480000U}) {
            const Case& each = cases.emplace_back(measureCase(taps, blockFrames));
            const double peerNs = std::min(each.juce.cpu.ns, each.zita.cpu.ns);
            printRow({text(taps), text(blockFrames), figure(each.cpuNs), describe(each.juce.cpu, 1),
                      describe(each.zita.cpu, 1), ratio(peerNs / each.cpuNs),
                      ratio(peerNs / each.wholeBlocksNs)});
        }

    printTable("Worst call, in microseconds",
               {"taps", "block", "Cauchy", "over its mean", "JUCE", "zita-convolver", "lead",
                "lead over the peer with least CPU"});
    std::vector<ChartGroup> groups;
    for (const Case& each : cases) {
        const Best& leanest = each.juce.cpu.ns < each.zita.cpu.ns ? each.juce.cpu : each.zita.cpu;
        if (each.taps >= 65536)
            printRow({text(each.taps), text(each.blockFrames), figure(each.worstCallNs / 1000),
                      ratio(each.worstCallNs / each.cpuNs / static_cast<double>(each.blockFrames)),
                      describe(each.juce.call, 1000), describe(each.zita.call, 1000),
                      ratio(std::min(each.juce.call.ns, each.zita.call.ns) / each.worstCallNs),
                      ratio(leanest.worstCallNs / each.worstCallNs)});
        if (each.blockFrames == 64)
            groups.push_back({text(each.taps, " taps"), {each.cpuNs, each.juce.cpu.ns, each.zita.cpu.ns}});
    }
    writeFileAtomically(
        "performance.svg",
        barChart("CPU nanoseconds per sample at zero latency, in blocks of 64. Shorter is better.", groups));
}

} // namespace cauchy::bench
