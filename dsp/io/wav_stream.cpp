#include "dsp/io/wav_stream.h"

#include "dsp/io/bytes.h"
#include "dsp/io/channel_order.h"
#include "dsp/io/sndfile_decoder.h"

#include <sndfile.h>

#include <algorithm>
#include <cmath>

namespace cauchy {

namespace {

enum Tag : std::uint64_t { integerTag = 1, floatTag = 3, aLawTag = 6, muLawTag = 7, extensibleTag = 0xFFFE };

constexpr std::uint64_t toTheEnd = 0xFFFFFFFF;

// An extensible header ends in the mask, the true tag, and the rest of one of these GUIDs.
constexpr std::size_t maskAt = 20, guidAt = 26;
constexpr std::string_view plainGuid{"\0\0\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 14};
constexpr std::string_view bFormatGuid{"\0\0\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0", 14};

/// A writer that does not know the length states 0, or about 2 GB (SoX, arecord) or 4 GB (FFmpeg).
bool standsForUnknown(std::uint64_t bytes) {
    constexpr std::uint64_t twoGigabytes = std::uint64_t{1} << 31, slack = 1 << 17;
    return (bytes + slack) % twoGigabytes <= slack;
}

/// libsndfile's encoding for a format chunk, or 0.
int streamEncodingOf(std::string_view format) {
    const std::uint64_t bits = numberAt(format, 14, 2);
    if (numberAt(format, 12, 2) * 8 != numberAt(format, 2, 2) * bits)
        return 0;
    switch (numberAt(format, numberAt(format, 0, 2) == extensibleTag ? 24 : 0, 2) << 8 | bits) {
    case integerTag << 8 | 8:
        return SF_FORMAT_PCM_U8;
    case integerTag << 8 | 16:
        return SF_FORMAT_PCM_16;
    case integerTag << 8 | 24:
        return SF_FORMAT_PCM_24;
    case integerTag << 8 | 32:
        return SF_FORMAT_PCM_32;
    case floatTag << 8 | 32:
        return SF_FORMAT_FLOAT;
    case floatTag << 8 | 64:
        return SF_FORMAT_DOUBLE;
    case aLawTag << 8 | 8:
        return SF_FORMAT_ALAW;
    case muLawTag << 8 | 8:
        return SF_FORMAT_ULAW;
    default:
        return 0;
    }
}

class WavStreamDecoder final : public SndfileDecoder {
public:
    WavStreamDecoder() : SndfileDecoder(standardStream) {
        const std::string start = take(12);
        if (start.empty())
            refuse("is empty");
        if (!(start.starts_with("RIFF") || start.starts_with("RF64")) || !start.ends_with("WAVE"))
            refuse("is not WAV");

        std::string format, chunk;
        for (chunk = take(8); !chunk.starts_with("data"); chunk = take(8)) {
            if (chunk.size() < 8)
                refuse("ends before its sound begins");
            const std::uint64_t bytes = (numberAt(chunk, 4, 4) + 1) / 2 * 2;
            const std::string body = take(std::min<std::size_t>(bytes, 64));
            skip(bytes - body.size());
            if (chunk.starts_with("fmt "))
                format = body;
        }
        if (streamEncodingOf(format) == 0)
            refuse("is not WAV of integers or floats");

        const std::uint64_t bytes = numberAt(chunk, 4, 4);
        const bool isEndless = standsForUnknown(bytes);
        openSamples("WAV",
                    {.start = file.position(), .end = isEndless ? file.size() : file.position() + bytes},
                    numberAt(format, 4, 4), numberAt(format, 2, 2), streamEncodingOf(format));
        if (isEndless)
            facts.frames.reset();
        if (numberAt(format, 0, 2) == extensibleTag && format.size() > guidAt) {
            facts.isBFormat = format.substr(guidAt).starts_with(bFormatGuid);
            facts.speakers = speakersOfMask(numberAt(format, maskAt, 4), facts.channels);
        }
    }

    /// The writer would fail if its last chunks were not read.
    void finish() override {
        constexpr std::uint64_t mostForTags = 1 << 16;
        if (const std::uint64_t bytes = skip(UINT64_MAX); bytes > mostForTags)
            warn(Note(Note::Kind::extraBytes, bytes));
    }

private:
    [[noreturn]] static void refuse(std::string_view predicate) {
        throw Error(text("Standard input ", predicate,
                         ". Send it WAV, as with `ffmpeg -i FILE -f wav -` or `sox FILE -t wav -`."));
    }

    std::string take(std::size_t count) { return file.readAt(file.position(), count); }

    /// Returns the count of bytes that there were.
    std::uint64_t skip(std::uint64_t count) {
        const std::uint64_t from = file.position();
        for (std::size_t done = 1; done > 0; count -= done)
            done = take(std::min<std::size_t>(count, 1 << 16)).size();
        return file.position() - from;
    }
};

} // namespace

std::unique_ptr<Decoder> openWavStream() {
    return std::make_unique<WavStreamDecoder>();
}

std::string wavStreamHeader(double rateHz, std::size_t channels, SampleFormat format,
                            std::optional<std::uint64_t> frames, const Speakers& speakers) {
    const bool isFloat = format == SampleFormat::float32;
    const auto rate = static_cast<std::uint64_t>(std::llround(rateHz));
    const auto bits = static_cast<std::uint64_t>(bitsOf(format));
    const std::uint64_t frameBytes = channels * bits / 8;
    const std::uint64_t tag = isFloat ? floatTag : integerTag;
    const std::string extension = speakers.empty()
                                      ? ""
                                      : bytesOf(bits, 2) + bytesOf(maskOf(speakers), 4) + bytesOf(tag, 2) +
                                            std::string(isBFormatOrder(speakers) ? bFormatGuid : plainGuid);
    const std::string body = bytesOf(speakers.empty() ? tag : extensibleTag, 2) + bytesOf(channels, 2) +
                             bytesOf(rate, 4) + bytesOf(rate * frameBytes, 4) + bytesOf(frameBytes, 2) +
                             bytesOf(bits, 2) +
                             bytesOf(extension.size(), isFloat || !speakers.empty() ? 2 : 0) + extension;
    const std::string chunks = "WAVEfmt " + bytesOf(body.size(), 4) + body + "data";
    const std::uint64_t soundBytes = frames ? std::min(*frames * frameBytes, toTheEnd) : toTheEnd;
    return "RIFF" + bytesOf(std::min(chunks.size() + 4 + soundBytes, toTheEnd), 4) + chunks +
           bytesOf(soundBytes, 4);
}

} // namespace cauchy
