#include "tests/plugin/ardour.h"

#include "dsp/core/text.h"
#include "tests/support/catch.h"

#include <thread>

namespace cauchy::test {

std::string Ardour::name() {
    for (const int version : {7, 8, 9})
        if (test::isInstalled(text("ardour", version, "-lua")))
            return text("ardour", version);
    return {};
}

bool Ardour::isInstalled() {
    return !name().empty();
}

Ardour::Ardour(std::string format) : format_(std::move(format)) {
    environment["LV2_PATH"] = home / ".lv2";
    const bool isVst3 = format_ == "VST3";
    const std::filesystem::path bundle = home / (isVst3 ? ".vst3/Cauchy.vst3" : ".lv2/Cauchy.lv2");
    std::filesystem::create_directories(bundle);
    std::filesystem::copy(isVst3 ? CAUCHY_VST3 : CAUCHY_LV2, bundle,
                          std::filesystem::copy_options::recursive);
    if (isVst3) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1100)); // a scan must be newer than the plugin
        const std::string libraries = "/usr/lib/" + name();
        environment["LD_LIBRARY_PATH"] = libraries;
        REQUIRE(run({libraries + "/ardour-vst3-scanner", "-f", bundle}, environment).status == 0);
    }
}

std::string Ardour::runScript(const std::string& action) const {
    const Outcome outcome =
        run({name() + "-lua", CAUCHY_ARDOUR_SCRIPT, action, home / "song", format_}, environment);
    CAPTURE(format_, action, outcome.out, outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome.out;
}

} // namespace cauchy::test
