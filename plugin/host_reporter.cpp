#include "plugin/host_reporter.h"

#include "dsp/model/preset_library.h"

#include <algorithm>

namespace cauchy {

using Details = juce::AudioProcessorListener::ChangeDetails;

/// JUCE keeps the latency in a plain int, and reads it whenever it tells the host anything, so two of our
/// threads must not do that at once. But a host that is being told may wait for the very thread that wants to
/// be next. That one therefore gives up after a while, and leaves its report to the message thread.
template <typename Action>
void HostReporter::oneAtATime(Action action) {
    if (const std::unique_lock lock(mutex_,
                                    std::chrono::system_clock::now() + std::chrono::milliseconds(250));
        lock)
        action();
    else
        reportSoon();
}

void HostReporter::report() {
    reportLatency();
    oneAtATime([this] {
        for (juce::AudioProcessorParameter* each : plugin_.getParameters())
            static_cast<HostParameter*>(each)->reportEdit();

        Program chosen = program_; // before the status, so that one that is chosen meanwhile stays
        const EffectStatus status = effect_.status();
        const int index = status.pendingEdits == 0 ? programOf(status.sources()) : chosen.index;
        if (index != chosen.knownToHost && program_.compare_exchange_strong(chosen, {index, index}))
            plugin_.updateHostDisplay(Details().withProgramChanged(true));

        const bool hasNewState = std::exchange(stateChanges_, status.stateChanges) != status.stateChanges;
        if (owesMark_.exchange(false) || hasNewState)
            plugin_.updateHostDisplay(Details().withNonParameterStateChanged(true));
    });
}

void HostReporter::reportLatency() {
    oneAtATime([this] {
        if (const std::shared_ptr<const RunningIr> ir = effect_.status().ir)
            plugin_.setLatencySamples(static_cast<int>(ir->latencyFrames));
    });
}

void HostReporter::markProjectChanged() {
    owesMark_ = true;
    oneAtATime([this] {
        if (owesMark_.exchange(false))
            plugin_.updateHostDisplay(Details().withNonParameterStateChanged(true));
    });
}

int HostReporter::programOf(const Sources& sources) const {
    const auto found = std::ranges::find(factoryPresets(), sources, &Preset::sources);
    return found != factoryPresets().end() ? static_cast<int>(found - factoryPresets().begin()) : program();
}

} // namespace cauchy
