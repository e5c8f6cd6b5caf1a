#include "tests/readers/reading.h"
#include "tests/readers/setups.h"

#include <zip.h>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// Packs files of the folder, each under the name that is paired with it.
std::filesystem::path pack(const SetupFolder& folder, const std::map<std::string, std::string>& members) {
    std::filesystem::path path = folder / "pack.zip";
    zip_t* zip = zip_open(toUtf8(path).c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [name, file] : members)
        REQUIRE(zip_file_add(zip, name.c_str(), zip_source_file(zip, toUtf8(folder / file).c_str(), 0, 0),
                             0) >= 0);
    REQUIRE(zip_close(zip) == 0);
    return path;
}

std::string monoCfg(int rateHz, std::string_view file) {
    return text(rateHz, " 1 1 0\n0\n0\n", file, "\n0\n0.0\n0.0\n");
}

} // namespace

TEST_CASE("a jconvolver setup is the sum of its impulses") {
    const SetupFolder folder;
    const auto taps = folder.sound("My Rooms/Hall #1.wav", 3).channels;
    const Played played = play(folder.open("# a comment\n"
                                           "/convolver/new 2 3 64 200 0.5\n"
                                           "/input/name 1 left\n"
                                           "/cd \"/gone/my rooms\"\n"
                                           "/impulse/read 1 1 0.5 7 0 0 1 \"hall #1.WAV\"\n"
                                           "/impulse/copy 2 3 1 1\n"
                                           "/impulse/dirac 1 1 -0.25 90\n"
                                           "/impulse/read 2 1 2 11 5 20 2 'Hall #1.wav'\n"
                                           "/impulse/read 1 2 1 180 0 0 3 'Hall #1.wav'\n"),
                               {stereoSpeakers(), {}});
    const auto in = inputsOf(played);
    const auto first = [&](const Exact& sound) {
        return 0.5 * sound.through(taps[0], 7) + -0.25 * sound.later(90);
    };
    checkOutputs(played, {first(in[0]) + 2 * in[1].through(std::span(taps[1]).subspan(5, 20), 11),
                          in[0].through(std::span(taps[2]).first(20), 180), first(in[1])});
    CHECK_THAT(played.words(), mentions("Line 9 of \"setup.txt\" reaches beyond") && mentions("beside it"));
}

TEST_CASE("a preset holds a setup's commands, and no other text of it or of what it includes") {
    const SetupFolder folder;
    folder.write("private.txt",
                 "secret plans\n# secret remark\n\nPreamp: -20 dB #secret too\nsecret: 1234\n");
    for (const char* setup : {"Include: private.txt\n", "# secret\n/impulse/dirac 1 1 0.1 0 # secret\n"}) {
        const std::string stored = toDocument({.sources = {readIr({{folder.write("setup.txt", setup)}})}});
        CHECK_THAT(stored, !mentions("secret"));
        CHECK_THAT(play(parsePreset(stored).sources.first, usualBus(1, 1)).ir.taps.channels[0][0],
                   within(1e-6, 0.1));
    }
}

TEST_CASE("a Hilbert filter turns the phase by a right angle, at the host's rate") {
    const Played played = play(SetupFolder().open("/impulse/hilbert 1 1 0.5 300 512"), usualBus(1, 1), 96000);
    CHECK(played.ir.taps.rateHz == 96000);
    CHECK(SetupFolder().open("/impulse/dirac 1 1 1 9", "echo-44100.conf")->ownRateHz(96000) == 44100);
    Channel late(301);
    late.back() = 0.5F;
    for (const double hz : {2000, 17000, 40000}) {
        const std::complex<double> turn =
            responseAt(played.ir.taps.channels[0], hz, 96000) / responseAt(late, hz, 96000);
        CHECK_THAT(turn.real(), within(1e-6, 0));
        CHECK_THAT(turn.imag(), within(0.01, 1));
    }
}

TEST_CASE("mcfx's packed matrix has a channel for each output") {
    const SetupFolder folder;
    const auto taps = folder.sound("m.wav", 2).channels;
    const Played played = play(folder.open("/impulse/packedmatrix 2 1 4 0 0 m.wav"), usualBus(2, 2));
    const auto in = inputsOf(played);
    const auto output = [&](std::span<const float> both) {
        return in[0].through(both.first(23), 4) + in[1].through(both.last(23), 4);
    };
    checkOutputs(played, {output(taps[0]), output(taps[1])});
}

