#include "dsp/readers/raw_taps.h"

#include "dsp/core/text.h"
#include "dsp/io/bytes.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace cauchy {

namespace {

struct EncodingFacts {
    std::size_t bytes;
    std::string_view word, description;
};

/// In the order of RawEncoding.
constexpr std::array encodings{
    EncodingFacts{4, "f32", "32-bit float"},   EncodingFacts{8, "f64", "64-bit float"},
    EncodingFacts{2, "s16", "16-bit integer"}, EncodingFacts{3, "s24", "24-bit integer"},
    EncodingFacts{4, "s32", "32-bit integer"},
};

const EncodingFacts& factsOf(RawEncoding encoding) {
    return encodings.at(static_cast<std::size_t>(encoding));
}

/// Bytes seen as samples of one encoding.
class Samples {
public:
    Samples(std::string_view bytes, RawEncoding encoding)
        : bytes_(bytes), encoding_(encoding), width_(factsOf(encoding).bytes) {}

    [[nodiscard]] bool areWhole() const { return bytes_.size() % width_ == 0; }
    [[nodiscard]] std::size_t size() const { return bytes_.size() / width_; }

    [[nodiscard]] std::uint64_t bitsAt(std::size_t index) const {
        return numberAt(bytes_, index * width_, width_);
    }

    /// An integer sample, moved to the top of 32 bits.
    [[nodiscard]] std::int32_t integerAt(std::size_t index) const {
        return static_cast<std::int32_t>(bitsAt(index) << (32 - 8 * width_));
    }

    [[nodiscard]] double operator[](std::size_t index) const {
        if (encoding_ == RawEncoding::f32)
            return std::bit_cast<float>(static_cast<std::uint32_t>(bitsAt(index)));
        return encoding_ == RawEncoding::f64 ? std::bit_cast<double>(bitsAt(index))
                                             : integerAt(index) * 0x1p-31;
    }

private:
    std::string_view bytes_;
    RawEncoding encoding_;
    std::size_t width_;
};

/// Any other data, read as floats, has exponents all over their range. Gives the peak if these do not.
std::optional<double> peakIfFloats(const Samples& samples) {
    if (!samples.areWhole())
        return std::nullopt;
    double peak = 0;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        if (!(std::abs(samples[index]) <= 1000))
            return std::nullopt;
        peak = std::max(peak, std::abs(samples[index]));
    }
    if (peak < 1e-6)
        return std::nullopt;
    std::size_t nonzero = 0, nearPeak = 0, atPeak = 0;
    bool swings = false;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const double level = samples[index] / peak;
        nonzero += level != 0 ? 1U : 0U;
        nearPeak += std::abs(level) > 1e-6 ? 1U : 0U;
        atPeak += level == 1 ? 1U : 0U;
        swings = swings || level < -1e-6;
    }
    // Integers just under half scale have the bits of sound floats, so without negative ones ask for more.
    const std::size_t needed = swings ? std::min<std::size_t>(nonzero / 2 + 1, 16) : nonzero - nonzero / 3;
    const bool mayBeHalfScale = peak >= 2 && (nonzero <= 2 || atPeak == nonzero);
    return nearPeak >= needed && !mayBeHalfScale ? std::optional(peak) : std::nullopt;
}

/// An IR is mostly small numbers. Read at a wrong width, low bytes land on top and it is loud noise.
struct IntegerReading {
    bool plausible = false;
    double significantBits = std::numeric_limits<double>::infinity(); ///< in all samples together
    double nonzero = 0;
    double energy = 0;

    explicit IntegerReading(const Samples& samples) {
        if (!samples.areWhole())
            return;
        std::uint32_t usedBits = 0;
        double widths = 0, peak = 0;
        bool anyNegative = false;
        for (std::size_t index = 0; index < samples.size(); ++index)
            if (const std::int64_t value = samples.integerAt(index); value != 0) {
                const auto magnitude = static_cast<std::uint32_t>(std::abs(value));
                usedBits |= magnitude;
                widths += 33 - std::countl_zero(magnitude); // with the sign
                energy += samples[index] * samples[index];
                peak = std::max(peak, std::abs(samples[index]));
                anyNegative = anyNegative || value < 0;
                ++nonzero;
            }
        significantBits = widths - nonzero * std::countr_zero(usedBits);
        // Below this peak, 32-bit integers might be 24-bit ones in slots of four bytes.
        plausible = nonzero >= 16 && anyNegative && peak > 0x1p-8 && energy < nonzero / 16;
    }
};

