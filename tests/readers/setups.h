#pragma once

// Setups in a folder, played by the engine.

#include "dsp/io/sound_writer.h"
#include "dsp/model/preset.h"
#include "dsp/readers/read_ir.h"
#include "dsp/response/bus_routing.h"
#include "tests/response/matrices.h"
#include "tests/support/scratch_folder.h"

namespace cauchy::test {

struct Played {
    Response ir;
    Notes notes;
    Signals input;
    Signals output;

    [[nodiscard]] std::string words() const {
        std::string all;
        for (const Note& note : notes)
            all += note.words() + '\n';
        return all;
    }
};

/// What a preset brings back of these files. It cannot read them again.
inline SharedSource throughPreset(const IrRequest& request) {
    std::unique_ptr<IrSource> source = readIr(request);
    source->files.clear();
    return parsePreset(toDocument({.sources = {std::move(source)}})).sources.first;
}

inline Played play(const SharedSource& source, const Bus& bus, double rateHz = 48000) {
    Played played{.notes = source->notes()};
    played.ir = source->resolve(rateHz, bus, Phase::minimum, played.notes);
    const Bus whole = completed(bus, played.ir.wiring);
    played.input = distinctNoise(whole.inputs.size(), 300, 900);
    Convolver convolver = makeConvolver(played.ir, whole, {});
    played.output = stream(convolver, played.input, whole.outputs.size());
    return played;
}

/// A sound in double precision, with the few things that a setup can do to one.
struct Exact {
    std::vector<double> samples;

    explicit Exact(const Channel& sound) : samples(sound.begin(), sound.end()) {}

    [[nodiscard]] Exact through(std::span<const float> taps, std::size_t delayFrames = 0) const {
        Exact result{Channel(samples.size())};
        for (std::size_t frame = 0; frame < samples.size(); ++frame)
            for (std::size_t tap = 0; tap < taps.size() && frame + delayFrames + tap < samples.size(); ++tap)
                result.samples[frame + delayFrames + tap] += samples[frame] * taps[tap];
        return result;
    }
    [[nodiscard]] Exact later(std::size_t frames) const { return through(Channel{1}, frames); }

    friend Exact operator*(double gain, Exact sound) {
        for (double& sample : sound.samples)
            sample *= gain;
        return sound;
    }
    friend Exact operator+(Exact one, const Exact& other) {
        for (std::size_t frame = 0; frame < one.samples.size(); ++frame)
            one.samples[frame] += other.samples[frame];
        return one;
    }
};

inline std::vector<Exact> inputsOf(const Played& played) {
    return {played.input.begin(), played.input.end()};
}

inline void checkOutputs(const Played& played, const std::vector<Exact>& expected, double limitDb = -120) {
    REQUIRE(played.output.size() == expected.size());
    for (std::size_t output = 0; output < expected.size(); ++output) {
        CAPTURE(output);
        CHECK(errorDb(played.output[output], expected[output].samples) < limitDb);
    }
}

class SetupFolder : public ScratchFolder {
public:
    /// Its channels are those of distinctTaps().
    Audio sound(std::string_view name, std::size_t channels, double rateHz = 48000) const {
        Audio taps = distinctTaps(channels, rateHz);
        std::filesystem::create_directories((*this / name).parent_path());
        writeSound(*this / name, taps, SampleFormat::float32);
        return taps;
    }

    [[nodiscard]] SharedSource open(std::string_view contents, std::string_view name = "setup.txt") const {
        return throughPreset({{write(name, contents)}});
    }

    void checkRefused(std::string_view contents, const std::string& words) const {
        CAPTURE(contents);
        CHECK_THROWS_WITH(play(open(contents), usualBus(2, 2)), mentions(words));
    }
};

} // namespace cauchy::test
