#pragma once

#include "plugin/host_parameter.h"
#include "plugin/message_thread_call.h"

namespace cauchy {

/// Tells the host what edits have changed: parameters, the program, the latency, and that the project needs
/// saving. What the host itself has set is never told back. For any thread but the audio thread.
class HostReporter {
public:
    /// The effect need not exist yet.
    HostReporter(juce::AudioProcessor& plugin, Effect& effect) : plugin_(plugin), effect_(effect) {}

    /// Has the message thread call report(), until stop().
    void reportSoon() const { onMessageThread_.post(); }
    void stop() const { onMessageThread_.end(); }

    void report();
    void reportLatency();
    void markProjectChanged();

    /// The factory preset that was chosen last, even if it is still being built.
    [[nodiscard]] int program() const { return program_.load().index; }
    void setProgram(int index, bool isKnownToHost) { program_ = {index, isKnownToHost ? index : -1}; }

    /// The factory preset whose IR this is, as after an undo, or else program().
    [[nodiscard]] int programOf(const Sources& sources) const;

private:
    struct alignas(8) Program {
        int index;
        int knownToHost;
    };

    template <typename Action>
    void oneAtATime(Action action);

    juce::AudioProcessor& plugin_;
    Effect& effect_;
    std::recursive_timed_mutex mutex_;
    std::atomic<Program> program_{{0, 0}};
    std::atomic<bool> owesMark_ = false;
    std::uint64_t stateChanges_ = 0;
    MessageThreadCall onMessageThread_{[this] { report(); }};
};

} // namespace cauchy
