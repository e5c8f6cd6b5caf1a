#include "standalone/audio/sound_loop.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "dsp/io/sound_reader.h"
#include "dsp/signal/resample.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

/// Of all channels together, which bounds the memory: 23 minutes of stereo at 48 kHz.
constexpr double maxLoopSamples = 1 << 27;

SoundLoop::SoundLoop(Audio sound, const Speakers& own, const Speakers& inputs)
    : sound_(std::move(sound)), mixer_(own, inputs) {
    for (const Channel& channel : sound_.channels)
        channels_.push_back(channel.data());
}

std::unique_ptr<SoundLoop> SoundLoop::ofFile(const std::filesystem::path& file, double rateHz,
                                             const Speakers& inputs) {
    SoundReader reader(file);
    const double samplesPerSecond =
        std::max(rateHz, reader.rateHz()) * static_cast<double>(std::max<std::size_t>(reader.channels(), 2));
    const double maxSeconds = maxLoopSamples / samplesPerSecond;
    const auto maxFrames = static_cast<std::size_t>(maxSeconds * reader.rateHz());
    if (reader.frames() > maxFrames)
        throw Error(text(inQuotes(file), " is too long to play here. Choose a sound of up to ",
                         std::floor(maxSeconds), " seconds, or use cauchy render."));
    Audio sound = reader.readAll({.maxFrames = maxFrames});
    if (sound.rateHz != rateHz)
        sound = resampleSound(sound, rateHz);
    if (sound.frames() == 0)
        throw Error(text(inQuotes(file), " holds no sound. Choose another file."));
    return std::make_unique<SoundLoop>(std::move(sound), reader.speakers(), inputs);
}

void SoundLoop::read(float* const* channels, std::size_t frames) noexcept {
    for (std::size_t done = 0; done < frames;) {
        const std::size_t count = std::min(frames - done, sound_.frames() - position_);
        mixer_.replace({channels_.data(), position_}, {channels, done}, count);
        position_ = (position_ + count) % sound_.frames();
        done += count;
    }
}

} // namespace cauchy
