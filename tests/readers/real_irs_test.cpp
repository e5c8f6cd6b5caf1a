#include "dsp/sources/recording/route.h"
#include "tests/readers/reading.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <algorithm>

using namespace cauchy;
using namespace cauchy::test;

#define NEED_REAL_IRS SKIP_UNLESS(realIrFolder(), "CAUCHY_TEST_IRS is not set")

namespace {

constexpr double hostRateHz = 88200;

std::filesystem::path real(const std::string& name) {
    return *realIrFolder() / name;
}

Recording readReal(const std::string& name) {
    return readRecording({real(name)}, {.hostRateHz = hostRateHz});
}

/// The sum of x[i] cos(i) over the interleaved samples: it changes if one is moved, scaled or lost.
double fingerprintOf(const Audio& audio) {
    double sum = 0, index = 0;
    for (std::size_t frame = 0; frame < audio.frames(); ++frame)
        for (const Channel& taps : audio.channels)
            sum += taps[frame] * std::cos(index++);
    return sum;
}

struct Known {
    const char* name;
    double rateHz;
    std::size_t channels;
    std::size_t frames;
    double fingerprint; ///< from the file's bytes, or for AIFF and FLAC from what SoX decodes
};

constexpr Known knownFiles[]{
    {"autoeq-hd800s.wav", 44100, 2, 4500, 0.106862842},
    {"cab-vintage-uk.wav", 44100, 2, 4235, 0.0314254444},
    {"camilla-filter.txt", hostRateHz, 1, 1024, -8.09491493e-05},
    {"camilla-hd800s-s32.raw", hostRateHz, 1, 4500, 0.474777081},
    {"church-bformat.wav", 44100, 4, 88200, -2.0678774},
    {"drc-filter-f32.pcm", hostRateHz, 1, 65536, 0.191410884},
    {"hall-mono.flac", 48000, 1, 116177, 0.174438327},
    {"hall-truestereo.flac", 44100, 4, 111782, -5.21308384},
    {"hesuvi-14ch.wav", 48000, 14, 4320, 1.47991818},
    {"jamesdsp-crossfeed.wav", 48000, 4, 256, -0.199314767},
    {"jamesdsp-swap.wav", 48000, 4, 1, 0.12415544},
    {"odd-f64-extensible.wav", 48000, 2, 480, -0.515303853},
    {"odd-long-data.wav", 48000, 2, 100, 0.00262017197},
    {"odd-rf64.wav", 8000, 3, 5, 0.157715574},
    {"plate-emt140.wav", 48000, 2, 110080, -0.302678246},
    {"rephase-lines.txt", hostRateHz, 1, 16384, 0.24573729},
    {"rew-impulse.txt", 96000, 1, 262144, 0.000320363517},
    {"rew-impulse.wav", 96000, 1, 262144, 0.000320363517},
    {"warehouse-L.aif", 44100, 2, 132861, -0.424802249},
    {"warehouse-R.aif", 44100, 2, 131866, 1.18221293},
    {"warehouse-truestereo.aif", 44100, 4, 131866, 0.364910316},
};

} // namespace

TEST_CASE("real files give their known samples") {
    NEED_REAL_IRS;
    for (const Known& known : knownFiles) {
        CAPTURE(known.name);
        const Recording recording = readReal(known.name);
        CHECK(recording.audio.rateHz == known.rateHz);
        CHECK((recording.rateOrigin == RateOrigin::host) == (known.rateHz == hostRateHz));
        CHECK(recording.audio.channels.size() == known.channels);
        CHECK(recording.audio.frames() == known.frames);
        CHECK_THAT(fingerprintOf(recording.audio) / known.fingerprint, within(1e-7, 1));
        const bool cutShort = notesOf(recording).find("cut short") != std::string::npos;
        CHECK(cutShort == (recording.name == "odd-long-data.wav"));
    }
}

TEST_CASE("real files that cannot be used say why") {
    NEED_REAL_IRS;
    CHECK_THROWS_WITH(readReal("odd-24in32.wav"), mentions("24 bits in 32"));
    CHECK_THROWS_WITH(route(readReal("odd-rf64.wav").audio, {}, usualBus(2, 2)), mentions("3 channels"));
    CHECK_THROWS_WITH(readRecording({real("camilla-hd800s-s32.raw")}, {.encoding = RawEncoding::f32}),
                      mentions("not finite"));
}

TEST_CASE("real files that hold the same taps in different forms agree") {
    NEED_REAL_IRS;
    CHECK((readReal("rew-impulse.txt").audio == readReal("rew-impulse.wav").audio));
    CHECK((readReal("camilla-hd800s-s32.raw").audio.channels[0] ==
           readReal("autoeq-hd800s.wav").audio.channels[0]));

    const Audio whole = readReal("warehouse-truestereo.aif").audio;
    CHECK(findSet(real("warehouse-R.aif")).at(1) == real("warehouse-L.aif"));
    Audio pair = readRecording({real("warehouse-R.aif"), real("warehouse-L.aif")}).audio;
    CHECK(pair.frames() == 132861);
    for (Channel& taps : pair.channels)
        taps.resize(whole.frames());
    CHECK((pair == whole));
}

TEST_CASE("real files of many channels are routed by their conventions") {
    NEED_REAL_IRS;
    CHECK(route(readReal("jamesdsp-swap.wav").audio, {}).taps.channels ==
          Channels{{0}, {0.99999976F}, {0.99999976F}, {0}});

    const Audio hesuvi = readReal("hesuvi-14ch.wav").audio;
    const Channels& all = hesuvi.channels;
    CHECK((route(hesuvi, {}).taps.channels == Channels{all[0], all[1], all[8], all[7]}));

    const Recording church = readReal("church-bformat.wav");
    CHECK(church.notes == Notes{Note(Note::Kind::fourChannels)});
    const Audio stereo = route(church.audio, {Layout::bFormat}).taps;
    REQUIRE(stereo.channels.size() == 2);
    const std::size_t at = findPeak(stereo).frame;
    CHECK_THAT(stereo.channels[0][at] - stereo.channels[1][at], within(1e-6, church.audio.channels[2][at]));
}

TEST_CASE("real taps, stored raw, show their encoding") {
    NEED_REAL_IRS;
    for (const std::string name :
         {"autoeq-hd800s.wav", "cab-vintage-uk.wav", "camilla-filter.txt", "drc-filter-f32.pcm",
          "hall-mono.flac", "plate-emt140.wav", "rephase-lines.txt", "warehouse-L.aif"}) {
        const Audio audio = readReal(name).audio;
        const float gain = 0.9F / findPeak(audio).magnitude;
        Channel taps = audio.channels[0];
        std::ranges::transform(taps, taps.begin(), [=](float tap) { return tap * gain; });
        for (const RawEncoding encoding : allEncodings) {
            CAPTURE(name, toText(encoding));
            CHECK_THAT(parseRawTaps("a", rawBytes(taps, encoding), {}).format,
                       mentions(std::string(describe(encoding))));
        }
    }
}
