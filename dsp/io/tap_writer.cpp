#include "dsp/io/tap_writer.h"

#include "dsp/io/atomic_file.h"
#include "dsp/io/bytes.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/quantizer.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <limits>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

using std::size_t;

std::vector<std::int32_t> integersOf(const Channel& taps, SampleFormat format) {
    std::vector<std::int32_t> integers(taps.size());
    Quantizer(bitsOf(format), false).convert(taps, integers.data());
    for (std::int32_t& integer : integers)
        integer >>= 32 - bitsOf(format);
    return integers;
}

/// Each float has all its digits, a point and an exponent, so that no reader can take it for anything else.
std::ostringstream numberStream() {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    stream.precision(std::numeric_limits<float>::max_digits10 - 1);
    stream << std::scientific;
    return stream;
}

std::string asRaw(const Channel& taps, SampleFormat format, bool isDouble) {
    std::string bytes;
    if (format != SampleFormat::float32)
        for (const std::int32_t integer : integersOf(taps, format))
            bytes += bytesOf(static_cast<std::uint32_t>(integer), static_cast<size_t>(bitsOf(format) / 8));
    else
        for (const float tap : taps)
            bytes += isDouble ? bytesOf(std::bit_cast<std::uint64_t>(double{tap}), 8)
                              : bytesOf(std::bit_cast<std::uint32_t>(tap), 4);
    return bytes;
}

std::string asColumns(const Audio& taps) {
    // One row alone would pass for one channel.
    const bool isTurned = taps.frames() == 1 && taps.channels.size() > 1;
    std::ostringstream stream = numberStream();
    stream << (isTurned ? "# One row per channel\n" : "");
    for (size_t frame = 0; frame < taps.frames(); ++frame)
        for (const Channel& channel : taps.channels)
            stream << channel[frame] << (isTurned || &channel == &taps.channels.back() ? '\n' : ',');
    return stream.str();
}

std::string identifierOf(const fs::path& path) {
    std::string name = lowerCase(toUtf8(path.stem()));
    std::ranges::replace_if(
        name, [](char c) { return !isLetter(c) && !isDigit(c); }, '_');
    return isLetter(name.front()) ? name : text("ir_", trim(name, "_"));
}

template <typename Number>
void listTaps(std::ostream& stream, const std::vector<Number>& taps, std::string_view indent) {
    constexpr bool isFloat = std::is_floating_point_v<Number>;
    constexpr size_t perLine = isFloat ? 6 : 10;
    for (size_t index = 0; index < taps.size(); ++index)
        stream << (index % perLine == 0 ? indent : " ") << taps[index] << (isFloat ? "f," : ",");
}

std::string asArray(const Audio& taps, SampleFormat format, const std::string& name) {
    const bool isFloat = format == SampleFormat::float32, hasRows = taps.channels.size() > 1;
    std::string macro = name;
    for (char& letter : macro)
        letter = std::toupper(letter, std::locale::classic());
    std::ostringstream stream = numberStream();
    stream << "#ifndef " << macro << "_TAPS_H\n#define " << macro << "_TAPS_H\n\n"
           << (isFloat ? "" : "#include <stdint.h>\n\n")
           << text("#define ", macro, "_SAMPLE_RATE ", fixed(taps.rateHz, 0), "\n#define ", macro,
                   "_CHANNELS ", taps.channels.size(), "\n#define ", macro, "_LENGTH ", taps.frames(), "\n\n")
           << (hasRows ? "/* One row per channel */\n" : "")
           << (isFloat ? "" : text("/* Q", bitsOf(format) - 1, " */\n")) << "static const "
           << (isFloat                         ? "float "
               : format == SampleFormat::pcm16 ? "int16_t "
                                               : "int32_t ")
           << name << "_taps" << (hasRows ? text('[', macro, "_CHANNELS]") : "") << '[' << macro
           << "_LENGTH] = {";
    const std::string_view indent = hasRows ? "\n        " : "\n    ";
    for (const Channel& channel : taps.channels) {
        stream << (hasRows ? "\n    {" : "");
        isFloat ? listTaps(stream, channel, indent) : listTaps(stream, integersOf(channel, format), indent);
        stream << (hasRows ? "\n    }," : "");
    }
    stream << "\n};\n\n#endif\n";
    return stream.str();
}

std::string bytesOfTapFile(const fs::path& path, const Audio& taps, SampleFormat format) {
    (void)describeTapFile(path, format);
    const std::string extension = lowerCaseExtension(path);
    if (holdsOneChannel(path) && taps.channels.size() != 1)
        throw Error(text("Cannot write ", inQuotes(path), ": a ", extension,
                         " file holds one channel. End the name in .csv or .wav."));
    return extension == ".h"     ? asArray(taps, format, identifierOf(path))
           : extension == ".txt" ? asColumns(taps)
           : extension == ".csv" ? text("# Sample rate: ", fixed(taps.rateHz, 0), " Hz\n", asColumns(taps))
                                 : asRaw(taps.channels.front(), format, extension == ".dbl");
}

std::uint64_t clippedTaps(const Audio& taps, SampleFormat format) {
    Overload overload;
    for (const Channel& channel : taps.channels)
        overload.add(channel);
    return format == SampleFormat::float32 ? 0 : overload.samples;
}

} // namespace

bool isTapFile(const fs::path& path) {
    return isOneOf(lowerCaseExtension(path), ".txt", ".csv", ".h", ".raw", ".pcm", ".dbl");
}

bool holdsOneChannel(const fs::path& tapFile) {
    return !isOneOf(lowerCaseExtension(tapFile), ".csv", ".h");
}

std::string describeTapFile(const fs::path& path, SampleFormat format) {
    const std::string extension = lowerCaseExtension(path);
    const bool isFloat = format == SampleFormat::float32;
    if (isOneOf(extension, ".raw", ".pcm", ".h"))
        return text(extension == ".h" ? "a C array of " : "raw ", bitsOf(format),
                    isFloat ? "-bit floats" : "-bit integers");
    if (!isFloat)
        throw Error(text("Cannot write ", inQuotes(path), ": a ", extension,
                         " file holds no integers. Choose float, or end the name in .raw or .h."));
    return extension == ".dbl" ? "raw 64-bit floats" : "text";
}

std::uint64_t writeTaps(const fs::path& path, const Audio& taps, SampleFormat format) {
    writeFileAtomically(path, bytesOfTapFile(path, taps, format));
    return clippedTaps(taps, format);
}

std::vector<std::uint64_t> writeEachChannel(const std::vector<fs::path>& paths, const Audio& taps,
                                            SampleFormat format) {
    std::deque<AtomicFile> files;
    std::vector<AtomicFile*> all;
    std::vector<std::uint64_t> clipped;
    for (size_t channel = 0; channel < paths.size(); ++channel) {
        const Audio one{taps.rateHz, {taps.channels[channel]}};
        files.emplace_back(paths[channel]).write(bytesOfTapFile(paths[channel], one, format));
        files.back().close();
        all.push_back(&files.back());
        clipped.push_back(clippedTaps(one, format));
    }
    AtomicFile::commitAll(all);
    return clipped;
}

} // namespace cauchy