TEST_CASE("a Convolver setup has its gains and its delays on both sides") {
    const SetupFolder folder;
    const auto taps = folder.sound("Filters/xo.wav", 2).channels;
    const Channel sub = decayingNoise(30, 77);
    folder.write("Filters/sub.pcm", rawBytes(sub, RawEncoding::f32));
    folder.write("Filters/sub.dbl", rawBytes(sub, RawEncoding::f64));
    const Played played = play(folder.open("48000 2 3 0\r\n0 1\r\n0.25 0,5 2\r\n"
                                           "C:\\Users\\me\\FILTERS\\XO.wav\r\n0\r\n0.0\r\n0.0\r\n\r\n"
                                           "filters\\xo.wav\r\n1\r\n1.0\r\n-1.0 0.125\r\n"
                                           "Filters/sub.pcm\r\n0\r\n0.5 -1.25\r\n2\r\n"
                                           "Filters/sub.dbl\r\n0\r\n0\r\n2.75\r\n"),
                               {stereoSpeakers(), {}});
    const Exact left = inputsOf(played)[0], right = inputsOf(played)[1].later(48);
    checkOutputs(played, {(left.through(taps[0]) + 0.125 * right.through(taps[1])).later(12),
                          -1 * right.through(taps[1], 24), (1.25 * left + -0.25 * right).through(sub, 96)});
}

TEST_CASE("Convolver's mask names the speakers, and older setups have fewer lines of delays") {
    const SetupFolder folder;
    const auto taps = folder.sound("a.wav", 1).channels;
    const auto [delays, frames] = GENERATE(table<std::string, std::size_t>({{"", 0}, {"0 0 1\n", 48}}));
    const Bus bus{{Speaker::lfe, Speaker::left, Speaker::right},
                  {Speaker::left, Speaker::lfe, Speaker::right}};
    const Played played = play(folder.open("48000 3 3 B\n" + delays + "a.wav\n0\n2.0\n2.0\n"), bus);
    CHECK(errorDb(played.output[1], inputsOf(played)[0].through(taps[0], frames).samples) < -120);
}

TEST_CASE("a preset keeps every rate of an archive or a list, and plays the one that suits") {
    const SetupFolder folder;
    const Audio low = folder.sound("low.wav", 1, 44100), high{96000, {{0.5F, 0.25F}}};
    writeSound(folder / "high.wav", high, SampleFormat::float32);
    folder.write("44.cfg", monoCfg(44100, "D:\\x\\LOW.WAV"));
    folder.write("96.cfg", monoCfg(96000, "high.wav"));
    folder.write("48.cfg", monoCfg(48000, "lost.wav"));
    folder.write("list.cfg", "C:\\x\\44.cfg\n96.cfg\n48.cfg\n");
    std::map<std::string, std::string> members{
        {"room/low.wav", "low.wav"}, {"room/high.wav", "high.wav"}, {"__MACOSX/room/._low.wav", "low.wav"}};
    const int kind = GENERATE(0, 1, 2); // sounds alone, setups too, or the list
    for (const std::string name : {"44.cfg", "96.cfg", "48.cfg", "list.cfg"})
        if (kind > 0)
            members["room/" + name] = name;
    const SharedSource source = throughPreset({{kind == 2 ? folder / "list.cfg" : pack(folder, members)}});
    for (const double rateHz : {22050, 44100, 48000, 96000, 192000}) {
        const Played played = play(source, usualBus(2, 2), rateHz);
        CHECK(played.ir.taps == (rateHz <= 44100 ? low : high));
        CHECK(source->ownRateHz(rateHz) == played.ir.taps.rateHz);
        if (kind > 0)
            CHECK_THAT(played.words(), mentions("\"48.cfg\", line 4: \"lost.wav\" was not found"));
    }
}

TEST_CASE("an archive's setup for the bus comes before one for the rate") {
    const SetupFolder folder;
    folder.sound("2.wav", 2, 48000);
    const Audio surround = folder.sound("6.wav", 6, 44100);
    const SharedSource source = throughPreset({{pack(folder, {{"2.wav", "2.wav"}, {"6.wav", "6.wav"}})}});
    CHECK(play(source, usualBus(6, 6)).ir.taps == surround);
    CHECK(play(source, usualBus(2, 2), 44100).ir.wiring.isStereo());
}

