#pragma once

#include "plugin/editor/editor.h"
#include "tests/plugin/support.h"
#include "tests/support/screen.h"

namespace cauchy::test {

/// Sets variables of this process, and puts them back. An empty value removes one.
class ScopedEnvironment {
public:
    explicit ScopedEnvironment(const Environment& variables);
    ~ScopedEnvironment();

private:
    Environment before_;
};

/// A home folder of its own, and no scale from the user's desktop.
[[nodiscard]] Environment plainDesktopIn(const ScratchFolder& home);

/// JUCE on a screen of its own, which has no window manager.
class ScreenRig {
public:
    explicit ScreenRig(const std::string& size) : screen_(size) {}

    const ScratchFolder home;

private:
    Screen screen_;
    ScopedEnvironment folders_{plainDesktopIn(home)};
    ScopedEnvironment display_{Environment{{"DISPLAY", screen_.name()}}};

    /// Only for an application does JUCE bear the errors of an X server that has no window manager.
    juce::ScopedValueSetter<juce::JUCEApplicationBase::CreateInstanceFunction> application_{
        juce::JUCEApplicationBase::createInstance, []() -> juce::JUCEApplicationBase* { return nullptr; }};
    juce::ScopedJuceInitialiser_GUI library_;
};

/// A prepared plugin and its editor, with no display and a home folder of its own. Time passes only in
/// play() and waitUntilShown().
class EditorRig {
public:
    EditorRig();

    void reopen();

    /// Plays this on both inputs, with a frame of the editor for each thirtieth of a second.
    void play(const std::vector<float>& sound);

    /// Until what was asked for is loaded or refused, and the editor shows it.
    void waitUntilShown();

    /// A WAV file in the rig's folder, whose channels each have one tap of this height.
    std::filesystem::path writeIr(std::string_view name, const std::vector<float>& heights);
    void drop(const std::vector<std::filesystem::path>& files, juce::Point<int> place = {});
    void press(int keyCode, int modifiers = 0, juce::Component* focused = nullptr);
    void answer(const juce::String& words);

    [[nodiscard]] std::vector<juce::Component*> components();

    /// The component with this accessible name. Throws if there is none.
    template <typename Type = juce::Component>
    [[nodiscard]] Type& find(const juce::String& title) {
        for (juce::Component* each : components())
            if (auto* found = dynamic_cast<Type*>(each); found != nullptr && each->getTitle() == title)
                return *found;
        throw std::runtime_error("There is no " + title.toStdString());
    }

    void flip(const juce::String& button);
    void choose(const juce::String& button, const juce::String& item);

    /// What the notice says, if it is in view.
    [[nodiscard]] std::string notice();
    [[nodiscard]] std::string irName() { return effect.status().sources().first->name(); }

    ScratchFolder home, folder;
    ScopedEnvironment environment{plainDesktopIn(home)};
    juce::ScopedJuceInitialiser_GUI library;
    Processor processor;
    Effect& effect = processor.effect();
    Host host{processor};
    std::unique_ptr<ui::Editor> editor;
};

/// Whether it and all round it in the editor are visible.
[[nodiscard]] bool isInView(const juce::Component& part);

/// Presses at a control's centre, moves there by a few steps, and lets go.
void drag(juce::Component& control, juce::Point<int> by);
void doubleClick(juce::Component& control);

} // namespace cauchy::test
