#include "plugin/editor/window/editor_window.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "plugin/editor/window/zoom.h"

namespace cauchy::ui {
namespace {

constexpr int framesPerSecond = 30;

/// Nothing tells a plugin that its host has hidden or shown it, so it looks.
constexpr int looksPerSecond = 6;

/// Beyond it the smallest editor would not fit the screen, and its zoom could be out of reach.
float greatestScale() {
    const juce::Point<float> room = roomOnScreen();
    return std::max(1.0F, std::min(room.x / EditorWindow::minWidth, room.y / EditorWindow::minHeight));
}

} // namespace

EditorWindow::EditorWindow(Processor& owner)
    : AudioProcessorEditor(owner), owner_(owner), zoomPercent_(loadZoomPercent()) {
    sizer_.setSizeLimits(minWidth, minHeight, maxWidth, maxHeight);
    setConstrainer(&sizer_);
    setResizable(true, true);

    const auto remembered = [&owner](const std::string& key, int usual, int most) {
        return static_cast<int>(std::clamp<double>(owner.viewValue(key, usual), 0, most));
    };
    scale_ = std::min(scaleAt(zoomPercent_), greatestScale());
    applyScale({remembered("width", defaultWidth, maxWidth), remembered("height", defaultHeight, maxHeight)});
    startTimerHz(framesPerSecond);
}

EditorWindow::~EditorWindow() {
    setConstrainer(nullptr);
}

void EditorWindow::timerCallback() {
    if (!isInView_ || --framesToNextLook_ <= 0)
        lookWhetherInView();
    const double nowMs = juce::Time::getMillisecondCounterHiRes();
    const double elapsedSeconds = (nowMs - std::exchange(lastFrameMs_, nowMs)) / 1000;
    if (!isInView_)
        return;
    if (native_)
        native_->advance();
    sizer_.advance();
    advance(elapsedSeconds);
    platform::drawPendingFrames();
}

void EditorWindow::lookWhetherInView() {
    framesToNextLook_ = framesPerSecond / looksPerSecond;
    if (!native_ && getPeer() != nullptr)
        native_ = platform::NativeWindow::behind(*getPeer());
    const bool isInView = isShowing() && (!native_ || native_->isInView());
    if (isInView && !std::exchange(hasMetHost_, true) && native_)
        meetHost();
    if (isInView == std::exchange(isInView_, isInView))
        return;
    startTimerHz(isInView ? framesPerSecond : looksPerSecond);
    if (isInView)
        rescale();
    else
        rest();
}

void EditorWindow::meetHost() {
    const bool isInGtkPlug = native_->isInGtkPlug();
    if (isInGtkPlug)
        native_->claimDrops();
    if (isInGtkPlug || juce::PluginHostType().isArdour()) {
        sizer_.steer(native_.get());
        sizer_.request(knownSize_);
    }
}

void EditorWindow::parentHierarchyChanged() {
    sizer_.steer(nullptr);
    native_.reset();
    hasMetHost_ = false;
    if (findParentComponentOfClass<ScaledWindow>() != nullptr && getPeer() == nullptr)
        applyScale(knownSize_);
}

bool EditorWindow::passToHost(const juce::KeyPress& key) {
    // JUCE moves the focus on a Tab that nothing has taken.
    return !key.isKeyCode(juce::KeyPress::tabKey) && native_ && native_->passKeyToHost();
}

void EditorWindow::takeKeyboardFromHost() {
    if (juce::ComponentPeer* peer = getPeer(); peer != nullptr && native_)
        peer->grabFocus();
}

void EditorWindow::resized() {
    // Opening it must not change the project, though a host tries out sizes, and rounds them to its pixels.
    const juce::Point<int> size = sizer_.size();
    if ((getPeer() != nullptr && !hasMetHost_) || size.getDistanceSquaredFrom(knownSize_) <= 8)
        return;
    knownSize_ = size;
    owner_.setViewValue("width", size.x);
    owner_.setViewValue("height", size.y);
}

juce::PopupMenu EditorWindow::zoomMenu() {
    juce::PopupMenu menu;
    for (const int percent : zoomPercents)
        menu.addItem(text(percent, " %"), percent <= 100 || scaleAt(percent) <= greatestScale(),
                     percent == zoomPercent_, [this, percent] { chooseZoom(percent); });
    return menu;
}

void EditorWindow::chooseZoom(int percent) {
    zoomPercent_ = percent;
    rescale();
    try {
        saveZoomPercent(percent);
    } catch (const Error& error) {
        owner_.effect().setFailure(Failure{text("The zoom is not remembered. ", error.what())});
    }
}

void EditorWindow::setScaleFactor(float hostScale) {
    hostScale_ = hostScale;
    rescale();
}

float EditorWindow::scaleAt(int percent) const {
    return naturalScale(hostScale_) * static_cast<float>(percent) / 100;
}

void EditorWindow::rescale() {
    const float scale = std::min(scaleAt(zoomPercent_), greatestScale());
    if (std::abs(std::exchange(scale_, scale) - scale) > 0.001F)
        applyScale(knownSize_);
}

void EditorWindow::applyScale(juce::Point<int> size) {
    const juce::Point<int> most = (roomOnScreen() / scale_).toInt();
    size = {std::max(minWidth, std::min(size.x, most.x)), std::max(minHeight, std::min(size.y, most.y))};
    knownSize_ = size;
    if (auto* window = findParentComponentOfClass<ScaledWindow>()) {
        AudioProcessorEditor::setScaleFactor(1);
        window->setScale(scale_, size);
    } else {
        AudioProcessorEditor::setScaleFactor(scale_);
        sizer_.request(size);
    }
}

} // namespace cauchy::ui
