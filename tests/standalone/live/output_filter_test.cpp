// Crossovers, as an ordinary IR and as the output filter.

#include "dsp/analysis/crossover.h"
#include "dsp/model/preset_library.h"
#include "dsp/sources/recording/recording.h"
#include "standalone/audio/live_chain.h"
#include "standalone/audio/sweep_capture.h"
#include "tests/support/catch.h"
#include "tests/support/realtime_trap.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <numbers>

namespace cauchy::test {
namespace {

/// One-pole filters in a row, at 48 kHz.
Channel rollOff(bool passesHighs, double hz, int order) {
    const double pole = std::exp(-2 * std::numbers::pi * hz / 48000);
    Channel taps(8192);
    taps.front() = 1;
    for (int section = 0; section < order; ++section) {
        double low = 0;
        for (float& tap : taps) {
            low = pole * low + (1 - pole) * tap;
            tap = static_cast<float>(passesHighs ? tap - low : low);
        }
    }
    return taps;
}

/// Left low, left high, right low, right high.
Preset twoWay() {
    const Channel low = rollOff(false, 2000, 4), high = rollOff(true, 2000, 4), none(low.size());
    Preset preset{
        .sources = {makeSource(Recording{.name = "two-way",
                                         .audio = {48000, {low, high, none, none, none, none, low, high}},
                                         .routing = parseRouting("2x4")})}};
    preset.values.set(ParameterId::normalize, parameter(ParameterId::normalize).parse("off"));
    return preset;
}

/// The level on each of four outputs, once a bass note on both inputs has settled.
std::array<double, 4>
bassLevelsDb(const std::function<void(const float* const*, float* const*, std::size_t)>& process) {
    const Channel bass = sine(24000, 50, 48000, 0.5);
    std::array<Channel, 4> out;
    out.fill(Channel(bass.size()));
    const std::array inputs{bass.data(), bass.data()};
    const std::array outputs{out[0].data(), out[1].data(), out[2].data(), out[3].data()};
    CHECK(violationsIn([&] { process(inputs.data(), outputs.data(), bass.size()); }) == 0);
    std::array<double, 4> levels{};
    std::ranges::transform(out, levels.begin(),
                           [](const Channel& each) { return peakDb(std::span(each).last(4800)); });
    return levels;
}

} // namespace

TEST_CASE("a crossover is told by its outputs, and a reverb, a pair of cabinets or a low cut is none") {
    const auto ofOutputs = [](const Channel& left, const Channel& right) {
        return isCrossover(plainResponse({48000, {left, right}}));
    };
    for (const double hz : {80, 500, 3000})
        for (const int order : {2, 4})
            CHECK(ofOutputs(rollOff(false, hz, order), rollOff(true, hz, order)));
    CHECK_FALSE(ofOutputs(rollOff(true, 2000, 4), rollOff(true, 2000, 4)));
    CHECK_FALSE(ofOutputs(rollOff(false, 3000, 4), rollOff(false, 6000, 4)));
    CHECK_FALSE(ofOutputs(rollOff(false, 80, 4), rollOff(false, 80, 0)));
    CHECK_FALSE(ofOutputs(rollOff(false, 80, 4), Channel(8192)));
    for (const Preset& preset : factoryPresets())
        CHECK_FALSE(buildIr(preset.patch(), {}).isCrossover);
}

TEST_CASE("no real reverb, head or correction is taken for a crossover") {
    const std::optional<std::filesystem::path> folder = realIrFolder();
    SKIP_UNLESS(folder, "CAUCHY_TEST_IRS is not set");
    for (const char* name :
         {"autoeq-hd800s.wav", "church-bformat.wav", "hall-truestereo.flac", "hesuvi-14ch.wav",
          "jamesdsp-crossfeed.wav", "plate-emt140.wav", "warehouse-truestereo.aif"}) {
        CAPTURE(name);
        CHECK_FALSE(buildIr(Preset{.sources = {readIr({{*folder / name}})}}.patch(), {}).isCrossover);
    }
}

TEST_CASE("live, no dry sound reaches a crossover's outputs, while a plugin's is as it was") {
    for (const bool drivesLoudspeakers : {false, true})
        for (const auto& [id, value] : {std::pair{ParameterId::bypass, 1.0}, {ParameterId::mix, 50.0}}) {
            Effect effect(twoWay());
            effect.set(id, value);
            effect.prepare(
                {.bus = {stereoSpeakers(), plainSpeakers(4)}, .drivesLoudspeakers = drivesLoudspeakers});
            const auto levels = bassLevelsDb([&](auto in, auto out, std::size_t frames) {
                effect.process(in, out, static_cast<int>(frames));
            });
            CHECK((levels[1] < -80) == drivesLoudspeakers);
        }
}

TEST_CASE("as the output filter, a crossover keeps bass from the tweeters whatever plays") {
    const StreamWiring wiring{48000, stereoSpeakers(), plainSpeakers(4)};
    Preset bypassed = twoWay();
    bypassed.values.set(ParameterId::bypass, 1).set(ParameterId::mix, 0);
    LiveChain chain(
        wiring, [](float* const*, int) {}, {}, std::make_unique<OutputFilter>(bypassed, wiring));
    CHECK(chain.bus() == usualBus(2, 2));
    const auto play = [&](auto in, auto out, std::size_t frames) { chain.process(in, out, frames); };
    std::array levels = bassLevelsDb(play);
    for (const std::size_t woofer : {0U, 2U}) {
        CHECK_THAT(levels[woofer], within(0.1, -6.02));
        CHECK(levels[woofer + 1] < -80);
    }

    SweepCapture capture({.sweep = {.rateHz = 48000, .seconds = 10}});
    chain.setCapture(&capture);
    for (int turn = 0; turn < 5; ++turn) // by then the sweep is still in the bass
        levels = bassLevelsDb(play);
    CHECK_THAT(levels[0], within(0.5, -18));
    CHECK(levels[1] < -80);

    for (const std::size_t outputs : {1U, 2U, 3U})
        CHECK_THROWS_WITH(OutputFilter(twoWay(), {48000, stereoSpeakers(), plainSpeakers(outputs)}),
                          mentions("do not match"));
}

} // namespace cauchy::test
