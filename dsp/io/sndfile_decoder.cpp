#include "dsp/io/sndfile_decoder.h"

#include "dsp/io/bytes.h"
#include "dsp/io/channel_order.h"
#include "dsp/io/plain_text.h"

#include <sndfile.h>

#include <algorithm>
#include <climits>
#include <cstdlib>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

/// libsndfile's name for a container or an encoding, without its remark in brackets.
std::string nameOf(int format) {
    SF_FORMAT_INFO info{format == SF_FORMAT_WAVEX ? int{SF_FORMAT_WAV} : format, nullptr, nullptr};
    if (sf_command(nullptr, SFC_GET_FORMAT_INFO, &info, sizeof info) != 0 || info.name == nullptr)
        return "unknown";
    const std::string name = info.name;
    return name.substr(0, name.find(" ("));
}

int integerBitsOf(int encoding) {
    switch (encoding) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 8;
    case SF_FORMAT_PCM_16:
    case SF_FORMAT_ALAC_16:
        return 16;
    case SF_FORMAT_ALAC_20:
        return 20;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_ALAC_24:
        return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_ALAC_32:
        return 32;
    default:
        return 0;
    }
}

std::string describeEncoding(int encoding) {
    if (encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE)
        return encoding == SF_FORMAT_FLOAT ? "32-bit float" : "64-bit float";
    return integerBitsOf(encoding) > 0 ? text(integerBitsOf(encoding), "-bit PCM") : nameOf(encoding);
}

/// Whether libsndfile is known to read this as a second reader does: see tests/io/second_reader_test.cpp.
bool isChecked(int container, int encoding) {
    const int bits = integerBitsOf(encoding);
    const bool isPlain = bits > 0 || encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE ||
                         encoding == SF_FORMAT_ULAW || encoding == SF_FORMAT_ALAW;
    switch (container) {
    case SF_FORMAT_WAV:
    case SF_FORMAT_W64:
        return isPlain || encoding == SF_FORMAT_MS_ADPCM || encoding == SF_FORMAT_IMA_ADPCM;
    case SF_FORMAT_WAVEX:
    case SF_FORMAT_RF64:
    case SF_FORMAT_AIFF:
    case SF_FORMAT_CAF:
    case SF_FORMAT_AU:
    case SF_FORMAT_FLAC:
    case SF_FORMAT_NIST:
    case SF_FORMAT_IRCAM:
    case SF_FORMAT_SVX:
    case SF_FORMAT_AVR:
    case SF_FORMAT_PVF:
        return isPlain;
    case SF_FORMAT_PAF:
        return bits == 8 || bits == 16;
    case SF_FORMAT_OGG:
        return encoding == SF_FORMAT_VORBIS || encoding == SF_FORMAT_OPUS;
    case SF_FORMAT_MPEG:
        return encoding == SF_FORMAT_MPEG_LAYER_II || encoding == SF_FORMAT_MPEG_LAYER_III;
    default:
        return false;
    }
}

/// FLAC has an order of its own, and states any other in a comment that libsndfile does not pass on.
Speakers speakersOfFlac(const fs::path& path, std::size_t channels) {
    constexpr std::size_t commentBlock = 4, lastBlock = 0x80, maxBlocks = 1000;
    constexpr std::string_view key = "waveformatextensible_channel_mask=0x";
    File file(path);
    std::uint64_t at = file.readAt(0, 4) == "fLaC" ? 4 : file.size();
    for (std::size_t block = 0; block < maxBlocks && at < file.size(); ++block) {
        const std::string header = file.readAt(at, 4);
        const std::size_t kind = numberAt(header, 0, 1), bytes = numberAt(header, 1, 3, true);
        const std::string comments = kind % lastBlock == commentBlock ? file.readAt(at + 4, bytes) : "";
        if (const std::size_t found = lowerCase(comments).find(key);
            found != std::string::npos && found >= 4) {
            const std::string digits =
                comments.substr(found + key.size(), numberAt(comments, found - 4, 4) - key.size());
            return speakersOfMask(std::strtoull(digits.c_str(), nullptr, 16), channels);
        }
        at = kind >= lastBlock ? file.size() : at + 4 + bytes;
    }
    return flacSpeakers(channels);
}

Speakers speakersIn(SNDFILE* sound, const fs::path& path, int container, std::size_t channels) {
    if (container == SF_FORMAT_OGG)
        return vorbisSpeakers(channels);
    if (container == SF_FORMAT_FLAC)
        return speakersOfFlac(path, channels);
    // libsndfile's names for the layouts of AIFF and CAF are not checked against a second reader.
    if (container != SF_FORMAT_WAVEX && container != SF_FORMAT_RF64 && container != SF_FORMAT_W64)
        return {};
    std::vector<int> map(channels);
    sf_command(sound, SFC_GET_CHANNEL_MAP_INFO, map.data(), static_cast<int>(channels * sizeof(int)));
    return speakersOfChannelMap(map);
}

