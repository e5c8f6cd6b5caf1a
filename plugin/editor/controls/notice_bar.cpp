#include "plugin/editor/controls/notice_bar.h"

namespace cauchy::ui {
namespace {

constexpr int noticeIconRoom = 42;

} // namespace

NoticeBar::NoticeBar() {
    setTitle("Message");
    setBufferedToImage(true); // it lies over a moving picture
    dismiss_.showOnly(Icon::close);
    dismiss_.onClick = [this] { dismiss(); };
    action_.onClick = [this] {
        if (const auto action = notice_.action) // a copy, since it may show the next notice
            action();
    };
    addChildComponent(action_);
    addAndMakeVisible(dismiss_);
}

void NoticeBar::show(Notice notice) {
    if (!isVisible() || notice.message != notice_.message)
        juce::AccessibilityHandler::postAnnouncement(
            notice.message, juce::AccessibilityHandler::AnnouncementPriority::medium);
    notice_ = std::move(notice);
    setDescription(notice_.message);
    action_.setButtonText(notice_.actionLabel);
    action_.setMenu(notice_.menu);
    action_.setVisible(notice_.actionLabel.isNotEmpty());
    if (action_.isVisible())
        action_.setTitle(notice_.actionLabel);
    layOutWords();
    setVisible(true);
}

void NoticeBar::dismiss() {
    if (!isVisible())
        return;
    setVisible(false);
    if (const auto onDismiss = std::exchange(notice_.onDismiss, {}))
        onDismiss();
}

void NoticeBar::setRoom(juce::Rectangle<int> room) {
    room_ = room;
    layOutWords();
}

void NoticeBar::layOutWords() {
    const int besideWords =
        noticeIconRoom + controlHeight + 3 * gap + (action_.isVisible() ? action_.idealWidth() + gap : 0);
    words_ = paragraph(notice_.message, std::clamp(room_.getWidth() - besideWords, 100, 640), colours::text);
    const int height = std::max(controlHeight + 2 * gap, juce::roundToInt(words_.getHeight()) + 3 * gap);
    setBounds(room_.withSizeKeepingCentre(juce::roundToInt(words_.getWidth()) + besideWords, height)
                  .withBottomY(room_.getBottom()));
    auto row = getLocalBounds().withSizeKeepingCentre(getWidth() - 2 * gap, controlHeight);
    placeRight(row, dismiss_);
    placeRight(row, action_);
    repaint();
}

void NoticeBar::paint(juce::Graphics& g) {
    const juce::Colour accent = notice_.isError ? colours::danger : colours::output;
    drawCard(g, getLocalBounds(), colours::panel.interpolatedWith(accent, 0.09F),
             colours::panel.interpolatedWith(accent, 0.45F));
    auto area = getLocalBounds();
    drawIcon(g, notice_.isError ? Icon::warning : Icon::info, area.removeFromLeft(noticeIconRoom), accent);
    words_.draw(g, area.toFloat().withTrimmedTop((static_cast<float>(getHeight()) - words_.getHeight()) / 2));
}

} // namespace cauchy::ui
