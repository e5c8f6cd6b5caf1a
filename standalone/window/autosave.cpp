#include "standalone/window/autosave.h"

#include "plugin/processor.h"

namespace cauchy {

Autosave::Autosave(Processor& processor) : processor_(processor) {
    complaint_ =
        settingsFile_.load([this](std::string_view document) { settingsAtStart_ = parseSettings(document); });
    const std::string stateComplaint =
        stateFile_.load([&](std::string_view document) { processor.restoreState(document); });
    complaint_ += complaint_.empty() || stateComplaint.empty() ? stateComplaint : ' ' + stateComplaint;
    if (!stateComplaint.empty())
        settingsAtStart_.isMuted = true;
    takeChanges(toDocument(settingsAtStart_));
}

Autosave::Changes Autosave::takeChanges(const std::string& settings) {
    const Sources sources = processor_.effect().status().sources();
    const ParameterValues values = processor_.effect().values();
    const bool hasNewSources = std::exchange(savedSources_, sources) != sources;
    return {std::exchange(savedSettings_, settings) != settings,
            std::exchange(savedValues_, values) != values || hasNewSources};
}

void Autosave::saveChanges(const Settings& settings) {
    if (std::optional<std::future<void>> outcome = saving_->take())
        outcome->get();
    if (saving_->isUnderWay())
        return;
    // A change is tried once, so that a disk that is full is not complained of again and again.
    const std::string document = toDocument(settings);
    if (const Changes changes = takeChanges(document); changes.ofSettings || changes.ofSound)
        saving_->start(keepingError([this, document, changes] {
            if (changes.ofSettings)
                settingsFile_.save(document);
            if (changes.ofSound)
                stateFile_.save(processor_.state());
        }));
}

void Autosave::saveAll(const Settings& settings) {
    saving_.emplace(); // which waits for a save that is under way
    processor_.effect().waitForEdits();
    const std::string document = toDocument(settings);
    const Changes changes = takeChanges(document);
    if (changes.ofSettings || !settingsFile_.wasSavedElsewhere())
        settingsFile_.save(document);
    if (changes.ofSound || !stateFile_.wasSavedElsewhere())
        stateFile_.save(processor_.state());
}

void Autosave::startAfresh() {
    saving_.emplace();
    settingsFile_.setAside();
    stateFile_.setAside();
    complaint_.clear();
}

} // namespace cauchy