[[noreturn]] void failAsUnread(const fs::path& path, std::string_view what) {
    throw Error(text(inQuotes(path), " is of a kind that Cauchy does not read (", what,
                     "). Convert it to WAV or FLAC."));
}

} // namespace

SndfileDecoder::SndfileDecoder(const fs::path& path) : Decoder(path), file(path) {}

void SndfileDecoder::openContainer() {
    const ContainerReport report = inspectContainer(file);
    if (report.hidesEncoding)
        failAsUnread(path(), "W64, compressed");
    if (report.paddedSamples)
        throw Error(text(inQuotes(path()),
                         " keeps its samples in wider slots without saying where, as with 24 ",
                         "bits in 32. Export it again as ordinary 24-bit or 32-bit float WAV."));
    if (report.warning)
        warn(*report.warning);

    SF_INFO info{};
    open(info, report.view, {});
    if (!isChecked(info.format & SF_FORMAT_TYPEMASK, info.format & SF_FORMAT_SUBMASK))
        failAsUnread(path(), facts.description);
    if (report.wideChannels > 0) {
        facts.channels = report.wideChannels;
        facts.frames = facts.frames.value_or(0) / facts.channels;
    }
}

void SndfileDecoder::openSamples(std::string_view containerName, const FileView& view, std::uint64_t rateHz,
                                 std::uint64_t channels, int encoding) {
    const auto toInt = [](std::uint64_t value) { return value <= INT_MAX ? static_cast<int>(value) : 0; };
    SF_INFO info{.samplerate = toInt(rateHz),
                 .channels = toInt(channels),
                 .format = int{SF_FORMAT_RAW} | SF_ENDIAN_LITTLE | encoding};
    open(info, view, containerName);
}

void SndfileDecoder::open(SF_INFO& info, const FileView& view, std::string_view containerName) {
    handle_.emplace(file, SFM_READ, info, view);
    if (file.error())
        failToRead(path(), file.error());
    if (handle_->get() == nullptr)
        throw Error(text(inQuotes(path()), " is damaged, cut short or of a kind that Cauchy does not read (",
                         handle_->problem(), "). Copy it again, or export it as WAV."));
    const int container = info.format & SF_FORMAT_TYPEMASK, encoding = info.format & SF_FORMAT_SUBMASK;
    facts = {.rateHz = static_cast<double>(info.samplerate),
             .channels = static_cast<std::size_t>(info.channels),
             .framesAreEstimated = container == SF_FORMAT_MPEG,
             .integerBits = integerBitsOf(encoding),
             .description = text(containerName.empty() ? nameOf(container) : containerName, ", ",
                                 describeEncoding(encoding)),
             .isBFormat =
                 sf_command(handle_->get(), SFC_WAVEX_GET_AMBISONIC, nullptr, 0) == SF_AMBISONIC_B_FORMAT};
    facts.speakers = speakersIn(handle_->get(), path(), container, facts.channels);
    if (info.frames != SF_COUNT_MAX)
        facts.frames = static_cast<std::uint64_t>(info.frames);
}

std::size_t SndfileDecoder::read(float* interleaved, std::size_t frames) {
    const sf_count_t count =
        sf_read_float(handle_->get(), interleaved, static_cast<sf_count_t>(frames * facts.channels));
    if (file.error())
        failToRead(path(), file.error());
    // A decoder skips what it cannot read. At the very end that may be a cut; before it, it is a hole.
    if (sf_error(handle_->get()) != SF_ERR_NO_ERROR) {
        if (file.position() < file.size())
            throw Error(
                text(inQuotes(path()), " is damaged (", handle_->problem(), "). Copy or download it again."));
        if (warnings.empty())
            warn(Note(Note::Kind::endMissing));
    }
    return static_cast<std::size_t>(std::max<sf_count_t>(count, 0)) / facts.channels;
}

std::unique_ptr<Decoder> openWithSndfile(const fs::path& path) {
    auto decoder = std::make_unique<SndfileDecoder>(path);
    decoder->openContainer();
    return decoder;
}

std::unique_ptr<Decoder> openWavesIr(const fs::path& path) {
    constexpr std::size_t headerBytes = 40;
    auto decoder = std::make_unique<SndfileDecoder>(path);
    const std::string header = decoder->file.readAt(0, headerBytes);
    if (header.size() < headerBytes)
        throw Error(text(inQuotes(path), " is a Waves IR file that is cut short. Copy it again."));
    const std::uint64_t channels = numberAt(header, 22, 2);
    decoder->openSamples("Waves IR", {.start = headerBytes}, numberAt(header, 24, 4), channels,
                         SF_FORMAT_FLOAT);
    if ((decoder->file.size() - headerBytes) % (channels * sizeof(float)) != 0)
        decoder->warn(Note(Note::Kind::endMissing));
    return decoder;
}

} // namespace cauchy
