#include "standalone/commands/render_exact.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/exact/exact_convolver.h"
#include "dsp/io/container.h"
#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "dsp/response/bus_routing.h"
#include "standalone/commands/console.h"

#include <algorithm>

namespace cauchy {
namespace {

using std::size_t;
using Integers = std::vector<std::int32_t>;

/// Samples and taps of any depth are taken as 24-bit integers, which a float holds exactly.
constexpr int sampleShift = 23;
constexpr int productShift = 2 * sampleShift;

Integers toIntegers(std::span<const float> samples) {
    Integers integers(samples.size());
    std::ranges::transform(samples, integers.begin(), [](float sample) {
        return static_cast<std::int32_t>(sample * (1 << sampleShift));
    });
    return integers;
}

/// A sample that the writer stores without rounding it again, or counts as clipped if it did not fit.
float toWritable(const ExactSum& sum, SampleFormat format) {
    if (format == SampleFormat::float32)
        return sum.toFloat(productShift);
    const int bits = format == SampleFormat::pcm16 ? 16 : 24;
    const PcmSample sample = sum.toPcm(productShift - (bits - 1), bits);
    if (!sample.clipped)
        return static_cast<float>(sample.value) / static_cast<float>(1 << (bits - 1));
    const float beyond = sum.toFloat(productShift);
    return std::copysign(std::max(std::abs(beyond), std::nextafter(1.0F, 2.0F)), beyond);
}

template <typename Sample>
std::vector<Sample*> startsOf(std::vector<std::vector<Sample>>& channels) {
    std::vector<Sample*> starts(channels.size());
    std::ranges::transform(channels, starts.begin(), [](auto& channel) { return channel.data(); });
    return starts;
}

ExactConvolver makeExactConvolver(const Response& ir, const Bus& bus) {
    std::vector<Integers> taps(ir.taps.channels.size());
    std::ranges::transform(ir.taps.channels, taps.begin(), toIntegers);
    std::vector<ExactPath> paths;
    for (const Connection& each : connect(ir.wiring, bus)) {
        if (each.gain != 1)
            throw Error(
                "--exact cannot mix channels to fit the impulse response, which needs rounding. Choose a "
                "layout that fits the input.");
        paths.push_back(
            {static_cast<int>(each.ends.input), static_cast<int>(each.ends.output), taps[each.path]});
    }
    return {static_cast<int>(bus.inputs.size()), static_cast<int>(bus.outputs.size()), paths};
}

/// The exact convolver, with the real-time engine beside it on the same input.
class Comparison {
public:
    Comparison(const Response& ir, const Bus& bus, Transform transform, SampleFormat format)
        : exact_(makeExactConvolver(ir, bus)), engine_(makeConvolver(ir, bus, {0, transform})),
          format_(format), inputs_(bus.inputs.size()),
          sums_(bus.outputs.size(), std::vector<ExactSum>(blockFrames())) {}

    [[nodiscard]] size_t blockFrames() const { return exact_.blockFrames(); }

    void process(float* const* channels, size_t frames) {
        for (size_t input = 0; input < inputs_.size(); ++input) {
            inputs_[input] = toIntegers({channels[input], frames});
            inputs_[input].resize(blockFrames());
        }
        exact_.process(startsOf(inputs_).data(), startsOf(sums_).data());
        engine_.process(channels, channels, static_cast<int>(frames));
        for (size_t output = 0; output < sums_.size(); ++output) {
            for (size_t frame = 0; frame < frames; ++frame) {
                const ExactSum& sum = sums_[output][frame];
                compare(channels[output][frame], sum.toDouble(productShift));
                channels[output][frame] = toWritable(sum, format_);
            }
        }
    }

    [[nodiscard]] std::string verdict() const {
        if (greatestError_ == 0)
            return "The real-time engine's result is the same as the exact one.";
        return text("The real-time engine's error is ",
                    fixed(powerToDb(errorEnergy_) - powerToDb(energy_), 1),
                    " dB (RMS, relative to the exact result), and at most ",
                    fixed(gainToDb(greatestError_), 1), " dBFS.");
    }

private:
    void compare(double approximate, double exact) {
        energy_ += exact * exact;
        errorEnergy_ += (approximate - exact) * (approximate - exact);
        greatestError_ = std::max(greatestError_, std::abs(approximate - exact));
    }

