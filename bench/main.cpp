#include "bench/sections.h"
#include "dsp/kernels/kernels.h"

#include <fftw3.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <string_view>

int main(int count, char** words) {
    using namespace cauchy::bench;
    struct Section {
        std::string_view name;
        void (*run)();
    };
    constexpr std::array<Section, 10> sections{{{"peers", comparePeers},
                                                {"matrices", compareMatrices},
                                                {"project", compareProjects},
                                                {"transforms", compareTransforms},
                                                {"costs", measureCosts},
                                                {"soak", measureSoak},
                                                {"editor", measureEditor},
                                                {"correction", compareCorrections},
                                                {"model", measureModel},
                                                {"growth", measureGrowth}}};
    const auto* section = std::ranges::find(sections, count == 2 ? words[1] : "", &Section::name);
    if (section == sections.end()) {
        std::cerr << "Name one section:";
        for (const Section& each : sections)
            std::cerr << ' ' << each.name;
        std::cerr << '\n';
        return 2;
    }

    const std::vector<const cauchy::Kernels*>& available = cauchy::availableKernels();
    const char* wanted = std::getenv("CAUCHY_BENCH_KERNELS");
    const auto kernels = std::ranges::find_if(available, [wanted](const cauchy::Kernels* each) {
        return wanted == nullptr || each->name == std::string_view(wanted);
    });
    if (kernels == available.end()) {
        std::cerr << "CAUCHY_BENCH_KERNELS names no instruction set that this processor has.\n";
        return 2;
    }
    const cauchy::ForceKernels force(**kernels);

    try {
        constexpr const char* measuredPlans = "fftw-wisdom.txt";
        fftwf_import_wisdom_from_filename(measuredPlans);
        std::cout << "\n## " << section->name << ", with " << cauchy::activeKernels().name << '\n';
        section->run();
        fftwf_export_wisdom_to_filename(measuredPlans);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
