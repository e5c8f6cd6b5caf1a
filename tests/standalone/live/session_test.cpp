// The window's work on an audio system of the test's own, with real threads.

#include "dsp/error.h"
#include "dsp/model/preset_library.h"
#include "standalone/audio/input_bridge.h"
#include "standalone/session/session.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <numeric>

using namespace cauchy;
using namespace cauchy::test;

namespace {

constexpr double sessionRateHz = 48000;
constexpr float microphoneLevel = 0.125F;
constexpr float computerLevel = -0.25F;

/// What the test sees of the devices, and does to them.
struct Hardware {
    std::atomic<float> heard = 0;
    std::atomic<bool> wasMicrophoneHeard = false;
    std::atomic<int> blocks = 0;
    bool isUnplugged = false;
    bool isDiverted = false;
    bool refusesComputerSound = false;
};

class SteadyConnection final : public DeviceConnection {
public:
    SteadyConnection(Hardware& hardware, const DevicePair& devices, const StreamRequest& request,
                     std::shared_ptr<AudioCallback> callback)
        : hardware_(hardware), wiring_{sessionRateHz, devices.inputs.speakers, devices.outputs.speakers},
          request_(request), callback_(std::move(callback)), thread_([this] { run(); }) {}
    ~SteadyConnection() override {
        isStopping_ = true;
        thread_.join();
    }

    [[nodiscard]] StreamWiring wiring() const override { return wiring_; }
    [[nodiscard]] double latencySeconds() override { return 0; }
    [[nodiscard]] bool hasEnded() override { return hardware_.isUnplugged; }

private:
    void run() {
        const Channel input(256, request_.takesComputerSound ? computerLevel : microphoneLevel);
        for (; !isStopping_; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            std::array output{Channel(input.size()), Channel(input.size())};
            callback_->process(std::array{input.data(), input.data()}.data(),
                               std::array{output[0].data(), output[1].data()}.data(), input.size());
            hardware_.heard = output[0].back();
            if (std::ranges::count(output[0], microphoneLevel) > 1)
                hardware_.wasMicrophoneHeard = true;
            ++hardware_.blocks;
        }
    }

    Hardware& hardware_;
    StreamWiring wiring_;
    StreamRequest request_;
    std::shared_ptr<AudioCallback> callback_;
    std::atomic<bool> isStopping_ = false;
    std::thread thread_;
};

class SteadySink final : public ComputerSink {
public:
    explicit SteadySink(Hardware& hardware) : hardware_(hardware) {}
    ~SteadySink() override { hardware_.isDiverted = false; }

    [[nodiscard]] bool suits(const DevicePair& /*devices*/) override { return true; }
    void takeOver(const Device& /*output*/) override { hardware_.isDiverted = true; }

private:
    Hardware& hardware_;
};

class SteadySystem final : public AudioSystem {
public:
    explicit SteadySystem(Hardware& hardware) : hardware_(hardware) {}

    [[nodiscard]] std::vector<Device> scan() override {
        if (hardware_.isUnplugged)
            return {};
        std::vector<Device> devices{
            {0, "Interface", "PipeWire", 2, 2, sessionRateHz, true, !hardware_.isDiverted, "usb", "", true}};
        if (hardware_.isDiverted)
            devices.push_back(
                {1, "Cauchy", "PipeWire", 0, 2, sessionRateHz, false, true, computerSinkId, "", true});
        return devices;
    }

    [[nodiscard]] std::unique_ptr<ComputerSink> addComputerSink(const DevicePair& /*devices*/) override {
        if (hardware_.refusesComputerSound)
            throw Error("It is taken.");
        return std::make_unique<SteadySink>(hardware_);
    }

    [[nodiscard]] std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& request,
            std::shared_ptr<AudioCallback> callback) override {
        return std::make_unique<SteadyConnection>(hardware_, devices, request, std::move(callback));
    }

private:
    Hardware& hardware_;
};

/// The effect runs beside the sound, so that the speakers tell the source.
struct Rig {
    Rig() { session.reopen(); }

    bool updateUntil(const std::function<bool()>& condition) {
        for (int turn = 0; turn < 60000 && !condition(); ++turn) {
            session.update();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        return condition();
    }
    bool hears(float level) {
        return updateUntil([&] { return hardware.heard == level; });
    }
    void playBlocks(int count) {
        REQUIRE(updateUntil([this, until = hardware.blocks + count] { return hardware.blocks > until; }));
    }

    ScratchFolder folder;
    Hardware hardware;
    Effect effect{factoryPresets().front()};
    Chunk wet{2};
    std::vector<SessionMessage> messages;
    Session session{
        effect,
        std::make_unique<SteadySystem>(hardware),
        {[this](const StreamFormat& format) { effect.prepare(format); },
         [this](float* const* channels, int frames) { effect.process(channels, wet.data(), frames); }},
        {},
        [this](const SessionMessage& each) { messages.push_back(each); }};
};

} // namespace