/// Of true 16-bit samples, the odd ones are about as large as the even ones.
bool alternatesInSize(const Samples& samples) {
    std::array<double, 2> widths{};
    for (std::size_t index = 0; index < samples.size(); ++index)
        widths[index % 2] += std::log2(1 + std::abs(samples[index]) * 0x1p15);
    return std::abs(widths[0] - widths[1]) > 0.2 * std::max(widths[0], widths[1]);
}

std::optional<RawEncoding> detectIntegers(std::string_view bytes) {
    const IntegerReading s16({bytes, RawEncoding::s16}), s24({bytes, RawEncoding::s24}),
        s32({bytes, RawEncoding::s32});
    const auto clearlyBeats = [](const IntegerReading& a, const IntegerReading& b) {
        return a.significantBits + a.nonzero < b.significantBits;
    };
    if (s16.plausible && clearlyBeats(s16, s24) && clearlyBeats(s16, s32))
        return bytes.size() % 4 == 0 && alternatesInSize({bytes, RawEncoding::s16})
                   ? std::nullopt // they may be the halves of 32-bit ones
                   : std::optional(RawEncoding::s16);
    if (s24.plausible && clearlyBeats(s24, s16) && clearlyBeats(s24, s32))
        return RawEncoding::s24;
    // Read as 16-bit samples, the low halves of 32-bit ones are loud noise, or else save no bits.
    const bool halvesAreNoise = !s16.plausible && s16.energy > 8 * s32.energy;
    if (s32.plausible && clearlyBeats(s32, s24) &&
        (halvesAreNoise || s32.significantBits <= s16.significantBits + s32.nonzero / 2))
        return RawEncoding::s32;
    return std::nullopt;
}

std::optional<RawEncoding> detect(std::string_view bytes) {
    const Samples singles(bytes, RawEncoding::f32);
    const std::optional<double> singlePeak = peakIfFloats(singles);
    const std::optional<double> doublePeak = peakIfFloats({bytes, RawEncoding::f64});
    if (!singlePeak)
        return doublePeak ? RawEncoding::f64 : detectIntegers(bytes);
    if (doublePeak.value_or(0) < 0.01)
        return RawEncoding::f32;

    // Both are in range. The low half of a double is a sound float only by chance, or if it is a round
    // number.
    std::size_t soundLowHalves = 0;
    for (std::size_t index = 0; index < singles.size(); index += 2)
        soundLowHalves += std::abs(singles[index]) > 1e-9 && (singles.bitsAt(index) << 35) != 0 ? 1U : 0U;
    return soundLowHalves >= 3 ? std::optional(RawEncoding::f32) : std::nullopt;
}

/// The encodings that a name allows. None if it says nothing.
std::vector<RawEncoding> encodingsIn(std::string_view name) {
    using enum RawEncoding;
    std::string spaced = ' ' + lowerCase(name) + ' ';
    std::ranges::replace_if(
        spaced, [](char c) { return !isLetter(c) && !isDigit(c); }, ' ');
    const auto says = [&](std::string_view words) {
        return std::ranges::any_of(split(words, ","), [&](std::string_view word) {
            return contains(spaced, text(' ', word, ' ')) || contains(spaced, text(' ', word, "le "));
        });
    };
    std::vector<RawEncoding> allowed;
    for (const auto& [words, encoding] : {std::pair{"f32,float32,float,flt,32le,32bit,32 bit", f32},
                                          {"f64,float64,double,dbl,64le,64bit,64 bit", f64},
                                          {"s16,int16,pcm16,16le,16bit,16 bit", s16},
                                          {"s24 3,s24le3,24le3", s24},
                                          {"s32,int32,pcm32,32le,32bit,32 bit", s32}})
        if (says(words))
            allowed.push_back(encoding);
    return allowed;
}

