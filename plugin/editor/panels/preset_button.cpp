#include "plugin/editor/panels/preset_button.h"

#include "dsp/core/text.h"
#include "dsp/model/preset_library.h"

namespace cauchy::ui {

Edit openPreset(const std::filesystem::path& file) {
    return edits::choosePreset([file] {
        Preset preset = readPreset(file);
        preset.name = toUtf8(file.stem());
        return preset;
    });
}

PresetButton::PresetButton(Processor& processor, Dialog& dialog, FilePicker& picker)
    : Button("Preset", "Choose, save or import a preset: an impulse response with all its settings. A dot "
                       "shows that you have "
                       "changed it."),
      processor_(processor), dialog_(dialog), picker_(picker) {
    setMenu([this] { return makeMenu(); });
}

void PresetButton::show(const EffectStatus& status) {
    setButtonText(status.presetName().empty() ? "Presets" : status.presetName());
}

void PresetButton::refresh() {
    const Effect& owner = processor_.effect();
    setMarked(owner.status().document->isPresetChanged(owner.values()));
    setDescription(getButtonText() + (isMarked() ? ", changed" : ""));
}

void PresetButton::showingFailure(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        processor_.effect().setFailure(Failure{error.what()});
    }
}

juce::PopupMenu PresetButton::makeMenu() {
    const EffectStatus status = processor_.effect().status();
    juce::PopupMenu items;
    items.addSectionHeader("Factory, synthesized");
    int program = 0;
    for (const Preset& preset : factoryPresets())
        items.addItem(preset.name, true, preset.name == status.presetName(),
                      [this, own = program++] { processor_.chooseFactoryPreset(own); });

    juce::PopupMenu own;
    showingFailure([&] {
        for (const std::filesystem::path& file : userPresetFiles())
            own.addItem(toUtf8(file.stem()), true, toUtf8(file.stem()) == status.presetName(),
                        [this, file] { processor_.effect().submit(openPreset(file)); });
    });
    items.addSeparator();
    items.addSubMenu("Your presets", own, own.getNumItems() > 0);
    items.addItem("Save as...", [this] { askForName(); });
    items.addItem("Import...", [this] {
        picker_.open({.title = "Import a preset",
                      .patterns = cauchy::text("*", presetExtension),
                      .onChosen = [this](const FilePicker::Files& files) { importFile(files.front()); }});
    });
    items.addSeparator();
    items.addItem("Match a tone...", onMatchTone);
    items.addItem("Reset all controls", [this] { processor_.effect().submit(edits::resetControls()); });
    return items;
}

void PresetButton::askForName() {
    const EffectStatus status = processor_.effect().status();
    const auto save = [this] { store(dialog_.answer(), edits::saveAs); };
    const bool isNamedByFile = status.presetName().empty() && !status.sources().first->files.empty();
    dialog_.askForText(
        {"Save preset", "The impulse response is saved inside it, so it works without the original file.",
         "Save", save},
        isNamedByFile ? toUtf8(status.sources().first->files.front().stem()) : status.presetName());
}

void PresetButton::importFile(const std::filesystem::path& file) {
    processor_.effect().submit(openPreset(file));
    showingFailure([&] {
        store(toUtf8(file.stem()), [file](const std::filesystem::path& copy) {
            return Edit{[file, copy](Document&) {
                Preset preset = readPreset(file);
                preset.name = toUtf8(copy.stem());
                savePreset(preset, copy);
            }};
        });
    });
}

void PresetButton::store(const std::string& name,
                         const std::function<Edit(const std::filesystem::path&)>& saving) {
    const std::filesystem::path file = userPresetFile(name);
    const auto write = [this, edit = saving(file)] { processor_.effect().submit(edit); };
    if (std::error_code unknown; std::filesystem::exists(file, unknown))
        dialog_.ask({"Replace preset?", cauchy::text("You already have a preset called \"", name, "\"."),
                     "Replace", write});
    else
        write();
}

} // namespace cauchy::ui