TEST_CASE("the computer's sound is heard at once, given back after, and lets no microphone through") {
    Rig rig;
    Session& session = rig.session;
    session.chooseSource(Source::computer);
    CHECK(rig.hardware.isDiverted);
    CHECK(rig.hears(computerLevel));
    CHECK(parseSettings(toDocument(session.settings())).source == Source::computer);

    session.startCapture({{sessionRateHz, 1}, 0.5}, rig.folder / "ir.wav");
    CHECK(rig.hardware.isDiverted); // or the desktop would play past the output filter
    session.cancelCapture();
    std::this_thread::sleep_for(std::chrono::milliseconds(50)); // on the capture's stream still
    CHECK(rig.hears(computerLevel));

    session.chooseSource(Source::demo);
    CHECK_FALSE(rig.hardware.isDiverted);
    CHECK(rig.updateUntil([&] { return session.source() == Source::demo && rig.hardware.heard > 0; }));

    session.chooseSource(Source::computer);
    session.chooseSource(Source::file, rig.folder / "missing.wav");
    CHECK(rig.updateUntil([&] { return !rig.messages.empty(); }));
    rig.playBlocks(50);

    session.chooseSource(Source::computer);
    session.chooseSource(Source::input);
    CHECK_FALSE(rig.hardware.isDiverted);
    rig.playBlocks(50);

    rig.hardware.refusesComputerSound = true;
    CHECK_THROWS_WITH(session.chooseSource(Source::computer), mentions("taken"));
    CHECK(session.source() == Source::input);
    rig.playBlocks(50);
    CHECK_FALSE(rig.hardware.wasMicrophoneHeard);

    session.setMuted(false);
    CHECK(rig.hears(microphoneLevel));
    CHECK(rig.updateUntil([&] { return rig.hardware.wasMicrophoneHeard.load(); }));
}

TEST_CASE("a lost device mutes, saves the recording and gives the computer's sound back") {
    Rig rig;
    rig.session.chooseSource(Source::computer);
    rig.session.startRecording(rig.folder / "take.wav");
    rig.playBlocks(20);
    rig.hardware.isUnplugged = true;
    rig.session.update();
    CHECK_FALSE(rig.hardware.isDiverted);
    CHECK(rig.session.settings().isMuted);
    CHECK_THAT(rig.messages.back().words, mentions("has stopped"));
    CHECK(readSound(rig.folder / "take.wav").channels[0].at(4000) == computerLevel);

    rig.session.reopen(); // on the clock
    CHECK(rig.updateUntil([&] { return rig.session.source() == Source::demo; }));
    rig.hardware.isUnplugged = false;
    rig.session.reopen();
    CHECK_FALSE(rig.hardware.isDiverted); // that would silence the desktop
    rig.session.setMuted(false);
    CHECK(rig.hardware.isDiverted);
    CHECK(rig.hears(computerLevel));
}

TEST_CASE("loops, recorders, captures and streams come and go while the sound plays") {
    Rig rig;
    Session& session = rig.session;
    writeSound(rig.folder / "loop.wav", {sessionRateHz, {Channel(1000, 0.5F)}}, SampleFormat::float32);
    for (std::size_t round = 0; round < 8; ++round) {
        session.startRecording(rig.folder / "take.wav");
        session.chooseSource(Source::file, rig.folder / "loop.wav");
        session.setMuted(false);
        REQUIRE(rig.hears(0.5F));
        rig.effect.submit(edits::openState(factoryPresets()[round % 2]));
        rig.effect.waitForEdits();
        rig.playBlocks(2);
        session.stopRecording();
        CHECK(readSound(rig.folder / "take.wav").channels[1].back() == 0.5F);
        session.chooseSource(Source::input);
        session.startCapture({{sessionRateHz, 1}, 0.5}, rig.folder / "ir.wav");
        rig.playBlocks(2);
        CHECK(session.captureProgress() > 0);
        session.chooseAudio({.isStereo = round % 2 == 0});
        CHECK_FALSE(session.captureProgress());
    }
}

TEST_CASE("settings without lists of channels open as before, and those with them keep them") {
    Settings settings = parseSettings(R"({"version": 1, "source": "input", "soundFile": "", "muted": true,
        "audio": {"system": "", "input": "USB", "output": "", "hasInput": true, "channel": 3, "stereo": true,
                  "rate": 0, "block": 0},
        "capture": {"seconds": 1, "level": -18, "tail": 0.5, "speakers": "both"}})");
    CHECK(settings.stream == StreamRequest{.input = "USB", .firstInput = 2, .isStereo = true});
    settings.stream = {.inputChannels = "all", .outputChannels = "3-8", .computerChannels = "7.1"};
    CHECK(parseSettings(toDocument(settings)).stream == settings.stream);
    settings.stream.outputChannels = "8-3";
    CHECK_THROWS_WITH(parseSettings(toDocument(settings)), mentions("not a list of channels"));
}

TEST_CASE("the bridge carries sound in order from one thread to another") {
    InputBridge bridge(2, 300, sessionRateHz);
    std::atomic<bool> isDone = false;
    std::thread writer([&] {
        Channel block(100);
        for (; !isDone; std::this_thread::sleep_for(std::chrono::microseconds(100))) {
            std::iota(block.begin(), block.end(), 0.0F);
            bridge.write(std::array{block.data(), block.data()}.data(), block.size());
        }
    });
    Channel left(64);
    Channel right(64);
    int jumps = 0;
    for (int blocks = 0; blocks < 2000; std::this_thread::yield()) {
        if (bridge.read(std::array{left.data(), right.data()}.data(), left.size()) ==
            InputBridge::Flow::waiting)
            continue;
        ++blocks;
        for (std::size_t i = 1; i < left.size(); ++i)
            jumps += static_cast<int>(left[i - 1] + 1) % 100 == static_cast<int>(right[i]) ? 0 : 1;
    }
    isDone = true;
    writer.join();
    CHECK(jumps == 0);
}
