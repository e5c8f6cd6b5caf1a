#include "dsp/sources/setup/apo_expression.h"
#include "tests/readers/setups.h"

#include <numbers>
#include <utility>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// A Butterworth section by the bilinear transform, run as its difference equation.
Exact butterworth(const Exact& sound, bool isLowPass, double hz, double rateHz) {
    const double k = std::tan(std::numbers::pi * hz / rateHz), root = std::numbers::sqrt2 * k;
    const double b = isLowPass ? k * k : 1, middle = isLowPass ? 2 * b : -2;
    Exact result = sound;
    double x1 = 0, x2 = 0, y1 = 0, y2 = 0;
    for (double& sample : result.samples) {
        const double y =
            (b * sample + middle * x1 + b * x2 - 2 * (k * k - 1) * y1 - (1 - root + k * k) * y2) /
            (1 + root + k * k);
        x2 = std::exchange(x1, sample);
        y2 = std::exchange(y1, y);
        sample = y;
    }
    return result;
}

} // namespace

TEST_CASE("an Equalizer APO crossover keeps the phase of its filters, at any rate") {
    const SetupFolder folder;
    folder.write("Low.txt",
                 "Channel: 3 4\nFilter 1: ON LP Fc 2000 Hz\nFilter: OFF PK Fc 1 Hz Gain 1 dB Q 1\n");
    const SharedSource source = folder.open("Copy: 3=L 4=R+-6dB*L\n"
                                            "Channel: L R\n"
                                            "Include: C:\\Program Files\\EqualizerAPO\\config\\low.txt\n"
                                            "Filter: ON HP Fc 2000 Hz\n"
                                            "Channel: 2\nDelay: 0,5 ms\nPreamp: -20 dB\n"
                                            "Channel: RL\nDelay: 7 samples\n"
                                            "Copy: L=R R=L\n");
    for (const double rateHz : {48000, 96000}) {
        const Played played = play(source, {stereoSpeakers(), {}}, rateHz);
        const auto in = inputsOf(played);
        checkOutputs(
            played,
            {0.1 * butterworth(in[1], false, 2000, rateHz).later(static_cast<std::size_t>(rateHz / 2000)),
             butterworth(in[0], false, 2000, rateHz), butterworth(in[0], true, 2000, rateHz).later(7),
             butterworth(in[1] + std::pow(10, -0.3) * in[0], true, 2000, rateHz)},
            -110);
    }
}

TEST_CASE("Convolution goes round the chosen channels, and virtual ones are not heard") {
    const SetupFolder folder;
    const auto taps = folder.sound("hrir/C#.wav", 3).channels;
    const SharedSource source =
        folder.open("Copy: a=L b=C c1=SUB d=RL\nChannel: d c1 b a\nConvolution: HRIR\\c#.wav\n"
                    "Copy: L=a+0.5*b R=R+c1+-1e+0*d C=0 LFE=0.0 SL=0 SR=0");
    const Played surround = play(source, {usualSpeakers(6), {}});
    auto in = inputsOf(surround);
    checkOutputs(surround, {in[0].through(taps[0]) + 0.5 * in[2].through(taps[1]),
                            in[1] + in[3].through(taps[2]) + -1 * in[4].through(taps[0])});

    const Played stereo = play(source, usualBus(2, 2));
    in = inputsOf(stereo);
    checkOutputs(stereo, {in[0].through(taps[0]), in[1]});
    CHECK_THAT(stereo.words(), mentions(R"(count as silent: "C", "SUB", "RL".)"));
}

TEST_CASE("Equalizer APO's channels are found by name on a bus in any order") {
    using enum Speaker;
    const Speakers film{left, centre, right, sideLeft, sideRight, lfe};
    const Played played =
        play(SetupFolder().open("Channel: 3\nDelay: 1 samples\nChannel: LFE\nDelay: 2 samples\n"
                                "Channel: RR\nDelay: 3 samples"),
             {film, film});
    const auto in = inputsOf(played);
    checkOutputs(played, {in[0], in[1].later(1), in[2], in[3], in[4].later(3), in[5].later(2)});
}

TEST_CASE("conditions are asked again for each rate and bus, with no file at hand") {
    const SetupFolder folder;
    const Audio low = folder.sound("44100.wav", 2, 44100), high = folder.sound("96000.wav", 1, 96000);
    folder.write("six.txt", "Eval: gain = 0.25");
    const SharedSource source =
        folder.open("Eval: gain = 1\n"
                    "If: inputChannelCount == 6\n  Include: six.txt\n"
                    "ElseIf: inputChannelCount > 2\n  If: true\n  Eval: gain /= 2\n  EndIf:\n"
                    "Else:\n  If: false\n  Eval: gain = 9\n  EndIf:\nEndIf:\n"
                    "Convolution: `sampleRate`.wav\n"
                    "Preamp: `20 * log10(gain)` dB\n");
    for (const auto& [channels, gain] : std::map<std::size_t, double>{{2, 1}, {6, 0.25}, {8, 0.5}})
        for (const double rateHz : {44100, 48000, 96000}) {
            const Played played = play(source, usualBus(channels, channels), rateHz);
            const Audio& taps = rateHz == 44100 ? low : high;
            CHECK(played.ir.taps.rateHz == taps.rateHz);
            CHECK(errorDb(played.output[1],
                          (gain * inputsOf(played)[1].through(taps.channels.back())).samples) < -120);
        }
}

