#pragma once

#include "plugin/editor/window/host_sizer.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// A window round the editor that scales all that it holds, in the editor's stead.
class ScaledWindow {
public:
    virtual ~ScaledWindow() = default;

    /// The size is the editor's, before it is scaled.
    virtual void setScale(float scale, juce::Point<int> editorSize) = 0;
};

/// The editor's dealings with the host and the desktop: its size and scale, the keys that it has no use for,
/// and a clock that runs only while it can be seen.
class EditorWindow : public juce::AudioProcessorEditor, private juce::Timer {
public:
    // Before they are scaled.
    static constexpr int minWidth = 900;
    static constexpr int minHeight = 600;
    static constexpr int defaultWidth = 1080;
    static constexpr int defaultHeight = 720;
    static constexpr int maxWidth = 3840;
    static constexpr int maxHeight = 2160;

    ~EditorWindow() override;

    /// One frame. The clock calls it thirty times a second.
    virtual void advance(double elapsedSeconds) = 0;

    void setScaleFactor(float hostScale) override;

protected:
    explicit EditorWindow(Processor& owner);

    /// It has gone out of view, and no frame comes until it is back.
    virtual void rest() = 0;

    void resized() override;
    [[nodiscard]] juce::PopupMenu zoomMenu();

    /// For keyPressed() to end with.
    bool passToHost(const juce::KeyPress& key);

    /// Only on X11, where a click gives the keyboard to the window round ours.
    void takeKeyboardFromHost();

private:
    void timerCallback() override;
    void parentHierarchyChanged() override;
    void lookWhetherInView();
    void meetHost();

    void chooseZoom(int percent);
    [[nodiscard]] float scaleAt(int percent) const;
    void rescale();
    void applyScale(juce::Point<int> size);

    Processor& owner_;
    std::unique_ptr<platform::NativeWindow> native_;
    HostSizer sizer_{*this};
    bool hasMetHost_ = false;
    juce::Point<int> knownSize_; ///< any other is the user's choice

    float hostScale_ = 1;
    int zoomPercent_;
    float scale_ = 1;

    bool isInView_ = true;
    int framesToNextLook_ = 0;
    double lastFrameMs_ = juce::Time::getMillisecondCounterHiRes();
};

} // namespace cauchy::ui
