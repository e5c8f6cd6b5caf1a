#include "dsp/io/container.h"

#include "dsp/core/audio.h"
#include "dsp/core/text.h"
#include "dsp/io/bytes.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace cauchy {

namespace {

using namespace std::string_view_literals;

/// How a family of formats lays out its chunks.
struct ChunkFormat {
    std::string_view signature;
    std::string_view soundId;
    bool bigEndian = false;
    std::uint64_t firstChunk = 12;
    std::size_t idBytes = 4;
    std::size_t sizeBytes = 4;
    std::uint64_t alignment = 2;
    std::uint64_t soundPrefixBytes = 0; ///< what the sound chunk holds before its samples
    bool sizeCountsHeader = false;

    [[nodiscard]] std::size_t headerBytes() const { return idBytes + sizeBytes; }
    [[nodiscard]] std::uint64_t aligned(std::uint64_t offset) const {
        return (offset + alignment - 1) / alignment * alignment;
    }
};

constexpr std::array chunkFormats{
    ChunkFormat{.signature = "RIFF", .soundId = "data"},
    ChunkFormat{.signature = "RF64", .soundId = "data"},
    ChunkFormat{.signature = "RIFX", .soundId = "data", .bigEndian = true},
    ChunkFormat{.signature = "FORM", .soundId = "SSND", .bigEndian = true, .soundPrefixBytes = 8},
    ChunkFormat{.signature = "caff",
                .soundId = "data",
                .bigEndian = true,
                .firstChunk = 8,
                .sizeBytes = 8,
                .alignment = 1,
                .soundPrefixBytes = 4},
    ChunkFormat{.signature = "riff",
                .soundId = "data",
                .firstChunk = 40,
                .idBytes = 16,
                .sizeBytes = 8,
                .alignment = 8,
                .sizeCountsHeader = true},
};

/// A whole number in the file.
struct Field {
    std::uint64_t offset = 0;
    std::size_t bytes = 0;
    bool bigEndian = false;