TEST_CASE("an archive reaches nothing outside itself, and is refused if it leaves the choice open") {
    const SetupFolder folder;
    folder.sound("a.wav", 1);
    const auto refusal = [&](const std::map<std::string, std::string>& members, const std::string& words) {
        CHECK_THROWS_WITH(readIr({{pack(folder, members)}}), mentions(words));
    };
    const std::string outside = toUtf8(folder / "a.wav"),
                      up = "../" + toUtf8(folder.path().filename()) + "/a.wav";
    for (const std::string& name : {outside, up}) {
        folder.write("a.cfg", monoCfg(48000, name));
        refusal({{"a.cfg", "a.cfg"}}, "was not found");
    }
    refusal({{up + "2", "a.wav"}}, "no sound file");
    CHECK(!std::filesystem::exists(folder / "a.wav2"));
    refusal({{"hall.wav", "a.wav"}, {"plate.wav", "a.wav"}}, R"(both "hall.wav" and "plate.wav")");
    folder.write("bad.wav", "RIFF????WAVE");
    refusal({{"bad.wav", "bad.wav"}}, "\"pack.zip");
}

TEST_CASE("what a setup asks in vain is named with its line") {
    const SetupFolder folder;
    folder.sound("a.wav", 1);
    folder.sound("b.wav", 1, 44100);
    const std::string opening = "/convolver/new 2 2 64 1000\n/impulse/read 1 1 1 0 0 0 1 a.wav\n";
    for (const auto& [line, words] : std::map<std::string, std::string>{
             {"/impulse/reed 1 1", "\"/impulse/reed\" is no command"},
             {"/impulse/dirac 3 1 1 0", "the input is \"3\""},
             {"/impulse/dirac 1 1 loud 0", "the gain is"},
             {"/impulse/dirac 1 1 1", "the delay is missing"},
             {"/impulse/hilbert 1 1 1 10 64", "the delay of a Hilbert filter"},
             {"/impulse/copy 1 2 2 2", "a copy must"},
             {"/convolver/new 1 1 64 64", "/convolver/new must come once"},
             {"/impulse/read 1 1 1 0 999 0 1 a.wav", "the offset lies beyond"},
             {"/impulse/read 1 1 1 0 0 0 2 a.wav", "\"a.wav\" has only 1 channel"},
             {"/impulse/read 1 1 1 0 0 0 1 b.wav", "\"b.wav\" is at 44100 Hz"},
             {"/impulse/read 1 1 1 0 0 0 1 c.wav", "\"c.wav\" was not found"},
             {"/impulse/read 1 1 1 0 0 0 1 setup.txt", "\"setup.txt\" holds no taps"}})
        folder.checkRefused(opening + line, "\"setup.txt\", line 3: " + words);
    folder.checkRefused("48000 2 2 0\n0 1 2\na.wav\n0\n0\n0", "line 2: there must be a line of 2 delays");
    folder.checkRefused("48000 2 2 0\na.wav\n0\n0\n2.0", "line 5: an output is \"2\"");
    folder.checkRefused("48000 2 2 0\na.wav\n0\n0", "line 2: a filter has four lines");
    folder.checkRefused("48000 2 2 0\nC:\\l\\a.wav\n0\n0\n0\nC:\\r\\a.wav\n0\n1\n1",
                        "Put their folders beside it");
    folder.checkRefused("/impulse/dirac 1 1 0 0", "lets no sound through");
    folder.checkRefused("/impulse/dirac 1 1 1e300 0", "not finite");

    std::string large;
    for (int input = 1; input <= 64; ++input)
        large += text("/impulse/dirac ", input, " 1 1 2000000\n");
    folder.checkRefused(large, "64 paths of 2000001 taps");

    const std::filesystem::path setup = folder.write("a.conf", opening);
    CHECK_THROWS_WITH(readIr({{setup, folder / "a.wav"}}), mentions("Load it alone"));
    CHECK_THROWS_WITH(readIr({{setup}, {}, parseRouting("mono")}),
                      mentions("already says which channel goes where"));
}

TEST_CASE("a stored setup that is damaged is refused") {
    const auto parse = [](std::string_view members) {
        return parsePreset(
            text(R"({"format": "cauchy-preset", "version": 2, "ir": {"setup": {)", members, "}}}"));
    };
    const std::string sound = R"("files": [{"rate": 48000, "taps": "AACAPw==", "frames": )";
    CHECK(play(parse(R"("language": "none", "choices": [0], )" + sound + "1}]").sources.first, {})
              .ir.taps.channels == Channels{{1}});
    for (const std::string& members :
         {R"("language": "none", "choices": [1], )" + sound + "1}]",
          R"("language": "none", "choices": [], )" + sound + "1}]",
          R"("language": "none", "choices": [0], )" + sound + "0}]",
          R"("language": "lisp", "choices": [0], )" + sound + "1}]",
          R"("language": "none", "choices": [0], )" + sound + R"(1, "crc32": 1}])",
          R"("language": "none", "choices": [0], )" + sound + R"(1, "named": {"a": 1}}])"})
        CHECK_THROWS_WITH(parse(members), mentions("damaged"));
}
