#include "standalone/window/autosave.h"

#include "plugin/processor.h"

namespace cauchy {

Autosave::Autosave(Processor& processor) : processor_(processor) {
    complaint_ =
        settingsFile_.load([this](std::string_view document) { settingsAtStart_ = parseSettings(document); });
    const std::string stateComplaint =
        stateFile_.load([&](std::string_view document) { processor.restoreState(document); });
    complaint_ += complaint_.empty() || stateComplaint.empty() ? stateComplaint : ' ' + stateComplaint;
    savedSettings_ = toDocument(settingsAtStart_);
    savedSources_ = processor.effect().status().sources();
    savedValues_ = processor.effect().values();
}

void Autosave::saveChanges(const Settings& settings) {
    if (std::optional<std::future<void>> outcome = saving_->take())
        outcome->get();
    if (saving_->isUnderWay())
        return;
    // A change is tried once, so that a disk that is full is not complained of again and again.
    const std::string document = toDocument(settings);
    const Sources sources = processor_.effect().status().sources();
    const ParameterValues values = processor_.effect().values();
    const bool hasNewSettings = std::exchange(savedSettings_, document) != document;
    const bool hasNewSources = std::exchange(savedSources_, sources) != sources;
    const bool hasNewSound = std::exchange(savedValues_, values) != values || hasNewSources;
    if (hasNewSettings || hasNewSound)
        saving_->start(keepingError([this, document, hasNewSettings, hasNewSound] {
            if (hasNewSettings)
                settingsFile_.save(document);
            if (hasNewSound)
                stateFile_.save(processor_.state());
        }));
}

void Autosave::saveAll(const Settings& settings) {
    saving_.emplace(); // which waits for a save that is under way
    settingsFile_.save(toDocument(settings));
    stateFile_.save(processor_.state());
}

void Autosave::startAfresh() {
    settingsFile_.setAside();
    stateFile_.setAside();
    complaint_.clear();
}

} // namespace cauchy
