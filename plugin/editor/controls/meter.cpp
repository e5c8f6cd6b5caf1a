#include "plugin/editor/controls/meter.h"

#include "dsp/core/decibels.h"
#include "plugin/editor/charts/path_map.h"

namespace cauchy::ui {
namespace {

constexpr int meterFootHeight = 26;
constexpr int meterMargin = 6;

} // namespace

Meter::Meter(LiveSide& side, const juce::String& name, const juce::String& shortName, juce::Colour colour)
    : juce::Button(shortName), side_(side), colour_(colour) {
    describeControl(*this, name + " meter",
                    name + " peaks in dBFS. The light stays on after a clip: click to put it out.");
    setOpaque(true);
    setMouseClickGrabsKeyboardFocus(false);
    onClick = [this] { side_.clipped.reset(); };
}

int Meter::pitch() const {
    const auto count = static_cast<int>(speakers_.size());
    return count <= 2 ? 8 : std::clamp(120 / count, 2, 11);
}

int Meter::idealWidth() const {
    return speakers_.size() <= 2 ? 26 : static_cast<int>(speakers_.size()) * pitch() + 2 * meterMargin;
}

juce::Rectangle<int> Meter::bars() const {
    const int width = static_cast<int>(speakers_.size()) * pitch();
    return {(getWidth() - width) / 2, headHeight, width, getHeight() - headHeight - meterFootHeight};
}

juce::Rectangle<int> Meter::bar(std::size_t channel) const {
    const auto slot = bars().withWidth(pitch()).translated(static_cast<int>(channel) * pitch(), 0);
    return slot.withTrimmedRight(pitch() > 2 ? 1 : 0).withTrimmedLeft(pitch() > 4 ? 1 : 0);
}

LevelAxis Meter::axis() const {
    return {static_cast<double>(std::max(1, bars().getHeight())), topDb, LiveSignal::meterFloorDb};
}

void Meter::refresh() {
    if (speakers_ != side_.speakers || clipped_ != side_.clipped) {
        speakers_ = side_.speakers;
        clipped_ = side_.clipped;
        setToggleState(clipped_.any(), juce::dontSendNotification);
        repaint();
    }
    juce::Rectangle<int> moved;
    for (std::size_t channel = 0; channel < speakers_.size(); ++channel) {
        const double y = axis().yOf(powerToDb(side_.peaks.falling()[channel]));
        const int height = juce::roundToInt(axis().height - std::clamp(y, 0.0, axis().height));
        const auto crossed = juce::Range<int>::between(std::exchange(barHeights_[channel], height), height);
        moved = moved.getUnion(
            bar(channel).withY(bars().getBottom() - crossed.getEnd()).withHeight(crossed.getLength()));
    }
    if (!moved.isEmpty())
        repaint(moved);
}

void Meter::drawBar(juce::Graphics& g, std::size_t channel) const {
    const int fullScaleY = headHeight + juce::roundToInt(axis().yOf(0));
    const juce::Rectangle<int> whole = bar(channel);
    const auto lit = whole.withTop(whole.getBottom() - barHeights_[channel]);
    g.setColour(colours::raised);
    g.fillRect(whole);
    g.setColour(colour_);
    g.fillRect(lit);
    g.setColour(colours::danger);
    g.fillRect(lit.getIntersection(whole.withBottom(fullScaleY)));
    if (clipped_[channel] && speakers_.size() > 2)
        g.fillRect(whole.withHeight(4));
    g.setColour(colours::well);
    g.fillRect(whole.withY(fullScaleY).withHeight(1));
}

void Meter::drawLightAndNames(juce::Graphics& g) const {
    // With many channels their names take the foot, and the side's own name moves into the light.
    const bool hasMany = speakers_.size() > 2;
    const juce::Colour ink = hasKeyboardFocus(false) ? colours::text : colours::faintText;
    const auto light = getLocalBounds().reduced(meterMargin, 0).withY(headHeight - 19).withHeight(14);
    g.setColour(getToggleState() ? colours::danger : colours::raised);
    g.fillRoundedRectangle(light.toFloat(), 3);
    if (getToggleState())
        drawText(g, hasMany ? getName() + " !" : "!", light, Type::caption, colours::window,
                 juce::Justification::centred);
    else if (hasMany)
        drawText(g, getName(), light, Type::scale, ink.brighter(0.3F), juce::Justification::centred);

    const auto foot = getLocalBounds().removeFromBottom(meterFootHeight);
    if (hasMany)
        drawChannelNames(g, speakers_, foot.withLeft(bars().getX()).withTrimmedTop(3), pitch(),
                         juce::Justification::centredTop);
    else
        drawText(g, getName(), foot, Type::scale, ink, juce::Justification::centred);
}

void Meter::paintButton(juce::Graphics& g, bool /*isOver*/, bool /*isDown*/) {
    g.setColour(colours::well);
    g.fillRect(getLocalBounds().expanded(1)); // fillAll() leaves a speck in a corner at some scales
    for (std::size_t channel = 0; channel < speakers_.size(); ++channel)
        drawBar(g, channel);
    if (!bars().expanded(2).contains(g.getClipBounds()))
        drawLightAndNames(g);
}

} // namespace cauchy::ui
