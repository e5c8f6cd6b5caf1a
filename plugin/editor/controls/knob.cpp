#include "plugin/editor/controls/knob.h"

#include "dsp/error.h"
#include "plugin/editor/controls/widgets.h"

namespace cauchy::ui {
namespace {

constexpr int knobTextHeight = 20;
constexpr double pixelsPerTurn = 220;

float angleAt(double position) {
    return static_cast<float>(1.5 * juce::MathConstants<double>::pi * (position - 0.5));
}

void strokeArc(juce::Graphics& g, juce::Point<float> centre, float radius, double from, double to) {
    juce::Path arc;
    arc.addCentredArc(centre.x, centre.y, radius, radius, 0, angleAt(from), angleAt(to), true);
    g.strokePath(arc, {3, juce::PathStrokeType::curved, juce::PathStrokeType::rounded});
}

} // namespace

Knob::Knob(Processor& processor, ParameterId id, juce::Colour accent)
    : DraggedControl(processor.hostParameter(id)), effect_(processor.effect()), accent_(accent) {
    describeControl(value_, getTitle() + " value",
                    "Click to type a value: " + toJuce(link().row().describeRange()));
    value_.setEditable(true);
    value_.setWantsKeyboardFocus(false);
    value_.setJustificationType(juce::Justification::centred);
    value_.setBorderSize({});
    value_.setMouseCursor(juce::MouseCursor::IBeamCursor);
    value_.onEditorShow = [this] {
        juce::TextEditor& field = *value_.getCurrentTextEditor();
        field.setJustification(juce::Justification::centred);
        field.setIndents(2, 0);
    };
    // JUCE would leave the keyboard with no one, and will not move it until the field has gone.
    value_.onEditorHide = [knob = SafePointer(this)] {
        juce::MessageManager::callAsync([knob] {
            if (knob != nullptr && knob->isShowing() && getCurrentlyFocusedComponent() == nullptr)
                knob->grabKeyboardFocus();
        });
    };
    value_.onTextChange = [this] { takeTypedValue(); };
    addAndMakeVisible(value_);
    refresh();
}

void Knob::setBadge(juce::Component& badge) {
    badge_ = &badge;
    addAndMakeVisible(badge);
}

void Knob::showValue() {
    if (!value_.isBeingEdited())
        value_.setText(link().spell(link().value()), juce::dontSendNotification);
    repaint();
}

void Knob::takeTypedValue() {
    try {
        effect_.setFailure({});
        set(link().row().parse(value_.getText().replace(toJuce("−"), "-").toStdString()));
    } catch (const Error& error) {
        effect_.setFailure(Failure{error.what()});
    }
    showValue();
}

void Knob::resized() {
    value_.setBounds(getLocalBounds().removeFromBottom(knobTextHeight));
    if (badge_ != nullptr)
        badge_->setBounds((getWidth() + textWidth(getTitle(), Type::label)) / 2 + 2, 0, knobTextHeight,
                          knobTextHeight);
}

void Knob::paint(juce::Graphics& g) {
    const bool isActive = isMouseOverOrDragging() || hasKeyboardFocus(true);
    drawText(g, getTitle(), getLocalBounds().withHeight(knobTextHeight), Type::label,
             isActive ? colours::text : colours::dimText, juce::Justification::centred);

    const Parameter& row = link().row();
    const double position = row.toPosition(link().value());
    // The arc shows how far the knob is from doing nothing. The mix does nothing at 0.
    const double rest = row.id == ParameterId::mix ? 0 : row.toPosition(row.defaultValue);
    const auto dial = getLocalBounds().reduced(0, knobTextHeight).toFloat();
    const auto centre = dial.getCentre().translated(0, 3);
    const float radius = std::min(dial.getWidth(), dial.getHeight()) / 2 - 3;
    g.setColour(colours::outline.withAlpha(0.8F));
    strokeArc(g, centre, radius, 0, 1);
    g.setColour(accent_);
    strokeArc(g, centre, radius, std::min(rest, position) - 0.002, std::max(rest, position) + 0.002);

    const float capRadius = radius - 5.5F;
    const auto cap = juce::Rectangle(2 * capRadius, 2 * capRadius).withCentre(centre);
    g.setColour(juce::Colours::black.withAlpha(0.35F));
    g.fillEllipse(cap.expanded(1).translated(0, 1.5F));
    g.setGradientFill(juce::ColourGradient::vertical(colours::outline.brighter(isActive ? 0.2F : 0.06F),
                                                     colours::raised, cap));
    g.fillEllipse(cap);
    g.setGradientFill(
        juce::ColourGradient::vertical(colours::text.withAlpha(0.16F), colours::text.withAlpha(0.0F), cap));
    g.drawEllipse(cap.reduced(0.5F), 1);

    juce::Path pointer;
    pointer.addRoundedRectangle(-1.1F, 2.5F - capRadius, 2.2F, 0.55F * capRadius, 1.1F);
    g.setColour(colours::text);
    g.fillPath(pointer, juce::AffineTransform::rotation(angleAt(position)).translated(centre));
}

void Knob::mouseDown(const juce::MouseEvent& event) {
    DraggedControl::mouseDown(event);
    draggedPosition_ = link().row().toPosition(link().value());
    lastPointer_ = event.position;
}

void Knob::mouseDrag(const juce::MouseEvent& event) {
    const juce::Point<float> moved = event.position - std::exchange(lastPointer_, event.position);
    const double travel = (moved.x - moved.y) / pixelsPerTurn * (event.mods.isShiftDown() ? 0.1 : 1);
    draggedPosition_ = std::clamp(draggedPosition_ + travel, 0.0, 1.0);
    set(link().row().fromPosition(draggedPosition_));
}

bool Knob::keyPressed(const juce::KeyPress& key) {
    if (key != juce::KeyPress::returnKey)
        return DraggedControl::keyPressed(key);
    value_.showEditor();
    return true;
}

} // namespace cauchy::ui
