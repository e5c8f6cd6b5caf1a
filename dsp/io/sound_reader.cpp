#include "dsp/io/sound_reader.h"

#include "dsp/io/channel_order.h"
#include "dsp/io/container.h"
#include "dsp/io/decoder.h"

#include <algorithm>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

constexpr std::size_t blockFrames = 4096;

std::unique_ptr<Decoder> openDecoder(const fs::path& path) {
    if (isStandardStream(path))
        return openWavStream();
    const std::string signature = File(path).readAt(0, 4);
    if (signature.empty())
        throw Error(text(inQuotes(path), " is empty. Copy or export it again."));
    if (!isSoundFile(path))
        throw Error(
            text(inQuotes(path), " is not a sound file that Cauchy reads. Convert it to WAV or FLAC."));
    return signature == "wvpk"   ? openWavPack(path)
           : signature == "wvIR" ? openWavesIr(path)
                                 : openWithSndfile(path);
}

/// Decodes a compressed file that states no length, and gives up beyond `limit`.
std::uint64_t countFrames(const fs::path& path, std::uint64_t limit) {
    const std::unique_ptr<Decoder> decoder = openDecoder(path);
    std::vector<float> block(blockFrames * decoder->facts.channels);
    std::uint64_t counted = 0;
    for (std::size_t count = 1; count > 0 && counted <= limit; counted += count)
        count = decoder->read(block.data(), blockFrames);
    return counted;
}

void deinterleave(const float* block, std::size_t frames, std::span<float* const> channels, std::size_t at) {
    if (channels.size() == 2) { // a constant stride lets the compiler vectorize
        float* left = channels[0] + at;
        float* right = channels[1] + at;
        for (std::size_t frame = 0; frame < frames; ++frame) {
            left[frame] = block[2 * frame];
            right[frame] = block[2 * frame + 1];
        }
        return;
    }
    for (std::size_t channel = 0; channel < channels.size(); ++channel)
        for (std::size_t frame = 0; frame < frames; ++frame)
            channels[channel][at + frame] = block[frame * channels.size() + channel];
}

} // namespace

SoundReader::SoundReader(const fs::path& path)
    : decoder_(openDecoder(path)), block_(blockFrames * channels()) {}

SoundReader::~SoundReader() = default;

double SoundReader::rateHz() const {
    return decoder_->facts.rateHz;
}

std::size_t SoundReader::channels() const {
    return decoder_->facts.channels;
}

std::uint64_t SoundReader::frames() const {
    return framesUpTo(unknownFrames);
}

std::uint64_t SoundReader::framesUpTo(std::uint64_t limit) const {
    std::optional<std::uint64_t>& known = decoder_->facts.frames;
    if (known || isStandardStream(decoder_->path()))
        return known.value_or(unknownFrames);
    const std::uint64_t counted = countFrames(decoder_->path(), limit);
    if (counted <= limit)
        known = counted;
    return counted;
}

int SoundReader::integerBits() const {
    return decoder_->facts.integerBits;
}

SampleFormat SoundReader::closestFormat() const {
    const int bits = integerBits();
    if (bits == 0 || bits > 24)
        return SampleFormat::float32;
    return bits > 16 ? SampleFormat::pcm24 : SampleFormat::pcm16;
}

std::string SoundReader::description() const {
    return decoder_->facts.description;
}

bool SoundReader::isBFormat() const {
    return decoder_->facts.isBFormat;
}

Speakers SoundReader::speakers() const {
    if (isBFormat() || lowerCaseExtension(decoder_->path()) == ".amb")
        return speakersOfBFormat(channels());
    return statesSpeakers() ? decoder_->facts.speakers : usualSpeakers(channels());
}

bool SoundReader::statesSpeakers() const {
    return isBFormat() || lowerCaseExtension(decoder_->path()) == ".amb" || !decoder_->facts.speakers.empty();
}

std::size_t SoundReader::read(std::span<float* const> channels, std::size_t frames) {
    if (channels.size() != this->channels())
        throw Error(text(inQuotes(decoder_->path()), " has ", this->channels(), " channels, not ",
                         channels.size(), "."));
    const std::uint64_t stated = this->frames();
    std::size_t done = 0;
    while (done < frames && !hasEnded_) {
        const auto wanted = static_cast<std::size_t>(
            std::min<std::uint64_t>(std::min(blockFrames, frames - done), stated - framesRead_));
        const std::size_t count = decoder_->read(block_.data(), wanted);
        deinterleave(block_.data(), count, channels, done);
        done += count;
        framesRead_ += count;
        if (count < wanted || framesRead_ == stated)
            end();
    }
    return done;
}

void SoundReader::end() {
    hasEnded_ = true;
    const SoundFacts& facts = decoder_->facts;
    if (framesRead_ < facts.frames.value_or(0) && warnings().empty() && !facts.framesAreEstimated)
        decoder_->warn(Note(Note::Kind::framesMissing, *facts.frames, framesRead_));
    decoder_->finish();
}

Audio SoundReader::readAll(const SoundLimits& limits) {
    const fs::path& path = decoder_->path();
    if (channels() > limits.maxChannels)
        throw Error(text(inQuotes(path), " has ", channels(), " channels, and the limit is ",
                         limits.maxChannels, ". Export only the channels that you need."));
    const auto checkLength = [&](std::uint64_t frames) {
        if (frames > limits.maxFrames && frames != unknownFrames)
            throw Error(text(inQuotes(path), " is too long: the limit is ", limits.maxFrames,
                             " frames. Shorten it in an audio editor."));
    };
    checkLength(framesUpTo(limits.maxFrames));

    // A header can claim anything, so memory beyond the file's own size is taken only as samples arrive.
    const std::uint64_t step = (isStandardStream(path) ? 0 : File(path).size() / channels()) + blockFrames;
    Audio audio{rateHz(), std::vector<Channel>(channels())};
    std::vector<float*> ends(channels());
    std::size_t done = 0;
    while (framesRead_ < frames() && !hasEnded_) {
        const auto wanted = static_cast<std::size_t>(std::min(frames() - framesRead_, step + done));
        for (std::size_t channel = 0; channel < ends.size(); ++channel) {
            audio.channels[channel].resize(done + wanted);
            ends[channel] = audio.channels[channel].data() + done;
        }
        done += read(ends, wanted);
        checkLength(done);
    }
    for (Channel& channel : audio.channels)
        channel.resize(done);
    return audio;
}

const Notes& SoundReader::warnings() const {
    return decoder_->warnings;
}

Audio readSound(const fs::path& path, const SoundLimits& limits) {
    return SoundReader(path).readAll(limits);
}

} // namespace cauchy
