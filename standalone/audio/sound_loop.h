#pragma once

#include "dsp/core/audio.h"
#include "standalone/audio/mixer.h"

#include <filesystem>
#include <memory>

namespace cauchy {

/// A sound in memory that plays round and round, in place of the input.
class SoundLoop {
public:
    /// The sound is not empty. It is made for the speakers `own`, and is played on `inputs`.
    SoundLoop(Audio sound, const Speakers& own, const Speakers& inputs);
    SoundLoop(const SoundLoop&) = delete;
    SoundLoop& operator=(const SoundLoop&) = delete;

    /// A file, at this rate. Throws Error.
    [[nodiscard]] static std::unique_ptr<SoundLoop> ofFile(const std::filesystem::path& file, double rateHz,
                                                           const Speakers& inputs);

    /// For the audio thread.
    void read(float* const* channels, std::size_t frames) noexcept;

private:
    Audio sound_;
    std::vector<const float*> channels_;
    Mixer mixer_;
    std::size_t position_ = 0;
};

} // namespace cauchy
