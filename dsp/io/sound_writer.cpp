#include "dsp/io/sound_writer.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/channel_order.h"
#include "dsp/io/quantizer.h"
#include "dsp/io/sound_handle.h"
#include "dsp/io/wav_stream.h"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string_view>
#include <vector>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

constexpr std::size_t framesPerWrite = 4096;

/// What a 32-bit length can state, less room for the header.
constexpr std::uint64_t maxPlainBytes = (std::uint64_t{1} << 32) - (1 << 16);

std::optional<int> findContainer(const fs::path& path) {
    struct Container {
        std::string_view extension;
        int format;
    };
    constexpr std::array<Container, 15> containers{{
        {".wav", SF_FORMAT_WAV},
        {".wave", SF_FORMAT_WAV},
        {".amb", SF_FORMAT_WAV},
        {".irs", SF_FORMAT_WAV},
        {"", SF_FORMAT_WAV},
        {".rf64", SF_FORMAT_RF64},
        {".w64", SF_FORMAT_W64},
        {".aif", SF_FORMAT_AIFF},
        {".aiff", SF_FORMAT_AIFF},
        {".aifc", SF_FORMAT_AIFF},
        {".flac", SF_FORMAT_FLAC},
        {".caf", SF_FORMAT_CAF},
        {".au", SF_FORMAT_AU},
        {".ogg", SF_FORMAT_OGG},
        {".oga", SF_FORMAT_OGG},
    }};
    const std::string extension = lowerCaseExtension(path);
    for (const Container& container : containers)
        if (extension == container.extension)
            return container.format;
    return std::nullopt;
}

int containerFor(const fs::path& path) {
    if (const std::optional<int> container = findContainer(path))
        return *container;
    throw Error(text("Cannot write ", inQuotes(path), ": Cauchy does not write ", lowerCaseExtension(path),
                     " files. End the name in .wav, .aiff, .flac, .caf, .w64 or .ogg."));
}

int encodingFor(int container, SampleFormat format) {
    if (container == SF_FORMAT_OGG)
        return SF_FORMAT_VORBIS;
    if (format == SampleFormat::float32)
        return SF_FORMAT_FLOAT;
    return format == SampleFormat::pcm16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;
}

/// What a reader takes the channels for, if the header does not say.
Speakers impliedSpeakers(int container, std::size_t channels) {
    const Speakers fixed = container == SF_FORMAT_OGG    ? vorbisSpeakers(channels)
                           : container == SF_FORMAT_FLAC ? flacSpeakers(channels)
                                                         : Speakers();
    return fixed.empty() ? usualSpeakers(channels) : fixed;
}

void interleave(std::span<const float* const> channels, std::size_t at, std::size_t frames, float* block) {
    if (channels.size() == 2) { // a constant stride lets the compiler vectorize
        const float* left = channels[0] + at;
        const float* right = channels[1] + at;
        for (std::size_t frame = 0; frame < frames; ++frame) {
            block[2 * frame] = left[frame];
            block[2 * frame + 1] = right[frame];
        }
        return;
    }
    for (std::size_t channel = 0; channel < channels.size(); ++channel)
        for (std::size_t frame = 0; frame < frames; ++frame)
            block[frame * channels.size() + channel] = channels[channel][at + frame];
}

} // namespace

struct SoundWriter::State {
    fs::path path;
    std::size_t channels;
    AtomicFile output;
    std::optional<SoundHandle> handle;
    std::optional<Quantizer> quantizer;
    std::uint64_t framesLeft = std::numeric_limits<std::uint64_t>::max();
    std::vector<float> block;
    std::vector<std::int32_t> integers;
    Overload overload;
    std::vector<std::size_t> order; ///< see orderInFile()
    std::vector<const float*> ordered;
    bool keepsSpeakers = true;
    std::uint64_t checkpointBytes = 0;

    State(const fs::path& destination, std::size_t channelCount)
        : path(destination), channels(channelCount), output(destination) {}

    [[noreturn]] void fail(const std::string& reason) const {
        output.check();
        throw Error(text("Cannot write ", inQuotes(path), ": ", reason));
    }