TEST_CASE("stages run in their order, and all that is skipped is named") {
    const SetupFolder folder;
    folder.sound("44.wav", 1, 44100);
    const auto taps = folder.sound("48.wav", 1).channels;
    const Played played =
        play(folder.open("My settings\n"
                         "Device: Unused\nDevice: Speakers; DAC\nChannel: L\nDelay: 5 samples\n"
                         "Device: Headphones\nPreamp: -30 dB\n"
                         "Device: dac\nConvolution: 44.wav\nConvolution: 48.wav\n"
                         "Stage: capture\nVSTPlugin: Library gate.dll\n"
                         "Stage: pre-mix\nCopy: L=R R=L\n"),
             usualBus(2, 2));
    const auto in = inputsOf(played);
    checkOutputs(played, {in[1].through(taps[0], 5), in[0]});
    for (const char* words :
         {"Line 1 of \"setup.txt\", whose text is not stored", "Line 3 of \"setup.txt\" names the device",
          "Line 6 of \"setup.txt\" names another", "Line 9 of \"setup.txt\" names a filter for 44100",
          "Line 11 of \"setup.txt\" begins"})
        CHECK_THAT(played.words(), mentions(words));
    CHECK(played.notes.size() == 5);
}

TEST_CASE("a setup's GraphicEQ is the curve's, and a plain curve or a heading makes no setup") {
    const SetupFolder folder;
    const SharedSource curve =
        folder.open("Device: all\nChannel: L R\nGraphicEQ: 100 6; 5000 -3", "curve.txt");
    CHECK(curve->as<EqCurve>() != nullptr);
    CHECK(play(folder.open("Include: curve.txt"), {}).ir.taps.channels[1] ==
          play(curve, {}).ir.taps.channels[0]);
    CHECK(folder.open("Delay: 5 ms\n0.5\n0.25\n")->as<Recording>() != nullptr);
}

TEST_CASE("what Cauchy cannot do for Equalizer APO is refused with its line") {
    const SetupFolder folder;
    const bool ignoresCase = std::filesystem::exists(folder.write("a", "").replace_filename("A"));
    folder.write("loop.txt", text("Preamp: -1 dB\nInclude: ./", ignoresCase ? "setup.txt" : "SETUP.txt"));
    for (const auto& [line, words] : std::map<std::string, std::string>{
             {"Include: loop.txt", R"("loop.txt", line 2: "setup.txt" is included in a loop)"},
             {"Include: lost.txt", "\"lost.txt\" was not found"},
             {"Convolution: loop.txt", "\"loop.txt\" holds no taps"},
             {"VSTPlugin: Library a.dll", "\"VSTPlugin\" is no fixed filter"},
             {"Copy: L=0.5", "\"0.5\" is a constant"},
             {"Copy: L = R", "\"L\" is not an assignment"},
             {"Copy: L=L-R", "\"L-R\" is not a factor and a channel"},
             {"Delay: 5 s", "\"5 s\" is not a delay"},
             {"Filter: ON BU4 Fc 900 Hz", "the filter type \"BU4\""},
             {"Stage: late", "\"late\" is no stage"},
             {"Else:", "no If comes before"},
             {"If: deviceName == \"x\"", "Cauchy is no device of Windows"},
             {"Eval: readRegDWORD(\"a\", \"b\")", "Cauchy has no function"},
             {"Eval: " + std::string(5000, '('), "the expression nests too deeply"},
             {"Preamp: `1 dB", "an expression has no closing"}})
        folder.checkRefused("Delay: 1 ms\n" + line, "\"setup.txt\", line 2: " + words);
    folder.checkRefused("Delay: 1e30 ms", "limit");

    for (int level = 0; level < 30; ++level)
        folder.write(text(level, ".txt"), text("Include: ", level + 1, ".txt\nInclude: ", level + 1, ".txt"));
    folder.write("30.txt", "#" + std::string(9000, '-'));
    folder.checkRefused("Include: 0.txt", "too many files are included");
}

TEST_CASE("Equalizer APO's expressions have the usual order") {
    for (const auto& [expression, value] :
         std::map<std::string, ApoValue>{{"1 + 2 * 3 - 8 / 2 / 2", 5.0},
                                         {"-2^2 + 2^3^2 + 2^-1", 508.5},
                                         {"1 < 2 and 2 <= 1 or 3 != 4", 1.0},
                                         {"a = 2; a *= 1.5e1; a == 30 ? b = 1 : (b = 2); b;", 1.0},
                                         {"unset + max(1, 4, 2) + (int)2.7 + abs(cos(pi))", 7.0},
                                         {R"("hrir\\" + 44100 + ".wav")", "hrir\\44100.wav"},
                                         {R"(false ? deviceName : "x" == "x")", 1.0}}) {
        CAPTURE(expression);
        ApoVariables variables;
        CHECK(evaluate(expression, variables) == value);
    }
}
