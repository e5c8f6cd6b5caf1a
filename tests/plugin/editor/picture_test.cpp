#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"
#include "plugin/editor/charts/plot.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <thread>

namespace cauchy::test {
namespace {

/// A picture of a chart's plot alone.
juce::Image pictureOf(ui::Chart& chart, float scale = 1) {
    return chart.createComponentSnapshot(chart.plot(), true, scale);
}

bool isBlue(juce::Colour pixel) {
    return pixel.getBlue() > pixel.getRed() + 60;
}

bool isAmber(juce::Colour pixel) {
    return pixel.getRed() > pixel.getBlue() + 80;
}

/// The first such pixel from the top, in parts of the picture's width and height. Else (-1, -1).
juce::Point<double> highest(const juce::Image& picture, bool (*matches)(juce::Colour)) {
    for (int y = 0; y < picture.getHeight(); ++y)
        for (int x = 0; x < picture.getWidth(); ++x)
            if (matches(picture.getPixelAt(x, y)))
                return {(x + 0.5) / picture.getWidth(), (y + 0.5) / picture.getHeight()};
    return {-1, -1};
}

/// The axes run from 20 Hz to 20 kHz, and from +6 dB down to -102 dB.
double placeOfHz(double hz) {
    return std::log10(hz / 20) / 3;
}
double dbAtPlace(double y) {
    return 6 - 108 * y;
}

/// The effect halves the signal, and the spectra are neither tilted nor smoothed.
void calibrate(EditorRig& rig) {
    rig.effect.set(ParameterId::mix, 100);
    rig.effect.set(ParameterId::normalize, 0);
    rig.drop({rig.writeIr("half.wav", {0.5F})});
    rig.flip("Tilt");
    rig.flip("Smooth");
    rig.play(std::vector<float>(48000));
}

} // namespace

TEST_CASE("a tone's peak and the IR's gain are at the right pixels, at any scale") {
    const double hz = GENERATE(440.0, 9000.0);
    EditorRig rig;
    calibrate(rig);
    auto& chart = rig.find<ui::SpectrumChart>("Spectrum chart");
    CHECK(highest(pictureOf(chart), isBlue).y == -1);

    rig.play(sine(24000, hz, 48000, 0.5));
    for (const float scale : {1.0F, 1.5F, 2.0F}) {
        const juce::Image picture = pictureOf(chart, scale);
        CHECK_THAT(highest(picture, isBlue).x, within(1.5 / chart.plot().getWidth(), placeOfHz(hz)));
        CHECK_THAT(dbAtPlace(highest(picture, isBlue).y), within(0.6, -12.04));
        CHECK_THAT(chart.gainAxis().dbAt(highest(picture, isAmber).y * chart.plot().getHeight()),
                   within(0.06, -6.02));
    }
    const std::string readout =
        chart.readoutAt({static_cast<int>(placeOfHz(hz) * chart.plot().getWidth()), 0});
    CHECK_THAT(readout, mentions(hz == 440 ? "A4" : "C#9") && mentions("+6.0 dB") && mentions("IR −6.0 dB"));
}

TEST_CASE("a gentle EQ curve fills the picture") {
    EditorRig rig;
    calibrate(rig);
    rig.drop({rig.folder.write("eq.txt", "Filter 1: ON PK Fc 2000 Hz Gain 5 dB Q 1\n")});
    const juce::Image picture = pictureOf(rig.find<ui::Chart>("Spectrum chart"));
    const juce::Point<double> top = highest(picture, isAmber);
    CHECK_THAT(top.x, within(0.02, placeOfHz(2000)));
    CHECK(highest(picture.getClippedImage(picture.getBounds().withWidth(20)), isAmber).y - top.y > 0.5);
}

TEST_CASE("the parts that are repainted as the spectrum moves add up to the whole picture") {
    const float scale = GENERATE(1.0F, 1.25F, 2.0F);
    CAPTURE(scale);
    EditorRig rig;
    rig.waitUntilShown();
    ui::LiveSignal signal(rig.effect.monitor());
    ui::SpectrumChart chart(signal);
    chart.setSize(500, 200);
    chart.setStyle({.tilt = true, .smoothing = scale != 2}, true);
    const auto whole = [&] { return chart.createComponentSnapshot(chart.getLocalBounds(), true, scale); };
    const juce::Image screen = whole();
    int repaintedArea = 0;
    for (unsigned frame = 0; frame < 6; ++frame) {
        signal.input.analyzer.push(0, noise(8192, frame));
        signal.output.analyzer.push(0, frame == 4 ? sine(8192, 700, 48000) : noise(8192, 10 + frame));
        signal.analyze(0.1, true);
        const juce::RectangleList<int> parts = chart.move();
        juce::RectangleList<int> pixels; // whole ones, as a window takes them
        for (const juce::Rectangle<int> part : parts)
            pixels.add((part.toFloat() * scale).getSmallestIntegerContainer());
        juce::Graphics g(screen);
        g.reduceClipRegion(pixels);
        g.addTransform(juce::AffineTransform::scale(scale));
        chart.paintEntireComponent(g, true);
        for (const juce::Rectangle<int> part : parts)
            repaintedArea += frame == 3 ? part.getWidth() * part.getHeight() : 0;
    }
    chart.setStyle({.tilt = true, .smoothing = scale != 2}, true); // draws it all afresh
    const juce::Image fresh = whole();
    int wrongPixels = 0;
    for (int y = 0; y < fresh.getHeight(); ++y)
        for (int x = 0; x < fresh.getWidth(); ++x)
            wrongPixels += fresh.getPixelAt(x, y) != screen.getPixelAt(x, y) ? 1 : 0;
    CHECK(highest(screen, isBlue).y > 0);
    CHECK(wrongPixels == 0);
    CHECK(repaintedArea < 500 * 200 / 3);
}

TEST_CASE("freeze keeps the picture, and hold keeps the peak") {
    EditorRig rig;
    calibrate(rig);
    auto& chart = rig.find<ui::Chart>("Spectrum chart");
    const auto isHeld = [](juce::Colour pixel) {
        return pixel.getBlue() > 100 && pixel.getSaturation() < 0.2F;
    };
    const std::vector<float> silence(4 * 48000);
    rig.play(sine(24000, 1000, 48000, 0.5));
    rig.press('f');
    rig.play(silence);
    CHECK_THAT(dbAtPlace(highest(pictureOf(chart), isBlue).y), within(0.6, -12.04));

    rig.press('h');
    rig.press('f');
    rig.play(silence);
    CHECK(highest(pictureOf(chart), isBlue).y == -1);
    CHECK_THAT(dbAtPlace(highest(pictureOf(chart), isHeld).y), within(0.8, -12.04));
}

TEST_CASE("the spectrogram shows a tone at its frequency and its time, until the cursor comes round again") {
    EditorRig rig;
    calibrate(rig);
    rig.press('v');
    rig.play(sine(48000, 2000, 48000, 0.5));
    auto& chart = rig.find<ui::Chart>("Spectrogram chart");
    const auto isHot = [](juce::Colour pixel) { return pixel.getGreen() > 210; };
    const auto early = highest(pictureOf(chart), isHot);
    rig.play(std::vector<float>(2 * 48000));
    const auto hot = highest(pictureOf(chart), isHot);
    CHECK(hot == early);
    CHECK_THAT(1 - hot.y, within(0.01, placeOfHz(2000)));
    CHECK_THAT(10 * hot.x, within(0.2, 0.1));
    CHECK_THAT(chart.readoutAt({chart.plot().getWidth() / 20, 0}), mentions("2.4") && mentions(" s ago"));
    rig.play(std::vector<float>(9 * 48000));
    CHECK(highest(pictureOf(chart), isHot).y == -1);
}

TEST_CASE("the phase view reads a plain delay, and the facts give it too") {
    EditorRig rig;
    rig.effect.set(ParameterId::preDelay, 5);
    calibrate(rig);
    auto& chart = rig.find<ui::Chart>("Phase chart");
    CHECK_THAT(highest(pictureOf(chart), isAmber).y, within(0.02, 0.24));
    CHECK_THAT(chart.readoutAt({400, 0}), mentions(" 0°") && mentions("5.00 ms"));
    CHECK_THAT(rig.find("Facts").getDescription().toStdString(),
               mentions("Length: 105 ms") && mentions("Delay to peak: 5.00 ms"));
}

TEST_CASE("the decay view gives each octave's time, before and after shaping") {
    EditorRig rig;
    writeSound(rig.folder / "room.wav", {48000, {decayingNoise(48000, 1)}}, SampleFormat::float32);
    rig.drop({rig.folder / "room.wav"});
    rig.flip("Decay view");
    auto& chart = rig.find<ui::DecayChart>("Decay chart");
    const auto heightAt4k = [&](bool (*matches)(juce::Colour)) {
        rig.waitUntilShown();
        REQUIRE(waitUntil([&] { return rig.editor->advance(0), chart.isUpToDate(); }));
        const juce::Image picture = pictureOf(chart);
        const auto strip = picture.getBounds().withX(picture.getWidth() * 13 / 16 + 40).withWidth(1);
        return 1 - highest(picture.getClippedImage(strip), matches).y;
    };
    const auto secondsAt4k = [&](const std::string& after) {
        const std::string words = chart.readoutAt({chart.plot().getWidth() * 13 / 16, 0});
        const double number = std::stod(words.substr(words.find(after) + after.size()));
        return number > 20 ? number / 1000 : number;
    };
    CHECK(heightAt4k(isBlue) == 2); // there is none
    CHECK_THAT(secondsAt4k("·"), within(0.05, 1));

    rig.effect.set(ParameterId::decay, 50);
    CHECK_THAT(heightAt4k(isBlue) / heightAt4k(isAmber), within(0.04, 0.5));
    CHECK_THAT(secondsAt4k("original"), within(0.05, 1));
    CHECK_THAT(secondsAt4k("shaped"), within(0.03, 0.5));
}

TEST_CASE("the pictures follow the controls that play in real time, and a second IR") {
    EditorRig rig;
    calibrate(rig);
    auto& chart = rig.find<ui::Chart>("Spectrum chart");
    const auto facts = [&rig] { return rig.find("Facts").getDescription().toStdString(); };
    const int x = static_cast<int>(placeOfHz(1000) * chart.plot().getWidth());
    const auto running = rig.effect.status().ir;
    rig.effect.set(ParameterId::lowCut,
                   FrequencyAxis{static_cast<std::size_t>(chart.plot().getWidth())}.centreHz(
                       static_cast<std::size_t>(x)));
    rig.effect.set(ParameterId::preDelay, 20);
    rig.waitUntilShown();
    CHECK(rig.effect.status().ir == running);
    CHECK_THAT(chart.readoutAt({x, 0}), mentions("IR −9.0 dB"));
    CHECK_THAT(facts(), mentions("Delay to peak: 20.0 ms"));

    rig.effect.set(ParameterId::lowCut, 0);
    rig.effect.submit(edits::loadFile({.files = {rig.writeIr("whole.wav", {1})}, .slot = Slot::second}));
    rig.waitUntilShown();
    CHECK_THAT(chart.readoutAt({x, 0}), mentions("IR −2.5 dB"));
}

TEST_CASE("a clip light stays on until it is clicked") {
    EditorRig rig;
    calibrate(rig);
    auto& input = rig.find<juce::Button>("Input meter");
    rig.play(sine(4800, 1000, 48000, 0.99));
    CHECK_FALSE(input.getToggleState());
    rig.play(sine(4800, 1000, 48000, 1.5));
    rig.play(std::vector<float>(4800));
    CHECK(input.getToggleState());
    CHECK_FALSE(rig.find<juce::Button>("Output meter").getToggleState());
    input.onClick();
    rig.waitUntilShown();
    CHECK_FALSE(input.getToggleState());
}

TEST_CASE("a plot is written with no display, even of one tap, and never by halves") {
    const ScopedEnvironment noDisplay(Environment{{"DISPLAY", "none"}});
    const ScratchFolder folder;
    for (const Channel& taps : {decayingNoise(4800, 1), Channel{1}}) {
        writePlot(plainResponse({48000, {taps}}), "Room", folder / "plot.png");
        const std::string bytes = folder.read("plot.png");
        const juce::Image picture = juce::ImageFileFormat::loadFrom(bytes.data(), bytes.size());
        REQUIRE(picture.getWidth() == 2000);
        CHECK_THAT(highest(picture, isAmber).y, within(0.02, 0.11)); // the top of the waveform
    }
    {
        // Only the last of four filters sounds, so the matrix is lit at its lower right.
        writePlot({{48000, {{0}, {0}, {0}, {1}}}, Wiring::each(plainSpeakers(4))}, "", folder / "plot.png");
        const juce::Image page = juce::ImageFileFormat::loadFrom(juce::File(toUtf8(folder / "plot.png")));
        const juce::Point<double> lit = highest(page.getClippedImage({0, 640, 560, 460}), isAmber);
        CHECK((lit.x > 0.6 && lit.y > 0.55));
    }
    CHECK_THROWS_WITH(writePlot(plainResponse({48000, {{0}}}), "", folder / "silent.png"),
                      mentions("silent"));
    CHECK_THROWS_WITH(writePlot(plainResponse({48000, {{1}}}), "", folder / "none/plot.png"),
                      mentions("plot.png"));
    CHECK(folder.entryCount() == 1);
}

TEST_CASE("the window opens and closes 100 times during playback, with a menu or a question open") {
    SKIP_UNLESS(isInstalled("Xvfb"), "Xvfb is not installed");
    const ScreenRig screen("1280x800x24");

    // The twin has no window, and must give the same samples.
    Processor plugin, twin;
    Host host(plugin), twinHost(twin);
    std::atomic<bool> isDone = false;
    int blocks = 0, wrongBlocks = 0;
    std::thread audio([&] {
        const std::vector<float> sound = noise(512, 1);
        const std::array in{sound.data(), sound.data()};
        juce::AudioBuffer<float> out(2, 512), expected(2, 512);
        for (; !isDone; ++blocks) {
            host.process(in.data(), out.getArrayOfWritePointers(), 512);
            twinHost.process(in.data(), expected.getArrayOfWritePointers(), 512);
            wrongBlocks +=
                std::equal(out.getReadPointer(0), out.getReadPointer(0) + 512, expected.getReadPointer(0))
                    ? 0
                    : 1;
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
    });

    std::unique_ptr<juce::AudioProcessorEditor> window;
    int opened = 0, shown = 0;
    std::function<void()> reopen = [&] {
        shown += window && window->isShowing() ? 1 : 0;
        window.reset();
        if (opened++ == 100)
            return juce::MessageManager::getInstance()->stopDispatchLoop();
        window.reset(plugin.createEditor());
        window->addToDesktop(0);
        window->setVisible(true);
        for (juce::Component* part : window->getChildren()) {
            if (auto* header = dynamic_cast<ui::Header*>(part); header != nullptr && opened % 10 == 3)
                dynamic_cast<juce::Button&>(*header->getChildComponent(0)).triggerClick();
            if (auto* dialog = dynamic_cast<ui::Dialog*>(part); dialog != nullptr && opened % 10 == 7)
                dialog->askForText({"Question"}, "Answer");
        }
        juce::Timer::callAfterDelay(opened % 5 * 15, reopen);
    };
    juce::MessageManager::callAsync([&] { reopen(); });
    juce::MessageManager::getInstance()->runDispatchLoop();
    isDone = true;
    audio.join();
    CHECK(shown == 100);
    CHECK(blocks > 0);
    CHECK(wrongBlocks == 0);
}

} // namespace cauchy::test
