#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

namespace cauchy::test {
namespace {

/// An editor on a matrix whose path number n is one tap, n frames late, up to 63.
struct MatrixRig : EditorRig {
    MatrixRig(const Wiring& wiring, const Bus& bus) {
        Recording recording{.name = "matrix", .audio = {48000, {}}, .routing = {Layout::setup, {}, wiring}};
        for (std::size_t path = 0; path < wiring.paths.size(); ++path)
            recording.audio.channels.emplace_back(64).at(path % 64) = 0.5F;
        effect.submit(edits::openState({.values = ParameterValues().set(ParameterId::normalize, 0),
                                        .sources = {makeSource(std::move(recording))}}));
        effect.prepare({48000, bus});
        waitUntilShown();
    }

    ui::PathPicker& picker = find<ui::PathPicker>("Paths");

    void type(const juce::KeyPress& key) {
        if (!static_cast<juce::Component&>(picker).keyPressed(key))
            editor->keyPressed(key);
    }

    void awaitPick() {
        REQUIRE(waitUntil([this] {
            editor->advance(0);
            return find<ui::WaveformPanel>("Waveform").shownPath() == picker.picked();
        }));
    }

    /// A tone on one input of the bus.
    void playOn(std::size_t input, double amplitude) {
        const Bus bus = effect.status().format.bus;
        Signals sound(bus.inputs.size(), std::vector<float>(9600));
        sound[input] = sine(9600, 1000, 48000, amplitude);
        editor->advance(0);
        (void)stream(effect, sound, bus.outputs.size());
        editor->advance(10);
    }
};

const juce::KeyPress up(juce::KeyPress::upKey), down(juce::KeyPress::downKey),
    right(juce::KeyPress::rightKey);

} // namespace

TEST_CASE("a stereo IR has no grid, and the layout menu makes a matrix of any file that fits") {
    EditorRig rig;
    rig.drop({rig.writeIr("four.wav", {0.1F, 0.2F, 0.3F, 0.4F})});
    CHECK_FALSE(rig.find("Paths").isVisible());
    rig.choose("Layout", "1 in by 4 out");
    CHECK(rig.effect.status().ir->original->wiring == Wiring::matrix(monoSpeakers(), plainSpeakers(4)));
    CHECK(rig.find("Paths").isVisible());
    rig.choose("Layout", "A filter each");
    CHECK(rig.effect.status().ir->original->wiring == Wiring::each(plainSpeakers(4)));

    rig.press('p');
    CHECK(rig.find<ui::PathPicker>("Paths").picked() == Ends{0, 0});
    rig.choose("Layout", "True stereo");
    CHECK_FALSE(rig.find("Paths").isVisible());
    CHECK_FALSE(rig.find<ui::PathPicker>("Paths").picked());
}

TEST_CASE("the pictures and facts are of the path that the keys pick") {
    MatrixRig rig(Wiring::matrix(stereoSpeakers(), plainSpeakers(6)), {stereoSpeakers(), plainSpeakers(6)});
    for (const juce::KeyPress& key : {right, right, right, down, down})
        rig.type(key);
    CHECK(rig.picker.picked() == Ends{1, 2});
    rig.awaitPick();
    CHECK_THAT(rig.find("Facts").getDescription().toStdString(), mentions("Delay to peak: 0.17 ms"));
    auto& chart = rig.find<ui::SpectrumChart>("Spectrum chart");
    CHECK_THAT(chart.readoutAt({200, 0}), mentions("IR −6.0 dB"));

    // The spectra are those of the right input and the third output.
    const auto showsGrey = [&chart] {
        const juce::Image picture = chart.createComponentSnapshot(chart.plot());
        const int x = juce::roundToInt(picture.getWidth() * std::log10(1000 / 20.0) / 3);
        for (int y = 0; y < picture.getHeight() / 7; ++y)
            if (const juce::Colour pixel = picture.getPixelAt(x, y);
                pixel.getBlue() > 70 && pixel.getSaturation() < 0.3F)
                return true;
        return false;
    };
    rig.flip("Smooth");
    rig.playOn(0, 0.5);
    CHECK_FALSE(showsGrey());
    rig.playOn(1, 0.5);
    CHECK(showsGrey());

    rig.type(juce::KeyPress('p', juce::ModifierKeys::shiftModifier, 'P'));
    CHECK(rig.picker.picked() == Ends{1, 1});
    rig.effect.set(ParameterId::reverse, 1);
    rig.waitUntilShown();
    CHECK(rig.picker.picked() == Ends{1, 1});
    rig.type(juce::KeyPress(juce::KeyPress::escapeKey));
    rig.awaitPick();
    CHECK_THAT(chart.readoutAt({200, 0}), mentions("In L") && mentions("−6.0 dB"));
}

TEST_CASE(
    "each cell of the largest matrix can be picked in the smallest window, and absent ones are skipped") {
    const bool isFull = GENERATE(true, false);
    const Speakers all = plainSpeakers(64);
    MatrixRig rig(isFull ? Wiring::matrix(all, all) : Wiring::each(all), {all, all});
    rig.editor->setSize(ui::Editor::minWidth, ui::Editor::minHeight);
    const ui::PathMap map = rig.picker.map();
    CHECK(rig.picker.getLocalBounds().contains(map.bounds()));
    const auto dragTo = [&](Ends ends) {
        drag(rig.picker, map.cell(ends).getCentre() - rig.picker.getLocalBounds().getCentre());
        return rig.picker.picked();
    };
    CHECK(dragTo({63, 63}) == Ends{63, 63});
    CHECK(dragTo({10, 40}) == (isFull ? Ends{10, 40} : Ends{25, 25}));
    rig.type(up);
    CHECK(rig.picker.picked() == (isFull ? Ends{9, 40} : Ends{24, 24}));
}

TEST_CASE("each channel has a meter of its own") {
    const std::size_t count = GENERATE(6U, 64U);
    MatrixRig rig(Wiring::each(plainSpeakers(count)), {plainSpeakers(count), plainSpeakers(count)});
    rig.playOn(4, 1.5);
    for (const auto& [name, db] : {std::pair("Input meter", 3.52), std::pair("Output meter", -2.5)}) {
        auto& meter = rig.find<ui::Meter>(name);
        const auto levelDb = [&meter](std::size_t channel) {
            const juce::Image bar = meter.createComponentSnapshot(meter.bar(channel));
            int lit = 0;
            while (lit < bar.getHeight() &&
                   (bar.getPixelAt(0, bar.getHeight() - 1 - lit) != ui::colours::raised))
                ++lit;
            return -60 + 66.0 * lit / bar.getHeight();
        };
        CHECK(meter.getParentComponent()->getLocalBounds().contains(meter.getBounds()));
        CHECK(meter.getLocalBounds().contains(meter.bar(count - 1)));
        CHECK_THAT(levelDb(4), within(0.4, db));
        CHECK(levelDb(3) == -60);
        CHECK(levelDb(5) == -60);
        CHECK(meter.getToggleState() == (db > 0));
    }
}

} // namespace cauchy::test