    ExactConvolver exact_;
    Convolver engine_;
    SampleFormat format_;
    std::vector<Integers> inputs_;
    std::vector<std::vector<ExactSum>> sums_;
    double energy_ = 0;
    double errorEnergy_ = 0;
    double greatestError_ = 0;
};

[[noreturn]] void failAsNotInteger(const std::filesystem::path& file, std::string_view what) {
    throw Error(text("--exact needs integer PCM of up to 24 bits, and ", inQuotes(file), " is ", what,
                     ". Convert it, or leave out --exact."));
}

void checkExactIr(const IrRequest& request, const IrSource& source, double rateHz) {
    const auto* recording = source.as<Recording>();
    if (recording == nullptr)
        failAsNotInteger(request.files.front(),
                         source.as<EqCurve>() != nullptr ? "an EQ curve" : "no plain sound file");
    const auto isRaw = [&](RawEncoding encoding) {
        return recording->format == text("raw, ", describe(encoding));
    };
    for (const std::filesystem::path& file : request.files) {
        if (isStandardStream(file))
            throw WrongCall("--exact needs its impulse response in a file, not on standard input.");
        if (isSoundFile(file))
            checkIntegerPcm(SoundReader(file), file);
        else if (!isRaw(RawEncoding::s16) && !isRaw(RawEncoding::s24))
            failAsNotInteger(file, recording->format);
    }
    if (recording->audio.rateHz != rateHz)
        throw Error(text("--exact cannot resample, and the input is at ", rateHz,
                         " Hz but the impulse response at ", recording->audio.rateHz,
                         " Hz. Convert it with `cauchy export NEW.wav --ir FILE --rate ", rateHz,
                         " --format pcm24`."));
    if (const Routing& routing = recording->routing;
        routing.channels.empty() && (routing.layout == Layout::bFormat || routing.layout == Layout::ambix))
        throw Error(
            "--exact cannot decode B-format, which needs rounding. Choose channels, as with --layout 1.");
}

} // namespace

void checkIntegerPcm(const SoundReader& reader, const std::filesystem::path& file) {
    if (reader.integerBits() == 0 || reader.integerBits() > sampleShift + 1)
        failAsNotInteger(file, reader.description());
}

void checkExactSettings(const EffectOptions& effect, const OutputOptions& output) {
    if (effect.ir.files.empty())
        throw WrongCall("--exact needs an impulse response of integer PCM, given with --ir, and no preset.");
    if (!effect.secondIr.files.empty())
        throw WrongCall("--exact is the plain convolution of two files. Leave out --ir2.");
    if (isOneOf(lowerCaseExtension(output.file), ".ogg", ".oga"))
        throw WrongCall("--exact cannot write Ogg Vorbis, which is lossy. End the name in .wav or .flac.");
    const ParameterValues plain = ParameterValues().set(ParameterId::normalize, 0);
    for (const auto& [id, value] : effect.values)
        if (value != plain[id] && id != ParameterId::transform && id != ParameterId::latency)
            throw WrongCall(text("--exact is the plain convolution of the two files, which --",
                                 parameter(id).key, " would change. Leave one of them out."));
}

void renderExactly(const RenderInput& input, const EffectOptions& effect, const std::filesystem::path& output,
                   SampleFormat format) {
    const Preset preset = choosePreset(effect, input.rateHz);
    checkExactIr(effect.ir, *preset.sources.first, input.rateHz);
    const RunningIr ir = buildIr({preset.sources, ParameterValues().set(ParameterId::normalize, 0)},
                                 {.rateHz = input.rateHz, .bus = {input.speakers}, .isOffline = true});
    Comparison comparison(ir.prepared->response, ir.bus, preset.values.transform(), format);
    sayNotes(ir, {});
    const Renderer renderer{.bus = ir.bus,
                            .blockFrames = comparison.blockFrames(),
                            .tailFrames = ir.taps().frames() - 1,
                            .process = std::bind_front(&Comparison::process, &comparison)};
    renderAlone(input, renderer, output, format);
    say(comparison.verdict());
}

} // namespace cauchy
