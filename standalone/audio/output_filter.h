#pragma once

#include "dsp/correct/correction.h"
#include "dsp/model/effect.h"
#include "standalone/audio/stream_wiring.h"

namespace cauchy {

/// A crossover or a correction that belongs to the output device, and that all sound passes last. It is a
/// second instance of the effect, wet only.
class OutputFilter {
public:
    /// Throws Error if it cannot run, or unless each of its outputs has a channel of the stream to itself.
    OutputFilter(Preset preset, const StreamWiring& wiring);

    [[nodiscard]] const std::string& name() const { return name_; }

    /// The one that it begins with, if it does.
    [[nodiscard]] std::optional<Correction> correction() const;

    /// The speakers that the sound before it is played on.
    [[nodiscard]] const Speakers& inputs() const { return ir_->bus.inputs; }
    [[nodiscard]] std::size_t latencyFrames() const { return effect_.status().ir->latencyFrames; }

    /// Crossfades to another filter that has the same channels, once that is built.
    void changeTo(Preset preset);

    /// For the audio thread. It works in place, and gives the outputs of the wiring's bus().
    void process(float* const* channels, std::size_t frames) noexcept {
        effect_.process(channels, channels, static_cast<int>(frames));
    }

private:
    void prepare(const StreamWiring& wiring, const Speakers& inputs);

    std::string name_;
    Effect effect_;
    std::shared_ptr<const RunningIr> ir_;
};

/// A preset's file, or else an IR at its own level. Throws Error.
[[nodiscard]] Preset readOutputFilter(const IrRequest& request);

} // namespace cauchy
