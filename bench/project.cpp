#include "bench/measure.h"
#include "bench/sections.h"
#include "bench/table.h"

#include <cmath>
#include <limits>

namespace cauchy::bench {
namespace {

using std::size_t;

constexpr size_t blockFrames = 64;
constexpr size_t taps = 144000;
constexpr double budgetNs = 0.5e9 * blockFrames / rateHz;
constexpr Run run{.channels = 2, .blockFrames = blockFrames, .passFrames = 32768, .seconds = 1};

struct Case {
    size_t instances;
    size_t taps;
    size_t blockFrames;
    bool hasOneIr = false;
};

/// One call is one cycle of the host, which calls the instances in turn.
class Project final : public Engine {
public:
    Project(const Setting& setting, const Case& project) {
        for (unsigned seed = 1; seed <= project.instances; ++seed)
            engines_.push_back(
                setting.make(noiseIr(2, project.taps, project.hasOneIr ? 1 : seed), project.blockFrames));
    }

    void process(const float* const* in, float* const* out, int frames) override {
        for (const std::unique_ptr<Engine>& engine : engines_)
            engine->process(in, out, frames);
    }

    [[nodiscard]] bool hasThreads() const override { return engines_.front()->hasThreads(); }

private:
    std::vector<std::unique_ptr<Engine>> engines_;
};

struct Load {
    double cpuNs = 0; ///< for a cycle, on all threads
    double worstCycleNs = 0;

    [[nodiscard]] double needNs() const { return std::max(cpuNs, worstCycleNs); }
};

Load loadOf(const Setting& setting, size_t count) {
    Project project(setting, {count, taps, blockFrames});
    return {cpuNsPerFrame(project, run) * blockFrames, worstCallNs(project, run)};
}

/// The most instances that were seen to fit, in a search that scales the count by the time left over.
size_t countThatFits(const Setting& setting, double needOfOneNs) {
    size_t fits = 0;
    size_t tooMany = std::numeric_limits<size_t>::max();
    for (int tries = 0; tries < 5 && fits + 1 < tooMany; ++tries) {
        const size_t count =
            std::clamp(static_cast<size_t>(0.98 * budgetNs / needOfOneNs), fits + 1, tooMany - 1);
        const double needNs = loadOf(setting, count).needNs();
        (needNs <= budgetNs ? fits : tooMany) = count;
        needOfOneNs = needNs / static_cast<double>(count);
    }
    return fits;
}

/// Settings are sifted on a few instances: one for the least CPU, and one for the most that fit.
void printEngine(const std::string& name, const std::vector<Setting>& settings) {
    constexpr size_t few = 4;
    std::vector<Load> loads;
    for (const Setting& setting : settings) {
        const Signals ir = noiseIr(2, taps);
        verify(*setting.make(ir, blockFrames), ir, blockFrames);
        loads.push_back(loadOf(setting, few));
    }
    const auto leanest =
        static_cast<size_t>(std::ranges::min_element(loads, {}, &Load::cpuNs) - loads.begin());
    const auto evenest =
        static_cast<size_t>(std::ranges::min_element(loads, {}, &Load::needNs) - loads.begin());
    for (size_t i = 0; i < settings.size(); ++i)
        if (i == leanest || i == evenest) {
            const Load load = loadOf(settings[i], 64);
            printRow({name + settings[i].name, figure(50 * load.cpuNs / budgetNs) + " %",
                      figure(load.worstCycleNs / 1000),
                      text(countThatFits(settings[i], loads[i].needNs() / few))});
        }
}

Setting pluginSetting() {
    return {"", [](const Signals& ir, size_t frames) { return makePlugin(ir, frames); }};
}

void printPluginCases() {
    printTable("Stereo instances of the plugin, through processBlock",
               {"instances", "taps", "block", "ns per sample and channel", "worst cycle over the mean",
                "MB for each"});
    for (const Case& each :
         {Case{1, 512, 512}, Case{1, 2048, 512}, Case{1, taps, 512}, Case{1, 512, 64}, Case{1, taps, 64},
          Case{32, taps, 128}, Case{32, taps, 128, true}, Case{32, 129600, 128, true}}) {
        const Signals ir = noiseIr(2, each.taps);
        verify(*makePlugin(ir, each.blockFrames), ir, each.blockFrames);
        const double bytesBefore = residentBytes();
        Project project(pluginSetting(), each);
        const auto instances = static_cast<double>(each.instances);
        const double megabytes = (residentBytes() - bytesBefore) / instances / 1e6;
        const Run cycles{.channels = 2, .blockFrames = each.blockFrames, .seconds = 1};
        const double frameNs = cpuNsPerFrame(project, cycles);
        printRow({text(each.instances, each.hasOneIr ? ", with one IR" : ""), text(each.taps),
                  text(each.blockFrames), figure(frameNs / instances / 2),
                  ratio(worstCallNs(project, cycles) / (frameNs * static_cast<double>(each.blockFrames))),
                  each.instances > 1 ? figure(megabytes) : ""});
    }
}

} // namespace

void compareProjects() {
    printPluginCases();
    printTable("Stereo instances with different 3 s IRs, in blocks of 64 at 48 kHz",
               {"engine", "CPU of 64, of one core", "worst cycle of 64, µs", "fit in half a period"});
    printEngine("Cauchy", {{"", [](const Signals& ir, size_t) { return makeCauchy(ir); }}});
    printEngine("JUCE, ", juceSettings());
    printEngine("zita-convolver, ", zitaSettings());
}

} // namespace cauchy::bench
