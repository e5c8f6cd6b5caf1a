#include "tests/readers/setups.h"
#include "tests/support/process.h"

using namespace cauchy;
using namespace cauchy::test;

TEST_CASE("jconvolver's own setups sound as fconvolver renders them") {
    const std::filesystem::path examples = "/usr/share/jconvolver/config-files";
    SKIP_UNLESS(isInstalled("fconvolver") && exists(examples), "jconvolver and its setups are not installed");
    const std::filesystem::path setup =
        examples /
        GENERATE("ambisonic/uhjenc.conf", "octave-band/octband-48.conf", "xtalk-cancel/EYCv2-48.conf");
    CAPTURE(setup);
    Notes notes;
    const Response ir = throughPreset({{setup}})->resolve(48000, {}, Phase::minimum, notes);
    const Bus bus = completed({}, ir.wiring);
    const Signals input = distinctNoise(bus.inputs.size(), 1000, ir.taps.frames());
    Convolver convolver = makeConvolver(ir, bus, {});
    const Signals ours = stream(convolver, input, bus.outputs.size());

    const ScratchFolder folder;
    writeSound(folder / "in.wav", {48000, input}, SampleFormat::float32);
    REQUIRE(run({"fconvolver", setup, folder / "in.wav", folder / "out.wav"}).status == 0);
    const Audio theirs = readSound(folder / "out.wav");
    REQUIRE(theirs.channels.size() == ours.size());
    for (std::size_t output = 0; output < ours.size(); ++output)
        CHECK(errorDb(ours[output], theirs.channels[output]) < -100);
}
