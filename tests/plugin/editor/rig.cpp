#include "tests/plugin/editor/rig.h"

#include "dsp/core/text.h"
#include "dsp/io/sound_writer.h"

#include <cstdlib>

namespace cauchy::test {
namespace {

void setVariables(const Environment& variables) {
    for (const auto& [name, value] : variables)
        value.empty() ? unsetenv(name.c_str()) : setenv(name.c_str(), value.c_str(), 1);
}

juce::MouseEvent pointerAt(juce::Component& control, juce::Point<int> inParent) {
    const auto point = (inParent - control.getPosition()).toFloat();
    return {juce::Desktop::getInstance().getMainMouseSource(),
            point,
            juce::ModifierKeys::leftButtonModifier,
            1,
            0,
            0,
            0,
            0,
            &control,
            &control,
            {},
            point,
            {},
            1,
            false};
}

} // namespace

ScopedEnvironment::ScopedEnvironment(const Environment& variables) {
    for (const auto& [name, value] : variables)
        before_[name] = juce::SystemStats::getEnvironmentVariable(name, {}).toStdString();
    setVariables(variables);
}

ScopedEnvironment::~ScopedEnvironment() {
    setVariables(before_);
}

Environment plainDesktopIn(const ScratchFolder& home) {
    Environment variables = homeIn(home);
    variables["GDK_SCALE"] = "";
    return variables;
}

EditorRig::EditorRig() {
    reopen();
}

void EditorRig::reopen() {
    editor.reset();
    editor.reset(dynamic_cast<ui::Editor*>(processor.createEditor()));
}

void EditorRig::play(const std::vector<float>& sound) {
    constexpr int frames = 1600;
    juce::AudioBuffer<float> block(2, frames);
    for (std::size_t at = 0; at + frames <= sound.size(); at += frames) {
        const std::array in{&sound[at], &sound[at]};
        host.process(in.data(), block.getArrayOfWritePointers(), frames);
        editor->advance(1.0 / 30);
    }
}

void EditorRig::waitUntilShown() {
    const bool isShown = waitUntil([this] {
        effect.waitForEdits();
        const std::uint64_t revision = effect.status().revision;
        editor->advance(0);
        return !editor->isBusy() && effect.status().revision == revision && effect.isUpToDate() &&
               find<ui::WaveformPanel>("Waveform").shownIr() == effect.status().ir.get();
    });
    if (!isShown)
        throw std::runtime_error("The editor does not show the IR that plays.");
}

std::filesystem::path EditorRig::writeIr(std::string_view name, const std::vector<float>& heights) {
    Audio audio{48000, {}};
    for (const float height : heights)
        audio.channels.emplace_back(4800).front() = height;
    writeSound(folder / name, audio, SampleFormat::float32);
    return folder / name;
}

void EditorRig::drop(const std::vector<std::filesystem::path>& files, juce::Point<int> place) {
    juce::StringArray names;
    for (const std::filesystem::path& file : files)
        names.add(toUtf8(file));
    editor->filesDropped(names, place.x, place.y);
    waitUntilShown();
}

void EditorRig::press(int keyCode, int modifiers, juce::Component* focused) {
    for (auto* each = focused != nullptr ? focused : editor.get(); each != nullptr;
         each = each->getParentComponent())
        if (each->keyPressed(juce::KeyPress(keyCode, modifiers, 0)))
            break;
    waitUntilShown();
}

void EditorRig::answer(const juce::String& words) {
    auto& field = find<juce::TextEditor>("Answer");
    field.setText(words);
    field.findParentComponentOfClass<ui::Dialog>()->confirm();
    waitUntilShown();
}

std::vector<juce::Component*> EditorRig::components() {
    std::vector<juce::Component*> all{editor.get()};
    for (std::size_t index = 0; index < all.size(); ++index)
        for (juce::Component* child : all[index]->getChildren())
            all.push_back(child);
    return all;
}

void EditorRig::flip(const juce::String& button) {
    auto& found = find<juce::Button>(button);
    found.setToggleState(!found.getToggleState(), juce::sendNotification);
    effect.waitForEdits();
}

void EditorRig::choose(const juce::String& button, const juce::String& item) {
    const juce::PopupMenu menu = find<ui::Button>(button).menu();
    for (juce::PopupMenu::MenuItemIterator each(menu, true); each.next();) {
        if (each.getItem().text == item) {
            each.getItem().action();
            return waitUntilShown();
        }
    }
    throw std::runtime_error("The menu has no " + item.toStdString());
}

std::string EditorRig::notice() {
    const juce::Component& bar = find("Message");
    return bar.isVisible() ? bar.getDescription().toStdString() : "";
}

bool isInView(const juce::Component& part) {
    const juce::Component* parent = part.getParentComponent();
    return parent == nullptr || (part.isVisible() && isInView(*parent));
}

void drag(juce::Component& control, juce::Point<int> by) {
    const juce::Point<int> from = control.getBounds().getCentre();
    control.mouseDown(pointerAt(control, from));
    for (int step = 1; step <= 4; ++step)
        control.mouseDrag(pointerAt(control, from + by * step / 4));
    control.mouseUp(pointerAt(control, from + by));
}

void doubleClick(juce::Component& control) {
    drag(control, {});
    drag(control, {});
    control.mouseDoubleClick(pointerAt(control, control.getBounds().getCentre()));
}

} // namespace cauchy::test
