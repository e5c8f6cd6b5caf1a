// The window's way to corrected speakers, in a simulated room that plays faster than a real one.

#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "dsp/sources/curve/eq_curve.h"
#include "standalone/session/room_correction.h"
#include "tests/standalone/live/live_room.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <cstdlib>

namespace cauchy::test {
namespace {

class RoomConnection final : public DeviceConnection {
public:
    RoomConnection(LiveRoom& room, const DevicePair& devices, std::shared_ptr<AudioCallback> callback)
        : wiring_{roomRateHz, devices.inputs.speakers, devices.outputs.speakers},
          thread_([this, &room, callback = std::move(callback)] {
              Channel microphone(2048), left(microphone.size()), right(microphone.size());
              for (; !isStopping_; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
                  callback->process(std::array{microphone.data()}.data(),
                                    std::array{left.data(), right.data()}.data(), microphone.size());
                  room.play(left.data(), right.data(), microphone);
              }
          }) {}
    ~RoomConnection() override {
        isStopping_ = true;
        thread_.join();
    }

    [[nodiscard]] StreamWiring wiring() const override { return wiring_; }
    [[nodiscard]] double latencySeconds() override { return 0; }
    [[nodiscard]] bool hasEnded() override { return false; }

private:
    StreamWiring wiring_;
    std::atomic<bool> isStopping_ = false;
    std::thread thread_;
};

struct RoomSystem final : AudioSystem {
    explicit RoomSystem(LiveRoom& own) : room(own) {}

    [[nodiscard]] std::vector<Device> scan() override {
        return {{0, "Living room", "ALSA", 1, 2, roomRateHz, true, true}};
    }
    [[nodiscard]] std::unique_ptr<DeviceConnection>
    connect(const DevicePair& devices, const StreamRequest& /*request*/,
            std::shared_ptr<AudioCallback> callback) override {
        return std::make_unique<RoomConnection>(room, devices, std::move(callback));
    }

    LiveRoom& room;
};

#ifndef _WIN32 // where the settings' folder cannot be moved aside

TEST_CASE("speakers are measured, corrected, verified and kept, in front of the filter that the device had") {
    const ScratchFolder home;
    setenv("HOME", home.path().c_str(), 1);
    setenv("XDG_CONFIG_HOME", home.path().c_str(), 1);
    LiveRoom room;
    Effect effect(factoryPresets().front());
    Session session(effect, std::make_unique<RoomSystem>(room),
                    {[](const StreamFormat&) {}, [](float* const*, int) {}, {}}, {},
                    [](const SessionMessage& message) { FAIL(message.words); });
    session.reopen();
    Preset own{.sources = {makeSource(parseEqCurve("Own", "Filter: ON PK Fc 1500 Hz Gain -5 dB Q 1"))}};
    own.values.set(ParameterId::gain, -3);
    session.setOutputFilter(own);
    const auto finishTake = [&] {
        for (; session.captureProgress(); std::this_thread::sleep_for(std::chrono::milliseconds(1)))
            session.update();
    };

    {
        RoomCorrection flow(session, {.capture = {{.seconds = 1}, 0.8}, .seats = 2, .folder = home / "sofa"});
        CHECK_THROWS_WITH(session.setOutputFilter({}), mentions("while speakers are corrected"));
        room.gain = 0;
        flow.checkLevel(-18);
        finishTake();
        CHECK((flow.outcome().isBad && !flow.hasGoodLevel()));
        CHECK_THAT(flow.outcome().words, mentions("Speaker 1: The recording is silent"));
        room.gain = 1;
        for (const std::size_t seat : {0U, 1U}) {
            room.seat = seat;
            flow.measureSeat(seat);
            finishTake();
            REQUIRE(flow.seatsDone() == seat + 1);
        }
        CHECK(std::filesystem::exists(home / "sofa/speaker-2-seat-2.wav"));
        flow.finishMeasuring();
        flow.change({.target = flatCurve()});
        CHECK(correctionIn(session.audio().deviceFilter().value().load().value()) == nullptr);

        room.seat = 0;
        flow.verify();
        finishTake();
        REQUIRE(flow.verified().size() == 2);
        const Correction& correction = *flow.correction();
        const CurveDb miss =
            smoothed(flow.verified()[1], {0.33}) -
            smoothed(predictedFor(correction, equalize(correction), 1, Place::mainSeat), {0.33});
        CHECK(rmsErrorDb(miss + -meanDb(miss, {60, 10000}), {60, 10000}) < 0.3);
        flow.keep();
    }
    const Preset kept = session.audio().deviceFilter().value().load().value();
    REQUIRE(correctionIn(kept) != nullptr);
    CHECK(withoutCorrection(kept).value().sources.first->name() == "Own");
    CHECK(withCorrection(*correctionIn(kept), kept).values[ParameterId::gain] == -3);
    const Channel filter = buildIr(kept.patch(), {}).taps().channels.front();
    const Channel left = LiveRoom::heard(0, 0);
    CHECK(spreadOf(bandLevelsDb(convolved(left, filter), 100, 10000)) <
          0.6 * spreadOf(bandLevelsDb(left, 100, 10000)));

    // What is tried and not kept leaves the device's filter as it was.
    RoomCorrection(session, *correctionIn(kept)).change({.maxBoostDb = 0});
    CHECK(session.audio().chain().filter()->correction().value().settings.maxBoostDb == 6);
}

#endif

} // namespace
} // namespace cauchy::test