    [[nodiscard]] std::uint64_t largest() const { return ~std::uint64_t{0} >> (64 - 8 * bytes); }
    [[nodiscard]] std::uint64_t read(File& file) const {
        return numberAt(file.readAt(offset, bytes), 0, bytes, bigEndian);
    }
    [[nodiscard]] HeaderPatch setTo(std::uint64_t value) const {
        return {offset, bytesOf(std::min(value, largest()), bytes, bigEndian)};
    }
};

Field sizeOfChunk(const ChunkFormat& format, std::uint64_t chunk) {
    return {chunk + format.idBytes, format.sizeBytes, format.bigEndian};
}

bool looksLikeChunk(File& file, const ChunkFormat& format, std::uint64_t offset) {
    const std::string id = file.readAt(offset, 4);
    const bool named = std::all_of(id.begin(), id.end(), [](char c) { return c >= ' ' && c <= '~'; });
    return id.starts_with("ID3") || (named && sizeOfChunk(format, offset).read(file) <= file.size());
}

bool hasPaddedSamples(File& file, std::uint64_t formatChunkBody, bool bigEndian) {
    const auto word = [&](std::uint64_t at) { return Field{formatChunkBody + at, 2, bigEndian}.read(file); };
    const std::uint64_t tag = word(0), channels = word(2), frameBytes = word(12), bits = word(14);
    const bool uncompressed = tag == 1 || tag == 3 || tag == 0xFFFE;
    return uncompressed && channels > 0 && frameBytes % channels == 0 &&
           frameBytes / channels > (bits + 7) / 8;
}

/// In a W64 file, libsndfile takes any extensible header for one of integers.
void bringOutEncoding(File& file, std::uint64_t formatChunkBody, ContainerReport& report) {
    const Field tag{formatChunkBody, 2}, trueTag{formatChunkBody + 24, 2};
    if (tag.read(file) != 0xFFFE)
        return;
    const std::uint64_t encoding = trueTag.read(file);
    if (encoding == 3 || encoding == 6 || encoding == 7) // float, A-law and µ-law
        report.view.patches.push_back(tag.setTo(encoding));
    else
        report.hidesEncoding = encoding != 1;
}

void showAsOneChannel(File& file, std::uint64_t formatChunkBody, bool bigEndian, ContainerReport& report) {
    constexpr std::uint64_t mostForSndfile = 1024;
    const auto word = [&](std::uint64_t at) { return Field{formatChunkBody + at, 2, bigEndian}; };
    const std::uint64_t tag = word(0).read(file), channels = word(2).read(file), bits = word(14).read(file);
    if (channels <= mostForSndfile || channels > maxIrChannels || (tag != 1 && tag != 3 && tag != 0xFFFE))
        return;
    report.wideChannels = static_cast<std::size_t>(channels);
    report.view.patches.push_back(word(2).setTo(1));
    report.view.patches.push_back(word(12).setTo((bits + 7) / 8));
}

void checkSoundLength(File& file, const ChunkFormat& format, std::uint64_t body, ContainerReport& report) {
    constexpr Field rf64Length{28, 8};
    constexpr std::uint64_t harmlessExtraBytes = 1024;
    const Field length =
        format.signature == "RF64" ? rf64Length : sizeOfChunk(format, body - format.headerBytes());
    const std::uint64_t counted = format.sizeCountsHeader ? format.headerBytes() : 0;
    const std::uint64_t stored = length.read(file);
    const std::uint64_t stated = stored - std::min(stored, counted);
    const std::uint64_t present = file.size() - body;
    const std::uint64_t prefix = format.soundPrefixBytes;

    const std::size_t patchesBefore = report.view.patches.size();
    if (stated > present) {
        report.view.patches.push_back(length.setTo(present + counted));
        if (stored != length.largest()) // which stands for "to the end of the file"
            report.warning = Note(Note::Kind::bytesMissing, stated, present);
    } else if (stated <= prefix) {
        if (present > prefix && !looksLikeChunk(file, format, body + prefix)) {
            report.view.patches.push_back(length.setTo(present + counted));
            report.warning = Note(Note::Kind::lengthUnstated);
        }
    } else if (present - stated > harmlessExtraBytes && !looksLikeChunk(file, format, body + stated) &&
               !looksLikeChunk(file, format, format.aligned(body + stated))) {
        report.warning = Note(Note::Kind::extraBytes, present - stated);
    }
    // libsndfile takes all the rest of a W64 file for sound, whatever the length says.
    if (format.signature == "riff" && report.view.patches.size() == patchesBefore)
        report.view.end = body + stated;
}

ContainerReport inspectChunks(File& file, const ChunkFormat& format) {
    constexpr int maxChunks = 10000;
    ContainerReport report;
    std::uint64_t chunk = format.firstChunk;
    for (int count = 0; count < maxChunks && chunk + format.headerBytes() <= file.size(); ++count) {
        const std::string id = file.readAt(chunk, 4);
        const std::uint64_t body = chunk + format.headerBytes();
        if (id == format.soundId) {
            checkSoundLength(file, format, body, report);
            break;
        }
        if (id == "fmt ") {
            report.paddedSamples = hasPaddedSamples(file, body, format.bigEndian);
            showAsOneChannel(file, body, format.bigEndian, report);
        }
        if (id == "fmt " && format.signature == "riff")
            bringOutEncoding(file, body, report);
        const std::uint64_t size = std::min(sizeOfChunk(format, chunk).read(file), file.size());
        const std::uint64_t end = (format.sizeCountsHeader ? chunk : body) + size;
        // Some writers leave out the padding after a chunk of odd size.
        chunk = looksLikeChunk(file, format, format.aligned(end)) ? format.aligned(end) : end;
    }
    return report;
}

ContainerReport inspectAu(File& file) {
    constexpr Field start{4, 4, true}, length{8, 4, true};
    const std::uint64_t stated = length.read(file);
    const std::uint64_t present = file.size() - std::min(start.read(file), file.size());
    if (stated > present && stated != length.largest())
        return {.warning = Note(Note::Kind::bytesMissing, stated, present)};
    return {};
}

/// An Ogg stream ends in a whole page that is marked as the last.
ContainerReport inspectOgg(File& file) {
    constexpr std::size_t maxPageBytes = 65307, headerBytes = 27, flagsAt = 5, lastPageFlag = 4;
    const std::string tail =
        file.readAt(file.size() - std::min<std::uint64_t>(file.size(), maxPageBytes), maxPageBytes);
    const auto byte = [&](std::size_t at) -> std::size_t {
        return at < tail.size() ? static_cast<unsigned char>(tail[at]) : 0;
    };
    if (const std::size_t page = tail.rfind("OggS\0"sv); page != std::string::npos) {
        const std::size_t segments = byte(page + headerBytes - 1);
        std::size_t end = page + headerBytes + segments;
        for (std::size_t segment = 0; segment < segments; ++segment)
            end += byte(page + headerBytes + segment);
        if (end <= tail.size() && (byte(page + flagsAt) & lastPageFlag) != 0)
            return {};
    }
    return {.warning = Note(Note::Kind::endMissing)};
}

} // namespace

bool isSoundFile(const std::filesystem::path& path) {
    if (isStandardStream(path))
        return true;
    const std::string head = File(path).readAt(0, 256);
    const auto startsWithAnyOf = [&](std::initializer_list<std::string_view> signatures) {
        return std::ranges::any_of(signatures,
                                   [&](std::string_view start) { return head.starts_with(start); });
    };
    if (startsWithAnyOf({"RIFF",
                         "RIFX",
                         "RF64",
                         "BW64",
                         "riff.",
                         "caff\0"sv,
                         "fLaC",
                         "OggS",
                         "ID3",
                         ".snd",
                         "dns.",
                         "NIST_1A",
                         "PVF1",
                         "2BIT",
                         "wvpk",
                         "wvIR",
                         "Creative Voice File",
                         "Extended Instrument",
                         "ALawSoundFile",
                         "\x64\xA3\2\0"sv,
                         "\x64\xA3\3\0"sv}))
        return true;
    // "FORMAT" may open a title.
    return !decodeText(head) && (startsWithAnyOf({"FORM", " paf", "fap "}) ||
                                 isOneOf(lowerCaseExtension(path), ".mp3", ".mp2", ".htk", ".sds", ".sf",
                                         ".ircam", ".mpc", ".snd"));
}

ContainerReport inspectContainer(File& file) {
    const std::string signature = file.readAt(0, 4);
    for (const ChunkFormat& format : chunkFormats)
        if (signature == format.signature)
            return inspectChunks(file, format);
    if (signature == ".snd")
        return inspectAu(file);
    return signature == "OggS" ? inspectOgg(file) : ContainerReport{};
}

} // namespace cauchy
