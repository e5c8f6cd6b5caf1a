#include "standalone/window/window.h"

#include "dsp/error.h"
#include "standalone/window/live_view.h"
#include "standalone/window/platform.h"

namespace cauchy {
namespace {

[[noreturn]] void failForNoDisplay() {
    throw Error("There is no display to open the window on. `cauchy live` plays the live input without one.");
}

/// What goes into the application and comes out of it. JUCE makes it from a plain function, with no
/// arguments.
struct Launch {
    std::filesystem::path file;
    Guards guards;
    std::function<bool()> shouldClose;
    std::exception_ptr failure;
    bool wantsRestart = false;
};
Launch* launch = nullptr;

class MainWindow final : public juce::DocumentWindow, public ui::ScaledWindow, private juce::Timer {
public:
    MainWindow() : DocumentWindow("Cauchy", ui::colours::window, allButtons, false) {
        if (!launch->file.empty())
            view_.open(launch->file);
        setUsingNativeTitleBar(true);
        setResizable(true, false);
        Component::addAndMakeVisible(view_); // the editor answers with setScale()
        const auto screen = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay()->userArea;
        setBoundsConstrained(screen.withSizeKeepingCentre(getWidth(), getHeight()).getIntersection(screen));
        addToDesktop();
        setVisible(true);
        startTimerHz(10);
    }
    ~MainWindow() override { removeChildComponent(&view_); }

    void finish() { view_.finish(); }

private:
    void setScale(float scale, juce::Point<int> editorSize) override {
        const auto scaled = [scale](int pixels) {
            return juce::roundToInt(scale * static_cast<float>(pixels));
        };
        constexpr int bar = ui::TransportBar::height;
        scale_ = scale;
        view_.setTransform(juce::AffineTransform::scale(scale));
        setResizeLimits(scaled(ui::Editor::minWidth), scaled(ui::Editor::minHeight + bar),
                        scaled(ui::Editor::maxWidth), scaled(ui::Editor::maxHeight));
        setBoundsConstrained(getBounds().withSize(scaled(editorSize.x), scaled(editorSize.y + bar)));
        resized();
    }
    void resized() override {
        DocumentWindow::resized();
        if (view_.getParentComponent() == this)
            view_.setBounds((getLocalBounds().toFloat() / scale_).toNearestInt());
    }

    /// Keys come here while no control has the focus, as before the first click.
    bool keyPressed(const juce::KeyPress& key) override {
        return !view_.hasKeyboardFocus(true) && view_.keyPressed(key);
    }

    void closeButtonPressed() override { juce::JUCEApplication::quit(); }
    void timerCallback() override {
        if (launch->shouldClose())
            juce::JUCEApplication::quit();
    }

    float scale_ = 1;
    Processor processor_;
    Autosave autosave_{processor_};
    ui::LiveView view_{processor_, autosave_, launch->guards, [] {
                           launch->wantsRestart = true;
                           juce::JUCEApplication::quit();
                       }};
};

class Application final : public juce::JUCEApplication {
public:
    const juce::String getApplicationName() override { return "Cauchy"; }
    const juce::String getApplicationVersion() override { return JucePlugin_VersionString; }

    void initialise(const juce::String& /*arguments*/) override {
        try {
            if (juce::Desktop::getInstance().isHeadless())
                failForNoDisplay();
            window_ = std::make_unique<MainWindow>();
        } catch (const std::exception&) {
            launch->failure = std::current_exception();
            quit();
        }
    }

    void shutdown() override {
        try {
            if (window_)
                window_->finish();
        } catch (const std::exception&) {
            launch->failure = std::current_exception();
        }
        window_.reset();
    }

private:
    std::unique_ptr<MainWindow> window_;
};

} // namespace

void runWindow(const std::filesystem::path& file, const Guards& guards, std::function<bool()> shouldClose) {
    if (!platform::mayHaveDisplay())
        failForNoDisplay();
    Launch thisLaunch{file, guards, std::move(shouldClose)};
    launch = &thisLaunch;
    juce::JUCEApplicationBase::createInstance = []() -> juce::JUCEApplicationBase* {
        return new Application();
    };
    platform::runJuceApplication();
    launch = nullptr;
    if (thisLaunch.failure)
        std::rethrow_exception(thisLaunch.failure);
    if (thisLaunch.wantsRestart)
        platform::restartProgram();
}

} // namespace cauchy
