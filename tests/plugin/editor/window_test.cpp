// The editor's scale and its clock. What needs a real host is in ardour_window_test.cpp.

#include "dsp/core/text.h"
#include "dsp/io/user_folders.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {
namespace {

/// The size that a host would give it.
juce::String pixelsOf(const juce::Component& editor) {
    const juce::Rectangle<int> bounds = editor.getBoundsInParent();
    return text(bounds.getWidth(), " x ", bounds.getHeight());
}

struct CountingWindow final : ui::EditorWindow {
    explicit CountingWindow(Processor& owner) : EditorWindow(owner) { setOpaque(true); }
    void paint(juce::Graphics& g) override { g.fillAll(); }
    void advance(double /*elapsedSeconds*/) override { ++frames; }
    void rest() override {
        frames = 0;
        ++rests;
    }

    int frames = 0; ///< since the last rest
    int rests = 0;
};

/// Runs the message loop, and takes each step as soon as the one before has returned true. It returns how
/// many did, before the time ran out.
std::size_t runSteps(const std::vector<std::function<bool()>>& steps) {
    std::size_t done = 0;
    const auto deadline = std::chrono::steady_clock::now() + patience;
    std::function<void()> next = [&] {
        done += steps[done]() ? 1U : 0U;
        if (done == steps.size() || std::chrono::steady_clock::now() > deadline)
            juce::MessageManager::getInstance()->stopDispatchLoop();
        else
            juce::Timer::callAfterDelay(300, next);
    };
    juce::MessageManager::callAsync([&] { next(); });
    juce::MessageManager::getInstance()->runDispatchLoop();
    return done;
}

} // namespace

TEST_CASE("the zoom scales the window, and is kept for the user and not in the project") {
    EditorRig rig;
    const juce::MemoryBlock before = stateOf(rig.processor);
    rig.choose("Zoom", "150 %");
    CHECK(pixelsOf(*rig.editor) == "1620 x 1080");
    CHECK(stateOf(rig.processor) == before);

    Processor other;
    CHECK(pixelsOf(ui::Editor(other)) == "1620 x 1080");

    for (const char* damaged : {"", "large", "-100", "9999999999999999999999"}) {
        juce::File(toUtf8(userSettingsFolder() / "zoom.txt")).replaceWithText(damaged);
        CHECK(pixelsOf(ui::Editor(other)) == "1080 x 720");
    }
}

TEST_CASE("a zoom that cannot be saved still applies, and says so") {
    EditorRig rig;
    std::filesystem::create_directories(userSettingsFolder() / "zoom.txt");
    rig.choose("Zoom", "75 %");
    CHECK(pixelsOf(*rig.editor) == "810 x 540");
    CHECK_THAT(rig.notice(), mentions("not remembered"));
}

TEST_CASE("the host's scale takes the place of the desktop's, and the zoom multiplies either") {
    EditorRig rig;
    const ScopedEnvironment desktop(Environment{{"GDK_SCALE", "2"}});
    rig.reopen();
    rig.editor->setScaleFactor(1); // what JUCE passes on from a host that says nothing
    CHECK(pixelsOf(*rig.editor) == "2160 x 1440");
    rig.choose("Zoom", "75 %");
    CHECK(pixelsOf(*rig.editor) == "1620 x 1080");
    rig.editor->setScaleFactor(4);
    CHECK(pixelsOf(*rig.editor) == "3240 x 2160");
}

TEST_CASE("the window follows Xft.dpi as far as it fits the screen") {
    SKIP_UNLESS(isInstalled("Xvfb") && isInstalled("xrdb"), "Xvfb or xrdb is not installed");
    const ScreenRig screen("2400x1620x24");
    const auto [dpi, pixels] = GENERATE(table<int, const char*>(
        {{96, "1080 x 720"}, {144, "1620 x 1080"}, {192, "2160 x 1440"}, {960, "2400 x 1500"}}));
    screen.home.write("resources", text("Xcursor.size: 48\nXft.dpi: ", dpi, '\n'));
    REQUIRE(run({"xrdb", "-nocpp", screen.home / "resources"}).status == 0);
    Processor plugin;
    CHECK(pixelsOf(ui::Editor(plugin)) == pixels);
}

TEST_CASE("no frame is drawn while the host's window is hidden or covered") {
    SKIP_UNLESS(isInstalled("Xvfb"), "Xvfb is not installed");
    const ScreenRig screen("1280x900x24");
    juce::Component host, cover;
    for (juce::Component* each : {&host, &cover}) {
        each->setOpaque(true);
        each->setBounds(0, 0, 1200, 800);
        each->addToDesktop(0);
    }
    host.setVisible(true);
    Processor plugin;
    CountingWindow editor(plugin);
    editor.addToDesktop(0, host.getWindowHandle());
    editor.setVisible(true);

    std::vector<std::function<bool()>> steps;
    const auto once = [&steps](const std::function<void()>& action) {
        steps.emplace_back([action] {
            action();
            return true;
        });
    };
    const auto untilItRuns = [&] { steps.emplace_back([&] { return editor.frames > 0; }); };
    const auto untilItRests = [&] {
        steps.emplace_back([&] { return std::exchange(editor.rests, 0) > 0; });
        once([&] { CHECK(editor.frames == 0); });
    };
    untilItRuns();
    once([&] {
        editor.rests = 0;
        host.setVisible(false);
    });
    untilItRests();
    once([&] { host.setVisible(true); });
    untilItRuns();
    once([&] { cover.setVisible(true); });
    untilItRests();
    once([&] { cover.setVisible(false); });
    untilItRuns();
    CHECK(runSteps(steps) == steps.size());
}

} // namespace cauchy::test
