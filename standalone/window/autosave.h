#pragma once

#include "dsp/core/background_job.h"
#include "dsp/model/preset.h"
#include "standalone/session/settings.h"

namespace cauchy {

class Processor;

/// Carries the settings and the processor's state from one start of the window to the next.
class Autosave {
public:
    /// Restores the processor.
    explicit Autosave(Processor& processor);

    [[nodiscard]] const Settings& settingsAtStart() const { return settingsAtStart_; }

    /// Why a file could not be read, or nothing. That file is left alone until startAfresh().
    [[nodiscard]] const std::string& complaint() const { return complaint_; }

    /// Saves only what has changed, on another thread, since the state may hold a large IR. Throws the Error
    /// of the save before, if that failed.
    void saveChanges(const Settings& settings);

    /// What the window has made of them by itself, as when a device is missing, is no change of the user's.
    void takeAsUnchanged(const Settings& settings) { savedSettings_ = toDocument(settings); }

    /// For closing. A file that another window has saved since is replaced only if there is a change to save.
    /// These throw Error.
    void saveAll(const Settings& settings);
    void startAfresh();

private:
    struct Changes {
        bool ofSettings;
        bool ofSound;
    };

    /// Since the last call.
    Changes takeChanges(const std::string& settings);

    Processor& processor_;
    KeptFile settingsFile_{"settings.json", maxSettingsBytes};
    KeptFile stateFile_{"state.json", maxPresetBytes};
    std::string complaint_;
    Settings settingsAtStart_;
    std::string savedSettings_;
    Sources savedSources_;
    ParameterValues savedValues_;
    std::optional<BackgroundJob<std::future<void>>> saving_{std::in_place};
};

} // namespace cauchy
