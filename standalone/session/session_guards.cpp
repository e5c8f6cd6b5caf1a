// The part of a Session that guards ears and speakers: the output filter, and what is done about a howl or a
// crossover.

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/sources/curve/eq_curve.h"
#include "standalone/session/session.h"

#include <utility>

namespace cauchy {
namespace {

Preset noEffect() {
    Preset preset{.name = "No effect", .sources = {makeSource(parseEqCurve("Flat", "Preamp: 0 dB"))}};
    preset.values.set(ParameterId::normalize, parameter(ParameterId::normalize).parse("off"));
    return preset;
}

} // namespace

void Session::watchForDanger() {
    if (const double hz = audio_.chain().howlHz(); std::exchange(howlHz_, hz) == 0 && hz > 0) {
        hasHowled_ = true;
        tell_({SessionMessage::Kind::howl,
               text("A howl at ", fixed(hz, 0),
                    " Hz was stopped by turning the sound down. Lower the volume, or "
                    "move the microphone away from the speakers, before you turn it up again.")});
    }
    const Sources crossover = playsCrossover() ? effect_.status().ir->patch.sources : Sources();
    if (std::exchange(knownCrossover_, crossover) == crossover || !crossover.first)
        return;
    cancelCapture();
    tell_({SessionMessage::Kind::crossover,
           "This is a crossover, so no dry sound is played. Another IR or preset would still send full-range "
           "sound to its outputs. As the output filter it protects your speakers from everything."});
}

bool Session::playsCrossover() const {
    const std::shared_ptr<const RunningIr> ir = effect_.status().ir;
    return ir && ir->isCrossover;
}

Settings Session::settingsToKeep() const {
    Settings kept = settings_;
    kept.isMuted = kept.isMuted || hasHowled_;
    return kept;
}

void Session::loadOutputFilter(const std::vector<std::filesystem::path>& files) {
    const IrRequest request{.files = files, .options = {.hostRateHz = audio_.wiring().rateHz}};
    readingFilter_.start(keepingError([request] { return readOutputFilter(request); }));
}

void Session::moveSoundToOutputFilter() {
    Preset filter = effect_.waitForEdits()->sound;
    if (filter.name.empty() || playsCrossover())
        filter.name = filter.sources.first->name();
    setOutputFilter(filter);
    effect_.submit(edits::choosePreset(noEffect));
}

void Session::setOutputFilter(const std::optional<Preset>& filter) {
    const std::optional<DeviceFilter> kept = audio_.deviceFilter();
    if (!kept)
        throw Error("An output filter belongs to a device. Choose one under Audio first.");
    if (audio_.hasTrial()) // which would go on playing in its place
        throw Error("The output filter cannot be changed while speakers are corrected. Close that first.");
    kept->save(filter);
    if (audio_.hasFilter())
        settings_.isMuted = true;
    reopen();
}

void Session::tryOutputFilter(const std::optional<AudioPath::Trial>& trial, bool hasSameChannels) {
    audio_.setTrial(trial);
    OutputFilter* playing = audio_.chain().filter();
    if (hasSameChannels && audio_.isOnTrial() && playing != nullptr && trial && trial->filter)
        return playing->changeTo(*trial->filter);
    if (audio_.hasFilter()) // the next may be louder
        settings_.isMuted = true;
    reopen();
}

void Session::checkIsOnTrial() const {
    if (!audio_.isOnTrial())
        throw Error(
            "This is not the output with which the correction began. Choose that one under Audio again.");
}

void Session::keepTriedFilter(const Preset& filter) {
    checkIsOnTrial();
    audio_.deviceFilter().value().save(filter);
    tryOutputFilter(AudioPath::Trial{filter}, true);
    audio_.setTrial(std::nullopt);
}

void Session::takeOutputFilter() {
    if (std::optional<std::future<Preset>> result = readingFilter_.take()) {
        try {
            setOutputFilter(result->get());
        } catch (const SettingNeeded&) {
            tell_(
                {SessionMessage::Kind::failure,
                 "That file does not say all about itself. Load it as the IR, answer the question there, and "
                 "then move the sound to the output filter."});
        } catch (const std::exception& error) {
            tell_({SessionMessage::Kind::failure, text(error.what(), " The output filter has not changed.")});
        }
    }
}

} // namespace cauchy
