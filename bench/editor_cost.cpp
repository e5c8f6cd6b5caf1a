#include "bench/sections.h"
#include "bench/table.h"
#include "dsp/sources/recipe/demo_sound.h"
#include "plugin/processor.h"
#include "tests/support/screen.h"
#include "tests/support/signals.h"

#include <cstdlib>
#include <ctime>
#include <pthread.h>
#include <thread>

namespace cauchy::bench {
namespace {

constexpr int settleMs = 1500;
constexpr int measureMs = 4000;

enum class Sound { silence, noise, music };

struct Scene {
    const char* name;
    int chart = 0;
    Sound sound = Sound::noise;
    float scale = 1;
    bool isMaximised = false;
    bool isSmooth = true;
};

double secondsOn(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

/// A clear line down the window, which is painted whenever the picture moves.
struct FrameCounter final : juce::Component {
    void paint(juce::Graphics& /*g*/) override { ++frames; }
    int frames = 0;
};

void playInRealTime(const std::stop_token& stop, Processor& plugin, Sound kind) {
    constexpr std::size_t frames = 480;
    const Channel sound = kind == Sound::music ? demoSound(48000).channels.front() : test::noise(48000, 1);
    const float level = kind == Sound::silence ? 0 : kind == Sound::noise ? 0.25F : 1;
    juce::AudioBuffer<float> block(2, frames);
    juce::MidiBuffer midi;
    auto due = std::chrono::steady_clock::now();
    for (std::size_t count = 0; !stop.stop_requested(); ++count) {
        for (const int channel : {0, 1})
            block.copyFrom(channel, 0, &sound[count % (sound.size() / frames) * frames], frames, level);
        plugin.processBlock(block, midi);
        std::this_thread::sleep_until(due += std::chrono::milliseconds(10));
    }
}

void measure(const Scene& scene, const test::Screen& screen) {
    const juce::ScopedJuceInitialiser_GUI library;
    juce::Desktop::getInstance().setGlobalScaleFactor(scene.scale);
    Processor plugin;
    plugin.prepareToPlay(48000, 480);
    plugin.setViewValue("chart", scene.chart);
    plugin.setViewValue("smooth", scene.isSmooth ? 1 : 0);
    if (scene.isMaximised) {
        plugin.setViewValue("width", 3840);
        plugin.setViewValue("height", 2160);
    }
    std::jthread audio([&](const std::stop_token& stop) { playInRealTime(stop, plugin, scene.sound); });

    const std::unique_ptr<juce::AudioProcessorEditor> editor(plugin.createEditor());
    FrameCounter counter;
    counter.setBounds(editor->getWidth() / 2, 0, 1, editor->getHeight());
    editor->addAndMakeVisible(counter);
    editor->addToDesktop(0);
    editor->setVisible(true);

    clockid_t audioClock{};
    clockid_t serverClock{};
    pthread_getcpuclockid(audio.native_handle(), &audioClock);
    clock_getcpuclockid(screen.processId(), &serverClock);
    struct Times {
        double wall, window, server;
    };
    const auto now = [&] {
        return Times{secondsOn(CLOCK_MONOTONIC), secondsOn(CLOCK_PROCESS_CPUTIME_ID) - secondsOn(audioClock),
                     secondsOn(serverClock)};
    };
    juce::Timer::callAfterDelay(settleMs, [&] {
        counter.frames = 0;
        juce::Timer::callAfterDelay(measureMs, [&, start = now()] {
            const Times end = now();
            const double seconds = end.wall - start.wall;
            const double window = 100 * (end.window - start.window) / seconds;
            const double server = 100 * (end.server - start.server) / seconds;
            printRow({scene.name, fixed(counter.frames / seconds, 0), fixed(window, 1), fixed(server, 1),
                      fixed(window + server, 1)});
            juce::MessageManager::getInstance()->stopDispatchLoop();
        });
    });
    juce::MessageManager::getInstance()->runDispatchLoop();
}

constexpr std::array<Scene, 13> scenes{{
    {.name = "spectrum"},
    {.name = "spectrum, twice the density", .scale = 2},
    {.name = "spectrum, maximised", .isMaximised = true},
    {.name = "spectrum of music", .sound = Sound::music},
    {.name = "spectrum of music, twice the density", .sound = Sound::music, .scale = 2},
    {.name = "spectrum of music, maximised", .sound = Sound::music, .isMaximised = true},
    {.name = "spectrogram", .chart = 1},
    {.name = "spectrogram, twice the density", .chart = 1, .scale = 2},
    {.name = "spectrogram, maximised", .chart = 1, .isMaximised = true},
    {.name = "spectrum, not smoothed", .isSmooth = false},
    {.name = "spectrum, not smoothed, maximised", .isMaximised = true, .isSmooth = false},
    {.name = "phase (only the meters move)", .chart = 2},
    {.name = "spectrum in silence", .sound = Sound::silence},
}};

} // namespace

void measureEditor() {
    // An X server that has no window manager reports errors, which JUCE ignores only in an application.
    juce::JUCEApplicationBase::createInstance = []() -> juce::JUCEApplicationBase* { return nullptr; };
    const test::Screen screen("3840x2160x24");
    setenv("DISPLAY", screen.name().c_str(), 1);
    printTable("The window's cost in % of one core, with software drawing",
               {"view", "frames a second", "our threads", "X server", "in all"});
    for (const Scene& scene : scenes)
        measure(scene, screen);
}

} // namespace cauchy::bench