    void open(double rateHz, SampleFormat format, const WriteOptions& options) {
        constexpr std::size_t maxChannels = 1024;
        if (!(rateHz >= 1 && rateHz <= 1e7) || channels == 0 || channels > maxChannels)
            fail(text("no sound file holds ", channels, " channels at ", rateHz, " Hz."));
        if (formatThatFits(path, format) != format)
            fail("FLAC has no float samples. Choose 16 or 24 bits, or end the name in .wav.");

        const int asked = isStandardStream(path) ? int{SF_FORMAT_RAW} | SF_ENDIAN_LITTLE : containerFor(path);
        const std::uint64_t maxPlainFrames =
            maxPlainBytes / (channels * static_cast<std::size_t>(bitsOf(format) / 8));
        const bool mayGrow =
            asked == SF_FORMAT_WAV && options.expectedFrames.value_or(framesLeft) > maxPlainFrames;
        const int container = mayGrow ? int{SF_FORMAT_RF64} : asked;
        if (container == SF_FORMAT_WAV || container == SF_FORMAT_AIFF)
            framesLeft = maxPlainFrames;
        checkRoomFor(options.expectedFrames.value_or(0));

        SF_INFO info{.samplerate = static_cast<int>(std::lround(rateHz)),
                     .channels = static_cast<int>(channels),
                     .format = container | encodingFor(container, format)};
        const Speakers stated = arrange(options, asked);
        if (container == SF_FORMAT_WAV && !stated.empty())
            info.format += SF_FORMAT_WAVEX - SF_FORMAT_WAV;
        if (isStandardStream(path))
            output.write(wavStreamHeader(rateHz, channels, format, options.expectedFrames, stated));
        handle.emplace(output.file(), SFM_WRITE, info, FileView{.start = output.file().position()});
        if (handle->get() == nullptr)
            fail(text("this kind of file does not take ", channels, " channels at ", rateHz,
                      " Hz. End the name in .wav."));
        if (isBFormatOrder(stated))
            sf_command(handle->get(), SFC_WAVEX_SET_AMBISONIC, nullptr, SF_AMBISONIC_B_FORMAT);
        else if (std::vector<int> map = channelMapOf(stated); !map.empty())
            sf_command(handle->get(), SFC_SET_CHANNEL_MAP_INFO, map.data(),
                       static_cast<int>(map.size() * sizeof(int)));
        if (mayGrow)
            sf_command(handle->get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
        if (container == SF_FORMAT_WAV) // that chunk holds the time of day, so no two files would be equal
            sf_command(handle->get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
        if (container == SF_FORMAT_FLAC) // or a file of no frames would have no header either
            sf_command(handle->get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
        output.check();

        block.resize(framesPerWrite * channels);
        if (format != SampleFormat::float32 && container != SF_FORMAT_OGG) {
            quantizer.emplace(bitsOf(format), options.dither && format == SampleFormat::pcm16);
            integers.resize(block.size());
        }
    }

    /// Settles the order of the channels. Returns the speakers that the header is to state, if any.
    Speakers arrange(const WriteOptions& options, int container) {
        const Speakers& given = options.speakers;
        if (!given.empty() && given.size() != channels)
            fail(text("it has ", channels, " channels, not ", given.size(), "."));
        if (lowerCaseExtension(path) == ".amb" && !isBFormatOrder(given))
            fail("an .amb file holds only B-format, and this sound is not. End the name in .wav.");
        const Speakers speakers = given.empty() ? plainSpeakers(channels) : given;
        const bool isWav =
            isStandardStream(path) || container == SF_FORMAT_WAV || container == SF_FORMAT_RF64;
        const bool canState =
            isWav && options.statesSpeakers && (maskOf(speakers) != 0 || isBFormatOrder(speakers));
        const Speakers implied = impliedSpeakers(container, channels);
        order = orderInFile(speakers, canState ? Speakers() : implied);
        keepsSpeakers = canState || isNumbered(speakers.front()) || areSameSpeakers(speakers, implied);

        Speakers stated;
        for (const std::size_t place : order)
            stated.push_back(speakers[place]);
        return canState && stated != stereoSpeakers() ? stated : Speakers();
    }

    AtomicFile& complete() {
        if (!handle->close())
            fail("its header could not be completed. Choose another place.");
        return output;
    }

    void checkRoomFor(std::uint64_t frames) const {
        if (frames > framesLeft)
            fail("this kind of file ends at 4 GB. End the name in .rf64, .w64 or .caf.");
    }

    void writeBlock(std::size_t frames) {
        const std::span<const float> samples(block.data(), frames * channels);
        const auto count = static_cast<sf_count_t>(frames);
        overload.add(samples);
        if (quantizer)
            quantizer->convert(samples, integers.data());
        const sf_count_t written = quantizer ? sf_writef_int(handle->get(), integers.data(), count)
                                             : sf_writef_float(handle->get(), samples.data(), count);
        if (isStandardStream(path))
            output.file().flush();
        output.check();
        if (written != count)
            fail(handle->problem() + ". End the name in .wav.");
    }
};

SoundWriter::SoundWriter(const fs::path& path, double rateHz, std::size_t channels, SampleFormat format,
                         const WriteOptions& options)
    : state_(std::make_unique<State>(path, channels)) {
    state_->open(rateHz, format, options);
}

SoundWriter::~SoundWriter() = default;

void SoundWriter::write(std::span<const float* const> channels, std::size_t frames) {
    if (channels.size() != state_->channels)
        state_->fail(text("it has ", state_->channels, " channels, not ", channels.size(), "."));
    state_->checkRoomFor(frames);
    state_->framesLeft -= frames;
    state_->ordered.clear();
    for (const std::size_t place : state_->order)
        state_->ordered.push_back(channels[place]);
    for (std::size_t done = 0; done < frames; done += framesPerWrite) {
        const std::size_t count = std::min(framesPerWrite, frames - done);
        interleave(state_->ordered, done, count, state_->block.data());
        state_->writeBlock(count);
    }
}

void SoundWriter::write(const Audio& audio) {
    std::vector<const float*> channels;
    channels.reserve(audio.channels.size());
    for (const Channel& channel : audio.channels)
        channels.push_back(channel.data());
    write(channels, audio.frames());
}

void SoundWriter::commit() {
    state_->complete().commit();
}

void SoundWriter::commitAll(std::deque<SoundWriter>& writers) {
    std::vector<AtomicFile*> files;
    files.reserve(writers.size());
    for (const SoundWriter& writer : writers)
        files.push_back(&writer.state_->complete());
    AtomicFile::commitAll(files);
}

void SoundWriter::checkpoint() {
    // The samples go first, so that no header tells of any that did not fit.
    File& file = state_->output.file();
    file.flush();
    if (!isStandardStream(state_->path))
        sf_command(state_->handle->get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
    file.flush();
    state_->output.check();
    state_->checkpointBytes = file.size();
}

void SoundWriter::commitCheckpoint() {
    if (!state_->output.file().error())
        return commit();
    state_->handle->close(); // which writes nothing to a file that has failed
    state_->output.commitFirst(state_->checkpointBytes);
}

std::uint64_t SoundWriter::clippedSamples() const {
    return state_->quantizer ? state_->overload.samples : 0;
}

float SoundWriter::peak() const {
    return state_->overload.peak;
}

bool SoundWriter::keepsSpeakers() const {
    return state_->keepsSpeakers;
}

bool canWriteSoundAs(const fs::path& path) {
    return findContainer(path).has_value();
}

SampleFormat formatThatFits(const fs::path& path, SampleFormat wanted) {
    return wanted == SampleFormat::float32 && containerFor(path) == SF_FORMAT_FLAC ? SampleFormat::pcm24
                                                                                   : wanted;
}

std::uint64_t writeSound(const fs::path& path, const Audio& audio, SampleFormat format,
                         WriteOptions options) {
    options.expectedFrames = audio.frames();
    SoundWriter writer(path, audio.rateHz, audio.channels.size(), format, options);
    writer.write(audio);
    writer.commit();
    return writer.clippedSamples();
}

std::vector<std::uint64_t> writeSounds(std::span<const fs::path> paths, std::span<const Audio> sounds,
                                       SampleFormat format) {
    std::deque<SoundWriter> writers;
    std::vector<std::uint64_t> clipped;
    for (const Audio& sound : sounds) {
        const fs::path& path = paths[writers.size()];
        writers
            .emplace_back(path, sound.rateHz, sound.channels.size(), format,
                          WriteOptions{false, sound.frames()})
            .write(sound);
        clipped.push_back(writers.back().clippedSamples());
    }
    SoundWriter::commitAll(writers);
    return clipped;
}

} // namespace cauchy
