#include "plugin/editor/editor.h"

#include "dsp/core/text.h"

namespace cauchy::ui {

Editor::Editor(Processor& owner) : EditorWindow(owner), processor_(owner) {
    setTitle("Cauchy");
    setOpaque(true);
    setWantsKeyboardFocus(true);
    for (Component* part : std::initializer_list<Component*>{&header_, &display_, &meters_, &waveform_,
                                                             &facts_, &pages_, &output_, &footer_})
        addAndMakeVisible(part);
    mixLock_.setClickingTogglesState(true);
    mixLock_.onClick = [this] { processor_.effect().submit(edits::lockMix(mixLock_.getToggleState())); };
    mixLock_.onStateChange = [this] {
        mixLock_.showOnly(mixLock_.getToggleState() ? Icon::locked : Icon::unlocked);
    };
    mixLock_.showOnly(Icon::unlocked);
    output_.knob(0).setBadge(mixLock_);
    addChildComponent(browser_);
    matchNotice_.setTitle("Tone match");
    addChildComponent(matchNotice_);
    addChildComponent(notice_);
    header_.presets().onMatchTone = [this] { askForToneReference(); };
    addChildComponent(dialog_);
    setLookAndFeel(&look_);
    addMouseListener(this, true);
    resized();
    advance(0);
}

Editor::~Editor() {
    setLookAndFeel(nullptr);
}

void Editor::advance(double elapsedSeconds) {
    if (EffectStatus status = processor_.effect().status(); status.revision != shown_.revision) {
        header_.show(status);
        pages_.show(status);
        browser_.show(status);
        footer_.show(status);
        notices_.show(status);
        if (status.pendingEdits == 0)
            mixLock_.setToggleState(status.document->isMixLocked, juce::dontSendNotification);
        shown_ = std::move(status);
    }
    loader_.advance();
    secondLoader_.advance();
    notices_.advance();
    browser_.advance(elapsedSeconds);
    if (const auto analysis =
            analyst_.poll(shown_.ir, processor_.effect().values().toneControls(), display_.pickedPath())) {
        display_.show(analysis);
        waveform_.show(analysis);
        facts_.show(*analysis);
    }

    signal_.listen(shown_.format, elapsedSeconds);
    if (std::optional<ToneMatcher::Averages> averages = matcher_.advance())
        display_.showAverages(std::move(averages->mine), std::move(averages->reference));
    display_.advance(elapsedSeconds);
    meters_.refresh();
    if (meters_.getWidth() != meters_.idealWidth())
        resized();
    header_.refresh();
    waveform_.refresh();
    pages_.refresh();
    output_.refresh();
    footer_.refresh();
}

void Editor::flipBrowser(Slot slot) {
    browser_.isOpenFor(slot) ? browser_.close() : browser_.open(slot);
}

/// Buttons do not take the keyboard, but after a click on any part of the window its keys should work.
void Editor::mouseDown(const juce::MouseEvent& /*event*/) {
    lastClickMs_ = juce::Time::getMillisecondCounterHiRes();
    if (!hasKeyboardFocus(true))
        grabKeyboardFocus();
    confirmFocus();
}

/// A window manager or the host may have taken the keyboard just after the press, and then the control that
/// was clicked never got it.
void Editor::mouseUp(const juce::MouseEvent& event) {
    Component& clicked = *event.eventComponent;
    if (clicked.getWantsKeyboardFocus() && clicked.getMouseClickGrabsKeyboardFocus() && clicked.isShowing() &&
        !clicked.hasKeyboardFocus(true) && !dialog_.isVisible())
        clicked.grabKeyboardFocus();
    mouseDown(event);
}

/// A busy host may take the keyboard only after the whole click, which would close the menu that it opened.
void Editor::keepKeyboardAfterClick() {
    constexpr double graceMs = 200;
    if (!hasKeyboardFocus(true) && juce::Time::getMillisecondCounterHiRes() - lastClickMs_ < graceMs)
        takeKeyboardFromHost();
}

/// At each click a window manager gives the keyboard to the host's window, and we take it back. When JUCE
/// hears of that, it gives it to the control that had it before the click, unless it has lost it since.
void Editor::confirmFocus() {
    juce::ComponentPeer* peer = getPeer();
    if (peer != nullptr && hasKeyboardFocus(true) &&
        peer->getLastFocusedSubcomponent() != getCurrentlyFocusedComponent()) {
        peer->handleFocusLoss();
        peer->handleFocusGain();
    }
}

bool Editor::keyPressed(const juce::KeyPress& key) {
    if (key == juce::KeyPress::leftKey)
        loader_.step(-1);
    else if (key == juce::KeyPress::rightKey)
        loader_.step(1);
    else if (key == juce::KeyPress('o'))
        loader_.askForFiles();
    else if (key == juce::KeyPress('b'))
        flipBrowser(Slot::first);
    else if (key == juce::KeyPress::escapeKey && notice_.isVisible())
        notice_.dismiss();
    else if (key == juce::KeyPress::escapeKey && matchNotice_.isVisible())
        matchNotice_.dismiss();
    else if (key == juce::KeyPress::escapeKey && browser_.isVisible())
        browser_.close();
    else
        return header_.takeKey(key) || display_.takeKey(key) || passToHost(key);
    return true;
}

void Editor::filesDropped(const juce::StringArray& files, int x, int y) {
    showDropHint({});
    FilePicker::Files paths;
    for (const juce::String& file : files) {
        const std::filesystem::path path = pathFromUtf8(file.toStdString());
        if (std::error_code unknown; std::filesystem::is_directory(path, unknown))
            browser_.addFolder(path);
        else
            paths.push_back(path);
    }
    if (paths.empty())
        return;
    if (const DropTarget target = dropTargetAt({x, y}); target == DropTarget::toneReference)
        matcher_.start(paths.front());
    else
        (target == DropTarget::firstIr ? loader_ : secondLoader_).open(paths);
}

void Editor::askForToneReference() {
    picker_.open({.title = "Choose a recording of the tone that you want",
                  .onChosen = [this](const FilePicker::Files& files) { matcher_.start(files.front()); }});
}

juce::Rectangle<int> Editor::areaOf(DropTarget target) const {
    if (target == DropTarget::secondIr)
        return output_.getBounds().withLeft(gap);
    const juce::Rectangle<int> right = facts_.getBounds().withTop(display_.getY());
    return target == DropTarget::toneReference ? right : right.withLeft(gap).withRight(right.getX() - gap);
}

Editor::DropTarget Editor::dropTargetAt(juce::Point<int> drop) const {
    if (drop.y >= output_.getY())
        return DropTarget::secondIr;
    return areaOf(DropTarget::toneReference).contains(drop) ? DropTarget::toneReference : DropTarget::firstIr;
}

void Editor::showDropHint(std::optional<DropTarget> target) {
    if (std::exchange(dropHint_, target) != target)
        repaint();
}

void Editor::paintOverChildren(juce::Graphics& g) {
    if (!dropHint_)
        return;
    const auto drawTarget = [&](DropTarget target, const char* title, const char* what) {
        const bool isAimedAt = target == *dropHint_;
        juce::Rectangle<int> area = areaOf(target);
        drawCard(g, area, colours::window.withAlpha(0.96F), isAimedAt ? colours::ir : colours::outline);
        drawText(g, title, area.removeFromTop(area.getHeight() / 2), Type::heading,
                 isAimedAt ? colours::text : colours::faintText, juce::Justification::centredBottom);
        drawText(g, what, area.withTrimmedTop(gap), Type::body,
                 isAimedAt ? colours::dimText : colours::faintText, juce::Justification::centredTop);
    };
    drawTarget(DropTarget::firstIr, "Drop to load",
               "An impulse response, a left and right pair, an EQ curve, a preset, or a folder to browse");
    drawTarget(DropTarget::toneReference, "Match its tone", "A recording of the sound you want");
    drawTarget(DropTarget::secondIr, "Drop as a second IR", "To blend or chain with the one that plays");
}

void Editor::resized() {
    EditorWindow::resized();
    auto area = getLocalBounds().reduced(gap, 0);
    const int spare = std::max(0, getHeight() - minHeight);
    header_.setBounds(area.removeFromTop(50));
    footer_.setBounds(area.removeFromBottom(32));

    // The two knobs that are used most are always in view. The facts stand on them, beside the pages' tabs.
    auto row = area.removeFromBottom(std::min(130 + spare / 12, 156) + ControlPages::tabsHeight);
    output_.setBounds(
        row.removeFromRight(std::max(row.getWidth() * 2 / 9, 220)).withTrimmedTop(ControlPages::tabsHeight));
    pages_.setBounds(row.withTrimmedRight(gap));
    area.removeFromBottom(6);

    if (browser_.isVisible()) {
        browser_.setBounds(area.removeFromLeft(std::min(getWidth() * 28 / 100, 420)));
        area.removeFromLeft(gap);
    }

    row = area.removeFromBottom(std::min(112 + spare / 8, 200) + gap).withTrimmedTop(gap);
    facts_.setBounds(row.removeFromRight(output_.getWidth()).withBottom(output_.getY() - gap));
    waveform_.setBounds(row.withTrimmedRight(gap));

    meters_.setBounds(area.removeFromRight(meters_.idealWidth()));
    display_.setBounds(area.withTrimmedRight(gap));
    for (NoticeBar* bar : {&notice_, &matchNotice_})
        bar->setRoom(display_.getBounds().reduced(sideGutter + gap, bottomGutter + 12));
}

} // namespace cauchy::ui