struct Guess {
    RawEncoding encoding;
    Note::Kind evidence;
};

/// A name settles what the data leaves open. Where the two disagree, there is no guess.
std::optional<Guess> guess(std::string_view bytes, std::vector<RawEncoding> named) {
    if (const std::optional<RawEncoding> shown = detect(bytes)) {
        if (named.empty() || std::ranges::find(named, *shown) != named.end())
            return Guess{*shown, Note::Kind::encodingFromData};
        return std::nullopt;
    }
    std::erase_if(named, [&](RawEncoding encoding) {
        const Samples samples(bytes, encoding);
        const bool isFloat = encoding == RawEncoding::f32 || encoding == RawEncoding::f64;
        return isFloat ? !peakIfFloats(samples) : !samples.areWhole();
    });
    return named.size() == 1 ? std::optional(Guess{named[0], Note::Kind::encodingFromName}) : std::nullopt;
}

/// Digits, read as floats, are small and plausible, so text with a stray byte must not get that far.
bool isDamagedText(std::string_view bytes) {
    const auto textual = std::ranges::count_if(
        bytes, [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t'; });
    const auto nonzero = std::ssize(bytes) - std::ranges::count(bytes, '\0');
    return textual >= 16 && textual * 10 >= nonzero * 9 &&
           bytes.find_first_of("\n\r ,") != std::string_view::npos;
}

} // namespace

RawEncoding parseRawEncoding(std::string_view word) {
    for (std::size_t index = 0; index < encodings.size(); ++index)
        if (lowerCase(word) == encodings[index].word)
            return static_cast<RawEncoding>(index);
    throw Error(text(excerpt(word), " is not an encoding. Use f32, f64, s16, s24 or s32."));
}

std::string_view toText(RawEncoding encoding) {
    return factsOf(encoding).word;
}

std::string_view describe(RawEncoding encoding) {
    return factsOf(encoding).description;
}

Recording parseRawTaps(std::string_view name, std::string_view bytes, std::optional<RawEncoding> encoding,
                       std::string_view folderName) {
    const std::string subject = text('"', name, '"');
    const auto tooLong = [&] {
        return Error(text(subject, " is too long: the limit is ", maxIrFrames, " frames. Shorten it."));
    };
    if (bytes.size() > maxRawBytes)
        throw tooLong();
    if (bytes.find_first_not_of('\0') == std::string_view::npos)
        throw Error(subject + " is silent: its bytes are all zero. Export it again, or choose another.");

    Recording recording{std::string(name)};
    if (!encoding) {
        if (isDamagedText(bytes))
            throw SettingNeeded(Setting::encoding,
                                subject +
                                    " seems to be text with control characters in it. Export it again. If "
                                    "it holds raw samples, choose their encoding.");
        const std::vector<RawEncoding> named = encodingsIn(name);
        const std::optional<Guess> found = guess(bytes, named.empty() ? encodingsIn(folderName) : named);
        if (!found)
            throw SettingNeeded(
                Setting::encoding,
                subject +
                    " is not a sound file or text, and its data and its name do not show one encoding. If it "
                    "holds raw samples, choose one.");
        encoding = found->encoding;
        recording.notes.emplace_back(found->evidence, name, describe(*encoding), toText(*encoding));
    }
    const Samples samples(bytes, *encoding);
    if (!samples.areWhole())
        throw SettingNeeded(Setting::encoding,
                            text(subject, " has ", bytes.size(), " bytes, which is no whole number of ",
                                 describe(*encoding),
                                 " samples. Copy the file again, or choose another encoding."));
    if (samples.size() > maxIrFrames)
        throw tooLong();

    recording.format = text("raw, ", describe(*encoding));
    Channel& taps = recording.audio.channels.emplace_back(samples.size());
    for (std::size_t index = 0; index < taps.size(); ++index) {
        if (!(std::abs(samples[index]) <= std::numeric_limits<float>::max()))
            throw SettingNeeded(Setting::encoding,
                                text(subject, " holds a value that is not finite at sample ", index + 1,
                                     " when read as ", describe(*encoding), ". Choose another encoding."));
        taps[index] = static_cast<float>(samples[index]);
    }
    return recording;
}

} // namespace cauchy
