#pragma once

#include "plugin/editor/controls/file_picker.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// The preset takes the file's name, which the user may have changed since it was saved.
[[nodiscard]] Edit openPreset(const std::filesystem::path& file);

/// The preset's name, and the menu of presets: the factory's, the user's, saving, importing and the reset.
/// Whatever fails is shown as the effect's failure, or in the dialog that asked.
class PresetButton final : public Button {
public:
    PresetButton(Processor& processor, Dialog& dialog, FilePicker& picker);

    void show(const EffectStatus& status);
    void refresh();

    std::function<void()> onMatchTone;

private:
    [[nodiscard]] juce::PopupMenu makeMenu();
    void askForName();
    void importFile(const std::filesystem::path& file);

    /// Submits the edit that writes the user's preset of this name, and asks first if there is one. Throws
    /// Error.
    void store(const std::string& name, const std::function<Edit(const std::filesystem::path&)>& saving);
    void showingFailure(const std::function<void()>& action);

    Processor& processor_;
    Dialog& dialog_;
    FilePicker& picker_;
};

} // namespace cauchy::ui
